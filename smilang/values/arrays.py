"""Arrays. Indexes here count from 0, and the caller has checked them.

An array keeps its elements in the cheapest *strategy* that can hold them, and moves on when it has to:

    ZEROS -+-> SMIS -----------.        ZEROS and NILS have no storage at all. SMIS can become SMIS_OR_NIL too
           +-> FLOATS_OR_ZERO -+
           +-> FLAGS ----------+--> REFERENCES
    NILS --+-> SMIS_OR_NIL ----+
           '-> FLOATS_OR_NIL --'        Numbers take a word each, unboxed. FLAGS take a byte: true, false, nil or 0
"""

from smilang.rlib import TYPE_CHECKING, floats, jit
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import make_sure_not_resized, new_erasing_pair, not_none, specialize
from smilang.values.classes import ARRAY
from smilang.values.errors import out_of_memory
from smilang.values.simple import FALSE, NIL, TRUE, ZERO, Float, Smi
from smilang.values.value import Class, Value

if TYPE_CHECKING:
    from typing import TypeVar

    T = TypeVar("T")

ZEROS, NILS, SMIS, SMIS_OR_NIL, FLOATS_OR_ZERO, FLOATS_OR_NIL, FLAGS, REFERENCES = range(8)

# The word that stands for the 0 or the nil. As a Float it is a nan that no arithmetic makes, and as a Smi it is rare.
_UNSET = -0x7FFF3A5D
_SMALL = 1000  # Compiled code cannot catch a failed allocation, so it leaves larger ones to a call.
_FALSE, _TRUE, _NIL, _ZERO = "F", "T", "N", "0"

# RPython lets a field hold lists of different types only if their types are erased.
_hide_words, _words = new_erasing_pair("words")
_hide_flags, _flags = new_erasing_pair("flags")
_hide_references, _references = new_erasing_pair("references")
_NO_STORAGE = _hide_words([0])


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
        self.storage = _NO_STORAGE

    def count(self):
        # type: () -> int
        return self.size

    def at(self, index):
        # type: (int) -> Value
        assert index >= 0
        strategy = jit.promote(self.strategy)  # A trace then checks it once, and not once for each `if`.
        if strategy == REFERENCES:
            element = _references(self.storage)[index]  # type: Value
            return not_none(element)
        if strategy == SMIS:
            return Smi(_words(self.storage)[index])
        if strategy == FLAGS:
            flag = _flags(self.storage)[index]
            return TRUE if flag == _TRUE else FALSE if flag == _FALSE else NIL if flag == _NIL else ZERO
        if strategy == ZEROS or strategy == NILS or _words(self.storage)[index] == _UNSET:
            return ZERO if strategy == ZEROS or strategy == FLOATS_OR_ZERO else NIL
        word = _words(self.storage)[index]
        return Smi(word) if strategy == SMIS_OR_NIL else Float(floats.from_bits(word))

    def at_put(self, index, value):
        # type: (int, Value) -> None
        assert index >= 0
        strategy = jit.promote(self.strategy)  # A trace then checks it once, and not once for each `if`.
        if strategy == ZEROS or strategy == NILS:
            if value is NIL and strategy == NILS:
                return
            if not jit.isvirtual(self):  # An array that the trace has just made may never have to be allocated.
                self._put_first(index, value)
                return
            strategy = self._make_storage(strategy == NILS, value)
        if strategy == REFERENCES:
            _references(self.storage)[index] = value
        elif strategy == FLAGS and (value is TRUE or value is FALSE or value is NIL):
            _flags(self.storage)[index] = _TRUE if value is TRUE else _FALSE if value is FALSE else _NIL
        elif strategy == FLAGS or not self._put_word(strategy, index, value):
            self._widen(index, value)

    @jit.dont_look_inside  # To choose the strategy, a trace would need a bridge for each class of value.
    def _put_first(self, index, value):
        # type: (int, Value) -> None
        self._make_storage(self.strategy == NILS, value)
        self.at_put(index, value)

    def _make_storage(self, is_nil, value):
        # type: (bool, Value) -> int
        if isinstance(value, Smi):
            self.storage = _hide_words(_repeated(_UNSET if is_nil else 0, self.size))
            self.strategy = SMIS_OR_NIL if is_nil else SMIS
        elif isinstance(value, Float):
            self.storage = _hide_words(_repeated(_UNSET, self.size))
            self.strategy = FLOATS_OR_NIL if is_nil else FLOATS_OR_ZERO
        elif value is TRUE or value is FALSE:
            self.storage, self.strategy = _hide_flags(_repeated(_NIL if is_nil else _ZERO, self.size)), FLAGS
        else:
            self.storage = _hide_references(_repeated_value(NIL if is_nil else ZERO, self.size))
            self.strategy = REFERENCES
        return self.strategy

    def _put_word(self, strategy, index, value):
        # type: (int, int, Value) -> bool
        """Answers false if the strategy can't hold the value."""
        if isinstance(value, Smi):
            if strategy == SMIS or (strategy == SMIS_OR_NIL and value.value != _UNSET):
                word = value.value
            elif strategy == FLOATS_OR_ZERO and value.value == 0:
                word = _UNSET
            else:
                return False
        elif isinstance(value, Float) and (strategy == FLOATS_OR_ZERO or strategy == FLOATS_OR_NIL):
            word = floats.to_bits(value.value)
        elif value is NIL and (strategy == SMIS_OR_NIL or strategy == FLOATS_OR_NIL):
            word = _UNSET
        else:
            return False
        _words(self.storage)[not_negative(index)] = word
        return True

    @jit.dont_look_inside  # It happens at most three times to an array.
    def _widen(self, index, value):
        # type: (int, Value) -> None
        if self.strategy == SMIS and isinstance(value, Float) and self._is_all_zero():
            self.strategy = ZEROS
        elif self.strategy == SMIS and value is NIL and _UNSET not in _words(self.storage):
            self.strategy = SMIS_OR_NIL
        else:
            references = _repeated_value(ZERO, self.size)
            for each in range(self.size):
                if self.strategy != SMIS or _words(self.storage)[each] != 0:
                    references[each] = self.at(each)
            self.storage, self.strategy = _hide_references(references), REFERENCES
        self.at_put(index, value)

    def _is_all_zero(self):
        # type: () -> bool
        for word in _words(self.storage):
            if word != 0:
                return False
        return True


