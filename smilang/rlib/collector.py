"""RPython's generational collector, with our default settings and the memory watch. Imported only to translate.

The PYPY_GC_* environment variables override the settings as usual.
"""

from rpython.memory.gc import env, incminimark
from rpython.rlib.rarithmetic import intmask

from smilang.rlib.memory import judge, watch
from smilang.rlib.patching import method, parameters_of

NURSERY_SIZE = 4 << 20

_Generational = incminimark.IncrementalMiniMarkGC

# In PyPy's current source a program can switch major collections off, and a second parameter overrides that.
_COLLECT = "minor_collection_with_major_progress"
_CAN_BE_FORCED = "force_enabled" in parameters_of(_Generational, _COLLECT)
_collect = method(_Generational, _COLLECT, *(["extrasize", "force_enabled"] if _CAN_BE_FORCED else ["extrasize"]))
_threshold_reached = method(_Generational, "threshold_reached", "extra")


class WatchedCollector(_Generational):  # type: ignore[misc, valid-type]
    _alloc_flavor_ = "raw"

    TRANSLATION_PARAMS = dict(
        _Generational.TRANSLATION_PARAMS,
        # A heap that only grows is marked each time it has doubled. RPython's own rate marks it twice as often.
        major_collection_threshold=2.0,
        growth_rate_max=2.5,
    )

    def minor_collection_with_major_progress(self, extrasize=0, force_enabled=False):
        # type: (int, bool) -> None
        """Runs when the nursery is full, and before `extrasize` bytes are allocated outside it if they are many."""
        if _CAN_BE_FORCED:
            _collect(self, extrasize, force_enabled)
        else:
            _collect(self, extrasize)
        if self.needs_a_look(extrasize):
            self.minor_and_major_collection()
            live = intmask(self.get_total_memory_used())
            if extrasize > self.nursery_size and extrasize > watch.low - live:
                raise MemoryError  # one large object is refused; the heap is as it was
            judge(live)
            if watch.exhausted:
                raise MemoryError

    def threshold_reached(self, extra=0):
        # type: (int) -> bool
        return bool(_threshold_reached(self, extra)) or self.needs_a_look(extra)

    def needs_a_look(self, extra):
        # type: (int) -> bool
        return bool(extra > watch.next_look - intmask(self.get_total_memory_used()))


def install():
    # type: () -> None
    incminimark.IncrementalMiniMarkGC = WatchedCollector
    env.estimate_best_nursery_size = lambda: NURSERY_SIZE  # RPython's guess reads /proc/cpuinfo at each start
