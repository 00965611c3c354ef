"""`==`, and `=` and `hash` as far as they need none of the program's code."""

from smilang.rlib import floats, interrupts, jit
from smilang.rlib.arithmetic import wrapping_multiply_add
from smilang.rlib.objectmodel import compute_identity_hash
from smilang.values.arrays import Array
from smilang.values.instances import may_have_own_methods
from smilang.values.intervals import Interval
from smilang.values.layouts import Instance
from smilang.values.printing import DEEPEST_NESTING, nested_too_deeply
from smilang.values.simple import Character, Float, Smi
from smilang.values.strings import String, Symbol, same_text
from smilang.values.value import Value

UNEQUAL, EQUAL, UNDECIDED = range(3)
EXACT_AS_FLOAT = 1 << 53
TWO_TO_63 = 9223372036854775808.0
GOLDEN = -0x61C8864680B583EB  # 2 ** 64 over the golden ratio
_HASH_MASK = (1 << 30) - 1  # small enough for a program to do sums on hashes


def identical(a, b):
    # type: (Value, Value) -> bool
    if jit.isconstant(b) and not isinstance(b, Smi) and not isinstance(b, Float):
        return a is b  # Asking for the class of `a` would cost a trace one bridge for each class.
    if a is b:
        return True
    if isinstance(a, Smi):
        return isinstance(b, Smi) and a.value == b.value
    return isinstance(a, Float) and isinstance(b, Float) and _bits_of(a.value) == _bits_of(b.value)


def _bits_of(real):
    # type: (float) -> int
    """The same for every nan, since compiled code and the interpreters give one different signs."""
    return floats.to_bits(real) if real == real else -1


def exact_difference(integer, real):
    # type: (int, float) -> float
    """A number with the sign of `integer - real`, exactly, though a large integer has no Float of its own."""
    rough = float(integer) - real
    if rough != 0.0 or -EXACT_AS_FLOAT <= integer <= EXACT_AS_FLOAT:
        return rough
    return -1.0 if real >= TWO_TO_63 else float(integer - int(real))


def compare(a, b):
    # type: (Value, Value) -> int
    """`a = b`, if the program defines no `=`. It is UNDECIDED where the library's methods have to say."""
    if isinstance(b, Smi):
        if isinstance(a, Smi):
            return EQUAL if a.value == b.value else UNEQUAL
        same = isinstance(a, Float) and exact_difference(b.value, a.value) == 0.0
    elif isinstance(b, Float):
        if isinstance(a, Float):
            return EQUAL if a.value == b.value else UNEQUAL
        same = isinstance(a, Smi) and exact_difference(a.value, b.value) == 0.0
    elif isinstance(b, String):
        same = isinstance(a, String) and same_text(a, b)
    elif isinstance(b, Interval):
        same = isinstance(a, Interval) and _same_intervals(a, b)
    elif isinstance(b, Array):
        return _compare_arrays(a, b, 0) if isinstance(a, Array) else UNEQUAL
    elif isinstance(b, Instance):
        return UNDECIDED
    else:
        same = a is b
    return EQUAL if same else UNEQUAL


def _same_intervals(a, b):
    # type: (Interval, Interval) -> bool
    if a.size == 0 or b.size == 0:
        return a.size == b.size
    return a.first == b.first and a.steps == b.steps and (a.steps == 0 or a.step == b.step)


def _compare_arrays(a, b, depth):
    # type: (Array, Array, int) -> int
    """Arrays that share their parts can take for ever. So on Ctrl-C this gives up, and the library's loop takes it."""
    if a is b:
        return EQUAL
    if a.count() != b.count():
        return UNEQUAL
    if depth > DEEPEST_NESTING:
        raise nested_too_deeply()
    for index in range(a.count()):
        x, y = a.at(index), b.at(index)
        if may_have_own_methods(x) or interrupts.pending():
            return UNDECIDED
        verdict = _compare_arrays(x, y, depth + 1) if isinstance(x, Array) and isinstance(y, Array) else compare(x, y)
        if verdict != EQUAL:
            return verdict
    return EQUAL


def identity_hash(value):
    # type: (Value) -> int
    if isinstance(value, Smi):
        return value.value
    if isinstance(value, Character):
        return value.code
    if isinstance(value, Symbol):
        return value.hash()
    if isinstance(value, Float):
        if -TWO_TO_63 <= value.value < TWO_TO_63 and floats.floor(value.value) == value.value:
            return int(value.value)  # A Float that equals a Smi must have its hash.
        return scrambled(_bits_of(value.value))
    return scrambled(compute_identity_hash(value))


def scrambled(bits):
    # type: (int) -> int
    """A hash in which every bit depends on all of the given ones, so that a table can use only the lowest."""
    mixed = wrapping_multiply_add(bits ^ bits >> 32, GOLDEN, 0)
    return wrapping_multiply_add(mixed ^ mixed >> 29, -0x40A7B892E31B1A47, 0) >> 32 & _HASH_MASK
