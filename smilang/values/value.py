"""The values that never change: Smis, strings, and the ones that reserved words name."""

from smilang.syntax.source import character_count
from smilang.syntax.words import ERROR_KINDS

MAX_SIZE = 2**28  # of an array or a string


class Value(object):
    """Anything that a slot can hold."""

    _attrs_ = []  # type: list[str]

    def print_string(self):
        # type: () -> str
        raise NotImplementedError


class Smi(Value):
    _immutable_fields_ = ["value"]

    def __init__(self, value):
        # type: (int) -> None
        self.value = value

    def print_string(self):
        # type: () -> str
        return str(self.value)


class String(Value):
    """`text` is UTF-8, and `size` counts its characters."""

    _immutable_fields_ = ["text", "size"]

    def __init__(self, text, size):
        # type: (str, int) -> None
        self.text = text
        self.size = size

    def print_string(self):
        # type: () -> str
        return "'" + "''".join(self.text.split("'")) + "'"


class Named(Value):
    """The one value that a reserved word stands for."""

    _immutable_fields_ = ["name"]

    def __init__(self, name):
        # type: (str) -> None
        self.name = name

    def print_string(self):
        # type: () -> str
        return self.name


class Kind(Named):
    """A kind of error."""

    def covers(self, other):
        # type: (Kind) -> bool
        return self is other or self is ERROR


def new_string(text):
    # type: (str) -> String
    return String(text, character_count(text))


def boolean(flag):
    # type: (bool) -> Value
    return TRUE if flag else FALSE


def or_nil(value):
    # type: (Value | None) -> Value
    return NIL if value is None else value


ZERO = Smi(0)
NIL = Named("nil")
TRUE = Named("true")
FALSE = Named("false")
ARRAY = Named("Array")
TRANSCRIPT = Named("Transcript")
GENERATOR = Named("Generator")
CONTINUATION = Named("Continuation")

KINDS = {name: Kind(name) for name in ERROR_KINDS}
ERROR = KINDS["Error"]

NAMED = {
    value.name: value for value in [NIL, TRUE, FALSE, ARRAY, TRANSCRIPT, GENERATOR, CONTINUATION] + list(KINDS.values())
}
