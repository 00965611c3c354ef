"""String and Symbol, and the numbers that are read from them. In SOM a symbol is a kind of string."""

from smilang.library.primitives.collections import offset_of
from smilang.library.primitives.numbers import integer
from smilang.rlib import TYPE_CHECKING, floats
from smilang.rlib.unicode import is_letter, is_space
from smilang.som.large import integer_from
from smilang.som.primitives.table import define, shortcut
from smilang.syntax.lexer import digits_end
from smilang.values.classes import ERROR, TYPE_ERROR
from smilang.values.errors import SmiError
from smilang.values.simple import FALSE, Float, Smi, boolean
from smilang.values.strings import FlatString, String, Symbol, Text, joined, same_text, substring, symbol
from smilang.values.value import Value

if TYPE_CHECKING:
    from typing import Callable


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


def _part_of(a, first, last):
    # type: (Value, Value, Value) -> Value
    string = as_string(a)
    if integer(last) < integer(first):
        return FlatString("", 0)
    return substring(string, offset_of(first, string.size), offset_of(last, string.size) + 1)


def _part_within(a, first, last):
    # type: (Value, Value, Value) -> Value | None
    if isinstance(a, String) and isinstance(first, Smi) and isinstance(last, Smi):
        return substring(a, first.value - 1, last.value) if 0 < first.value <= last.value <= a.size else None
    return None


def _having_only(test):
    # type: (Callable[[int], bool]) -> Callable[[Value], Value]
    def ask(a):
        # type: (Value) -> Value
        string = as_string(a)
        for index in range(string.size):
            if not test(string.code_at(index)):
                return FALSE
        return boolean(string.size > 0)

    return ask


def _parsed_integer(a, b):
    # type: (Value, Value) -> Value
    value = integer_from(as_string(b).text())
    if value is None:
        raise SmiError(ERROR, "$0 expects the digits of an integer, not $1", b)
    return value


def _parsed_double(a, b):
    # type: (Value, Value) -> Value
    """As SOM's library says, any text that is no number gives NaN."""
    text = as_string(b).text()
    parts = text.lower().split("e")
    digits = parts[0].split(".")
    has_mantissa = len(digits) <= 2 and _is_digits(digits[0], True) and _is_digits(digits[-1], len(digits) == 1)
    is_number = has_mantissa and (len(parts) == 1 or (len(parts) == 2 and _is_digits(parts[1], True)))
    return Float(floats.parse(text) if is_number else floats.NAN)


def _is_digits(text, may_have_sign):
    # type: (str, bool) -> bool
    first = 1 if may_have_sign and (text.startswith("-") or text.startswith("+")) else 0
    return first < len(text) == digits_end(text, first)


define("Symbol", "asString", as_string)
define("String", "asSymbol", lambda a: symbol(as_string(a).text()))
define("String", "concatenate:", lambda a, b: joined(as_string(a), as_string(b)))
define("String", "hashcode", lambda a: Smi(a.hash()) if isinstance(a, Text) else None)
define("String", "primSubstringFrom:to:", _part_of)
shortcut("", "substringFrom:to:", _part_within)
define("String", "isDigits", _having_only(lambda code: ord("0") <= code <= ord("9")))
define("String", "isLetters", _having_only(is_letter))
define("String", "isWhiteSpace", _having_only(is_space))
define("Integer class", "fromString:", _parsed_integer)
define("Double class", "fromString:", _parsed_double)
