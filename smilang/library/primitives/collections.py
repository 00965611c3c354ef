"""Primitives on arrays, intervals and strings."""

from smilang.activations.contexts import Context
from smilang.library.primitives.numbers import integer
from smilang.library.primitives.objects import must_be
from smilang.library.primitives.table import primitive
from smilang.rlib import jit
from smilang.rlib.arithmetic import MAX_INT, unsigned_less, wrapping_sub
from smilang.values.arrays import Array, Interval, copy_elements, filled_array, new_array
from smilang.values.errors import (
    OVERFLOW,
    SUBSCRIPT_OUT_OF_BOUNDS,
    TYPE_ERROR,
    SentToContext,
    SmiError,
    out_of_memory,
    too_large,
)
from smilang.values.value import ARRAY, MAX_SIZE, Smi, String, Value, boolean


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


def _not_a_sequence(value):
    # type: (Value) -> SmiError
    return SmiError(TYPE_ERROR, "$0 expects an array or an interval, not $1", value)


def _count(value):
    # type: (Value) -> int
    if isinstance(value, Array):
        return value.count()
    if isinstance(value, Interval):
        return value.size
    raise _not_a_sequence(value)


def _new_size(receiver, size):
    # type: (Value, Value) -> int
    must_be(receiver, ARRAY)
    count = integer(size)
    if count < 0:
        raise SmiError(SUBSCRIPT_OUT_OF_BOUNDS, "an array cannot have $1 elements", size)
    if count > MAX_SIZE:
        raise too_large()
    return count


@primitive("new:")
def new(receiver, size):
    # type: (Value, Value) -> Value
    return new_array(_new_size(receiver, size))


@primitive("new:withAll:")
def new_with_all(receiver, size, value):
    # type: (Value, Value, Value) -> Value
    return filled_array(_new_size(receiver, size), value)


@primitive("at:")
def at(a, index):
    # type: (Value, Value) -> Value
    if isinstance(a, Array):
        return a.at(offset_of(index, a.count()))
    if isinstance(a, Interval):
        return a.at(offset_of(index, a.size))
    if isinstance(a, Context):
        raise SentToContext
    raise _not_a_sequence(a)


@primitive("at:put:")
def at_put(a, index, value):
    # type: (Value, Value, Value) -> Value
    if isinstance(a, Context):
        raise SentToContext
    array = as_array(a)
    array.at_put(offset_of(index, array.count()), value)
    return value


@primitive("size")
def size_of(a):
    # type: (Value) -> Value
    if isinstance(a, Array):
        return Smi(a.count())
    if isinstance(a, String):
        return Smi(a.size)
    if isinstance(a, Interval):
        if not unsigned_less(a.steps, MAX_INT):
            raise SmiError(OVERFLOW, "the size of $1 does not fit in 64 bits", a)
        return Smi(a.size)
    if isinstance(a, Context):
        raise SentToContext
    raise SmiError(TYPE_ERROR, "$0 expects an array, an interval or a string, not $1", a)


@primitive("_count")
def count_of(a):
    # type: (Value) -> Value
    """How far to enumerate. Unlike `size` it refuses a string, and answers for any interval."""
    return Smi(_count(a))


@primitive("isEmpty")
def is_empty(a):
    # type: (Value) -> Value
    return boolean((a.size if isinstance(a, String) else _count(a)) == 0)


@primitive("notEmpty")
def not_empty(a):
    # type: (Value) -> Value
    return boolean((a.size if isinstance(a, String) else _count(a)) != 0)


def _nonzero_count(a):
    # type: (Value) -> int
    count = _count(a)
    if count == 0:
        raise SmiError(SUBSCRIPT_OUT_OF_BOUNDS, "$1 is empty, so it has no $0 element", a)
    return count


@primitive("first")
def first(a):
    # type: (Value) -> Value
    _nonzero_count(a)
    return at(a, Smi(1))


@primitive("last")
def last(a):
    # type: (Value) -> Value
    count = _nonzero_count(a)
    return a.at(a.steps) if isinstance(a, Interval) else at(a, Smi(count))


@primitive("copy")
def copy(a):
    # type: (Value) -> Value
    return resized(a, Smi(as_array(a).count()))


@primitive("_resized:")
def resized(a, size):
    # type: (Value, Value) -> Value
    array, result = as_array(a), new_array(_new_size(ARRAY, size))
    copy_elements(array, min(array.count(), result.size), result, 0)
    return result


@primitive(",")
def concatenate(a, b):
    # type: (Value, Value) -> Value
    if isinstance(a, String) and isinstance(b, String):
        return _joined(a, b)
    if not isinstance(a, Array) or not isinstance(b, Array):
        raise SmiError(TYPE_ERROR, "$0 joins two strings or two arrays, not $1 and $2", a, b)
    result = new_array(_new_size(ARRAY, Smi(a.count() + b.count())))
    copy_elements(a, a.count(), result, 0)
    copy_elements(b, b.count(), result, a.count())
    return result


@jit.dont_look_inside  # compiled code cannot catch a failed allocation
def _joined(a, b):
    # type: (String, String) -> String
    if a.size + b.size > MAX_SIZE:
        raise too_large()
    try:
        return String(a.text + b.text, a.size + b.size)
    except MemoryError:
        raise out_of_memory()
