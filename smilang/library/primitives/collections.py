"""Primitives on arrays and intervals, and on strings as sequences."""

from smilang.library.primitives.numbers import integer
from smilang.library.primitives.table import PRIMITIVES, primitive
from smilang.rlib import interrupts, jit
from smilang.rlib.arithmetic import MAX_INT, unsigned_less, wrapping_multiply_add, wrapping_sub
from smilang.rlib.objectmodel import always_inline
from smilang.values.arrays import (
    REFERENCES,
    Array,
    StoredArray,
    copy_elements,
    filled_array,
    initial_value_of,
    new_array,
)
from smilang.values.classes import ARRAY, INTERVAL, OVERFLOW, STRING, SUBSCRIPT_OUT_OF_BOUNDS, SYMBOL, TYPE_ERROR
from smilang.values.equality import UNDECIDED, UNEQUAL, compare
from smilang.values.errors import SmiError, too_large
from smilang.values.instances import may_have_own_methods
from smilang.values.intervals import Interval
from smilang.values.simple import NIL, ZERO, Character, Smi, boolean, character
from smilang.values.strings import FlatString, String, Symbol, Text, joined, substring
from smilang.values.value import MAX_SIZE, Value


def as_array(value):
    # type: (Value) -> Array
    if not isinstance(value, Array):
        raise SmiError(TYPE_ERROR, "$0 expects an array, not $1", value)
    return value


def offset_of(index, size):
    # type: (Value, int) -> int
    """An index that counts from 1, checked, as one that counts from 0."""
    offset = wrapping_sub(integer(index), 1)
    if not unsigned_less(offset, size):
        if offset == -1:
            raise SmiError(SUBSCRIPT_OUT_OF_BOUNDS, "index 0 is out of bounds: indexes count from 1")
        raise SmiError(SUBSCRIPT_OUT_OF_BOUNDS, "index $1 is out of bounds: the size is $2", index, Smi(size))
    return offset


def _new_size(size):
    # type: (Value) -> int
    count = integer(size)
    if count < 0:
        raise SmiError(SUBSCRIPT_OUT_OF_BOUNDS, "an array cannot have $1 elements", size)
    if count > MAX_SIZE:
        raise too_large()
    return count


@primitive("new:", ARRAY.metaclass)
def new_of_zeros(a, size):
    # type: (Value, Value) -> Value | None
    return new_array(_new_size(size), ZERO) if a is ARRAY else None


@primitive("_newOfNils:")
def new_of_nils(a, size):
    # type: (Value, Value) -> Value | None
    """In a method, `new:` compiles to this, so that the array starts with nils and not with zeros."""
    return new_array(_new_size(size), NIL) if a is ARRAY else None


NEW_IN_A_METHOD = PRIMITIVES.pop("_newOfNils:")
NEW_IN_A_METHOD.selector = "new:"


@primitive("_zeros")
def zeros(size):
    # type: (Value) -> Value
    """For an array that the library is about to fill. Smis are read faster from one that never held nil."""
    return new_array(_new_size(size), ZERO)


@primitive("new:withAll:", ARRAY.metaclass)
def new_with_all(a, size, value):
    # type: (Value, Value, Value) -> Value | None
    return filled_array(_new_size(size), value) if a is ARRAY else None


@primitive("at:", ARRAY, INTERVAL, STRING)
def at(a, index):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Array):
        return a.at(offset_of(index, a.count()))
    if isinstance(a, String):
        return character(a.code_at(offset_of(index, a.size)))
    return a.at(offset_of(index, a.size)) if isinstance(a, Interval) else None


@primitive("at:put:", ARRAY)
def at_put(a, index, value):
    # type: (Value, Value, Value) -> Value | None
    if not isinstance(a, Array):
        return None
    a.at_put(offset_of(index, a.count()), value)
    return value


@always_inline
def _count(value):
    # type: (Value) -> int
    """-1 if it is no array, string or interval."""
    if isinstance(value, Array):
        return value.count()
    if isinstance(value, String):
        return value.size
    return value.size if isinstance(value, Interval) else -1


@primitive("size", ARRAY, INTERVAL, STRING, SYMBOL)
def size_of(a):
    # type: (Value) -> Value | None
    if isinstance(a, Interval) and a.size != 0 and not unsigned_less(a.steps, MAX_INT):
        raise SmiError(OVERFLOW, "the size of $1 does not fit in 64 bits", a)
    return Smi(a.size) if isinstance(a, Symbol) else count_of(a)


@primitive("_count", ARRAY, INTERVAL, STRING)
def count_of(a):
    # type: (Value) -> Value | None
    """How far to enumerate. Unlike `size`, it answers for any interval."""
    if isinstance(a, Array):
        return Smi(a.count())
    if isinstance(a, String):
        return Smi(a.size)
    return Smi(a.size) if isinstance(a, Interval) else None


@primitive("isEmpty", ARRAY, INTERVAL, STRING)
def is_empty(a):
    # type: (Value) -> Value | None
    count = _count(a)
    return None if count < 0 else boolean(count == 0)


