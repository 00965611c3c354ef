"""Primitives on numbers. Where either operand is a Float, so is the answer."""

from smilang.library.primitives.table import primitive
from smilang.rlib import TYPE_CHECKING, floats
from smilang.rlib.arithmetic import MIN_INT, ovfcheck
from smilang.rlib.objectmodel import always_inline
from smilang.values.classes import CHARACTER, ERROR, INEXACT_DIVISION, NUMBER, OVERFLOW, TYPE_ERROR, ZERO_DIVIDE
from smilang.values.decimals import with_places
from smilang.values.equality import TWO_TO_63, exact_difference
from smilang.values.errors import SmiError
from smilang.values.simple import Character, Float, Smi, boolean
from smilang.values.strings import new_string
from smilang.values.value import Value

if TYPE_CHECKING:
    from typing import Callable

_MOST_PLACES = 10000


@always_inline
def integer(value):
    # type: (Value) -> int
    if not isinstance(value, Smi):
        raise SmiError(TYPE_ERROR, "$0 expects an integer, not $1", value)
    return value.value


@always_inline
def real(value):
    # type: (Value) -> float
    if isinstance(value, Float):
        return value.value
    if not isinstance(value, Smi):
        raise SmiError(TYPE_ERROR, "$0 expects a number, not $1", value)
    return float(value.value)


def is_number(value):
    # type: (Value) -> bool
    return isinstance(value, Smi) or isinstance(value, Float)


def _overflow(a, b):
    # type: (Value, Value) -> SmiError
    return SmiError(OVERFLOW, "$1 $0 $2 does not fit in 64 bits", a, b)


def _zero_divide(a, b):
    # type: (Value, Value) -> SmiError
    return SmiError(ZERO_DIVIDE, "$1 $0 $2 divides by zero", a, b)


def _real_quotient(a, b):
    # type: (Value, Value) -> float
    divisor = real(b)
    if divisor == 0.0:
        raise _zero_divide(a, b)
    return real(a) / divisor


def _truncated(x):
    # type: (float) -> Smi
    if not -TWO_TO_63 <= x < TWO_TO_63:
        raise SmiError(OVERFLOW, "$0 would answer $1, which is no integer of 64 bits", Float(x))
    return Smi(int(x))


# Arithmetic


