"""How a primitive or an engine raises a SmiLang error. The dispatch loop catches it and signals it in the program."""

from smilang.values.classes import BLOCK_CANNOT_RETURN, OUT_OF_MEMORY, TYPE_ERROR, ZERO_DIVIDE
from smilang.values.value import Class, Value


class SmiError(Exception):
    """The message is `template` with the printStrings of `first` and `second` in place of `$1` and `$2`,
    and the selector that failed in place of `$0`.

    It is put together only if somebody reads it, so a program that handles errors in a hot loop formats nothing.
    """

    _immutable_fields_ = ["kind", "template", "first", "second"]

    def __init__(self, kind, template, first=None, second=None):
        # type: (Class, str, Value | None, Value | None) -> None
        self.kind = kind
        self.template = template
        self.first = first
        self.second = second


def out_of_memory():
    # type: () -> SmiError
    return SmiError(OUT_OF_MEMORY, "there is no memory left")


def too_large():
    # type: () -> SmiError
    return SmiError(OUT_OF_MEMORY, "an array or a string can have at most 2^28 elements")


def not_a_boolean(value):
    # type: (Value) -> SmiError
    if not value.class_of().is_built_in:
        return SmiError(TYPE_ERROR, "$0 expects true or false, not $1; a method without `^` answers `self`", value)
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
