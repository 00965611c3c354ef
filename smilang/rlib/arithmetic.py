"""Signed 64-bit arithmetic. Python 3's integers never overflow, so there the checks are explicit."""

import sys

MAX_INT = 2**63 - 1
MIN_INT = -MAX_INT - 1

if sys.version_info[0] == 2:
    from rpython.rlib.rarithmetic import intmask, ovfcheck, r_uint

    MAX_INT, MIN_INT = int(MAX_INT), int(MIN_INT)

    def unsigned_less(a, b):
        # type: (int, int) -> bool
        return r_uint(a) < r_uint(b)

    def unsigned_div(a, b):
        # type: (int, int) -> int
        return intmask(r_uint(a) // r_uint(b))

    def wrapping_sub(a, b):
        # type: (int, int) -> int
        return intmask(r_uint(a) - r_uint(b))

    def wrapping_multiply_add(a, b, c):
        # type: (int, int, int) -> int
        return intmask(r_uint(a) * r_uint(b) + r_uint(c))

else:

    def ovfcheck(value):
        # type: (int) -> int
        """Wrap one arithmetic operation: raise OverflowError unless its result fits."""
        if MIN_INT <= value <= MAX_INT:
            return value
        raise OverflowError

    def intmask(value):
        # type: (int) -> int
        """The low 64 bits, signed."""
        return (value - MIN_INT) % 2**64 + MIN_INT

    def unsigned_less(a, b):
        # type: (int, int) -> bool
        """`0 <= a < b` in one comparison, for a `b` that is not negative."""
        return a % 2**64 < b % 2**64

    def unsigned_div(a, b):
        # type: (int, int) -> int
        """Division that takes both operands, and gives its result, as 64 bits without a sign."""
        return intmask((a % 2**64) // (b % 2**64))

    def wrapping_sub(a, b):
        # type: (int, int) -> int
        """Not `intmask(a - b)`: in C that overflows a signed integer, which the compiler assumes never happens."""
        return intmask(a - b)

    def wrapping_multiply_add(a, b, c):
        # type: (int, int, int) -> int
        return intmask(a * b + c)


def not_negative(index):
    # type: (int) -> int
    """Promise that an index is not negative. Otherwise RPython tests for one, to count it from the end."""
    assert index >= 0
    return index


__all__ = [
    "MAX_INT",
    "MIN_INT",
    "intmask",
    "not_negative",
    "ovfcheck",
    "unsigned_div",
    "unsigned_less",
    "wrapping_multiply_add",
    "wrapping_sub",
]
