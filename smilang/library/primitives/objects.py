"""Primitives on any value, on Booleans and on blocks."""

from smilang.activations.closures import Block
from smilang.library.primitives.table import primitive
from smilang.values.equality import equal, identical
from smilang.values.errors import TYPE_ERROR, SmiError, not_a_block, not_a_boolean
from smilang.values.printing import print_string
from smilang.values.value import FALSE, NIL, TRUE, Smi, String, Value, boolean, new_string


def truth(value):
    # type: (Value) -> bool
    if value is TRUE:
        return True
    if value is FALSE:
        return False
    raise not_a_boolean(value)


@primitive("=")
def is_equal(a, b):
    # type: (Value, Value) -> Value
    return boolean(equal(a, b))


@primitive("~=")
def is_not_equal(a, b):
    # type: (Value, Value) -> Value
    return boolean(not equal(a, b))


@primitive("==")
def is_identical(a, b):
    # type: (Value, Value) -> Value
    return boolean(identical(a, b))


@primitive("~~")
def is_not_identical(a, b):
    # type: (Value, Value) -> Value
    return boolean(not identical(a, b))


@primitive("isNil")
def is_nil(a):
    # type: (Value) -> Value
    return boolean(a is NIL)


@primitive("notNil")
def not_nil(a):
    # type: (Value) -> Value
    return boolean(a is not NIL)


@primitive("yourself")
def yourself(a):
    # type: (Value) -> Value
    return a


@primitive("printString")
def printed(a):
    # type: (Value) -> Value
    return new_string(print_string(a))


@primitive("displayString")
def displayed(a):
    # type: (Value) -> Value
    return a if isinstance(a, String) else printed(a)


@primitive("not")
def negation(a):
    # type: (Value) -> Value
    return boolean(not truth(a))


@primitive("&")
def both(a, b):
    # type: (Value, Value) -> Value
    x, y = truth(a), truth(b)
    return boolean(x and y)


@primitive("|")
def either(a, b):
    # type: (Value, Value) -> Value
    x, y = truth(a), truth(b)
    return boolean(x or y)


@primitive("numArgs")
def argument_count(a):
    # type: (Value) -> Value
    if not isinstance(a, Block):
        raise not_a_block(a)
    return Smi(a.arity())


@primitive("_mustBe:")
def must_be(a, named):
    # type: (Value, Value) -> Value
    if a is not named:
        raise SmiError(TYPE_ERROR, "$0 is for $2, not $1", a, named)
    return a
