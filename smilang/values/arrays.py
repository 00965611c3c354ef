"""Arrays. Indexes here count from 0, and the caller has checked them.

An array keeps its elements in the cheapest *strategy* that can hold them, and moves on when it has to:

    ZEROS --> SMIS ------------.        ZEROS and NILS have no storage at all
          '-> FLOATS_OR_ZERO --+        the middle four keep numbers unboxed, in `words`
    NILS  --> SMIS_OR_NIL -----+--> REFERENCES
          '-> FLOATS_OR_NIL ---'
"""

from smilang.rlib import floats, jit
from smilang.rlib.arithmetic import natural
from smilang.rlib.objectmodel import make_sure_not_resized
from smilang.values.classes import ARRAY
from smilang.values.errors import out_of_memory
from smilang.values.simple import NIL, ZERO, Float, Smi
from smilang.values.value import Class, Value

ZEROS, NILS, SMIS, SMIS_OR_NIL, FLOATS_OR_ZERO, FLOATS_OR_NIL, REFERENCES = range(7)

# The word that stands for the 0 or the nil. As a Float it is a nan that no arithmetic makes, and as a Smi it is rare.
_BLANK = -0x7FFF3A5D
_SMALL = 1000  # Compiled code cannot catch a failed allocation, so it leaves larger ones to a call.
_NO_WORDS = []  # type: list[int]
_NO_REFERENCES = []  # type: list[Value]


class Array(Value):
    _attrs_ = []  # type: list[str]

    def class_of(self):
        # type: () -> Class
        return ARRAY

    def count(self):
        # type: () -> int
        raise NotImplementedError

    def at(self, index):
        # type: (int) -> Value
        raise NotImplementedError

    def at_put(self, index, value):
        # type: (int, Value) -> None
        raise NotImplementedError


class StoredArray(Array):
    _immutable_fields_ = ["size"]

    def __init__(self, size, strategy):
        # type: (int, int) -> None
        self.size = size
        self.strategy = strategy
        self.words = _NO_WORDS
        self.references = _NO_REFERENCES

    def count(self):
        # type: () -> int
        return self.size

    def at(self, index):
        # type: (int) -> Value
        assert index >= 0
        strategy = jit.promote(self.strategy)  # A trace then checks it once, and not once for each `if`.
        if strategy == REFERENCES:
            return self.references[index]
        if strategy == SMIS:
            return Smi(self.words[index])
        if strategy == ZEROS or strategy == NILS or self.words[index] == _BLANK:
            return ZERO if strategy == ZEROS or strategy == FLOATS_OR_ZERO else NIL
        word = self.words[index]
        return Smi(word) if strategy == SMIS_OR_NIL else Float(floats.from_bits(word))

    def at_put(self, index, value):
        # type: (int, Value) -> None
        assert index >= 0
        strategy = jit.promote(self.strategy)  # A trace then checks it once, and not once for each `if`.
        if strategy == ZEROS or strategy == NILS:
            if value is NIL and strategy == NILS:
                return
            strategy = self._make_storage(strategy == NILS, value)
        if strategy != REFERENCES:
            if self._put_word(strategy, index, value):
                return
            self._widen(index, value)
        else:
            self.references[index] = value

    def _make_storage(self, is_nil, value):
        # type: (bool, Value) -> int
        if isinstance(value, Smi):
            self.words, self.strategy = _new_words(self.size, _BLANK if is_nil else 0), SMIS_OR_NIL if is_nil else SMIS
        elif isinstance(value, Float):
            self.words, self.strategy = _new_words(self.size, _BLANK), FLOATS_OR_NIL if is_nil else FLOATS_OR_ZERO
        else:
            self.references, self.strategy = _new_references(self.size, NIL if is_nil else ZERO), REFERENCES
        return self.strategy

    def _put_word(self, strategy, index, value):
        # type: (int, int, Value) -> bool
        """Answers false if the strategy can't hold the value."""
        if isinstance(value, Smi):
            if strategy == SMIS or (strategy == SMIS_OR_NIL and value.value != _BLANK):
                word = value.value
            elif strategy == FLOATS_OR_ZERO and value.value == 0:
                word = _BLANK
            else:
                return False
        elif isinstance(value, Float) and (strategy == FLOATS_OR_ZERO or strategy == FLOATS_OR_NIL):
            word = floats.to_bits(value.value)
        elif value is NIL and (strategy == SMIS_OR_NIL or strategy == FLOATS_OR_NIL):
            word = _BLANK
        else:
            return False
        self.words[natural(index)] = word
        return True

    @jit.dont_look_inside  # It happens at most twice to an array.
    def _widen(self, index, value):
        # type: (int, Value) -> None
        if self.strategy == SMIS and isinstance(value, Float) and self._is_all_zero():
            self.strategy = ZEROS
        else:
            references = _new_references(self.size, ZERO)
            for each in range(self.size):
                if self.strategy != SMIS or self.words[each] != 0:
                    references[each] = self.at(each)
            self.words, self.references, self.strategy = _NO_WORDS, references, REFERENCES
        self.at_put(index, value)

    def _is_all_zero(self):
        # type: () -> bool
        for word in self.words:
            if word != 0:
                return False
        return True


