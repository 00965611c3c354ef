"""Arrays and intervals. Indexes here count from 0, and the caller has checked them."""

from smilang.rlib import jit
from smilang.rlib.arithmetic import MAX_INT, unsigned_div, unsigned_less, wrapping_multiply_add, wrapping_sub
from smilang.rlib.objectmodel import make_sure_not_resized, unrolling_iterable
from smilang.values.errors import out_of_memory
from smilang.values.sized import with_fields
from smilang.values.value import ZERO, Smi, Value

LONGEST_TUPLE = 6
_SMALL = 1000  # compiled code cannot catch a failed allocation, so it leaves larger ones to a call


class Array(Value):
    _attrs_ = []  # type: list[str]

    def count(self):
        # type: () -> int
        raise NotImplementedError

    def at(self, index):
        # type: (int) -> Value
        raise NotImplementedError

    def at_put(self, index, value):
        # type: (int, Value) -> None
        raise NotImplementedError


class StoredArray(Array):
    """Has no storage while all its elements are 0, unboxed `ints` while all are Smis, and `refs` from then on."""

    _immutable_fields_ = ["size"]

    def __init__(self, size, ints, refs):
        # type: (int, list[int] | None, list[Value] | None) -> None
        self.size = size
        self.ints = ints
        self.refs = refs

    def count(self):
        # type: () -> int
        return self.size

    def at(self, index):
        # type: (int) -> Value
        assert index >= 0
        ints = self.ints
        if ints is not None:
            return Smi(ints[index])
        refs = self.refs
        if refs is not None:
            return refs[index]
        return ZERO

    def at_put(self, index, value):
        # type: (int, Value) -> None
        assert index >= 0
        refs = self.refs
        if refs is None:
            if isinstance(value, Smi):
                ints = self.ints
                if ints is None:
                    ints = self.ints = _new_ints(self.size, 0)
                ints[index] = value.value
                return
            ints = self.ints
            refs = self.refs = _new_refs(self.size, ZERO) if ints is None else _boxed(ints)
            self.ints = None
        refs[index] = value


class Tuple(Array):
    """A short `{ ... }` that holds more than Smis. Programs use these as records, so they are made and read a lot."""

    _attrs_ = []  # type: list[str]

    def get(self, index):
        # type: (int) -> Value
        raise NotImplementedError

    def put(self, index, value):
        # type: (int, Value) -> None
        raise NotImplementedError

    def at(self, index):
        # type: (int) -> Value
        return self.get(index) if jit.isconstant(index) else _get_any(self, index)

    def at_put(self, index, value):
        # type: (int, Value) -> None
        if jit.isconstant(index):
            self.put(index, value)
        else:
            _put_any(self, index, value)


@jit.dont_look_inside  # or each index would need a bridge of its own
def _get_any(record, index):
    # type: (Tuple, int) -> Value
    return record.get(index)


@jit.dont_look_inside  # likewise
def _put_any(record, index, value):
    # type: (Tuple, int, Value) -> None
    record.put(index, value)


_TUPLES = unrolling_iterable([(size, with_fields(Tuple, size, False)) for size in range(1, LONGEST_TUPLE + 1)])


def new_tuple(wanted):
    # type: (int) -> Tuple
    """The caller puts every element."""
    for size, sized_class in _TUPLES:
        if size == wanted:
            return sized_class()  # type: ignore[no-any-return]
    raise AssertionError("no tuple has that size")


def new_array(size):
    # type: (int) -> StoredArray
    return StoredArray(size, None, None)


def filled_array(size, value):
    # type: (int, Value) -> StoredArray
    if isinstance(value, Smi):
        return StoredArray(size, _new_ints(size, value.value), None)
    return StoredArray(size, None, _new_refs(size, value))


def copy_elements(source, count, target, start):
    # type: (Array, int, StoredArray, int) -> None
    """Copy the first `count` elements of `source` into a new `target`, from `start` on."""
    if count > 0:
        target.at_put(start, source.at(0))  # settles which storage it has, in most cases
    if isinstance(source, StoredArray):
        ints, target_ints = source.ints, target.ints
        if ints is not None and target_ints is not None:
            for index in range(count):
                target_ints[start + index] = ints[index]
            return
    for index in range(1, count):
        target.at_put(start + index, source.at(index))


def _new_ints(size, value):
    # type: (int, int) -> list[int]
    return make_sure_not_resized([value] * size) if size < _SMALL else _large_ints(size, value)


def _new_refs(size, value):
    # type: (int, Value) -> list[Value]
    return make_sure_not_resized([value] * size) if size < _SMALL else _large_refs(size, value)


@jit.dont_look_inside  # see _SMALL
def _large_ints(size, value):
    # type: (int, int) -> list[int]
    try:
        return [value] * size
    except MemoryError:
        raise out_of_memory()


@jit.dont_look_inside  # see _SMALL
def _large_refs(size, value):
    # type: (int, Value) -> list[Value]
    try:
        return [value] * size
    except MemoryError:
        raise out_of_memory()


def _boxed(ints):
    # type: (list[int]) -> list[Value]
    refs = _new_refs(len(ints), ZERO)
    for index in range(len(ints)):
        if ints[index] != 0:
            refs[index] = Smi(ints[index])
    return refs


class Interval(Value):
    """`first to: bound by: step`. It may have more than MAX_INT elements, and then `size` stops there."""

    _immutable_fields_ = ["first", "bound", "step", "steps", "size"]

    def __init__(self, first, bound, step):
        # type: (int, int, int) -> None
        self.first = first
        self.bound = bound
        self.step = step
        if (first > bound) if step > 0 else (first < bound):
            steps = size = 0
        else:
            span = wrapping_sub(bound, first) if step > 0 else wrapping_sub(first, bound)
            stride = step if step > 0 else wrapping_sub(0, step)
            steps = span if stride == 1 else unsigned_div(span, stride)
            size = steps + 1 if unsigned_less(steps, MAX_INT) else MAX_INT
        self.steps = steps  # from the first element to the last, without a sign
        self.size = size

    def at(self, index):
        # type: (int) -> Value
        return Smi(wrapping_multiply_add(index, self.step, self.first))

    def print_string(self):
        # type: () -> str
        if self.step == 1:
            return "(%d to: %d)" % (self.first, self.bound)
        return "(%d to: %d by: %d)" % (self.first, self.bound, self.step)
