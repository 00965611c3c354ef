"""Integer and Double. Smis and Floats come first in each function, and only an overflow leads on to `large`."""

import operator

from smilang.library.primitives import numbers as of_smilang
from smilang.rlib import TYPE_CHECKING, floats
from smilang.rlib.arithmetic import MAX_INT, MIN_INT, intmask, ovfcheck
from smilang.rlib.bigint import rbigint
from smilang.som.large import is_integer, is_number, large, narrowed, real, truncated
from smilang.som.primitives.table import define, shortcut
from smilang.values.classes import ERROR, ZERO_DIVIDE
from smilang.values.errors import SmiError
from smilang.values.simple import Float, Smi, boolean
from smilang.values.strings import new_string
from smilang.values.value import MAX_SIZE, Value

if TYPE_CHECKING:
    from typing import Any, Callable

_ZERO, _ONE, _LOW_32_BITS = rbigint.fromint(0), rbigint.fromint(1), rbigint.fromint(0xFFFFFFFF)


def _in_floats(a, b):
    # type: (Value, Value) -> bool
    return isinstance(a, Float) or (is_integer(a) and isinstance(b, Float))


def _arithmetic(on_words, on_large):
    # type: (Callable[[Any, Any], Any], Callable[[rbigint, rbigint], rbigint]) -> Callable[[Value, Value], Value | None]
    def operate(a, b):
        # type: (Value, Value) -> Value | None
        if isinstance(a, Smi) and isinstance(b, Smi):
            try:
                return Smi(ovfcheck(on_words(a.value, b.value)))
            except OverflowError:
                pass
        if _in_floats(a, b):
            return Float(on_words(real(a), real(b)))
        return narrowed(on_large(large(a), large(b))) if is_integer(a) else None

    return operate


def _bitwise(on_words, on_large):
    # type: (Callable[[int, int], int], Callable[[rbigint, rbigint], rbigint]) -> Callable[[Value, Value], Value | None]
    def operate(a, b):
        # type: (Value, Value) -> Value | None
        if isinstance(a, Smi) and isinstance(b, Smi):
            return Smi(on_words(a.value, b.value))
        return narrowed(on_large(large(a), large(b))) if is_integer(a) else None

    return operate


def _comparison(on_words, on_large):
    # type: (Callable[[Any, Any], Any], Callable[[rbigint, rbigint], bool]) -> Callable[[Value, Value], bool]
    def holds(a, b):
        # type: (Value, Value) -> bool
        if isinstance(a, Smi) and isinstance(b, Smi):
            return bool(on_words(a.value, b.value))
        return on_words(real(a), real(b)) if _in_floats(a, b) else on_large(large(a), large(b))

    return holds


are_equal, is_below = _comparison(operator.eq, rbigint.eq), _comparison(operator.lt, rbigint.lt)
is_at_most = _comparison(operator.le, lambda x, y: not y.lt(x))


def _divisor(a, b):
    # type: (Value, Value) -> Value
    if (isinstance(b, Smi) and b.value == 0) or (isinstance(b, Float) and b.value == 0.0):
        raise SmiError(ZERO_DIVIDE, "$1 $0 $2 divides by zero", a, b)
    return b


def _ratio(a, b):
    # type: (Value, Value) -> Value | None
    """An integer cannot be divided by zero. A Double can, as in IEEE 754, but Python would refuse."""
    if isinstance(a, Float) and real(b) == 0.0:
        return Float(a.value * (-floats.INFINITY if floats.to_bits(real(b)) < 0 else floats.INFINITY))
    return Float(real(a) / real(_divisor(a, b))) if is_number(a) else None


def _divided_toward_zero(a, b):
    # type: (Value, Value) -> tuple[rbigint, rbigint]
    x, y = large(a), large(_divisor(a, b))
    quotient, rest = x.divmod(y)
    return (quotient, rest) if rest.eq(_ZERO) or x.lt(_ZERO) == y.lt(_ZERO) else (quotient.add(_ONE), rest.sub(y))


def _quotient(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi) and a.value != MIN_INT:
        return of_smilang.quotient(a, b)
    if is_integer(a) and isinstance(b, Float):
        return truncated(real(a) / real(_divisor(a, b)))
    return narrowed(_divided_toward_zero(a, b)[0]) if is_integer(a) else None


