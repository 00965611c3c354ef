"""The values of number, character, string and symbol tokens."""

from smilang.rlib import floats
from smilang.rlib.arithmetic import MAX_INT, MIN_INT, ovfcheck
from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax.encoding import code_point_at
from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import Token, digits_end, number_end
from smilang.syntax.nodes import CharacterLiteral, FloatLiteral, IntegerLiteral, Node, StringLiteral, SymbolLiteral
from smilang.syntax.source import Source

_TOO_LARGE = "SmiLang has no large integers: a Smi has 64 bits, from %d to %d" % (MIN_INT, MAX_INT)
_SOM_ESCAPES = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f", "0": "\0", "'": "'", "\\": "\\"}


# Text


def character_literal(token):
    # type: (Token) -> CharacterLiteral
    return CharacterLiteral(token.start, token.end, code_point_at(token.text, 1))


def string_literal(source, token, has_escapes):
    # type: (Source, Token, bool) -> StringLiteral
    return StringLiteral(token.start, token.end, _unquoted(source, token.start, token.end, has_escapes))


def symbol_literal(source, token, has_escapes):
    # type: (Source, Token, bool) -> SymbolLiteral
    if token.text[1] == "'":
        return SymbolLiteral(token.start, token.end, _unquoted(source, token.start + 1, token.end, has_escapes))
    return SymbolLiteral(token.start, token.end, token.text[1:])


def _unquoted(source, start, end, has_escapes):
    # type: (Source, int, int, bool) -> str
    """What the text from `start` to `end` stands for. It begins and ends with a quote."""
    text = StringBuilder()
    piece = offset = start + 1  # the text from `piece` to `offset` stands for itself, and is not yet appended
    while offset < end - 1:
        byte = source.text[offset]
        if byte == "'" or (has_escapes and byte == "\\"):
            text.append(source.between(piece, offset))
            text.append("'" if byte == "'" else _escaped(source, offset))
            piece = offset = offset + 2
        else:
            offset += 1
    text.append(source.between(piece, offset))
    return text.build()


def _escaped(source, backslash):
    # type: (Source, int) -> str
    letter = source.text[backslash + 1]
    if letter not in _SOM_ESCAPES:
        message = "the escapes in a .som file are \\t \\b \\n \\r \\f \\0 \\' and \\\\; for a backslash, write \\\\"
        raise CompileError(source, backslash, backslash + 1, message)
    return _SOM_ESCAPES[letter]


# Numbers


class _BadNumber(Exception):
    def __init__(self, reason):
        # type: (str) -> None
        self.reason = reason


def number_literal(source, start, end):
    # type: (Source, int, int) -> Node
    """`start` to `end` is a number token, with its `-` if it has one."""
    is_negative = source.text[start] == "-"
    try:
        return _number(start, end, source.between(start + 1 if is_negative else start, end), is_negative)
    except _BadNumber as bad:
        raise CompileError(source, start, end, bad.reason)


def number_from(text):
    # type: (str) -> Node | None
    """An IntegerLiteral or a FloatLiteral if all of the text is one, with its `-` if it has one. Else None."""
    first = 1 if text.startswith("-") else 0
    if digits_end(text, first) == first or number_end(text, first + 1) < len(text):
        return None
    try:
        return _number(0, len(text), text[first:], text[0] == "-")
    except _BadNumber:
        return None


def _number(start, end, number, is_negative):
    # type: (int, int, str, bool) -> Node
    """`number` is the token without its sign."""
    if "_" in number:
        raise _BadNumber("a number has no `_` between its digits")
    if "." in number:
        magnitude = _float_value(number)
        return FloatLiteral(start, end, -magnitude if is_negative else magnitude)
    try:
        value = _negated_value(number)
        if not is_negative:
            value = ovfcheck(0 - value)
    except OverflowError:
        raise _BadNumber(_TOO_LARGE)
    return IntegerLiteral(start, end, value)


def _float_value(number):
    # type: (str) -> float
    if number[digits_end(number, 0)] != ".":
        raise _BadNumber("a float is written in base 10, as 1.5 or 2.5e-3; if the period ends a statement, add a space")
    if "E" in number or "+" in number:
        raise _BadNumber("an exponent has a small `e` and no `+`, as in 1.5e3 or 2.5e-3")
    value = floats.parse(number)
    if not floats.is_finite(value):
        raise _BadNumber("this float is too large: the largest is 1.7976931348623157e308; or write `Float infinity`")
    return value


def _negated_value(number):
    # type: (str) -> int
    """The integer's value, negated. The smallest Smi can be read only so: its positive value would overflow."""
    mark = digits_end(number, 0)
    assert mark >= 0
    if mark == len(number):
        return _negated_digits(number, 10)
    if number[mark] == "e":
        raise _BadNumber("an exponent needs a fraction before it: write a float as 1.0e3, and an integer in full")
    if number[mark] != "r":
        raise _BadNumber("a number in another base is written 16rFF or 2r101")
    negated_base = _negated_digits(number[:mark], 10)
    if not -36 <= negated_base <= -2:
        raise _BadNumber("the base before `r` must be from 2 to 36, as in 16rFF")
    if mark + 1 == len(number):
        raise _BadNumber("digits must follow the `r`, as in 16rFF or -16rFF")
    return _negated_digits(number[mark + 1 :], -negated_base)


def _negated_digits(digits, base):
    # type: (str, int) -> int
    value = 0
    for character in digits:
        digit = ord(character) - ord("0") if character <= "9" else ord(character.upper()[0]) - ord("A") + 10
        if digit >= base:
            raise _BadNumber("`%s` is not a digit in base %d" % (character, base))
        value = ovfcheck(value * base)
        value = ovfcheck(value - digit)
    return value
