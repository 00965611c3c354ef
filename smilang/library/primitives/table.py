"""The three sorts of primitive, their tables, and the decorators that put a function into one."""

import sys

from smilang.activations.callstack import CallStack
from smilang.activations.host import Host
from smilang.activations.world import World
from smilang.bytecode.code import Instruction
from smilang.rlib import TYPE_CHECKING
from smilang.values.classes import ERROR
from smilang.values.errors import SmiError
from smilang.values.instances import may_have_own_methods
from smilang.values.simple import NIL
from smilang.values.strings import arity_of
from smilang.values.value import Class, Value

if TYPE_CHECKING:
    from typing import Any, Callable, TypeVar

    F = TypeVar("F", bound=Callable[..., Any])


class AnyPrimitive(Value):
    """`arity` counts the receiver."""

    _immutable_fields_ = ["selector", "arity"]

    def __init__(self, selector, arity):
        # type: (str, int) -> None
        self.selector = selector
        self.arity = arity

    def print_string(self):
        # type: () -> str
        return self.selector


class Primitive(AnyPrimitive):
    """Answers a value for its operands, or raises SmiError.

    For a receiver that it can't serve it *declines*, by answering None, and then the selector is sent as any other is.
    It serves every instance of its `owners`, and counts as a method of those classes.
    """

    def __init__(self, selector, arity, owners):
        # type: (str, int, list[Class]) -> None
        AnyPrimitive.__init__(self, selector, arity)
        self.owners = owners

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value | None
        raise NotImplementedError


class Overridable(Primitive):
    """Stands for a primitive when a class of the program has a method of that name, which has to come first."""

    _immutable_fields_ = ["primitive"]

    def __init__(self, primitive):
        # type: (Primitive) -> None
        Primitive.__init__(self, primitive.selector, primitive.arity, primitive.owners)
        self.primitive = primitive

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value | None
        return None if may_have_own_methods(a) else self.primitive.apply(a, b, c)


class InItsMethod(Overridable):
    """Stands for a primitive in the method that its owners have for it. To decline there would recurse without end."""

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value | None
        answer = self.primitive.apply(a, b, c)
        if answer is None:
            raise SmiError(ERROR, "the primitive $0 has to serve $1, but answered None; does it lack a `return`?", a)
        return answer


class StackPrimitive(AnyPrimitive):
    """It works on the parked call stack. Its answer goes to whichever activation it leaves on top."""

    def apply(self, stack, a, b, c):
        # type: (CallStack, Value, Value, Value) -> Value
        raise NotImplementedError


class WorldPrimitive(AnyPrimitive):
    """It asks about the program's classes and methods, or its surroundings."""

    def apply(self, world, host, a, b):
        # type: (World, Host, Value, Value) -> Value
        raise NotImplementedError


def primitive_of(instruction):
    # type: (Instruction) -> Primitive
    literal = instruction.literal
    assert isinstance(literal, Primitive)
    return literal


PRIMITIVES = {}  # type: dict[str, Primitive]
STACK_PRIMITIVES = {}  # type: dict[str, StackPrimitive]
WORLD_PRIMITIVES = {}  # type: dict[str, WorldPrimitive]


def _checked_arity(selector, function, others, most):
    # type: (str, Any, int, int) -> int
    """The function takes `others` parameters, and then at most `most` operands. A mistake ends the import."""
    code, wanted = function.__code__, arity_of(selector) + 1
    if selector in PRIMITIVES or selector in STACK_PRIMITIVES or selector in WORLD_PRIMITIVES:
        problem = "is already registered; change that one, or choose another selector"
    elif wanted > most:
        problem = "has %d operands with its receiver, and the most is %d; write it in SmiLang" % (wanted, most)
    elif code.co_argcount != others + wanted:
        problem = "needs a function of %d parameters, not %d" % (others + wanted, code.co_argcount)
    else:
        return wanted
    sys.exit("%s:%d: the primitive `%s` %s" % (code.co_filename, code.co_firstlineno, selector, problem))


def primitive(selector, *owners):
    # type: (str, *Class) -> Callable[[F], F]
    def register(function):
        # type: (Any) -> Any
        arity = _checked_arity(selector, function, 0, 3)

        class Registered(Primitive):
            def apply(self, a, b=NIL, c=NIL):
                # type: (Value, Value, Value) -> Any
                return function(a) if arity == 1 else function(a, b) if arity == 2 else function(a, b, c)

        Registered.__name__ = "Primitive_" + function.__name__
        PRIMITIVES[selector] = Registered(selector, arity, list(owners))
        return function

    return register


def stack_primitive(selector):
    # type: (str) -> Callable[[F], F]
    def register(function):
        # type: (Any) -> Any
        arity = _checked_arity(selector, function, 1, 3)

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


def world_primitive(selector):
    # type: (str) -> Callable[[F], F]
    def register(function):
        # type: (Any) -> Any
        arity = _checked_arity(selector, function, 2, 2)

        class Registered(WorldPrimitive):
            def apply(self, world, host, a, b):
                # type: (World, Host, Value, Value) -> Any
                return function(world, host, a) if arity == 1 else function(world, host, a, b)

        Registered.__name__ = "WorldPrimitive_" + function.__name__
        WORLD_PRIMITIVES[selector] = Registered(selector, arity)
        return function

    return register