def new_array(size, initial=ZERO):
    # type: (int, Value) -> StoredArray
    """Its elements are `initial`, which is 0 or nil."""
    return StoredArray(size, NILS if initial is NIL else ZEROS)


def filled_array(size, value):
    # type: (int, Value) -> StoredArray
    if value is NIL:
        return new_array(size, NIL)
    if isinstance(value, Smi):
        array = StoredArray(size, SMIS)
        array.storage = _hide_words(_repeated(value.value, size))
    elif isinstance(value, Float):
        array = StoredArray(size, FLOATS_OR_ZERO)
        array.storage = _hide_words(_repeated(floats.to_bits(value.value), size))
    elif value is TRUE or value is FALSE:
        array = StoredArray(size, FLAGS)
        array.storage = _hide_flags(_repeated(_TRUE if value is TRUE else _FALSE, size))
    else:
        array = StoredArray(size, REFERENCES)
        array.storage = _hide_references(_repeated_value(value, size))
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
            _copy(_references(source.storage), first, count, _references(target.storage), start)
        elif source.strategy == FLAGS:
            _copy(_flags(source.storage), first, count, _flags(target.storage), start)
        elif source.strategy != ZEROS and source.strategy != NILS:
            _copy(_words(source.storage), first, count, _words(target.storage), start)
        return
    for index in range(1, count):
        target.at_put(start + index, source.at(first + index))


def initial_value_of(array):
    # type: (Array) -> Value
    """What a copy of it had best start out with, to end up with the same strategy."""
    if isinstance(array, StoredArray):
        if array.strategy == NILS or array.strategy == SMIS_OR_NIL or array.strategy == FLOATS_OR_NIL:
            return NIL
    return ZERO


@specialize.call_location()
def _copy(source, first, count, target, start):
    # type: (list[T], int, int, list[T], int) -> None
    for index in range(count):
        target[not_negative(start + index)] = source[not_negative(first + index)]


@specialize.call_location()
def _repeated(element, size):
    # type: (T, int) -> list[T]
    return make_sure_not_resized([element] * size) if size < _SMALL else _many(element, size)


@jit.dont_look_inside  # Compiled code cannot catch a failed allocation.
@specialize.argtype(0)
def _many(element, size):
    # type: (T, int) -> list[T]
    try:
        return [element] * size
    except MemoryError:
        raise out_of_memory()


def _repeated_value(value, size):
    # type: (Value, int) -> list[Value]
    return _repeated(value, size)
