"""Primitives on Smis."""

from smilang.library.primitives.table import primitive
from smilang.rlib.arithmetic import MIN_INT, intmask, ovfcheck
from smilang.rlib.objectmodel import always_inline
from smilang.values.arrays import Interval
from smilang.values.errors import INEXACT_DIVISION, OVERFLOW, TYPE_ERROR, ZERO_DIVIDE, SmiError, zero_step
from smilang.values.value import ZERO, Smi, String, Value, boolean


@always_inline
def integer(value):
    # type: (Value) -> int
    if not isinstance(value, Smi):
        raise SmiError(TYPE_ERROR, "$0 expects an integer, not $1", value)
    return value.value


def _overflow(a, b):
    # type: (Value, Value) -> SmiError
    return SmiError(OVERFLOW, "$1 $0 $2 does not fit in 64 bits", a, b)


def _divisor(a, b):
    # type: (Value, Value) -> int
    divisor = integer(b)
    if divisor == 0:
        raise SmiError(ZERO_DIVIDE, "$1 $0 0 divides by zero", a)
    return divisor


@primitive("+")
def add(a, b):
    # type: (Value, Value) -> Value
    if isinstance(a, String):
        raise SmiError(TYPE_ERROR, "+ expects an integer, not $1; join strings with a comma", a)
    x, y = integer(a), integer(b)
    try:
        return Smi(ovfcheck(x + y))
    except OverflowError:
        raise _overflow(a, b)


@primitive("-")
def subtract(a, b):
    # type: (Value, Value) -> Value
    x, y = integer(a), integer(b)
    try:
        return Smi(ovfcheck(x - y))
    except OverflowError:
        raise _overflow(a, b)


@primitive("*")
def multiply(a, b):
    # type: (Value, Value) -> Value
    x, y = integer(a), integer(b)
    try:
        return Smi(ovfcheck(x * y))
    except OverflowError:
        raise _overflow(a, b)


@primitive("//")
def floor_divide(a, b):
    # type: (Value, Value) -> Value
    x, y = integer(a), _divisor(a, b)
    if y == -1 and x == MIN_INT:
        raise _overflow(a, b)
    return Smi(x // y)


@primitive("\\\\")
def modulo(a, b):
    # type: (Value, Value) -> Value
    x, y = integer(a), _divisor(a, b)
    return ZERO if y == -1 else Smi(x % y)  # the processor traps on the smallest Smi and -1


@primitive("/")
def divide(a, b):
    # type: (Value, Value) -> Value
    if integer(modulo(a, b)) != 0:
        raise SmiError(INEXACT_DIVISION, "$1 / $2 is not an integer; // rounds down", a, b)
    return floor_divide(a, b)


@primitive("quo:")
def quotient(a, b):
    # type: (Value, Value) -> Value
    floor = integer(floor_divide(a, b))
    return Smi(floor + 1 if floor < 0 and integer(modulo(a, b)) != 0 else floor)


@primitive("rem:")
def remainder(a, b):
    # type: (Value, Value) -> Value
    rest = integer(modulo(a, b))
    return Smi(rest - integer(b) if integer(a) ^ integer(b) < 0 and rest != 0 else rest)


@primitive("<")
def less(a, b):
    # type: (Value, Value) -> Value
    return boolean(integer(a) < integer(b))


@primitive(">")
def greater(a, b):
    # type: (Value, Value) -> Value
    return boolean(integer(a) > integer(b))


@primitive("<=")
def at_most(a, b):
    # type: (Value, Value) -> Value
    return boolean(integer(a) <= integer(b))


@primitive(">=")
def at_least(a, b):
    # type: (Value, Value) -> Value
    return boolean(integer(a) >= integer(b))


@primitive("bitAnd:")
def bit_and(a, b):
    # type: (Value, Value) -> Value
    return Smi(integer(a) & integer(b))


@primitive("bitOr:")
def bit_or(a, b):
    # type: (Value, Value) -> Value
    return Smi(integer(a) | integer(b))


@primitive("bitXor:")
def bit_xor(a, b):
    # type: (Value, Value) -> Value
    return Smi(integer(a) ^ integer(b))


@primitive("bitShift:")
def bit_shift(a, b):
    # type: (Value, Value) -> Value
    x, count = integer(a), integer(b)
    if count < 0:
        return Smi(x >> (-count if count > -63 else 63))
    if count > 63:
        if x != 0:
            raise _overflow(a, b)
        return ZERO
    shifted = intmask(x << count)
    if shifted >> count != x:
        raise _overflow(a, b)
    return Smi(shifted)


def _negatable(a):
    # type: (Value) -> int
    x = integer(a)
    if x == MIN_INT:
        raise SmiError(OVERFLOW, "$1 $0 does not fit in 64 bits", a)
    return x


@primitive("negated")
def negated(a):
    # type: (Value) -> Value
    return Smi(-_negatable(a))


# The next three have no branch, because a trace would need a bridge for the other side of it.


@primitive("abs")
def absolute(a):
    # type: (Value) -> Value
    x = _negatable(a)
    sign = x >> 63
    return Smi((x ^ sign) - sign)


@primitive("min:")
def minimum(a, b):
    # type: (Value, Value) -> Value
    x, y = integer(a), integer(b)
    return Smi(y ^ ((x ^ y) & -int(x < y)))


@primitive("max:")
def maximum(a, b):
    # type: (Value, Value) -> Value
    x, y = integer(a), integer(b)
    return Smi(y ^ ((x ^ y) & -int(x > y)))


@primitive("even")
def even(a):
    # type: (Value) -> Value
    return boolean(integer(a) & 1 == 0)


@primitive("odd")
def odd(a):
    # type: (Value) -> Value
    return boolean(integer(a) & 1 != 0)


@primitive("between:and:")
def between(a, b, c):
    # type: (Value, Value, Value) -> Value
    x, low, high = integer(a), integer(b), integer(c)
    return boolean(low <= x and x <= high)


@primitive("to:")
def to(a, b):
    # type: (Value, Value) -> Value
    return Interval(integer(a), integer(b), 1)


@primitive("to:by:")
def to_by(a, b, c):
    # type: (Value, Value, Value) -> Value
    first, bound, step = integer(a), integer(b), integer(c)
    if step == 0:
        raise zero_step()
    return Interval(first, bound, step)
