"""How a variable on the heap holds a number without a box: as a pair, a reference and a word of 64 bits.

    reference     word
    None          a Smi
    A_FLOAT       the bits of a Float
    any other     unused

So counting in a shared variable or an instance variable allocates nothing.
"""

from smilang.rlib import TYPE_CHECKING, floats
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import always_inline, make_sure_not_resized, not_none, unrolling_iterable
from smilang.values.simple import Float, Named, Smi
from smilang.values.value import NO_WORD, Value

if TYPE_CHECKING:
    from typing import Any

A_FLOAT = Named("a float in the word")


@always_inline
def value_of_pair(reference, word, expects_float):
    # type: (Value | None, int, bool) -> Value
    """Each test is a guard in a trace, so the likelier goes first."""
    if expects_float and reference is A_FLOAT:
        return Float(floats.from_bits(word))
    if reference is None:
        return Smi(word)
    return Float(floats.from_bits(word)) if reference is A_FLOAT else reference


def with_pairs(base, references, words):
    # type: (Any, int, int) -> Any
    """A subclass of `base` with that many of each in fields of its own, so that an object is one allocation.

    `read` and `write` take the index of a reference, and that of its word or NO_WORD. `fill` must come first.
    """
    reference_fields = unrolling_iterable([(index, "reference%d" % index) for index in range(references)])
    word_fields = unrolling_iterable([(index, "word%d" % index) for index in range(words)])

    class Paired(base):  # type: ignore[misc]
        def count(self):
            # type: () -> int
            return references

        def fill(self, reference):
            # type: (Value | None) -> None
            for _, name in reference_fields:
                setattr(self, name, reference)
            for _, name in word_fields:
                setattr(self, name, 0)

        def read(self, index, word, expects_float=False):
            # type: (int, int, bool) -> Value
            if references == 0:
                raise AssertionError("it has no variables")
            reference = None
            for each, name in reference_fields:
                if each == index:
                    reference = getattr(self, name)
                    break
            for each, name in word_fields:
                if each == word:
                    return value_of_pair(reference, getattr(self, name), expects_float)
            return not_none(reference)  # type: ignore[no-any-return]

        def write(self, index, word, value):
            # type: (int, int, Value) -> None
            reference = value  # type: Value | None
            if words > 0 and word != NO_WORD:
                if isinstance(value, Smi):
                    reference = None
                    self._write_word(word, value.value)
                elif isinstance(value, Float):
                    reference = A_FLOAT
                    self._write_word(word, floats.to_bits(value.value))
            for each, name in reference_fields:
                if each == index:
                    setattr(self, name, reference)
                    return

        def _write_word(self, word, bits):
            # type: (int, int) -> None
            for each, name in word_fields:
                if each == word:
                    setattr(self, name, bits)
                    return

    Paired.__name__ = "%s%d_%d" % (base.__name__, references, words)
    return Paired


class ListsOfPairs(object):
    """The same in two lists, for an object that is too large for any such class. It is a mixin."""

    _mixin_ = True

    def make_lists(self, count, reference):
        # type: (int, Value | None) -> None
        self.references = make_sure_not_resized([reference] * count)
        self.words = make_sure_not_resized([0] * count)

    def count(self):
        # type: () -> int
        return len(self.words)

    def read(self, index, word, expects_float=False):
        # type: (int, int, bool) -> Value
        return value_of_pair(self.references[not_negative(index)], self.words[not_negative(index)], expects_float)

    def write(self, index, word, value):
        # type: (int, int, Value) -> None
        assert index >= 0
        if isinstance(value, Smi):
            self.references[index], self.words[index] = None, value.value
        elif isinstance(value, Float):
            self.references[index], self.words[index] = A_FLOAT, floats.to_bits(value.value)
        else:
            self.references[index] = value
