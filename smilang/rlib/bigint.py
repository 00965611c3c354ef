"""Integers of any size: RPython's `rbigint`, or as much of it as we use over Python 3's own."""

import sys

if sys.version_info[0] == 2:
    from rpython.rlib.rbigint import rbigint
else:
    from decimal import Decimal  # Unlike `int` and `str`, it takes any number of digits.

    from smilang.rlib.arithmetic import ovfcheck

    class rbigint(object):
        def __init__(self, value):
            # type: (int | float | Decimal) -> None
            self.value = int(value)

        @staticmethod
        def fromint(value):
            # type: (float) -> rbigint
            return rbigint(value)

        fromfloat = fromint

        @staticmethod
        def fromdecimalstr(digits):
            # type: (str) -> rbigint
            return rbigint(Decimal(digits))

        def toint(self):
            # type: () -> int
            return ovfcheck(self.value)

        def tofloat(self):
            # type: () -> float
            return float(self.value)

        def add(self, other):
            # type: (rbigint) -> rbigint
            return rbigint(self.value + other.value)

        def sub(self, other):
            # type: (rbigint) -> rbigint
            return rbigint(self.value - other.value)

        def mul(self, other):
            # type: (rbigint) -> rbigint
            return rbigint(self.value * other.value)

        def divmod(self, other):
            # type: (rbigint) -> tuple[rbigint, rbigint]
            quotient, rest = divmod(self.value, other.value)
            return rbigint(quotient), rbigint(rest)

        def and_(self, other):
            # type: (rbigint) -> rbigint
            return rbigint(self.value & other.value)

        def xor(self, other):
            # type: (rbigint) -> rbigint
            return rbigint(self.value ^ other.value)

        def lshift(self, count):
            # type: (int) -> rbigint
            return rbigint(self.value << count)

        def rshift(self, count):
            # type: (int) -> rbigint
            return rbigint(self.value >> count)

        def lt(self, other):
            # type: (rbigint) -> bool
            return self.value < other.value

        def eq(self, other):
            # type: (rbigint) -> bool
            return self.value == other.value

        def str(self):
            # type: () -> _Text
            return format(Decimal(self.value), "f")

    _Text = str


__all__ = ["rbigint"]
