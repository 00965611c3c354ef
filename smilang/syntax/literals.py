"""The values of number and string tokens."""

from smilang.rlib.arithmetic import MAX_INT, MIN_INT, ovfcheck
from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import IntegerLiteral, StringLiteral
from smilang.syntax.source import Source

_TOO_LARGE = "SmiLang has no large integers: a Smi has 64 bits, from %d to %d" % (MIN_INT, MAX_INT)


class _BadNumber(Exception):
    def __init__(self, reason):
        # type: (str) -> None
        self.reason = reason


def string_literal(source, start, end):
    # type: (Source, int, int) -> StringLiteral
    text = StringBuilder()
    piece = start + 1
    while piece < end:
        assert piece >= 0
        quote = source.text.find("'", piece)
        is_doubled = quote < end - 1
        text.append(source.between(piece, quote + 1 if is_doubled else quote))
        piece = quote + 2
    return StringLiteral(start, end, text.build())


def integer_literal(source, start, end):
    # type: (Source, int, int) -> IntegerLiteral
    """`start` to `end` is a number token, with its sign if it has one."""
    is_negative = source.text[start] == "-"
    try:
        value = _negated_value(source.between(start + 1 if is_negative else start, end))
        if not is_negative:
            value = ovfcheck(0 - value)
    except OverflowError:
        raise CompileError(source, start, end, _TOO_LARGE)
    except _BadNumber as bad:
        raise CompileError(source, start, end, bad.reason)
    return IntegerLiteral(start, end, value)


def _negated_value(number):
    # type: (str) -> int
    """Counts downward, because the smallest Smi has no positive twin."""
    if number.isdigit():
        return _negated_digits(number, 10)
    if "." in number:
        raise _BadNumber("SmiLang has no floats, only integers; if the period separates two, put a space after it")
    if "_" in number:
        raise _BadNumber("a number has no `_` between its digits")
    mark = 0
    while number[mark].isdigit():
        mark += 1
    if number[mark] == "e":
        raise _BadNumber("SmiLang has no floats and no exponents; write the integer in full")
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
