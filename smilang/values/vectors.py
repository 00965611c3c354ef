"""Temp vectors: the variables that a scope shares with its blocks, kept on the heap so that they outlive its frame."""

from smilang.rlib.objectmodel import unrolling_iterable
from smilang.values.pairs import ListsOfPairs, with_pairs
from smilang.values.simple import ZERO
from smilang.values.value import Value


class TempVector(Value):
    """Each variable is a pair, as `pairs.py` describes. Indexes count from 0, and the caller has checked them."""

    _attrs_ = []  # type: list[str]

    def count(self):
        # type: () -> int
        raise NotImplementedError

    def read(self, index, word, expects_float=False):
        # type: (int, int, bool) -> Value
        raise NotImplementedError

    def write(self, index, word, value):
        # type: (int, int, Value) -> None
        raise NotImplementedError

    def get(self, index):
        # type: (int) -> Value
        return self.read(index, index)

    def put(self, index, value):
        # type: (int, Value) -> None
        self.write(index, index, value)

    def print_string(self):
        # type: () -> str
        return "a TempVector"


class LargeVector(ListsOfPairs, TempVector):
    def __init__(self, count, initial=ZERO):
        # type: (int, Value) -> None
        self.make_lists(count, None if initial is ZERO else initial)

    def grow(self, extra):
        # type: (int) -> None
        """For the REPL, whose variables are declared as it goes."""
        self.references = self.references + [None] * extra
        self.words = self.words + [0] * extra


_SMALL = unrolling_iterable([(count, with_pairs(TempVector, count, count)) for count in range(1, 7)])


def new_vector(wanted, initial):
    # type: (int, Value) -> TempVector
    """Its variables start as `initial`, which is 0 or nil."""
    for count, small_class in _SMALL:
        if count == wanted:
            vector = small_class()
            vector.fill(None if initial is ZERO else initial)
            return vector  # type: ignore[no-any-return]
    return LargeVector(wanted, initial)
