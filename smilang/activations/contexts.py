"""Contexts, and the values that are built on them: errors, generators, continuations."""

from smilang.activations.counters import Counters
from smilang.bytecode.code import Function
from smilang.rlib import TYPE_CHECKING
from smilang.values.errors import SmiError
from smilang.values.printing import brief, explain
from smilang.values.value import Kind, String, Value, or_nil

if TYPE_CHECKING:
    from typing import Any


class Context(Value):
    """An activation, as a program sees it. It is the activation itself on `context`, and a frame's wrapper elsewhere.

    `outer` is its closure's, and None if it is not a block's. The prelude sets `catches` and `note` on the contexts
    where the search for a handler is to stop.
    """

    _immutable_fields_ = ["function", "outer"]

    def __init__(self, function, outer):
        # type: (Function, Context | None) -> None
        self.function = function
        self.outer = outer
        self.catches = None  # type: Kind | None
        self.note = None  # type: Value | None

    def is_dead(self):
        # type: () -> bool
        raise NotImplementedError

    def count_as_seen(self, counters):
        # type: (Counters) -> None
        """For `--stats`: a wrapper becomes a context when the program gets hold of it."""

    def home(self):
        # type: () -> Context
        context = self
        while context.outer is not None:
            context = context.outer
        return context

    def stops(self, kind):
        # type: (Kind) -> bool
        return self.catches is not None and self.catches.covers(kind)

    def print_string(self):
        # type: () -> str
        return "a Context"


class Unwinding(Value):
    """A return from `target` that is under way. Each frame above the target returns this to its sender.

    Without a target, it unwinds the whole stack. `epoch` is the stack's when the target was found among the senders.
    """

    _immutable_fields_ = ["target", "value", "epoch"]

    def __init__(self, target, value, epoch):
        # type: (Context | None, Value, int) -> None
        self.target = target
        self.value = value
        self.epoch = epoch

    def print_string(self):
        # type: () -> str
        return "an Unwinding"


class ErrorValue(Value):
    """What a handler is given. It has a `message` if the program signalled it, and a `cause` if the VM did."""

    _immutable_fields_ = ["kind", "message", "cause", "selector"]

    def __init__(self, kind, message, cause, selector):
        # type: (Kind, Value | None, SmiError | None, str) -> None
        self.kind = kind
        self.message = message
        self.cause = cause
        self.selector = selector
        self.signaller = None  # type: Context | None
        self.catcher = None  # type: Context | None

    def print_string(self):
        # type: () -> str
        name = self.kind.name
        return ("an " if name[0] in "AEIOU" else "a ") + name


class Generator(Value):
    """`bottom` is the context that runs its block. `top` is the one that last yielded, and `ahead` what it yielded."""

    _immutable_fields_ = ["block"]

    def __init__(self, block):
        # type: (Value) -> None
        self.block = block
        self.bottom = None  # type: Context | None
        self.top = None  # type: Context | None
        self.ahead = None  # type: Value | None

    def print_string(self):
        # type: () -> str
        return "a Generator"


class Continuation(Value):
    """A copy of a call stack, which `continuations.py` makes."""

    _attrs_ = []  # type: list[str]

    def cursor(self):
        # type: () -> Any
        """A read-only Cursor at the activation that a jump goes on in. (That class is built on this module.)"""
        raise NotImplementedError

    def print_string(self):
        # type: () -> str
        return "a Continuation"


def message_of(error):
    # type: (ErrorValue) -> str
    """What the report of an unhandled error says."""
    if error.cause is not None:
        return explain(error.cause, error.selector)
    message = or_nil(error.message)
    if isinstance(message, String) and message.size > 0:
        return message.text
    return brief(message, 1000)
