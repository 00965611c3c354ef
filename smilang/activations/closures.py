"""Closures: a block's code, and what it took from the activation that made it."""

from smilang.activations.contexts import Context
from smilang.activations.sized import with_fields
from smilang.bytecode.code import Function
from smilang.rlib.objectmodel import make_sure_not_resized, unrolling_iterable
from smilang.values.classes import BLOCK_CLOSURE, WRONG_ARGUMENT_COUNT
from smilang.values.errors import SmiError
from smilang.values.simple import ZERO, Smi
from smilang.values.value import Class, Value


class BlockValue(Value):
    """What a program knows as a block. The `ast` engine has a kind of its own."""

    _attrs_ = []  # type: list[str]

    def arity(self):
        # type: () -> int
        raise NotImplementedError

    def class_of(self):
        # type: () -> Class
        return BLOCK_CLOSURE

    def print_string(self):
        # type: () -> str
        return "a Closure"


class Closure(BlockValue):
    """`get` and `put` reach the values and temp vectors that were copied into it.

    `outer` is the context that made it on the `context` engine. On the others it is the home's wrapper,
    or None if the block has no use for one.
    """

    _attrs_ = _immutable_fields_ = ["function", "outer"]

    def __init__(self, function, outer):
        # type: (Function, Context | None) -> None
        self.function = function
        self.outer = outer

    def arity(self):
        # type: () -> int
        return self.function.arity

    def get(self, index):
        # type: (int) -> Value
        raise NotImplementedError

    def put(self, index, value):
        # type: (int, Value) -> None
        raise NotImplementedError


class LargeClosure(Closure):
    _immutable_fields_ = ["copied"]

    def __init__(self, function, outer):
        # type: (Function, Context | None) -> None
        Closure.__init__(self, function, outer)
        self.copied = make_sure_not_resized([ZERO] * function.copied_count)  # type: list[Value]

    def get(self, index):
        # type: (int) -> Value
        return self.copied[index]

    def put(self, index, value):
        # type: (int, Value) -> None
        self.copied[index] = value


_SIZED = unrolling_iterable([(count, with_fields(Closure, count)) for count in range(7)])


def new_closure(function, outer):
    # type: (Function, Context | None) -> Closure
    """The closure has room for its copied values, and the caller has to `put` each of them."""
    for count, sized_class in _SIZED:
        if count == function.copied_count:
            return sized_class(function, outer)  # type: ignore[no-any-return]
    return LargeClosure(function, outer)


def wrong_argument_count(takes, given):
    # type: (int, int) -> SmiError
    if takes == 1:
        return SmiError(WRONG_ARGUMENT_COUNT, "the block takes 1 argument, but was given $1", Smi(given))
    return SmiError(WRONG_ARGUMENT_COUNT, "the block takes $1 arguments, but was given $2", Smi(takes), Smi(given))
