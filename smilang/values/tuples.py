"""What `{ ... }` and `#( ... )` make. Programs use short ones as records, so those are kept in one object each."""

from smilang.rlib import TYPE_CHECKING, jit
from smilang.rlib.objectmodel import not_none, specialize, unrolling_iterable
from smilang.values.arrays import Array, new_array
from smilang.values.pairs import with_pairs
from smilang.values.simple import NIL
from smilang.values.value import Value

if TYPE_CHECKING:
    from typing import Any

LONGEST_TUPLE = 8
_UNDECIDED, _SMIS, _OBJECTS, _MIXED = range(4)


class Tuple(Array):
    _attrs_ = []  # type: list[str]

    def read(self, index, word, expects_float=False):
        # type: (int, int, bool) -> Value
        raise NotImplementedError

    def write(self, index, word, value):
        # type: (int, int, Value) -> None
        raise NotImplementedError

    def at_put(self, index, value):
        # type: (int, Value) -> None
        index = jit.promote(index)  # Each element is a field of its own, so a trace is for one of them.
        self.write(index, index, value)


def _tuple_class(size, words):
    # type: (int, int) -> Any
    class Sized(with_pairs(Tuple, size, words)):  # type: ignore[misc]
        def at(self, index):
            # type: (int) -> Any
            if jit.we_are_jitted() and not jit.isconstant(index):
                return not_none(_tuple_at(self, index))
            return self.read(index, index)

    Sized.__name__ = "Tuple%d_%d" % (size, words)
    return Sized


@jit.dont_look_inside  # Each element is a field of its own, so a trace would need a bridge for each index.
@specialize.argtype(0)  # The call is cheaper for a class that boxes no number.
def _tuple_at(elements, index):
    # type: (Tuple, int) -> Value
    return elements.read(index, index)


_SIZES = range(1, LONGEST_TUPLE + 1)
_TUPLES = unrolling_iterable([(size, _tuple_class(size, 0), _tuple_class(size, size)) for size in _SIZES])


class ArrayMaker(Value):
    """Makes the arrays of one place in the source, which tend to be alike. The first one decides how they are kept."""

    _immutable_fields_ = ["size", "_form?"]  # The `?` makes the JIT throw away the code that read it, if it changes.

    def __init__(self, size):
        # type: (int) -> None
        self.size = size
        self._form = _UNDECIDED

    def needs_element_counts(self):
        # type: () -> bool
        """A place that has made only arrays of Smis may yet make another kind."""
        return self._form == _UNDECIDED or self._form == _SMIS

    def choose_form(self, smis, numbers):
        # type: (int, int) -> None
        """The next array has that many Smis and that many numbers in all."""
        form = _SMIS if smis == self.size else _MIXED if numbers > 0 else _OBJECTS
        if form != self._form:
            self._form = form

    def new_array(self):
        # type: () -> Array
        """The caller puts every element."""
        form = self._form
        if form != _SMIS:
            for size, of_objects, mixed in _TUPLES:
                if size == self.size:
                    if form == _OBJECTS:
                        return _filled_with_nil(of_objects())
                    return _filled_with_nil(mixed())
        return new_array(self.size)

    def print_string(self):
        # type: () -> str
        return "an ArrayMaker"


@specialize.argtype(0)
def _filled_with_nil(made):
    # type: (Any) -> Array
    made.fill(NIL)
    return made  # type: ignore[no-any-return]
