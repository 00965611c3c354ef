"""The tables of primitives, and the decorators that put a function into one."""

from smilang.activations.callstack import CallStack
from smilang.bytecode.code import Instruction
from smilang.rlib import TYPE_CHECKING, jit
from smilang.values.value import NIL, Value

if TYPE_CHECKING:
    from typing import Any, Callable, TypeVar

    F = TypeVar("F", bound=Callable[..., Value])


class Primitive(Value):
    """Answers a value for its operands, of which the receiver is the first, or raises SmiError."""

    _immutable_fields_ = ["selector", "arity"]

    def __init__(self, selector, arity):
        # type: (str, int) -> None
        self.selector = selector
        self.arity = arity

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value
        raise NotImplementedError

    def print_string(self):
        # type: () -> str
        return self.selector


class StackPrimitive(Value):
    """One that works on the parked call stack. Its answer goes to whichever activation it leaves on top."""

    _immutable_fields_ = ["selector", "arity"]

    def __init__(self, selector, arity):
        # type: (str, int) -> None
        self.selector = selector
        self.arity = arity

    def apply(self, stack, a, b, c):
        # type: (CallStack, Value, Value, Value) -> Value
        raise NotImplementedError

    def print_string(self):
        # type: () -> str
        return self.selector


def primitive_of(instruction):
    # type: (Instruction) -> Primitive
    literal = instruction.literal
    assert isinstance(literal, Primitive)
    return literal


def stack_primitive_of(instruction):
    # type: (Instruction) -> StackPrimitive
    literal = instruction.literal
    assert isinstance(literal, StackPrimitive)
    return literal


PRIMITIVES = {}  # type: dict[str, Primitive]
STACK_PRIMITIVES = {}  # type: dict[str, StackPrimitive]


@jit.elidable
def stack_twin_of(instruction):
    # type: (Instruction) -> StackPrimitive
    return STACK_PRIMITIVES[primitive_of(instruction).selector]


def primitive(selector):
    # type: (str) -> Callable[[F], F]
    def register(function):
        # type: (Any) -> Any
        arity = function.__code__.co_argcount

        class Registered(Primitive):
            def apply(self, a, b=NIL, c=NIL):
                # type: (Value, Value, Value) -> Any
                return function(a) if arity == 1 else function(a, b) if arity == 2 else function(a, b, c)

        Registered.__name__ = "Primitive_" + function.__name__
        PRIMITIVES[selector] = Registered(selector, arity)
        return function

    return register


def stack_primitive(selector):
    # type: (str) -> Callable[[F], F]
    def register(function):
        # type: (Any) -> Any
        arity = function.__code__.co_argcount - 1

        class Registered(StackPrimitive):
            def apply(self, stack, a, b, c):
                # type: (CallStack, Value, Value, Value) -> Any
                if arity == 1:
                    return function(stack, a)
                return function(stack, a, b) if arity == 2 else function(stack, a, b, c)

        Registered.__name__ = "StackPrimitive_" + function.__name__
        STACK_PRIMITIVES[selector] = Registered(selector, arity)
        return function

    return register