@primitive("+", NUMBER)
def add(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        try:
            return Smi(ovfcheck(a.value + b.value))
        except OverflowError:
            raise _overflow(a, b)
    return Float(real(a) + real(b)) if is_number(a) else None


@primitive("-", NUMBER)
def subtract(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        try:
            return Smi(ovfcheck(a.value - b.value))
        except OverflowError:
            raise _overflow(a, b)
    return Float(real(a) - real(b)) if is_number(a) else None


@primitive("*", NUMBER)
def multiply(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        try:
            return Smi(ovfcheck(a.value * b.value))
        except OverflowError:
            raise _overflow(a, b)
    return Float(real(a) * real(b)) if is_number(a) else None


def _floor_quotient(a, b):
    # type: (Smi, Smi) -> int
    if b.value == 0:
        raise _zero_divide(a, b)
    if b.value == -1 and a.value == MIN_INT:
        raise _overflow(a, b)
    return a.value // b.value


def _modulus(a, b):
    # type: (Smi, Smi) -> int
    if b.value == 0:
        raise _zero_divide(a, b)
    return 0 if b.value == -1 else a.value % b.value  # The processor traps on the smallest Smi and -1.


@primitive("//", NUMBER)
def floor_divide(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return Smi(_floor_quotient(a, b))
    return _truncated(floats.floor(_real_quotient(a, b))) if is_number(a) else None


@primitive("\\\\", NUMBER)
@primitive("%", NUMBER)
def modulo(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return Smi(_modulus(a, b))
    return Float(real(a) - floats.floor(_real_quotient(a, b)) * real(b)) if is_number(a) else None


@primitive("/", NUMBER)
def divide(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        if _modulus(a, b) != 0:
            raise SmiError(INEXACT_DIVISION, "$1 / $2 is not an integer; // rounds down, or use a Float", a, b)
        return Smi(_floor_quotient(a, b))
    return Float(_real_quotient(a, b)) if is_number(a) else None


@primitive("quo:", NUMBER)
def quotient(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        floor = _floor_quotient(a, b)
        return Smi(floor + 1 if floor < 0 and _modulus(a, b) != 0 else floor)
    return _truncated(_real_quotient(a, b)) if is_number(a) else None


@primitive("rem:", NUMBER)
def remainder(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        rest = _modulus(a, b)
        return Smi(rest - b.value if a.value ^ b.value < 0 and rest != 0 else rest)
    if not is_number(a):
        return None
    _real_quotient(a, b)
    return Float(floats.fmod(real(a), real(b)))


def _negatable(a):
    # type: (Smi) -> int
    if a.value == MIN_INT:
        raise SmiError(OVERFLOW, "$1 $0 does not fit in 64 bits", a)
    return a.value


@primitive("negated", NUMBER)
def negated(a):
    # type: (Value) -> Value | None
    if isinstance(a, Smi):
        return Smi(-_negatable(a))
    return Float(-a.value) if isinstance(a, Float) else None


# On Smis the next three have no branch, because a trace would need a bridge for the other side of it.


@primitive("abs", NUMBER)
def absolute(a):
    # type: (Value) -> Value | None
    if isinstance(a, Smi):
        sign = _negatable(a) >> 63
        return Smi((a.value ^ sign) - sign)
    return Float(abs(a.value)) if isinstance(a, Float) else None


@primitive("min:", NUMBER)
def minimum(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return Smi(b.value ^ ((a.value ^ b.value) & -int(a.value < b.value)))
    return (a if _order(a, b) < 0.0 else b) if is_number(a) else None


@primitive("max:", NUMBER)
def maximum(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return Smi(b.value ^ ((a.value ^ b.value) & -int(a.value > b.value)))
    return (a if _order(a, b) > 0.0 else b) if is_number(a) else None


# Comparison


def _order(a, b):
    # type: (Value, Value) -> float
    """Negative, zero or positive as `a` is below, at or above `b`, or nan. At least one of them is a Float."""
    x, y = real(a), real(b)
    if isinstance(a, Smi):
        return exact_difference(a.value, y)
    if isinstance(b, Smi):
        return -exact_difference(b.value, x)
    return 0.0 if x == y else x - y


@primitive("<", NUMBER, CHARACTER)
def less(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return boolean(a.value < b.value)
    if isinstance(a, Float) and isinstance(b, Float):
        return boolean(a.value < b.value)
    if isinstance(a, Character):
        return boolean(a.code < as_character(b).code)
    return boolean(_order(a, b) < 0.0) if is_number(a) else None


@primitive(">", NUMBER, CHARACTER)
def greater(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return boolean(a.value > b.value)
    if isinstance(a, Float) and isinstance(b, Float):
        return boolean(a.value > b.value)
    if isinstance(a, Character):
        return boolean(a.code > as_character(b).code)
    return boolean(_order(a, b) > 0.0) if is_number(a) else None


@primitive("<=", NUMBER, CHARACTER)
def at_most(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return boolean(a.value <= b.value)
    if isinstance(a, Float) and isinstance(b, Float):
        return boolean(a.value <= b.value)
    if isinstance(a, Character):
        return boolean(a.code <= as_character(b).code)
    return boolean(_order(a, b) <= 0.0) if is_number(a) else None


@primitive(">=", NUMBER, CHARACTER)
def at_least(a, b):
    # type: (Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi):
        return boolean(a.value >= b.value)
    if isinstance(a, Float) and isinstance(b, Float):
        return boolean(a.value >= b.value)
    if isinstance(a, Character):
        return boolean(a.code >= as_character(b).code)
    return boolean(_order(a, b) >= 0.0) if is_number(a) else None


def as_character(value):
    # type: (Value) -> Character
    if not isinstance(value, Character):
        raise SmiError(TYPE_ERROR, "$0 expects a character, not $1", value)
    return value


@primitive("between:and:")
def between(a, b, c):
    # type: (Value, Value, Value) -> Value | None
    if isinstance(a, Smi) and isinstance(b, Smi) and isinstance(c, Smi):
        return boolean(bool(int(b.value <= a.value) & int(a.value <= c.value)))  # One branch needs one guard.
    return None


# Floats


@primitive("asFloat", NUMBER)
def as_float(a):
    # type: (Value) -> Value | None
    return Float(real(a)) if is_number(a) else None


@primitive("truncated", NUMBER)
def truncated(a):
    # type: (Value) -> Value | None
    if isinstance(a, Float):
        return _truncated(a.value)
    return a if isinstance(a, Smi) else None


@primitive("floor", NUMBER)
def floor(a):
    # type: (Value) -> Value | None
    if isinstance(a, Float):
        return _truncated(floats.floor(a.value))
    return a if isinstance(a, Smi) else None


@primitive("ceiling", NUMBER)
def ceiling(a):
    # type: (Value) -> Value | None
    if isinstance(a, Float):
        return _truncated(floats.ceil(a.value))
    return a if isinstance(a, Smi) else None


def _add_function(selector, function):
    # type: (str, Callable[[float], float]) -> None
    def apply(a):
        # type: (Value) -> Value | None
        return Float(function(real(a))) if is_number(a) else None

    apply.__name__ = selector
    primitive(selector, NUMBER)(apply)


_add_function("sqrt", floats.sqrt)
_add_function("sin", floats.sin)
_add_function("cos", floats.cos)
_add_function("exp", floats.exp)
_add_function("ln", floats.log)


@primitive("_power:")
def power(a, b):
    # type: (Value, Value) -> Value
    return Float(floats.pow(real(a), real(b)))


@primitive("_places:")
def print_with_places(a, b):
    # type: (Value, Value) -> Value
    if integer(b) > _MOST_PLACES:
        raise SmiError(ERROR, "$0 shows at most 10,000 places, not $1", b)
    return new_string(with_places(real(a), integer(b)))
