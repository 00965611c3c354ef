"""The memory watch: it turns a heap that outgrows its room into an error that a program can handle.

RPython aborts the process when the system refuses memory in the middle of a collection, so the heap has to stop
well before that:

    0                              low          full           room
    |-------------------------------|------------|--------------|
      nothing happens                LOW_MEMORY    MemoryError    the system would refuse
                                     is posted     is raised

LOW_MEMORY waits for the dispatch loop, where the VM's state is whole; a handler then runs in the space above `low`.
Above `full` is the collector's working space.
"""

import gc
import os
import signal
import sys

from smilang.rlib import interrupts, limits
from smilang.rlib.objectmodel import we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

_LOW, _FULL, _STEP = 55, 75, 5  # in hundredths of the room
_OUTSIDE_THE_HEAP = 48 << 20  # natively: code, the nursery, the C stack and its shadow
_SECONDS_BETWEEN_CHECKS = 0.02


class _Watch(object):
    def __init__(self):
        # type: () -> None
        self.low = limits.UNLIMITED
        self.full = limits.UNLIMITED
        self.next_check = limits.UNLIMITED  # a check costs a whole collection, so it waits until the heap is this large
        self.step = 0
        self.exhausted = False
        self.heap_limit = 0  # PYPY_GC_MAX, if it is set. The collector fills it in before the program starts


watch = outside_the_heap(_Watch())


def _set_room(room):
    # type: (int) -> None
    watch.low = room // 100 * _LOW
    watch.full = room // 100 * _FULL
    watch.step = room // 100 * _STEP
    watch.next_check = watch.low + watch.step


def note_live_bytes(live):
    # type: (int) -> None
    """Take note of the bytes that a whole collection has left."""
    watch.next_check = max(live, watch.low) + watch.step
    watch.exhausted = live > watch.full
    if live > watch.low:
        interrupts.post_low_memory()


def is_exhausted():
    # type: () -> bool
    """Whether the heap grew on, warning after warning. There is no room left for a handler: the run has to end."""
    return watch.exhausted


def start_watching():
    # type: () -> None
    cap = min(limits.address_space(), limits.data_size())
    if we_are_translated():  # translation/collector.py does the checking
        cap = min(cap, min(limits.control_group_memory(""), limits.physical_memory()))
        room = max(cap - _OUTSIDE_THE_HEAP, cap // 8)
        _set_room(room if watch.heap_limit == 0 else min(room, watch.heap_limit // _FULL * 100))
    elif sys.platform.startswith("linux") and cap != limits.UNLIMITED:
        _watch_python()


def _watch_python():
    # type: () -> None
    """Python has no hook for a growing heap, so under a cap a timer checks the size of the process."""
    import atexit

    whole, data = _process_sizes()

    def check(number, frame):
        # type: (int, object) -> None
        if _process_sizes()[1] - data > watch.next_check:
            watch.next_check = limits.UNLIMITED  # the timer also rings during the collection
            gc.collect()
            note_live_bytes(_process_sizes()[1] - data)

    _set_room(min(limits.address_space() - whole, limits.data_size() - data))
    signal.signal(signal.SIGVTALRM, check)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS_BETWEEN_CHECKS, _SECONDS_BETWEEN_CHECKS)
    atexit.register(signal.setitimer, signal.ITIMER_VIRTUAL, 0)  # The timer would kill a Python that is ending.


def _process_sizes():
    # type: () -> tuple[int, int]
    """What `ulimit -v` counts, and what `ulimit -d` counts."""
    with open("/proc/self/statm", "rb") as file:
        pages = file.read().split()
    return int(pages[0]) * os.sysconf("SC_PAGE_SIZE"), int(pages[5]) * os.sysconf("SC_PAGE_SIZE")