def new_array(size, blank=ZERO):
    # type: (int, Value) -> StoredArray
    """Its elements are `blank`, which is 0 or nil."""
    return StoredArray(size, NILS if blank is NIL else ZEROS)


def filled_array(size, value):
    # type: (int, Value) -> StoredArray
    if value is NIL:
        return new_array(size, NIL)
    if isinstance(value, Smi):
        array = StoredArray(size, SMIS)
        array.words = _new_words(size, value.value)
    elif isinstance(value, Float):
        array = StoredArray(size, FLOATS_OR_ZERO)
        array.words = _new_words(size, floats.to_bits(value.value))
    else:
        array = StoredArray(size, REFERENCES)
        array.references = _new_references(size, value)
    return array


def array_of(values):
    # type: (list[Value]) -> StoredArray
    array = new_array(len(values))
    for index in range(len(values)):
        array.at_put(index, values[index])
    return array


def copy_elements(source, first, count, target, start):
    # type: (Array, int, int, StoredArray, int) -> None
    """Copy `count` elements of `source`, from `first` on, into a new `target` from `start` on."""
    assert first >= 0 and start >= 0
    if count > 0:
        target.at_put(start, source.at(first))  # In most cases this settles the target's strategy.
    if isinstance(source, StoredArray) and source.strategy == target.strategy:
        if source.strategy == REFERENCES:
            for index in range(count):
                target.references[start + index] = source.references[first + index]
        elif source.strategy != ZEROS and source.strategy != NILS:
            for index in range(count):
                target.words[start + index] = source.words[first + index]
        return
    for index in range(1, count):
        target.at_put(start + index, source.at(first + index))


def blank_of(array):
    # type: (Array) -> Value
    """What a copy of it had best start out with, to end up with the same strategy."""
    if isinstance(array, StoredArray):
        if array.strategy == NILS or array.strategy == SMIS_OR_NIL or array.strategy == FLOATS_OR_NIL:
            return NIL
    return ZERO


def _new_words(size, word):
    # type: (int, int) -> list[int]
    return make_sure_not_resized([word] * size) if size < _SMALL else _many_words(size, word)


def _new_references(size, value):
    # type: (int, Value) -> list[Value]
    return make_sure_not_resized([value] * size) if size < _SMALL else _many_references(size, value)


@jit.dont_look_inside  # Compiled code cannot catch a failed allocation.
def _many_words(size, word):
    # type: (int, int) -> list[int]
    try:
        return [word] * size
    except MemoryError:
        raise out_of_memory()


@jit.dont_look_inside  # Compiled code cannot catch a failed allocation.
def _many_references(size, value):
    # type: (int, Value) -> list[Value]
    try:
        return [value] * size
    except MemoryError:
        raise out_of_memory()
