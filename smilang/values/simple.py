"""The values that have no parts: numbers, characters, and those that reserved words name."""

from smilang.rlib import jit
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import not_none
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
from smilang.values.decimals import shortest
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
        return shortest(self.value)


_CHARACTER_NAMES = {9: "tab", 10: "lf", 32: "space"}


class Character(Value):
    """There is one for each code: get it from `character`. So reading a string allocates nothing."""

    _immutable_fields_ = ["code", "bytes"]

    def __init__(self, code):
        # type: (int) -> None
        self.code = code
        self.bytes = utf8(code)

    def class_of(self):
        # type: () -> Class
        return CHARACTER

    def print_string(self):
        # type: () -> str
        if self.code in _CHARACTER_NAMES:
            return "Character " + _CHARACTER_NAMES[self.code]
        if self.code < 32 or 127 <= self.code <= 160:
            return "Character value: %d" % self.code
        return "$" + self.bytes


_FIRST_CHARACTERS = [Character(code) for code in range(256)]
_OTHER_CHARACTERS = {}  # type: dict[int, Character]


def character(code):
    # type: (int) -> Character
    return not_none(_FIRST_CHARACTERS[not_negative(code)] if code < 256 else _other_character(code))


@jit.elidable  # The answer for a code never changes, and a trace would gain nothing from the search.
def _other_character(code):
    # type: (int) -> Character
    if code not in _OTHER_CHARACTERS:
        _OTHER_CHARACTERS[code] = Character(code)
    return _OTHER_CHARACTERS[code]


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
