"""The primitives on which the prelude builds errors, generators and continuations."""

from smilang.activations.callstack import CallStack
from smilang.activations.contexts import Continuation, ErrorValue, Generator, Unwinding, message_of
from smilang.activations.host import Failure
from smilang.library.primitives.reflection import as_context
from smilang.library.primitives.table import primitive, stack_primitive
from smilang.values.errors import TYPE_ERROR, SmiError, not_a_block
from smilang.values.printing import explain
from smilang.values.value import ERROR, NIL, Kind, String, Value, boolean, new_string, or_nil


def as_kind(value):
    # type: (Value) -> Kind
    if not isinstance(value, Kind):
        raise SmiError(TYPE_ERROR, "$0 expects a kind of error, such as ZeroDivide, not $1", value)
    return value


def as_error(value):
    # type: (Value) -> ErrorValue
    if not isinstance(value, ErrorValue):
        raise SmiError(TYPE_ERROR, "$0 expects an error, not $1", value)
    return value


def _as_generator(value):
    # type: (Value) -> Generator
    if not isinstance(value, Generator):
        raise SmiError(TYPE_ERROR, "$0 expects a generator, not $1", value)
    return value


# Errors


@primitive("_newError:")
def new_error(kind, message):
    # type: (Value, Value) -> Value
    return ErrorValue(as_kind(kind), message, None, "")


@primitive("_raise:")
def raise_from_built_in(kind, message):
    # type: (Value, Value) -> Value
    """Fail as a primitive does, so that the error cannot be resumed."""
    assert isinstance(message, String)
    raise SmiError(as_kind(kind), message.text)


@primitive("kind")
def kind_of(a):
    # type: (Value) -> Value
    return as_error(a).kind


@primitive("messageText")
def message_text(a):
    # type: (Value) -> Value
    error = as_error(a)
    return or_nil(error.message) if error.cause is None else new_string(explain(error.cause, error.selector))


@primitive("_isResumable")
def is_resumable(a):
    # type: (Value) -> Value
    return boolean(as_error(a).cause is None)


@primitive("_signaller")
def signaller_of(a):
    # type: (Value) -> Value
    return or_nil(as_error(a).signaller)


@primitive("_signaller:")
def set_signaller(a, context):
    # type: (Value, Value) -> Value
    as_error(a).signaller = as_context(context)
    return a


@primitive("_catcher")
def catcher_of(a):
    # type: (Value) -> Value
    return or_nil(as_error(a).catcher)


@primitive("_liveCatcher")
def live_catcher_of(a):
    # type: (Value) -> Value
    error = as_error(a)
    signaller, catcher = error.signaller, error.catcher
    if signaller is None or catcher is None or signaller.is_dead() or catcher.is_dead():
        raise SmiError(ERROR, "$0 comes too late: the handler of this error has ended")
    return catcher


@primitive("_catcher:")
def set_catcher(a, context):
    # type: (Value, Value) -> Value
    as_error(a).catcher = as_context(context)
    return a


@primitive("_catch:note:")
def catch(a, kind, note):
    # type: (Value, Value, Value) -> Value
    context = as_context(a)
    context.catches = as_kind(kind)
    context.note = note
    return a


@primitive("_note")
def note_of(a):
    # type: (Value) -> Value
    return or_nil(as_context(a).note)


@primitive("_isError")
def is_error(a):
    # type: (Value) -> Value
    return boolean(isinstance(a, ErrorValue))


@primitive("_isUnwinding")
def is_unwinding(a):
    # type: (Value) -> Value
    return boolean(isinstance(a, Unwinding))


@stack_primitive("_report")
def report(stack, a):
    # type: (CallStack, Value) -> Value
    error = as_error(a)
    signaller = error.signaller
    cursor = stack.top() if signaller is None or signaller.is_dead() else stack.cursor_at(signaller)
    stack.host.report(Failure(error.kind.name, message_of(error), cursor.traceback()))
    return a


# Generators


@primitive("_newGenerator")
def new_generator(block):
    # type: (Value) -> Value
    return Generator(block)


@primitive("_isGenerator")
def is_generator(a):
    # type: (Value) -> Value
    return boolean(isinstance(a, Generator))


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
    stack.epoch += 1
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
    return continuation


@stack_primitive("_jumpWith:")
def jump(stack, a, value):
    # type: (CallStack, Value, Value) -> Value
    if not isinstance(a, Continuation):
        raise not_a_block(a)
    stack.epoch += 1
    stack.reinstate(a)
    return value
