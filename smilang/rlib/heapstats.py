"""What the collector has done so far, as far as each one can tell. Python's own has nothing to say of a program."""

from smilang.rlib import IS_PYTHON_2, build
from smilang.rlib.objectmodel import we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

if IS_PYTHON_2:
    from rpython.rlib import rgc

    from smilang.rlib import native


class _Tally(object):
    def __init__(self):
        # type: () -> None
        self.minor = 0
        self.major = 0
        self.nanoseconds = 0
        self.peak = 0


tally = outside_the_heap(_Tally())  # translation/collector.py keeps it


def statistics():
    # type: () -> list[tuple[str, int]]
    """For `--stats`. A counter that this build's collector cannot keep is left out."""
    if not we_are_translated() or build.COLLECTOR == "ref":
        return []
    if build.COLLECTOR == "boehm":
        return [("major-collections", native.boehm_collections()), ("peak-heap-bytes", native.boehm_heap_size())]
    counts = [("major-collections", tally.major), ("collection-microseconds", tally.nanoseconds // 1000)]
    if build.COLLECTOR == "incminimark":
        counts.insert(0, ("minor-collections", tally.minor))
    try:
        rgc.collect(0)  # The heap is measured only by collections, and may have grown since the last.
    except MemoryError:
        pass
    return counts + [("peak-heap-bytes", tally.peak)]
