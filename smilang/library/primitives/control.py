"""The primitives on which the library builds exceptions, generators and continuations."""

from smilang.activations.callstack import CallStack, Cursor
from smilang.activations.contexts import Context, Continuation, Generator, Unwinding
from smilang.activations.exceptions import SIGNALLER, ExceptionSet, as_message
from smilang.activations.host import Failure, Traceback
from smilang.library.primitives.objects import as_class
from smilang.library.primitives.reflection import as_context
from smilang.library.primitives.table import primitive, stack_primitive
from smilang.library.primitives.text import as_text
from smilang.rlib import jit
from smilang.values.classes import ERROR, EXCEPTION, TYPE_ERROR, WARNING
from smilang.values.errors import SmiError, not_a_block
from smilang.values.layouts import Instance
from smilang.values.simple import NIL, boolean, or_nil
from smilang.values.value import Class, Value


def _is_kinds(value):
    # type: (Value) -> bool
    return isinstance(value, ExceptionSet) or (isinstance(value, Class) and value.inherits_from(EXCEPTION))


def _as_kinds(value):
    # type: (Value) -> Value
    if not _is_kinds(value):
        raise SmiError(TYPE_ERROR, "$0 expects a kind of error, such as ZeroDivide, not $1", value)
    return value


def _as_generator(value):
    # type: (Value) -> Generator
    if not isinstance(value, Generator):
        raise SmiError(TYPE_ERROR, "$0 expects a generator, not $1", value)
    return value


# Exceptions


@primitive("_raise:")
def raise_from_built_in(kind, message):
    # type: (Value, Value) -> Value
    """Fail as a primitive does, so that the error cannot be resumed."""
    raise SmiError(as_class(kind), as_text(message).text())


@primitive("_raise:with:")
def raise_about(kind, message, value):
    # type: (Value, Value, Value) -> Value
    raise SmiError(as_class(kind), as_text(message).text(), value)


@primitive("_orKinds:")
@jit.unroll_safe  # As a call, this would force each set to be allocated.
def both_kinds(a, b):
    # type: (Value, Value) -> Value
    kinds, more = _as_kinds(a), _as_kinds(b)
    while isinstance(more, ExceptionSet):
        kinds, more = ExceptionSet(kinds, more.last), more.first
    return ExceptionSet(kinds, as_class(more))


@primitive("_earlierKinds")
def earlier_kinds(a):
    # type: (Value) -> Value | None
    return a.first if isinstance(a, ExceptionSet) else None


@primitive("_lastKind")
def last_kind(a):
    # type: (Value) -> Value | None
    return a.last if isinstance(a, ExceptionSet) else None


@primitive("_catch:note:")
def catch(a, kinds, note):
    # type: (Value, Value, Value) -> Value | None
    return mark(a, kinds, note) if _is_kinds(kinds) else None


@primitive("_mark:note:")
def mark(a, kinds, note):
    # type: (Value, Value, Value) -> Value
    context = as_context(a)
    context.catches = kinds
    context.note = note
    return a


@primitive("_kinds")
def kinds_of(a):
    # type: (Value) -> Value
    return or_nil(as_context(a).catches)


@primitive("_note")
def note_of(a):
    # type: (Value) -> Value
    return or_nil(as_context(a).note)


@primitive("_isUnwinding")
def is_unwinding(a):
    # type: (Value) -> Value
    return boolean(isinstance(a, Unwinding))


@stack_primitive("_report:")
def report(stack, a, description):
    # type: (CallStack, Value, Value) -> Value
    assert isinstance(a, Instance)
    signaller = a.get(SIGNALLER)
    cursor = stack.cursor_at(signaller) if isinstance(signaller, Context) and not signaller.is_dead() else stack.top()
    stack.host.report(failure_for(a, description, _blamed(stack, cursor).traceback()))
    return a


def failure_for(exception, description, traceback):
    # type: (Value, Value, Traceback) -> Failure
    kind = exception.class_of()
    return Failure(kind.name, as_message(description), traceback, kind.inherits_from(WARNING))


@jit.dont_look_inside  # It walks the stack, once in a run.
def _blamed(stack, cursor):
    # type: (CallStack, Cursor) -> Cursor
    """If a handler could not even be started, the fault is at its `on:do:`, and not where the first error was."""
    while cursor.site().function.is_built_in:
        context = cursor.known_context()
        catcher = None if context is None else context.note
        if isinstance(catcher, Context) and not catcher.is_dead():
            return stack.cursor_at(catcher)
        if not cursor.to_sender():
            break
    return cursor


# Generators


@primitive("_newGenerator")
def new_generator(block):
    # type: (Value) -> Value
    return Generator(block)


@primitive("_block")
def block_of(a):
    # type: (Value) -> Value
    return _as_generator(a).block


@primitive("_bottom")
def bottom_of(a):
    # type: (Value) -> Value
    return or_nil(_as_generator(a).bottom)


@primitive("_isAhead")
def is_ahead(a):
    # type: (Value) -> Value
    return boolean(_as_generator(a).ahead is not None)


@primitive("_ahead")
def ahead_of(a):
    # type: (Value) -> Value
    return or_nil(_as_generator(a).ahead)


@primitive("_takeAhead")
def take_ahead(a):
    # type: (Value) -> Value
    generator = _as_generator(a)
    value = or_nil(generator.ahead)
    generator.ahead = None
    return value


@stack_primitive("_startAt:")
def start(stack, a, context):
    # type: (CallStack, Value, Value) -> Value
    generator, bottom = _as_generator(a), as_context(context)
    stack.start_segment()
    generator.bottom = bottom
    return a


@stack_primitive("_resume")
def resume(stack, a):
    # type: (CallStack, Value) -> Value
    generator = _as_generator(a)
    bottom, top = generator.bottom, generator.top
    if bottom is None or top is None or stack.is_attached(bottom) or (stack.rewired and stack.reaches(bottom)):
        raise SmiError(ERROR, "a generator that is running cannot be asked for a value")
    if top.is_dead() or (stack.rewired and not stack.cursor_at(top).leads_to(bottom)):
        raise SmiError(ERROR, "this generator cannot go on: its stack was taken apart")
    generator.top = None
    stack.attach(bottom, top)
    return NIL


@stack_primitive("_suspendAt:with:")
def suspend(stack, a, context, value):
    # type: (CallStack, Value, Value, Value) -> Value
    generator, top = _as_generator(a), as_context(context)
    bottom = generator.bottom
    if bottom is None or bottom.is_dead() or not stack.reaches(bottom) or not stack.is_attached(bottom):
        raise SmiError(ERROR, "only a generator that is running can yield")
    stack.detach(bottom)
    stack.switches += 1
    generator.top = top
    generator.ahead = value
    return NIL


# Continuations


@stack_primitive("_capture")
def capture(stack, receiver):
    # type: (CallStack, Value) -> Value
    continuation = stack.capture()
    if continuation is None:
        raise SmiError(ERROR, "$0 has no sender to continue in")
    stack.check_copies(continuation.size())
    return continuation


@stack_primitive("_jumpWith:")
def jump(stack, a, value):
    # type: (CallStack, Value, Value) -> Value
    if not isinstance(a, Continuation):
        raise not_a_block(a)
    stack.switches += 1
    stack.reinstate(a)
    return value
