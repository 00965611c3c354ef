"""How a primitive or an engine raises a SmiLang error. The dispatch loop catches it and signals it in the program."""

from smilang.values.value import KINDS, Kind, Value

TYPE_ERROR = KINDS["TypeError"]
WRONG_ARGUMENT_COUNT = KINDS["WrongArgumentCount"]
OVERFLOW = KINDS["Overflow"]
ZERO_DIVIDE = KINDS["ZeroDivide"]
INEXACT_DIVISION = KINDS["InexactDivision"]
SUBSCRIPT_OUT_OF_BOUNDS = KINDS["SubscriptOutOfBounds"]
NOT_FOUND = KINDS["NotFound"]
BLOCK_CANNOT_RETURN = KINDS["BlockCannotReturn"]
ILLEGAL_RESUME = KINDS["IllegalResume"]
STACK_OVERFLOW = KINDS["StackOverflow"]
OUT_OF_MEMORY = KINDS["OutOfMemory"]
UNSUPPORTED = KINDS["Unsupported"]


class SmiError(Exception):
    """The message is `template` with the printStrings of `first` and `second` in place of `$1` and `$2`,
    and the selector that failed in place of `$0`.

    It is put together only if somebody reads it, so a program that handles errors in a hot loop formats nothing.
    """

    _immutable_fields_ = ["kind", "template", "first", "second"]

    def __init__(self, kind, template, first=None, second=None):
        # type: (Kind, str, Value | None, Value | None) -> None
        self.kind = kind
        self.template = template
        self.first = first
        self.second = second


class SentToContext(Exception):
    """`size`, `at:` or `at:put:` met a context, which only the engine can look into."""


def out_of_memory():
    # type: () -> SmiError
    return SmiError(OUT_OF_MEMORY, "there is no memory left")


def too_large():
    # type: () -> SmiError
    return SmiError(OUT_OF_MEMORY, "an array or a string can have at most 2^28 elements")


def not_a_boolean(value):
    # type: (Value) -> SmiError
    return SmiError(TYPE_ERROR, "$0 expects true or false, not $1", value)


def not_a_block(value):
    # type: (Value) -> SmiError
    return SmiError(TYPE_ERROR, "$0 expects a block, written [ ... ], not $1", value)


def home_is_dead():
    # type: () -> SmiError
    return SmiError(BLOCK_CANNOT_RETURN, "the function that this would return from has already returned")


def zero_step():
    # type: () -> SmiError
    return SmiError(ZERO_DIVIDE, "$0 cannot count in steps of 0")
