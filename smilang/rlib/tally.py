"""The counts that RPython's collectors keep for us, and a clock that they can read."""

import sys

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.rawrecord import outside_the_heap

if TYPE_CHECKING:
    from typing import Callable


class _Tally(object):
    def __init__(self):
        # type: () -> None
        self.minor = 0
        self.major = 0
        self.nanoseconds = 0
        self.peak = 0


tally = outside_the_heap(_Tally())  # collector.py keeps it

if sys.version_info[0] == 2:
    from rpython.rtyper.lltypesystem import lltype, rffi
    from rpython.translator.tool.cbuild import ExternalCompilationInfo

    _CLOCK = """
    static inline long smilang_nanoseconds(void) {
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        return now.tv_sec * 1000000000L + now.tv_nsec;
    }
    """

    def bare_function(name, **where):
        # type: (str, list[str]) -> Callable[[], int]
        """Calling it allocates nothing, so it is safe in the middle of a collection."""
        info = ExternalCompilationInfo(**where)
        return rffi.llexternal(name, [], lltype.Signed, compilation_info=info, _nowrapper=True, sandboxsafe=True)

    nanoseconds = bare_function("smilang_nanoseconds", includes=["time.h"], post_include_bits=[_CLOCK])
else:

    def nanoseconds():
        # type: () -> int
        raise AssertionError("Python 3 is never translated")
