"""The values that have no parts: numbers, characters, and those that reserved words name."""

from smilang.rlib import floats
from smilang.syntax.encoding import utf8
from smilang.syntax.words import RESERVED
from smilang.values.classes import (
    BOOLEAN,
    BUILT_IN_CLASSES,
    CHARACTER,
    FLOAT,
    INTEGER,
    TRANSCRIPT_STREAM,
    UNDEFINED_OBJECT,
)
from smilang.values.value import Class, Value


class Smi(Value):
    _immutable_fields_ = ["value"]

    def __init__(self, value):
        # type: (int) -> None
        self.value = value

    def class_of(self):
        # type: () -> Class
        return INTEGER

    def print_string(self):
        # type: () -> str
        return str(self.value)


class Float(Value):
    _immutable_fields_ = ["value"]

    def __init__(self, value):
        # type: (float) -> None
        self.value = value

    def class_of(self):
        # type: () -> Class
        return FLOAT

    def print_string(self):
        # type: () -> str
        return floats.shortest(self.value)


_CHARACTER_NAMES = {9: "tab", 10: "lf", 32: "space"}


class Character(Value):
    """As with Smis, two that are equal count as identical, so the JIT is free to make and drop them."""

    _immutable_fields_ = ["code"]

    def __init__(self, code):
        # type: (int) -> None
        self.code = code

    def class_of(self):
        # type: () -> Class
        return CHARACTER

    def print_string(self):
        # type: () -> str
        if self.code in _CHARACTER_NAMES:
            return "Character " + _CHARACTER_NAMES[self.code]
        if self.code < 32 or 127 <= self.code <= 160:
            return "Character value: %d" % self.code
        return "$" + utf8(self.code)


class Named(Value):
    """The one value that a reserved word stands for."""

    _immutable_fields_ = ["name"]

    def __init__(self, name):
        # type: (str) -> None
        self.name = name

    def print_string(self):
        # type: () -> str
        return self.name


class _Nil(Named):
    def class_of(self):
        # type: () -> Class
        return UNDEFINED_OBJECT


class _Boolean(Named):
    def class_of(self):
        # type: () -> Class
        return BOOLEAN


class _Transcript(Named):
    def class_of(self):
        # type: () -> Class
        return TRANSCRIPT_STREAM


def boolean(flag):
    # type: (bool) -> Value
    return TRUE if flag else FALSE


def or_nil(value):
    # type: (Value | None) -> Value
    return NIL if value is None else value


ZERO = Smi(0)
NIL = _Nil("nil")
TRUE = _Boolean("true")
FALSE = _Boolean("false")
TRANSCRIPT = _Transcript("Transcript")

NAMED = {value.name: value for value in [NIL, TRUE, FALSE, TRANSCRIPT]}  # type: dict[str, Value]
NAMED.update({name: BUILT_IN_CLASSES[name] for name in RESERVED if name in BUILT_IN_CLASSES})
