"""The primitives that programs send to contexts."""

from smilang.activations.callstack import CallStack
from smilang.activations.contexts import Context
from smilang.bytecode.variables import Location
from smilang.library.primitives.collections import offset_of
from smilang.library.primitives.numbers import integer
from smilang.library.primitives.table import primitive, stack_primitive
from smilang.library.primitives.text import as_text
from smilang.values.arrays import array_of
from smilang.values.classes import ERROR, NOT_FOUND, TYPE_ERROR
from smilang.values.errors import SmiError
from smilang.values.simple import NIL, Smi, boolean, or_nil
from smilang.values.strings import new_string, symbol
from smilang.values.value import Value
from smilang.values.vectors import TempVector


def as_context(value):
    # type: (Value) -> Context
    if not isinstance(value, Context):
        raise SmiError(TYPE_ERROR, "$0 expects a context, not $1", value)
    return value


def _is_open(context):
    # type: (Context) -> bool
    """The VM relies on what the library's activations hold, so a program can only walk past those."""
    return not context.is_dead() and not context.function.is_built_in


@primitive("_mustBeWritable")
def _writable(value):
    # type: (Value) -> Context
    context = as_context(value)
    if not _is_open(context):
        raise SmiError(ERROR, "$0 cannot change a context that is dead or a built-in's")
    return context


@primitive("_name")
def name_of_context(a):
    # type: (Value) -> Value
    return new_string(as_context(a).function.name)


@primitive("_selector")
def selector_of(a):
    # type: (Value) -> Value
    """The end of a name such as `[] in Account>>deposit:`."""
    return symbol(as_context(a).function.name.split(" ")[-1].split(">", 2)[-1])


@primitive("_home")
def home_of(a):
    # type: (Value) -> Value
    return as_context(a).home()


@primitive("_isDead")
def is_dead(a):
    # type: (Value) -> Value
    return boolean(as_context(a).is_dead())


@stack_primitive("_receiver")
def receiver_of(stack, a):
    # type: (CallStack, Value) -> Value
    context = as_context(a)
    location = context.function.receiver
    if location is None or not _is_open(context):
        return NIL
    return stack.cursor_at(context if location.hops == 0 else context.home()).read(location)


@stack_primitive("_sender")
def sender_of(stack, a):
    # type: (CallStack, Value) -> Value
    context = as_context(a)
    return NIL if context.is_dead() else or_nil(stack.sender_of(context))


@stack_primitive("_sender:")
def set_sender(stack, a, b):
    # type: (CallStack, Value, Value) -> Value
    context = _writable(a)
    sender = None if b is NIL else as_context(b)
    if sender is not None:
        if sender.is_dead():
            raise SmiError(ERROR, "a dead context cannot become a sender")
        if _is_above(stack, sender, context):
            raise SmiError(ERROR, "this sender would make a cycle of senders")
    stack.rewired = True
    stack.switches += 1
    stack.set_sender(context, sender)
    return a


def _is_above(stack, upper, lower):
    # type: (CallStack, Context, Context) -> bool
    """Whether `lower` is `upper` or one of its senders. Mostly it is the other way round, which is quick to see."""
    from_upper, from_lower = stack.cursor_at(upper), stack.cursor_at(lower)
    while from_upper.known_context() is not lower:
        if not from_upper.to_sender() or (from_lower.to_sender() and from_lower.known_context() is upper):
            return False
    return True


def _location(stack, context, name):
    # type: (CallStack, Context, Value) -> Location
    text = as_text(name).text()
    if _is_open(context):
        location = stack.cursor_at(context).site().names.find(text)
        if location is not None and location.is_own:
            return location
    raise SmiError(NOT_FOUND, "this context has no variable named $1", name)


@stack_primitive("_tempNames")
def temp_names(stack, a):
    # type: (CallStack, Value) -> Value
    """The names that `tempNamed:` takes, from the outermost scope inward. The receiver is no temporary."""
    context = as_context(a)
    found = []  # type: list[Value]
    scope = innermost = stack.cursor_at(context).site().names if _is_open(context) else None
    while scope is not None and innermost is not None:
        own = [each for each in scope.locations if each.is_own and innermost.find(each.name) is each]
        symbols = [symbol(each.name) for each in own if each.name != "self"]  # type: list[Value]
        found, scope = symbols + found, scope.outer
    return array_of(found)


@stack_primitive("_tempNamed:")
def temp_named(stack, a, name):
    # type: (CallStack, Value, Value) -> Value
    context = as_context(a)
    location = _location(stack, context, name)
    return stack.cursor_at(context).read(location)


@stack_primitive("_tempNamed:put:")
def temp_named_put(stack, a, name, value):
    # type: (CallStack, Value, Value, Value) -> Value
    context = as_context(a)
    location = _location(stack, context, name)
    stack.cursor_at(context).write(location, value)
    return value


def _slot_count(stack, context):
    # type: (CallStack, Context) -> int
    return stack.cursor_at(context).site().base if _is_open(context) else 0


@stack_primitive("_slotCount")
def slot_count(stack, a):
    # type: (CallStack, Value) -> Value
    return Smi(_slot_count(stack, as_context(a)))


@stack_primitive("_slotAt:")
def slot_at(stack, a, index):
    # type: (CallStack, Value, Value) -> Value
    context = as_context(a)
    offset = offset_of(index, _slot_count(stack, context))
    return or_nil(stack.cursor_at(context).slot(offset))


@stack_primitive("_slotAt:put:")
def slot_at_put(stack, a, index, value):
    # type: (CallStack, Value, Value, Value) -> Value
    context = _writable(a)
    offset = offset_of(index, _slot_count(stack, context))
    cursor = stack.cursor_at(context)
    if offset < context.function.slot_count and isinstance(cursor.slot(offset), TempVector):
        if cursor.site().names.keeps_vector_in(offset):
            raise SmiError(ERROR, "slot $1 holds a temp vector, which the code relies on", index)
    cursor.set_slot(offset, value)
    return value


@stack_primitive("_pc")
def pc_of(stack, a):
    # type: (CallStack, Value) -> Value
    """The number of the instruction at which it will go on."""
    context = as_context(a)
    return NIL if context.is_dead() else Smi(stack.cursor_at(context).site().pc + 1)


@stack_primitive("_pc:")
def set_pc(stack, a, pc):
    # type: (CallStack, Value, Value) -> Value
    context = _writable(a)
    cursor = stack.cursor_at(context)
    code, number = context.function.code, integer(pc)
    if number < 1 or number > len(code):
        raise SmiError(ERROR, "this context has no instruction $1", pc)
    site, target = cursor.site(), code[number - 1]
    if target.depth != site.base + 1:  # one more, for the value that the context is waiting for
        raise SmiError(
            ERROR, "instruction $1 expects another stack depth than the $2 it would find", pc, Smi(site.base + 1)
        )
    cursor.set_site(target.as_return_point())
    return a
