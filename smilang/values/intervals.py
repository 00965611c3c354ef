"""Intervals. Indexes here count from 0, and the caller has checked them."""

from smilang.rlib.arithmetic import MAX_INT, unsigned_div, unsigned_less, wrapping_multiply_add, wrapping_sub
from smilang.values.classes import INTERVAL
from smilang.values.simple import Smi
from smilang.values.value import Class, Value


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

    def class_of(self):
        # type: () -> Class
        return INTERVAL

    def at(self, index):
        # type: (int) -> Value
        return Smi(wrapping_multiply_add(index, self.step, self.first))

    def print_string(self):
        # type: () -> str
        if self.step == 1:
            return "(%d to: %d)" % (self.first, self.bound)
        return "(%d to: %d by: %d)" % (self.first, self.bound, self.step)