def _remainder(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return of_smilang.remainder(a, b)
    return narrowed(_divided_toward_zero(a, b)[1]) if is_integer(a) else None


def _modulo(a, b):
    # type: (Value, Value) -> Value | None
    """On integers it has the sign of the divisor, and on Doubles that of the dividend."""
    if isinstance(a, Smi) and isinstance(b, Smi):
        return of_smilang.modulo(a, b)
    if _in_floats(a, b):
        return Float(floats.fmod(real(a), real(b if isinstance(a, Float) else _divisor(a, b))))
    return narrowed(large(a).divmod(large(_divisor(a, b)))[1]) if is_integer(a) else None


def _square_root(a):
    # type: (Value) -> Value | None
    if not is_integer(a):
        return Float(floats.sqrt(a.value)) if isinstance(a, Float) else None
    if real(a) < 0.0:
        raise SmiError(ERROR, "$1 has no square root", a)
    root = floats.sqrt(real(a))
    return truncated(root) if floats.floor(root) == root else Float(root)


def _absolute(a):
    # type: (Value) -> Value | None
    if isinstance(a, Float):
        return Float(0.0 - a.value) if a.value < 0.0 else a
    return of_smilang.absolute(a) if isinstance(a, Smi) and a.value != MIN_INT else None


def _shift_count(b):
    # type: (Value) -> int
    if not isinstance(b, Smi) or not 0 <= b.value <= MAX_SIZE:
        raise SmiError(ERROR, "$0 expects a count of bits from 0 to 2^28, not $1", b)
    return b.value


def _shift_left(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and _shift_count(b) < 64:
        shifted = intmask(a.value << _shift_count(b))
        if shifted >> _shift_count(b) == a.value:
            return Smi(shifted)
    return narrowed(large(a).lshift(_shift_count(b))) if is_integer(a) else None


def _shift_right(a, b):
    # type: (Value, Value) -> Value | None
    """A Smi is shifted as 64 bits without a sign."""
    if isinstance(a, Smi):
        count = _shift_count(b)
        return a if count == 0 else Smi(a.value >> count & MAX_INT >> (count - 1) if count < 64 else 0)
    return narrowed(large(a).rshift(_shift_count(b))) if is_integer(a) else None


def _low_32_bits(a):
    # type: (Value) -> int
    return a.value & 0xFFFFFFFF if isinstance(a, Smi) else large(a).and_(_LOW_32_BITS).toint()


def _rounded(a):
    # type: (Value) -> Value
    below = floats.floor(real(a))
    return truncated(below + 1.0 if real(a) - below >= 0.5 else below)


def _as_string(a):
    # type: (Value) -> Value | None
    if isinstance(a, Float) and not floats.is_finite(a.value):
        return new_string("NaN" if floats.is_nan(a.value) else "inf" if a.value > 0.0 else "-inf")
    return new_string(a.print_string()) if is_number(a) else None


shortcut("Integer, Double", "+", _arithmetic(operator.add, rbigint.add))
shortcut("Integer, Double", "-", _arithmetic(operator.sub, rbigint.sub))
shortcut("Integer, Double", "*", _arithmetic(operator.mul, rbigint.mul))
shortcut("Integer, Double", "//", _ratio)
shortcut("Integer, Double", "%", _modulo)
shortcut("Integer, Double", "sqrt", _square_root)
define("Integer, Double", "asString", _as_string)
shortcut("", "abs", _absolute)

# SOM's library makes the other comparisons from `<` and `=`, so `>` and `>=` are true of a NaN.
shortcut("Integer, Double", "<", lambda a, b: boolean(is_below(a, b)) if is_number(a) else None)
shortcut("", ">=", lambda a, b: boolean(not is_below(a, b)) if is_number(a) else None)
shortcut("", "<=", lambda a, b: boolean(is_at_most(a, b)) if is_number(a) else None)
shortcut("", ">", lambda a, b: boolean(not is_at_most(a, b)) if is_number(a) else None)

shortcut("Integer", "/", _quotient)
shortcut("Integer", "rem:", _remainder)
shortcut("Integer", "&", _bitwise(operator.and_, rbigint.and_))
shortcut("Integer", "bitXor:", _bitwise(operator.xor, rbigint.xor))
shortcut("Integer", "<<", _shift_left)
shortcut("Integer", ">>>", _shift_right)
define("Integer", "as32BitUnsignedValue", lambda a: Smi(_low_32_bits(a)))
define("Integer", "as32BitSignedValue", lambda a: Smi((_low_32_bits(a) ^ 0x80000000) - 0x80000000))
define("Integer", "asDouble", lambda a: Float(real(a)))

define("Double", "sin", lambda a: Float(floats.sin(real(a))))
define("Double", "cos", lambda a: Float(floats.cos(real(a))))
define("Double", "asInteger", lambda a: truncated(real(a)))
define("Double", "round", _rounded)
define("Double class", "PositiveInfinity", lambda a: Float(floats.INFINITY))
