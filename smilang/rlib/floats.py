"""IEEE doubles: their text, their bits, and C's mathematical functions.

Nothing here raises. Where Python's `math` would, these answer nan or an infinity, as C does.
"""

import math
import sys

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

INFINITY = float("inf")
NAN = abs(float("nan"))  # hosts differ in the sign bit that they give it

MOST_PLACES = 1074  # no double has more decimal places than the smallest, 2 to the power -1074

if sys.version_info[0] == 2:
    from rpython.rlib import rfloat
    from rpython.rlib.longlong2float import float2longlong, longlong2float
    from rpython.rlib.rarithmetic import intmask, r_int64
    from rpython.rtyper.lltypesystem import rffi
    from rpython.rtyper.lltypesystem.module import ll_math

    def _from_c(name, argument_count):
        # type: (str, int) -> Any
        # Elidable: otherwise the JIT could neither fold a call on constants nor move one out of a loop.
        return ll_math.llexternal(name, [rffi.DOUBLE] * argument_count, rffi.DOUBLE, elidable_function=True)

    _sin, _cos, _exp, _log, _floor = [_from_c(name, 1) for name in ["sin", "cos", "exp", "log", "floor"]]
    _pow, _fmod = _from_c("pow", 2), _from_c("fmod", 2)
    _sqrt = ll_math.sqrt_nonneg  # the JIT compiles this function to the machine's instruction

    def to_bits(x):
        # type: (float) -> int
        return intmask(float2longlong(x))

    def from_bits(bits):
        # type: (int) -> float
        return longlong2float(r_int64(bits))

    def repr_of(x):
        # type: (float) -> str
        return rfloat.formatd(x, "r", 0, 0)

    def all_places(x):
        # type: (float) -> str
        return rfloat.formatd(x, "f", MOST_PLACES, 0)

else:
    import struct

    _sqrt = math.sqrt
    repr_of = repr

    def to_bits(x):
        # type: (float) -> int
        """The double's 64 bits, as a signed integer."""
        return int(struct.unpack("q", struct.pack("d", x))[0])

    def from_bits(bits):
        # type: (int) -> float
        return float(struct.unpack("d", struct.pack("q", bits))[0])

    def all_places(x):
        # type: (float) -> str
        return "%.*f" % (MOST_PLACES, x)

    def _sin(x):
        # type: (float) -> float
        return math.sin(x) if is_finite(x) else NAN

    def _cos(x):
        # type: (float) -> float
        return math.cos(x) if is_finite(x) else NAN

    def _exp(x):
        # type: (float) -> float
        try:
            return math.exp(x)
        except OverflowError:
            return INFINITY

    def _log(x):
        # type: (float) -> float
        return math.log(x) if x > 0.0 else -INFINITY if x == 0.0 else NAN

    def _floor(x):
        # type: (float) -> float
        return math.copysign(math.floor(x), x) if is_finite(x) else x

    def _pow(x, y):
        # type: (float, float) -> float
        try:
            return math.pow(x, y)
        except (OverflowError, ValueError):
            if x < 0.0 and y != _floor(y):
                return NAN
            return math.copysign(INFINITY, x) if y % 2.0 == 1.0 else INFINITY  # an odd power keeps the sign

    def _fmod(x, y):
        # type: (float, float) -> float
        return math.fmod(x, y) if is_finite(x) and y != 0.0 else NAN


def is_nan(x):
    # type: (float) -> bool
    return x != x


def is_finite(x):
    # type: (float) -> bool
    return x - x == 0.0  # for an infinity or nan, the difference is nan


# Mathematics


def sqrt(x):
    # type: (float) -> float
    return _sqrt(x) if x >= 0.0 else NAN


def sin(x):
    # type: (float) -> float
    return _with_one_nan(_sin(x))


def cos(x):
    # type: (float) -> float
    return _with_one_nan(_cos(x))


def exp(x):
    # type: (float) -> float
    return _with_one_nan(_exp(x))


def log(x):
    # type: (float) -> float
    return _with_one_nan(_log(x))


def pow(x, y):
    # type: (float, float) -> float
    return _with_one_nan(_pow(x, y))


def fmod(x, y):
    # type: (float, float) -> float
    """The remainder that has the sign of `x`."""
    return _with_one_nan(_fmod(x, y))


def floor(x):
    # type: (float) -> float
    return _floor(x)


def ceil(x):
    # type: (float) -> float
    return -_floor(-x)


def _with_one_nan(x):
    # type: (float) -> float
    """Many bit patterns mean nan, and C libraries differ in which they answer. A program could tell them apart."""
    return NAN if is_nan(x) else x


# Text


def parse(text):
    # type: (str) -> float
    """The double nearest to a decimal number, which the caller has checked. One too large gives an infinity."""
    return float(text)
