"""RPython's collectors, with our default settings, the memory watch and a tally. Imported only to translate.

The PYPY_GC_* environment variables override the settings as usual.
"""

from rpython.memory.gc import env, incminimark, minimarkpage, semispace
from rpython.rlib.rarithmetic import intmask
from rpython.rtyper.lltypesystem import llarena

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.heapstats import tally
from smilang.rlib.memory import note_live_bytes, watch
from smilang.rlib.native import exit_at_once, nanoseconds
from smilang.rlib.output_buffer import emergency_writer
from translation.hugepages import ask_for_huge_pages
from translation.patching import method, parameters_of

if TYPE_CHECKING:
    from typing import Any

NURSERY_SIZE = 4 << 20  # at the start
LARGEST_NURSERY = 32 << 20
_COLLECTIONS_TO_JUDGE_BY = 30
FIRST_MAJOR_COLLECTION = 16 << 20

_Generational = incminimark.IncrementalMiniMarkGC
_Copying = semispace.SemiSpaceGC

# In PyPy's current source a program can switch major collections off, and a second parameter overrides that.
_COLLECT = "minor_collection_with_major_progress"
_CAN_BE_FORCED = "force_enabled" in parameters_of(_Generational, _COLLECT)
_collect = method(_Generational, _COLLECT, *(["extrasize", "force_enabled"] if _CAN_BE_FORCED else ["extrasize"]))
_new_arena = method(minimarkpage.ArenaCollection, "allocate_new_arena")
_threshold_reached = method(_Generational, "threshold_reached", "extra")
_enqueue = method(_Generational, "_collect_obj", "obj", "ignored")
_visit = method(_Generational, "visit", "obj")
_abort = minimarkpage.out_of_memory

_QUEUED = incminimark._GCFLAG_FIRST_UNUSED  # in an object's header: it is on the stack of those still to be marked
_NEEDS_NO_VISIT = _QUEUED | incminimark.GCFLAG_VISITED | incminimark.GCFLAG_NO_HEAP_PTRS

_write_last_words = emergency_writer("-:1:1: OutOfMemory: there is no memory left, not even to collect the garbage\n")
_write_the_output = emergency_writer("\n")


def _exit_out_of_memory():
    # type: () -> None
    """With the heap half collected, no handler can run."""
    _write_last_words()
    exit_at_once(1)


