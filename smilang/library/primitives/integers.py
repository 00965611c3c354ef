"""Primitives on Smis alone: their bits, and intervals of them."""

from smilang.library.primitives.numbers import integer
from smilang.library.primitives.objects import truth
from smilang.library.primitives.table import primitive
from smilang.rlib.arithmetic import intmask
from smilang.values.classes import BOOLEAN, INTEGER, OVERFLOW, TYPE_ERROR
from smilang.values.equality import scrambled
from smilang.values.errors import SmiError, zero_step
from smilang.values.intervals import Interval
from smilang.values.simple import FALSE, TRUE, Smi, boolean
from smilang.values.value import Value


@primitive("bitAnd:", INTEGER)
def bit_and(a, b):
    # type: (Value, Value) -> Value | None
    return Smi(a.value & integer(b)) if isinstance(a, Smi) else None


@primitive("bitOr:", INTEGER)
def bit_or(a, b):
    # type: (Value, Value) -> Value | None
    return Smi(a.value | integer(b)) if isinstance(a, Smi) else None


@primitive("bitXor:", INTEGER)
def bit_xor(a, b):
    # type: (Value, Value) -> Value | None
    return Smi(a.value ^ integer(b)) if isinstance(a, Smi) else None


@primitive("&", INTEGER, BOOLEAN)
def both(a, b):
    # type: (Value, Value) -> Value | None
    if a is TRUE or a is FALSE:
        return boolean(truth(b) and a is TRUE)
    return bit_and(a, b)


@primitive("|", INTEGER, BOOLEAN)
def either(a, b):
    # type: (Value, Value) -> Value | None
    if a is TRUE or a is FALSE:
        return boolean(truth(b) or a is TRUE)
    return bit_or(a, b)


def _shifted(a, count, b):
    # type: (Smi, int, Value) -> Smi
    if count < 0:
        return Smi(a.value >> (-count if count > -63 else 63))
    shifted = intmask(a.value << count) if count < 64 else 0
    if shifted >> min(count, 63) != a.value:
        raise SmiError(OVERFLOW, "$1 $0 $2 does not fit in 64 bits", a, b)
    return Smi(shifted)


@primitive("bitShift:", INTEGER)
@primitive("<<", INTEGER)
def shift_left(a, b):
    # type: (Value, Value) -> Value | None
    return _shifted(a, integer(b), b) if isinstance(a, Smi) else None


@primitive(">>", INTEGER)
def shift_right(a, b):
    # type: (Value, Value) -> Value | None
    return _shifted(a, -max(integer(b), -64), b) if isinstance(a, Smi) else None


@primitive("even", INTEGER)
def even(a):
    # type: (Value) -> Value | None
    return boolean(a.value & 1 == 0) if isinstance(a, Smi) else None


@primitive("odd", INTEGER)
def odd(a):
    # type: (Value) -> Value | None
    return boolean(a.value & 1 != 0) if isinstance(a, Smi) else None


@primitive("to:", INTEGER)
def to(a, b):
    # type: (Value, Value) -> Value | None
    return Interval(a.value, integer(b), 1) if isinstance(a, Smi) else None


@primitive("to:by:", INTEGER)
def to_by(a, b, c):
    # type: (Value, Value, Value) -> Value | None
    if not isinstance(a, Smi):
        return None
    bound, step = integer(b), integer(c)
    if step == 0:
        raise zero_step()
    return Interval(a.value, bound, step)


@primitive("_scrambled")
def scrambled_hash(a):
    # type: (Value) -> Value
    if not isinstance(a, Smi):
        raise SmiError(TYPE_ERROR, "hash must answer an integer, not $1", a)
    return Smi(scrambled(a.value))
