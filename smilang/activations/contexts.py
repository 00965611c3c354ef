"""Contexts, and the values that are built on them: generators and continuations."""

from smilang.activations.counters import Counters
from smilang.activations.exceptions import covers
from smilang.bytecode.code import Function
from smilang.rlib import TYPE_CHECKING
from smilang.values.classes import CONTEXT, CONTINUATION, GENERATOR
from smilang.values.value import OBJECT, Class, Value

if TYPE_CHECKING:
    from typing import Any


class Context(Value):
    """An activation, as a program sees it. It is the activation itself on `context`, and a frame's wrapper elsewhere.

    `outer` is its closure's, and None if it is not a block's. The library sets `catches` and `note` on the contexts
    where the search for a handler is to stop.
    """

    _immutable_fields_ = ["function", "outer"]

    def __init__(self, function, outer):
        # type: (Function, Context | None) -> None
        self.function = function
        self.outer = outer
        self.catches = None  # type: Value | None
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
        # type: (Class) -> bool
        """Object stands for any kind."""
        return self.catches is not None and (kind is OBJECT or covers(self.catches, kind))

    def class_of(self):
        # type: () -> Class
        return CONTEXT

    def print_string(self):
        # type: () -> str
        return "a Context"


class Unwinding(Value):
    """A return from `target` that is under way. Each frame above the target returns this to its sender.

    Without a target, it unwinds the whole stack. `switches` is the stack's count when the target was found.
    """

    _immutable_fields_ = ["target", "value", "switches"]

    def __init__(self, target, value, switches):
        # type: (Context | None, Value, int) -> None
        self.target = target
        self.value = value
        self.switches = switches

    def print_string(self):
        # type: () -> str
        return "an Unwinding"


class Generator(Value):
    """`bottom` is the context that runs its block. `top` is the one that last yielded, and `ahead` what it yielded."""

    _immutable_fields_ = ["block"]

    def __init__(self, block):
        # type: (Value) -> None
        self.block = block
        self.bottom = None  # type: Context | None
        self.top = None  # type: Context | None
        self.ahead = None  # type: Value | None

    def class_of(self):
        # type: () -> Class
        return GENERATOR

    def print_string(self):
        # type: () -> str
        return "a Generator"


class Continuation(Value):
    """A copy of a call stack, which `continuations.py` makes."""

    _attrs_ = []  # type: list[str]

    def class_of(self):
        # type: () -> Class
        return CONTINUATION

    def size(self):
        # type: () -> int
        """How many slots its copies count for, against `--max-stack`."""
        raise NotImplementedError

    def cursor(self):
        # type: () -> Any
        """A read-only Cursor at the activation that a jump goes on in. (That class is built on this module.)"""
        raise NotImplementedError

    def print_string(self):
        # type: () -> str
        return "a Continuation"
