"""String and Symbol, and the numbers that are read from them. In SOM a symbol is a kind of string."""

from smilang.library.primitives.collections import offset_of
from smilang.library.primitives.numbers import integer
from smilang.rlib import TYPE_CHECKING, floats
from smilang.rlib.objectmodel import specialize
from smilang.rlib.unicode import is_letter, is_space
from smilang.som.large import integer_from
from smilang.som.primitives.table import primitive, shortcut
from smilang.syntax.lexer import digits_end
from smilang.values.classes import ERROR, TYPE_ERROR
from smilang.values.errors import SmiError
from smilang.values.simple import Float, Smi, boolean
from smilang.values.strings import FlatString, String, Symbol, Text, joined, same_text, substring, symbol
from smilang.values.value import Value

if TYPE_CHECKING:
    from typing import Callable


@primitive("asString", "Symbol")
def as_string(value):
    # type: (Value) -> String
    if isinstance(value, String):
        return value
    if not isinstance(value, Symbol):
        raise SmiError(TYPE_ERROR, "$0 expects a string, not $1", value)
    return FlatString(value.name, value.size)


def checked_symbol(value):
    # type: (Value) -> Symbol
    if not isinstance(value, Symbol):
        raise SmiError(TYPE_ERROR, "$0 expects a symbol, not $1", value)
    return value


def are_equal(a, b):
    # type: (Text, Value) -> bool
    if isinstance(a, Symbol) and isinstance(b, Symbol):
        return a is b
    return isinstance(b, Text) and same_text(as_string(a), as_string(b))


@primitive("asSymbol", "String")
def as_symbol(a):
    # type: (Value) -> Value
    return symbol(as_string(a).text())


@primitive("concatenate:", "String")
def concatenate(a, b):
    # type: (Value, Value) -> Value
    return joined(as_string(a), as_string(b))


@primitive("hashcode", "String")
def hash_of(a):
    # type: (Value) -> Value | None
    return Smi(a.hash()) if isinstance(a, Text) else None


@primitive("primSubstringFrom:to:", "String")
def part_of(a, first, last):
    # type: (Value, Value, Value) -> Value
    string = as_string(a)
    if integer(last) < integer(first):
        return FlatString("", 0)
    return substring(string, offset_of(first, string.size), offset_of(last, string.size) + 1)


@shortcut("substringFrom:to:")
def part_within(a, first, last):
    # type: (Value, Value, Value) -> Value | None
    if isinstance(a, String) and isinstance(first, Smi) and isinstance(last, Smi):
        return substring(a, first.value - 1, last.value) if 0 < first.value <= last.value <= a.size else None
    return None


@specialize.arg(1)
def _has_only(a, test):
    # type: (Value, Callable[[int], bool]) -> Value
    string = as_string(a)
    for index in range(string.size):
        if not test(string.code_at(index)):
            return boolean(False)
    return boolean(string.size > 0)


def _is_digit(code):
    # type: (int) -> bool
    return ord("0") <= code <= ord("9")


@primitive("isDigits", "String")
def is_digits(a):
    # type: (Value) -> Value
    return _has_only(a, _is_digit)


@primitive("isLetters", "String")
def is_letters(a):
    # type: (Value) -> Value
    return _has_only(a, is_letter)


@primitive("isWhiteSpace", "String")
def is_white_space(a):
    # type: (Value) -> Value
    return _has_only(a, is_space)


@primitive("fromString:", "Integer class")
def parsed_integer(a, b):
    # type: (Value, Value) -> Value
    value = integer_from(as_string(b).text())
    if value is None:
        raise SmiError(ERROR, "$0 expects the digits of an integer, not $1", b)
    return value


@primitive("fromString:", "Double class")
def parsed_double(a, b):
    # type: (Value, Value) -> Value
    """As SOM's library says, any text that is no number gives NaN."""
    text = as_string(b).text()
    parts = text.lower().split("e")
    mantissa = parts[0].split(".")
    is_number = len(parts) <= 2 and len(mantissa) <= 2 and _is_digits(mantissa[0], True)
    is_number = (
        is_number and _is_digits(mantissa[-1], len(mantissa) == 1) and (len(parts) == 1 or _is_digits(parts[1], True))
    )
    return Float(floats.parse(text) if is_number else floats.NAN)


def _is_digits(text, may_have_sign):
    # type: (str, bool) -> bool
    first = 1 if may_have_sign and (text.startswith("-") or text.startswith("+")) else 0
    return first < len(text) == digits_end(text, first)
