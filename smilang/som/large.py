"""Integers that do not fit a Smi. Each integer has one form, so any that does fit is a Smi."""

from smilang.rlib import floats, jit
from smilang.rlib.bigint import rbigint
from smilang.syntax.lexer import digits_end
from smilang.values.classes import INTEGER, OVERFLOW, TYPE_ERROR
from smilang.values.equality import TWO_TO_63
from smilang.values.errors import SmiError
from smilang.values.simple import Float, Smi
from smilang.values.value import Class, Value


class LargeInteger(Value):
    _immutable_fields_ = ["number"]

    def __init__(self, number):
        # type: (rbigint) -> None
        self.number = number

    def class_of(self):
        # type: () -> Class
        return INTEGER

    def print_string(self):
        # type: () -> str
        return self.number.str()


def is_integer(value):
    # type: (Value) -> bool
    return isinstance(value, Smi) or isinstance(value, LargeInteger)


def is_number(value):
    # type: (Value) -> bool
    return isinstance(value, Float) or is_integer(value)


def large(value):
    # type: (Value) -> rbigint
    if isinstance(value, Smi):
        return rbigint.fromint(value.value)
    if not isinstance(value, LargeInteger):
        wanted = "an integer" if isinstance(value, Float) else "a number"
        raise SmiError(TYPE_ERROR, "$0 expects %s, not $1" % wanted, value)
    return value.number


@jit.dont_look_inside  # A trace would gain nothing from the details.
def narrowed(number):
    # type: (rbigint) -> Value
    try:
        return Smi(number.toint())
    except OverflowError:
        return LargeInteger(number)


def real(value):
    # type: (Value) -> float
    if isinstance(value, Float):
        return value.value
    if isinstance(value, Smi):
        return float(value.value)
    try:
        return large(value).tofloat()
    except OverflowError:
        raise SmiError(OVERFLOW, "$0 needs $1 as a Double, for which it is too large", value)


def truncated(x):
    # type: (float) -> Value
    if -TWO_TO_63 <= x < TWO_TO_63:
        return Smi(int(x))
    if not floats.is_finite(x):
        raise SmiError(OVERFLOW, "$0 would answer $1, which is no integer", Float(x))
    return LargeInteger(rbigint.fromfloat(x))


def integer_from(text):
    # type: (str) -> Value | None
    """None unless the text is decimal digits, with or without a `-`."""
    first = 1 if text.startswith("-") else 0
    return narrowed(rbigint.fromdecimalstr(text)) if first < len(text) == digits_end(text, first) else None
