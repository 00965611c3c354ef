"""Temp vectors: the variables that a scope shares with its blocks, kept on the heap so that they outlive its frame.

Each variable is a pair, a reference and an integer. A Smi is kept in the integer, with None beside it,
so that counting in a shared variable allocates nothing.
"""

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.objectmodel import make_sure_not_resized, unrolling_iterable
from smilang.values.value import Smi, Value

if TYPE_CHECKING:
    from typing import Any


class TempVector(Value):
    """Its variables start at 0. Indexes count from 0, and the caller has checked them."""

    _attrs_ = []  # type: list[str]

    def count(self):
        # type: () -> int
        raise NotImplementedError

    def get(self, index):
        # type: (int) -> Value
        raise NotImplementedError

    def put(self, index, value):
        # type: (int, Value) -> None
        raise NotImplementedError

    def print_string(self):
        # type: () -> str
        return "a TempVector"


class LargeVector(TempVector):
    def __init__(self, count):
        # type: (int) -> None
        self.refs = make_sure_not_resized([None] * count)  # type: list[Value | None]
        self.ints = make_sure_not_resized([0] * count)

    def count(self):
        # type: () -> int
        return len(self.ints)

    def get(self, index):
        # type: (int) -> Value
        value = self.refs[index]
        return Smi(self.ints[index]) if value is None else value

    def put(self, index, value):
        # type: (int, Value) -> None
        if isinstance(value, Smi):
            self.refs[index] = None
            self.ints[index] = value.value
        else:
            self.refs[index] = value

    def grow(self, extra):
        # type: (int) -> None
        """For the REPL, whose variables are declared as it goes."""
        self.refs = self.refs + [None] * extra
        self.ints = self.ints + [0] * extra


def _small_vector_class(count):
    # type: (int) -> Any
    """The same as LargeVector, with fields in place of lists."""
    pairs = unrolling_iterable([(index, "ref%d" % index, "int%d" % index) for index in range(count)])

    class SmallVector(TempVector):
        def __init__(self):
            # type: () -> None
            for _, ref, integer in pairs:
                setattr(self, ref, None)
                setattr(self, integer, 0)

        def count(self):
            # type: () -> int
            return count

        def get(self, wanted):
            # type: (int) -> Any
            for index, ref, integer in pairs:
                if index == wanted:
                    value = getattr(self, ref)
                    return Smi(getattr(self, integer)) if value is None else value
            raise AssertionError("the index was not checked")

        def put(self, wanted, value):
            # type: (int, Value) -> None
            for index, ref, integer in pairs:
                if index == wanted:
                    if isinstance(value, Smi):
                        setattr(self, ref, None)
                        setattr(self, integer, value.value)
                    else:
                        setattr(self, ref, value)

    SmallVector.__name__ = "TempVector%d" % count
    return SmallVector


_SMALL = unrolling_iterable([(count, _small_vector_class(count)) for count in range(1, 5)])


def new_vector(wanted):
    # type: (int) -> TempVector
    for count, small_class in _SMALL:
        if count == wanted:
            return small_class()  # type: ignore[no-any-return]
    return LargeVector(wanted)
