"""Integer and Double. Smis and Floats come first in each function, and only an overflow leads on to `large`."""

from smilang.library.primitives import numbers as of_smilang
from smilang.rlib import floats
from smilang.rlib.arithmetic import MAX_INT, MIN_INT, intmask, ovfcheck
from smilang.rlib.bigint import rbigint
from smilang.som.large import LargeInteger, is_integer, large, narrowed, real, truncated
from smilang.som.primitives.table import new_primitive, primitive, shortcut
from smilang.values.classes import ERROR, ZERO_DIVIDE
from smilang.values.errors import SmiError
from smilang.values.simple import Float, Smi, boolean
from smilang.values.strings import new_string
from smilang.values.value import MAX_SIZE, Value

_NUMBERS = "Integer, Double"
_ZERO, _ONE, _LOW_32_BITS = rbigint.fromint(0), rbigint.fromint(1), rbigint.fromint(0xFFFFFFFF)


def is_number(value):
    # type: (Value) -> bool
    return isinstance(value, Float) or is_integer(value)


def _in_floats(a, b):
    # type: (Value, Value) -> bool
    return isinstance(a, Float) or (is_integer(a) and isinstance(b, Float))


# Arithmetic


@shortcut("+", _NUMBERS)
def add(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        try:
            return Smi(ovfcheck(a.value + b.value))
        except OverflowError:
            pass
    if _in_floats(a, b):
        return Float(real(a) + real(b))
    return narrowed(large(a).add(large(b))) if is_integer(a) else None


@shortcut("-", _NUMBERS)
def subtract(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        try:
            return Smi(ovfcheck(a.value - b.value))
        except OverflowError:
            pass
    if _in_floats(a, b):
        return Float(real(a) - real(b))
    return narrowed(large(a).sub(large(b))) if is_integer(a) else None


@shortcut("*", _NUMBERS)
def multiply(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        try:
            return Smi(ovfcheck(a.value * b.value))
        except OverflowError:
            pass
    if _in_floats(a, b):
        return Float(real(a) * real(b))
    return narrowed(large(a).mul(large(b))) if is_integer(a) else None


def _divisor(a, b):
    # type: (Value, Value) -> Value
    if (isinstance(b, Smi) and b.value == 0) or (isinstance(b, Float) and b.value == 0.0):
        raise SmiError(ZERO_DIVIDE, "$1 $0 $2 divides by zero", a, b)
    return b


def _divided_toward_zero(a, b):
    # type: (Value, Value) -> tuple[rbigint, rbigint]
    x, y = large(a), large(_divisor(a, b))
    quotient, rest = x.divmod(y)
    return (quotient, rest) if rest.eq(_ZERO) or x.lt(_ZERO) == y.lt(_ZERO) else (quotient.add(_ONE), rest.sub(y))


@shortcut("//", _NUMBERS)
def divide(a, b):
    # type: (Value, Value) -> Value | None
    return Float(real(a) / real(_divisor(a, b))) if is_number(a) else None


@shortcut("/", "Integer")
def quotient(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi) and a.value != MIN_INT:
        return of_smilang.quotient(a, b)
    if not is_integer(a):
        return None
    return (
        truncated(real(a) / real(_divisor(a, b))) if isinstance(b, Float) else narrowed(_divided_toward_zero(a, b)[0])
    )


@shortcut("rem:", "Integer")
def remainder(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return of_smilang.remainder(a, b)
    return narrowed(_divided_toward_zero(a, b)[1]) if is_integer(a) else None


@shortcut("%", _NUMBERS)
def modulo(a, b):
    # type: (Value, Value) -> Value | None
    """On integers it has the sign of the divisor, and on Doubles that of the dividend."""
    if isinstance(a, Smi) and isinstance(b, Smi):
        return of_smilang.modulo(a, b)
    if _in_floats(a, b):
        return Float(floats.fmod(real(a), real(_divisor(a, b))))
    return narrowed(large(a).divmod(large(_divisor(a, b)))[1]) if is_integer(a) else None


@shortcut("sqrt", _NUMBERS)
def square_root(a):
    # type: (Value) -> Value | None
    if not is_integer(a):
        return Float(floats.sqrt(a.value)) if isinstance(a, Float) else None
    if real(a) < 0.0:
        raise SmiError(ERROR, "$1 has no square root", a)
    root = floats.sqrt(real(a))
    return truncated(root) if floats.floor(root) == root else Float(root)


@shortcut("abs")
def absolute(a):
    # type: (Value) -> Value | None
    if isinstance(a, Float):
        return Float(0.0 - a.value) if a.value < 0.0 else a
    return of_smilang.absolute(a) if isinstance(a, Smi) and a.value != MIN_INT else None


@primitive("sin", "Double")
def sine(a):
    # type: (Value) -> Value
    return Float(floats.sin(real(a)))


@primitive("cos", "Double")
def cosine(a):
    # type: (Value) -> Value
    return Float(floats.cos(real(a)))


# Bits


@shortcut("&", "Integer")
def bit_and(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return Smi(a.value & b.value)
    return narrowed(large(a).and_(large(b))) if is_integer(a) else None


@shortcut("bitXor:", "Integer")
def bit_xor(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return Smi(a.value ^ b.value)
    return narrowed(large(a).xor(large(b))) if is_integer(a) else None


def _shift_count(b):
    # type: (Value) -> int
    if not isinstance(b, Smi) or not 0 <= b.value <= MAX_SIZE:
        raise SmiError(ERROR, "$0 expects a count of bits from 0 to 2^28, not $1", b)
    return b.value


@shortcut("<<", "Integer")
def shift_left(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and _shift_count(b) < 64:
        shifted = intmask(a.value << _shift_count(b))
        if shifted >> _shift_count(b) == a.value:
            return Smi(shifted)
    return narrowed(large(a).lshift(_shift_count(b))) if is_integer(a) else None


@shortcut(">>>", "Integer")
def shift_right(a, b):
    # type: (Value, Value) -> Value | None
    """A Smi is shifted as 64 bits without a sign."""
    if isinstance(a, Smi):
        count = _shift_count(b)
        return a if count == 0 else Smi(a.value >> count & MAX_INT >> (count - 1) if count < 64 else 0)
    return narrowed(large(a).rshift(_shift_count(b))) if is_integer(a) else None


def _low_32_bits(a):
    # type: (Value) -> int
    return a.value & 0xFFFFFFFF if isinstance(a, Smi) else large(a).and_(_LOW_32_BITS).toint()


@primitive("as32BitUnsignedValue", "Integer")
def as_unsigned(a):
    # type: (Value) -> Value
    return Smi(_low_32_bits(a))


@primitive("as32BitSignedValue", "Integer")
def as_signed(a):
    # type: (Value) -> Value
    return Smi((_low_32_bits(a) ^ 0x80000000) - 0x80000000)


# Comparison. SOM's library makes the others from `<` and `=`, so `>` and `>=` are true of a NaN.


def are_equal(a, b):
    # type: (Value, Value) -> bool
    """`a` is a number."""
    if isinstance(a, Smi) and isinstance(b, Smi):
        return a.value == b.value
    return is_number(b) and (real(a) == real(b) if _in_floats(a, b) else large(a).eq(large(b)))


def _is_below(a, b):
    # type: (Value, Value) -> bool
    if isinstance(a, Smi) and isinstance(b, Smi):
        return a.value < b.value
    return real(a) < real(b) if _in_floats(a, b) else large(a).lt(large(b))


def _is_at_most(a, b):
    # type: (Value, Value) -> bool
    if isinstance(a, Smi) and isinstance(b, Smi):
        return a.value <= b.value
    return real(a) <= real(b) if _in_floats(a, b) else not large(b).lt(large(a))


@shortcut("<", _NUMBERS)
def less(a, b):
    # type: (Value, Value) -> Value | None
    return boolean(_is_below(a, b)) if is_number(a) else None


@shortcut(">=")
def at_least(a, b):
    # type: (Value, Value) -> Value | None
    return boolean(not _is_below(a, b)) if is_number(a) else None


@shortcut("<=")
def at_most(a, b):
    # type: (Value, Value) -> Value | None
    return boolean(_is_at_most(a, b)) if is_number(a) else None


@shortcut(">")
def greater(a, b):
    # type: (Value, Value) -> Value | None
    return boolean(not _is_at_most(a, b)) if is_number(a) else None


# Conversion


def _count_limit(limit):
    # type: (Value) -> Value
    """The Smi at which a loop that counts up in Smis has to stop. No run could count past the largest."""
    if not isinstance(limit, Smi):
        limit = limit if isinstance(limit, LargeInteger) else Float(floats.floor(real(limit)))
        if _is_at_most(Smi(MIN_INT), limit):
            return truncated(real(limit)) if _is_below(limit, Smi(MAX_INT)) else Smi(MAX_INT)
        return Smi(MIN_INT)
    return limit


COUNT_LIMIT = new_primitive("asLimit", _count_limit)


@primitive("asDouble", "Integer")
def as_double(a):
    # type: (Value) -> Value
    return Float(real(a))


@primitive("asInteger", "Double")
def as_integer(a):
    # type: (Value) -> Value
    return truncated(real(a))


@primitive("round", "Double")
def rounded(a):
    # type: (Value) -> Value
    below = floats.floor(real(a))
    return truncated(below + 1.0 if real(a) - below >= 0.5 else below)


@primitive("asString", _NUMBERS)
def as_string(a):
    # type: (Value) -> Value | None
    if isinstance(a, Float) and not floats.is_finite(a.value):
        return new_string("NaN" if floats.is_nan(a.value) else "inf" if a.value > 0.0 else "-inf")
    return new_string(a.print_string()) if is_number(a) else None


@primitive("PositiveInfinity", "Double class")
def infinity(a):
    # type: (Value) -> Value
    return Float(floats.INFINITY)
