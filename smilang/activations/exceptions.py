"""What the VM knows of exceptions. They are ordinary objects, whose methods are in `library/exceptions.smi`."""

from smilang.rlib import jit
from smilang.values.classes import EXCEPTION, EXCEPTION_SET
from smilang.values.errors import SmiError
from smilang.values.instances import new_instance
from smilang.values.layouts import Instance
from smilang.values.printing import brief, message_for
from smilang.values.simple import NIL
from smilang.values.strings import Text
from smilang.values.value import Class, Value

MESSAGE_TEXT, CAUSE, SIGNALLER, CATCHER = EXCEPTION.fields


class Cause(Value):
    """Why the VM raised an error while it ran `selector`. The message is put together only if somebody reads it."""

    _immutable_fields_ = ["error", "selector"]

    def __init__(self, error, selector):
        # type: (SmiError, str) -> None
        self.error = error
        self.selector = selector

    def print_string(self):
        # type: () -> str
        return message_for(self.error, self.selector)


class ExceptionSet(Value):
    """`ZeroDivide , NotFound`. The first part is a class or another such set."""

    _immutable_fields_ = ["first", "last"]

    def __init__(self, first, last):
        # type: (Value, Class) -> None
        self.first = first
        self.last = last

    def class_of(self):
        # type: () -> Class
        return EXCEPTION_SET

    def print_string(self):
        # type: () -> str
        return "an ExceptionSet"


@jit.unroll_safe  # A set is short, and is mostly made in the same trace, where it need not be allocated.
def covers(kinds, kind):
    # type: (Value, Class) -> bool
    while isinstance(kinds, ExceptionSet):
        if kind.inherits_from(kinds.last):
            return True
        kinds = kinds.first
    return kinds is kind or (isinstance(kinds, Class) and kind.inherits_from(kinds))


def exception_for(error, selector):
    # type: (SmiError, str) -> Instance
    exception = new_instance(error.kind)
    exception.put(CAUSE, Cause(error, selector))
    return exception


def is_exception(value):
    # type: (Value | None) -> bool
    return isinstance(value, Instance) and value.class_of().inherits_from(EXCEPTION)


def message_of(exception):
    # type: (Value) -> str
    """Its description, as far as that can be told without running any of the program's code."""
    assert isinstance(exception, Instance)
    text, cause = exception.get(MESSAGE_TEXT), exception.get(CAUSE)
    if text is NIL:
        return exception.class_of().name if cause is NIL else cause.print_string()
    return as_message(text)


def as_message(value):
    # type: (Value) -> str
    return value.text() if isinstance(value, Text) and value.size > 0 else brief(value, 1000)
