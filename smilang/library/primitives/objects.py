"""Primitives on any value, on classes, on Booleans and on blocks."""

from smilang.activations.closures import BlockValue
from smilang.activations.contexts import Continuation
from smilang.library.primitives.numbers import integer, is_number
from smilang.library.primitives.table import primitive
from smilang.rlib import jit
from smilang.values.arrays import Array
from smilang.values.classes import (
    BLOCK_CLOSURE,
    BOOLEAN,
    CHARACTER,
    INTERVAL,
    NOT_FOUND,
    NUMBER,
    STRING,
    SYMBOL,
    TYPE_ERROR,
)
from smilang.values.equality import EQUAL, UNDECIDED, UNEQUAL, compare, identical, identity_hash, scrambled
from smilang.values.errors import SmiError, not_a_block, not_a_boolean
from smilang.values.instances import copy_of, new_instance
from smilang.values.layouts import Instance
from smilang.values.printing import OpenCollections, print_string
from smilang.values.simple import FALSE, NIL, TRUE, Character, Named, Smi, boolean, or_nil
from smilang.values.strings import Symbol, Text, new_string
from smilang.values.value import CLASS, OBJECT, Class, Value


def truth(value):
    # type: (Value) -> bool
    if value is TRUE:
        return True
    if value is FALSE:
        return False
    raise not_a_boolean(value)


def _equality(a, b):
    # type: (Value, Value) -> int
    if jit.isconstant(b) and (isinstance(b, Named) or isinstance(b, Symbol) or isinstance(b, Character)):
        return EQUAL if a is b else UNEQUAL  # Asking for the class of `a` would cost a trace a bridge for each.
    verdict = compare(a, b)
    return UNEQUAL if verdict == UNDECIDED and isinstance(b, Instance) and not isinstance(a, Instance) else verdict


@primitive("=", NUMBER, CHARACTER, STRING, INTERVAL)
def is_equal(a, b):
    # type: (Value, Value) -> Value | None
    verdict = _equality(a, b)
    return None if verdict == UNDECIDED else boolean(verdict == EQUAL)


@primitive("~=")
def is_not_equal(a, b):
    # type: (Value, Value) -> Value | None
    verdict = _equality(a, b)
    return None if verdict == UNDECIDED else boolean(verdict == UNEQUAL)


@primitive("==", OBJECT)
def is_identical(a, b):
    # type: (Value, Value) -> Value
    return boolean(identical(a, b))


@primitive("~~", OBJECT)
def is_not_identical(a, b):
    # type: (Value, Value) -> Value
    return boolean(not identical(a, b))


@primitive("isNil", OBJECT)
def is_nil(a):
    # type: (Value) -> Value
    return boolean(a is NIL)


@primitive("notNil", OBJECT)
@primitive("isNotNil", OBJECT)
def not_nil(a):
    # type: (Value) -> Value
    return boolean(a is not NIL)


@primitive("yourself", OBJECT)
def yourself(a):
    # type: (Value) -> Value
    return a


@primitive("class", OBJECT)
def class_of(a):
    # type: (Value) -> Value
    return a.class_of()


@primitive("identityHash", OBJECT)
def hash_by_identity(a):
    # type: (Value) -> Value
    return Smi(identity_hash(a))


@primitive("hash", NUMBER, CHARACTER, STRING, SYMBOL)
def hash_of(a):
    # type: (Value) -> Value | None
    if isinstance(a, Text):
        return Smi(a.hash())
    if isinstance(a, Array):
        return _hash_of_elements(a)
    return Smi(identity_hash(a)) if is_number(a) or isinstance(a, Character) else None


@jit.dont_look_inside  # It is a loop.
def _hash_of_elements(array):
    # type: (Array) -> Value | None
    """What `Sequence>>hash` would answer, for a key such as `{ x. y }`. None if an element needs a send."""
    result = array.count()
    for index in range(array.count()):
        each = array.at(index)
        hash = None if isinstance(each, Array) else hash_of(each)
        if not isinstance(hash, Smi):
            return None
        result = (result * 31 + scrambled(hash.value)) & 0x3FFFFFFF
    return Smi(result)


@primitive("printString")
@jit.dont_look_inside  # A trace would gain nothing from the details.
def printed(a):
    # type: (Value) -> Value | None
    text = print_string(a)
    return None if text is None else new_string(text)


@primitive("_plainPrintString")
def printed_if_plain(a):
    # type: (Value) -> Value
    """Nil if it is, or holds, a value that may have its own `printOn:`."""
    return or_nil(printed(a))


@primitive("_enter:after:")
def enter_collection(a, collection, depth):
    # type: (Value, Value, Value) -> Value
    """The receiver is nil for the outermost collection. Answers nil if the collection is open already."""
    collections = a if isinstance(a, OpenCollections) else OpenCollections()
    return collections if collections.enter(collection, integer(depth)) else NIL


@primitive("_basicPrintString")
def printed_by_the_vm(a):
    # type: (Value) -> Value
    return new_string(a.print_string())


@primitive("_copyOfFields")
def shallow_copy(a):
    # type: (Value) -> Value
    return copy_of(a) if isinstance(a, Instance) else a


@primitive("not", BOOLEAN)
def negation(a):
    # type: (Value) -> Value | None
    return FALSE if a is TRUE else TRUE if a is FALSE else None


# Classes


def as_class(value):
    # type: (Value) -> Class
    if not isinstance(value, Class):
        raise SmiError(TYPE_ERROR, "$0 expects a class, not $1", value)
    return value


@primitive("isKindOf:", OBJECT)
def is_kind_of(a, b):
    # type: (Value, Value) -> Value
    # With a constant class, a trace knows the answer.
    return boolean(isinstance(b, Class) and jit.promote(a.class_of()).inherits_from(b))


@primitive("basicNew", CLASS)
def basic_new(a):
    # type: (Value) -> Value | None
    if not isinstance(a, Class):
        return None
    if a.is_sealed:
        raise SmiError(TYPE_ERROR, "$0 cannot make an instance of $1", a)
    return new_instance(a)


@primitive("_superclass")
def superclass_of(a):
    # type: (Value) -> Value
    return or_nil(as_class(a).visible_superclass())


@primitive("_missingGlobal")
def missing_global(a):
    # type: (Value) -> Value
    """What a .som file gets for a name that nothing defines."""
    raise SmiError(NOT_FOUND, "there is no class or global named $1", a)


# Blocks


@primitive("numArgs", BLOCK_CLOSURE, SYMBOL)
def argument_count(a):
    # type: (Value) -> Value | None
    if isinstance(a, BlockValue):
        return Smi(a.arity())
    return Smi(a.arity) if isinstance(a, Symbol) else None


@primitive("_takesNoArgument")
def takes_no_argument(a):
    # type: (Value) -> Value
    return boolean(isinstance(a, BlockValue) and a.arity() == 0)


@primitive("_mustBeBlock")
def must_be_block(a):
    # type: (Value) -> Value
    if not isinstance(a, BlockValue) and not isinstance(a, Continuation):
        raise not_a_block(a)
    return a
