"""What the collector has done so far, as far as each one can tell. Python's own has nothing to say of a program."""

import sys

from smilang.rlib import build
from smilang.rlib.objectmodel import we_are_translated
from smilang.rlib.tally import tally

if sys.version_info[0] == 2:
    from rpython.rlib import rgc

    from smilang.rlib.tally import bare_function

    _boehm_collections = bare_function("GC_get_gc_no", includes=["gc/gc.h"])
    _boehm_heap = bare_function("GC_get_heap_size", includes=["gc/gc.h"])

    def _peak():
        # type: () -> int
        """The heap is measured only by collections, and may have grown since the last."""
        try:
            rgc.collect(0)
        except MemoryError:
            pass
        return tally.peak

    def _statistics():
        # type: () -> list[tuple[str, int]]
        if build.COLLECTOR == "ref":
            return []
        if build.COLLECTOR == "boehm":
            return [("major-collections", _boehm_collections()), ("peak-heap-bytes", _boehm_heap())]
        counts = [("major-collections", tally.major), ("collection-microseconds", tally.nanoseconds // 1000)]
        if build.COLLECTOR == "incminimark":
            counts.insert(0, ("minor-collections", tally.minor))
        return counts + [("peak-heap-bytes", _peak())]

else:

    def _statistics():
        # type: () -> list[tuple[str, int]]
        raise AssertionError("Python 3 is never translated")


def statistics():
    # type: () -> list[tuple[str, int]]
    """For `--stats`. A counter that this build's collector cannot keep is left out."""
    if we_are_translated():
        return _statistics()
    return []