@primitive("notEmpty", ARRAY, INTERVAL, STRING)
def not_empty(a):
    # type: (Value) -> Value | None
    count = _count(a)
    return None if count < 0 else boolean(count != 0)


def _refuse_empty(a):
    # type: (Value) -> None
    if _count(a) == 0:
        raise SmiError(SUBSCRIPT_OUT_OF_BOUNDS, "$1 is empty, so it has no $0 element", a)


@primitive("first", ARRAY, INTERVAL, STRING)
def first(a):
    # type: (Value) -> Value | None
    _refuse_empty(a)
    return at(a, Smi(1))


@primitive("last", ARRAY, INTERVAL, STRING)
def last(a):
    # type: (Value) -> Value | None
    _refuse_empty(a)
    return a.at(a.steps) if isinstance(a, Interval) else at(a, Smi(_count(a)))


@primitive("copy", ARRAY)
def copy(a):
    # type: (Value) -> Value | None
    return _part_of(a, 0, a.count(), a.count()) if isinstance(a, Array) else None


@primitive("_copyOfTemplate")
def copy_of_template(a):
    # type: (Value) -> Value
    return _deep_copy(as_array(a))


def _deep_copy(array):
    # type: (Array) -> StoredArray
    made = _part_of(array, 0, array.count(), array.count())
    if made.strategy == REFERENCES:
        for index in range(made.count()):
            element = made.at(index)
            if isinstance(element, Array):
                made.at_put(index, _deep_copy(element))
    return made


@primitive("_resized:")
def resized(a, size):
    # type: (Value, Value) -> Value
    array, count = as_array(a), _new_size(size)
    return _part_of(array, 0, min(array.count(), count), count)


@primitive("_from:grownFor:")
@jit.dont_look_inside  # One call leaves a trace one bridge for growing, whatever the size and the element.
def grown(a, start, element):
    # type: (Value, Value, Value) -> Value
    """The elements from that index on, then the new one, then as many nils again."""
    array = as_array(a)
    skipped = offset_of(start, array.count() + 1)
    count = array.count() - skipped
    result = new_array(_new_size(Smi(2 * count + 4)), NIL)
    copy_elements(array, skipped, count, result, 0)
    result.at_put(count, element)
    return result


@jit.dont_look_inside  # A trace would need a bridge for each strategy.
def _part_of(array, start, count, size):
    # type: (Array, int, int, int) -> StoredArray
    result = new_array(size, initial_value_of(array))
    copy_elements(array, start, count, result, 0)
    return result


@primitive("copyFrom:to:", ARRAY, STRING)
def copy_from_to(a, b, c):
    # type: (Value, Value, Value) -> Value | None
    if not isinstance(a, Array) and not isinstance(a, String):
        return None
    start = end = 0
    if integer(b) <= integer(c):
        start, end = offset_of(b, _count(a)), offset_of(c, _count(a)) + 1
    if isinstance(a, String):
        return substring(a, start, end)
    return _part_of(a, start, end - start, end - start)


@primitive(",", STRING)
def concatenate(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, String):
        if not isinstance(b, Text):
            raise SmiError(TYPE_ERROR, "$0 joins a string to a string, not to $1; send that asString first", b)
        return joined(a, b)
    if not isinstance(a, Array) or not isinstance(b, Array):
        return None
    result = _part_of(a, 0, a.count(), _new_size(Smi(a.count() + b.count())))
    copy_elements(b, 0, b.count(), result, a.count())
    return result


@primitive("_plainIndexOf:")
def plain_index_of(a, wanted):
    # type: (Value, Value) -> Value
    """Nil if only sends of `=` or `at:` can tell, or on Ctrl-C, which the library's loop then takes."""
    if isinstance(a, FlatString) and isinstance(wanted, Character) and a.size == len(a.bytes):
        return Smi(a.bytes.find(wanted.bytes[0]) + 1)  # No other character's first byte is ASCII.
    index = -1 if may_have_own_methods(a) else _index_of(a, wanted)
    return NIL if index < 0 else Smi(index)


@jit.dont_look_inside  # It is a loop, which would cost a trace more to enter than a short search takes.
def _index_of(sequence, wanted):
    # type: (Value, Value) -> int
    for offset in range(_count(sequence)):
        if isinstance(sequence, Array):
            each = sequence.at(offset)
        elif isinstance(sequence, String):
            each = character(sequence.code_at(offset))
        else:
            return -1
        verdict = UNDECIDED if may_have_own_methods(each) or interrupts.pending() else compare(each, wanted)
        if verdict != UNEQUAL:
            return -1 if verdict == UNDECIDED else offset + 1
    return 0


@primitive("_placeFrom:to:")
def place_between(index, first, last):
    # type: (Value, Value, Value) -> Value
    """An index among the elements from `first` to `last` of an array, checked, as an index of the whole array."""
    before = wrapping_sub(integer(first), 1)
    offset_of(index, wrapping_sub(integer(last), before))
    return Smi(wrapping_multiply_add(integer(index), 1, before))