class WatchedCollector(_Generational):  # type: ignore[misc, valid-type]
    _alloc_flavor_ = "raw"

    if TYPE_CHECKING:
        survived = collections = largest_nursery = 0

    TRANSLATION_PARAMS = dict(
        _Generational.TRANSLATION_PARAMS,
        # A heap that only grows is marked each time it has doubled. RPython's own rate marks it twice as often.
        major_collection_threshold=2.0,
        growth_rate_max=2.5,
        arena_size=8 << 20,  # of old objects. It has room for huge pages
    )

    def minor_collection_with_major_progress(self, extrasize=0, force_enabled=False):
        # type: (int, bool) -> None
        """Runs when the nursery is full, and before `extrasize` bytes are allocated outside it if they are many."""
        if _CAN_BE_FORCED:
            _collect(self, extrasize, force_enabled)
        else:
            _collect(self, extrasize)
        self.fit_the_nursery()
        if self.is_due_for_a_check(extrasize):
            self.minor_and_major_collection()
            live = intmask(self.get_total_memory_used())
            if extrasize > self.nursery_size and extrasize > watch.low - live:
                raise MemoryError  # one large object is refused; the heap is as it was
            note_live_bytes(live)
            if watch.exhausted:
                raise MemoryError

    def fit_the_nursery(self):
        # type: () -> None
        """A small nursery stays in the processor's cache, and a large one gives objects more time to die. So it doubles
        whenever over a tenth of it survives. It can be replaced only while it is empty: the finalizers that a major
        collection runs may have begun to fill it again, and the system may have been lent some of it.
        """
        keeps_much = self.survived > self.nursery_size * _COLLECTIONS_TO_JUDGE_BY // 10
        if keeps_much or self.collections >= _COLLECTIONS_TO_JUDGE_BY:
            self.survived = self.collections = 0
        has_room = self.nursery_size < min(self.largest_nursery, watch.low // 32)
        is_empty = self.nursery_free == self.nursery and self.pinned_objects_in_nursery == 0  # type: ignore[has-type]
        if keeps_much and has_room and is_empty:
            llarena.arena_free(self.nursery)  # type: ignore[has-type]
            self.nursery_size *= 2
            self.gc_increment_step *= 2
            self.nursery = self.nursery_free = self._alloc_nursery()
            self.nursery_top = self.nursery + self.nursery_size

    def _alloc_nursery(self):
        # type: () -> Any
        nursery = _Generational._alloc_nursery(self)
        ask_for_huge_pages(nursery, self.nursery_size)
        return nursery

    def threshold_reached(self, extra=0):
        # type: (int) -> bool
        return bool(_threshold_reached(self, extra)) or self.is_due_for_a_check(extra)

    def is_due_for_a_check(self, extra):
        # type: (int) -> bool
        return bool(extra > watch.next_check - intmask(self.get_total_memory_used()))

    def _collect_ref_rec(self, root, ignored):
        # type: (Any, Any) -> None
        """RPython stacks each reference that it has yet to follow, so the stack can grow as large as the heap. When
        there may be no room for that, stack each object only once. Otherwise it is quicker not to look at its header.
        """
        obj = root.address[0]
        if self.is_short_of_room and not self.is_in_nursery(obj):
            if self.header(obj).tid & _NEEDS_NO_VISIT:
                return
            self.header(obj).tid |= _QUEUED
        _enqueue(self, obj, None)

    def visit(self, obj):
        # type: (Any) -> Any
        if self.header(obj).tid & _QUEUED:
            self.header(obj).tid &= ~_QUEUED
        return _visit(self, obj)

    def setup(self):
        # type: () -> None
        self.is_short_of_room = False
        self.survived = self.collections = 0  # since the nursery was last judged
        _Generational.setup(self)
        # RPython aborts the second time that the heap reaches PYPY_GC_MAX, so the watch keeps that limit in its place.
        watch.heap_limit = int(min(self.max_heap_size, 1e18))  # type: ignore[has-type]
        self.max_heap_size = 0.0
        self.largest_nursery = LARGEST_NURSERY if env.read_from_env("PYPY_GC_NURSERY") <= 0 else 0
        if env.read_from_env("PYPY_GC_MIN") <= 0:
            self.min_heap_size = float(FIRST_MAJOR_COLLECTION)
            self.next_major_collection_initial = self.next_major_collection_threshold = self.min_heap_size
        tally.minor = 0  # It has emptied a first nursery, in order to replace it.

    def _minor_collection(self):
        # type: () -> None
        began = nanoseconds()
        try:
            _Generational._minor_collection(self)
        except MemoryError:  # One of the collector's own stacks could not grow.
            _exit_out_of_memory()
        self.survived += self.nursery_surviving_size
        self.collections += 1
        tally.minor += 1
        tally.nanoseconds += nanoseconds() - began
        tally.peak = max(tally.peak, intmask(self.get_total_memory_used()) + self.nursery_size)

    def major_collection_step(self, reserving_size=0):
        # type: (int) -> None
        began = nanoseconds()
        self.is_short_of_room = intmask(self.get_total_memory_used()) > watch.low // 2
        try:
            _Generational.major_collection_step(self, reserving_size)
        except MemoryError:
            _exit_out_of_memory()
        tally.major = self.num_major_collects
        tally.nanoseconds += nanoseconds() - began


class TalliedCopyingCollector(_Copying):  # type: ignore[misc, valid-type]
    _alloc_flavor_ = "raw"

    def semispace_collect(self, size_changing=False):
        # type: (bool) -> None
        began = nanoseconds()
        tally.peak = max(tally.peak, self.free - self.tospace)
        _Copying.semispace_collect(self, size_changing)
        tally.major += 1
        tally.nanoseconds += nanoseconds() - began


def _allocate_new_arena(arenas):
    # type: (Any) -> None
    _new_arena(arenas)
    ask_for_huge_pages(arenas.current_arena.base, arenas.arena_size)


def _out_of_memory(message):
    # type: (str) -> None
    """RPython would print a traceback of its own and abort, and the program's last output would be lost."""
    if not message.startswith("memory corruption"):  # That one is a fault in the VM, and its traceback is wanted.
        _exit_out_of_memory()
    _write_the_output()
    _abort(message)


def install():
    # type: () -> None
    incminimark.out_of_memory = minimarkpage.out_of_memory = _out_of_memory
    minimarkpage.ArenaCollection.allocate_new_arena = _allocate_new_arena
    semispace.SemiSpaceGC = TalliedCopyingCollector
    incminimark.IncrementalMiniMarkGC = WatchedCollector
    env.estimate_best_nursery_size = lambda: NURSERY_SIZE  # RPython's guess reads /proc/cpuinfo at each start
