"""`=` and `==`."""

from smilang.rlib import jit
from smilang.values.arrays import Array, Interval
from smilang.values.printing import DEEPEST_NESTING, nested_too_deeply
from smilang.values.value import Named, Smi, String, Value


def identical(a, b):
    # type: (Value, Value) -> bool
    if jit.isconstant(b) and isinstance(b, Named):
        return a is b  # asking for the class of `a` would cost a trace one bridge for each
    if isinstance(a, Smi):
        return isinstance(b, Smi) and a.value == b.value
    return a is b


def equal(a, b):
    # type: (Value, Value) -> bool
    if isinstance(b, Named):
        return a is b
    if isinstance(b, Smi):
        return isinstance(a, Smi) and a.value == b.value
    if isinstance(b, String):
        return isinstance(a, String) and a.text == b.text
    return _same_contents(a, b, 0)


def _same_contents(a, b, depth):
    # type: (Value, Value, int) -> bool
    if a is b:
        return True
    if isinstance(a, Interval) and isinstance(b, Interval):
        if a.size == 0 or b.size == 0:
            return a.size == b.size
        return a.first == b.first and a.steps == b.steps and (a.steps == 0 or a.step == b.step)
    if not isinstance(a, Array) or not isinstance(b, Array) or a.count() != b.count():
        return False
    if depth > DEEPEST_NESTING:
        raise nested_too_deeply()
    for index in range(a.count()):
        x, y = a.at(index), b.at(index)
        if not (_same_contents(x, y, depth + 1) if isinstance(y, Array) else equal(x, y)):
            return False
    return True
