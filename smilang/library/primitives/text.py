"""Primitives on characters, strings and symbols, and the buffer of a WriteStream."""

from string import ascii_letters, ascii_lowercase, ascii_uppercase, digits

from smilang.library.primitives.collections import as_array
from smilang.library.primitives.numbers import as_character, truncated
from smilang.library.primitives.table import primitive
from smilang.rlib import jit
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax import nodes
from smilang.syntax.literals import number_from
from smilang.values.classes import CHARACTER, INTEGER, NUMBER, STRING, SUBSCRIPT_OUT_OF_BOUNDS, TYPE_ERROR
from smilang.values.errors import SmiError, out_of_memory
from smilang.values.simple import NIL, Character, Float, Smi, boolean, character
from smilang.values.strings import FlatString, String, Text, TextBuffer, string_of, symbol
from smilang.values.value import Value

_SHORT_PART = 16


def as_text(value):
    # type: (Value) -> Text
    if not isinstance(value, Text):
        raise SmiError(TYPE_ERROR, "$0 expects a string, not $1", value)
    return value


def _as_buffer(value):
    # type: (Value) -> TextBuffer
    if not isinstance(value, TextBuffer):
        raise SmiError(TYPE_ERROR, "$0 needs a stream that was made by `WriteStream on: String new`")
    return value


@primitive("asCharacter", INTEGER)
def character_of(a):
    # type: (Value) -> Value | None
    if not isinstance(a, Smi):
        return None
    if not 0 <= a.value <= 0x10FFFF or 0xD800 <= a.value <= 0xDFFF:
        raise SmiError(SUBSCRIPT_OUT_OF_BOUNDS, "no character has the code $1", a)
    return character(a.value)


@primitive("asInteger", NUMBER, CHARACTER)
def as_integer(a):
    # type: (Value) -> Value | None
    return Smi(a.code) if isinstance(a, Character) else truncated(a)


def _add_test(selector, members):
    # type: (str, str) -> None
    """Looking in a table takes one branch, where comparing with each range would take several."""
    table = "".join(["y" if chr(code) in members else "n" for code in range(128)])

    def test(a):
        # type: (Value) -> Value | None
        return boolean(a.code < 128 and table[not_negative(a.code)] == "y") if isinstance(a, Character) else None

    test.__name__ = selector
    primitive(selector, CHARACTER)(test)


_add_test("isDigit", digits)
_add_test("isUppercase", ascii_uppercase)
_add_test("isLowercase", ascii_lowercase)
_add_test("isLetter", ascii_letters)
_add_test("isAlphaNumeric", ascii_letters + digits)
_add_test("isVowel", "aeiouAEIOU")
_add_test("isSeparator", " \t\n\f\r")


@primitive("_text")
def bare_text(a):
    # type: (Value) -> Value
    """A string, a symbol or a character, as a string."""
    if isinstance(a, Character):
        return string_of(a.code)
    text = as_text(a)
    return text if isinstance(text, String) else FlatString(text.text(), text.size)


@primitive("_asStringIfCharacters")
@jit.dont_look_inside  # It is a loop.
def string_if_characters(a):
    # type: (Value) -> Value
    """The string of an array's elements, or the array itself if one of them is no character."""
    array = as_array(a)
    try:
        text = StringBuilder(array.count())
        for offset in range(array.count()):
            each = array.at(offset)
            if not isinstance(each, Character):
                return array
            text.append(each.bytes)
        return FlatString(text.build(), array.count())
    except MemoryError:
        raise out_of_memory()


@primitive("_moveLettersFrom:to:")
def in_other_case(a, old, new):
    # type: (Value, Value, Value) -> Value
    """`old` and `new` are the first letters of the two cases."""
    text = as_text(a)
    return FlatString(_letters_moved(text.text(), as_character(old).code, as_character(new).code), text.size)


@jit.dont_look_inside  # It is a loop.
def _letters_moved(text, old, new):
    # type: (str, int, int) -> str
    """In UTF-8, no byte of another character looks like an ASCII letter."""
    try:
        moved = StringBuilder(len(text))
        for byte in text:
            letter = ord(byte) - old
            moved.append(chr((new + letter) & 127) if 0 <= letter < 26 else byte)
        return moved.build()
    except MemoryError:
        raise out_of_memory()


@primitive("_intern")
def as_symbol(a):
    # type: (Value) -> Value
    return symbol(as_text(a).text())


@primitive("_number")
def parsed_number(a):
    # type: (Value) -> Value
    literal = number_from(as_text(a).text())
    if isinstance(literal, nodes.IntegerLiteral):
        return Smi(literal.value)
    return Float(literal.value) if isinstance(literal, nodes.FloatLiteral) else NIL


@primitive("_compare:")
def order_of_texts(a, b):
    # type: (Value, Value) -> Value
    """-1, 0 or 1. The bytes of UTF-8 sort as the codes do."""
    return Smi(_order(as_text(a).text(), as_text(b).text()))


@jit.elidable  # As one call, it leaves a trace only the branch that the program takes on the answer.
def _order(x, y):
    # type: (str, str) -> int
    return -1 if x < y else int(x != y)


@primitive("beginsWith:", STRING)
def begins_with(a, b):
    # type: (Value, Value) -> Value | None
    return boolean(_has_at(a, 0, as_text(b))) if isinstance(a, String) else None


@primitive("endsWith:", STRING)
def ends_with(a, b):
    # type: (Value, Value) -> Value | None
    return boolean(_has_at(a, a.size - as_text(b).size, as_text(b))) if isinstance(a, String) else None


@jit.dont_look_inside  # As one call, it leaves a trace only the branch on the answer.
def _has_at(string, start, part):
    # type: (String, int, Text) -> bool
    return start >= 0 and start + part.size <= string.size and string.part(start, start + part.size) == part.text()


@primitive("includesSubstring:", STRING)
def includes_substring(a, b):
    # type: (Value, Value) -> Value | None
    return boolean(_includes(a.text(), as_text(b).text())) if isinstance(a, String) else None


def _includes(text, part):
    # type: (str, str) -> bool
    """`find` can take the product of the sizes, and Ctrl-C can't stop it. Knuth, Morris and Pratt take the sum."""
    if len(part) <= _SHORT_PART:
        return text.find(part) >= 0
    borders = [0] * (len(part) + 1)  # For each length of a match, how much of it still matches after a mismatch.
    for index in range(1, len(part)):
        borders[index + 1] = _matched_after(part[index], part, borders, borders[index])
    matched = 0
    for byte in text:
        matched = _matched_after(byte, part, borders, matched)
        if matched == len(part):
            return True
    return False


def _matched_after(byte, part, borders, matched):
    # type: (str, str, list[int], int) -> int
    while matched > 0 and part[matched] != byte:
        matched = borders[matched]
    return matched + 1 if part[matched] == byte else 0


@primitive("_newBuffer")
def new_buffer(a):
    # type: (Value) -> Value
    return TextBuffer()


@primitive("_append:")
def append_text(a, b):
    # type: (Value, Value) -> Value
    text = as_text(b)
    _as_buffer(a).append(text.text(), text.size)
    return a


@primitive("_appendCharacter:")
def append_character(a, b):
    # type: (Value, Value) -> Value
    _as_buffer(a).append(as_character(b).bytes, 1)
    return a


@primitive("_contents")
def contents_of(a):
    # type: (Value) -> Value
    buffer = _as_buffer(a)
    return FlatString(buffer.part(0, buffer.size), buffer.size)
