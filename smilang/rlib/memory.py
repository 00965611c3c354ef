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
import signal
import sys

from smilang.rlib import TYPE_CHECKING, interrupts, limits
from smilang.rlib.objectmodel import we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

if TYPE_CHECKING:
    from types import FrameType

_OUTSIDE_THE_HEAP = 48 << 20  # natively: code, the nursery, the C stack and its shadow
_SECONDS_BETWEEN_LOOKS = 0.02


class _Watch(object):
    def __init__(self):
        # type: () -> None
        self.low = limits.UNLIMITED
        self.full = limits.UNLIMITED
        self.next_look = limits.UNLIMITED  # a look costs a whole collection, so it waits until the heap is this large
        self.step = 0
        self.exhausted = False


watch = outside_the_heap(_Watch())


def _set_room(room):
    # type: (int) -> None
    watch.low = room // 100 * 55
    watch.full = room // 100 * 75
    watch.step = room // 100 * 5
    watch.next_look = watch.low + watch.step


def judge(live):
    # type: (int) -> None
    """Take note of the bytes that a whole collection has left."""
    watch.next_look = max(live, watch.low) + watch.step
    watch.exhausted = live > watch.full
    if live > watch.low:
        interrupts.post_low_memory()


def is_exhausted():
    # type: () -> bool
    """Whether the heap grew on, warning after warning. There is no room left for a handler: the run has to end."""
    return watch.exhausted


def start_watching():
    # type: () -> None
    if we_are_translated():
        cap = min(limits.address_space(), min(limits.container_memory(), limits.physical_memory()))
        _set_room(max(cap - _OUTSIDE_THE_HEAP, cap // 8))  # collector.py does the looking
    elif sys.platform.startswith("linux") and limits.address_space() != limits.UNLIMITED:
        _watch_python(limits.address_space())


def _watch_python(cap):
    # type: (int) -> None
    """Python has no hook for a growing heap, so under a cap a timer looks at the size of the process."""
    import atexit

    start = _process_size()

    def look(number, frame):
        # type: (int, FrameType | None) -> None
        if _process_size() - start > watch.next_look:
            watch.next_look = limits.UNLIMITED  # the timer also rings during the collection
            gc.collect()
            judge(_process_size() - start)

    _set_room(cap - start)
    signal.signal(signal.SIGVTALRM, look)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS_BETWEEN_LOOKS, _SECONDS_BETWEEN_LOOKS)
    atexit.register(signal.setitimer, signal.ITIMER_VIRTUAL, 0)  # The timer would kill a Python that is ending.


def _process_size():
    # type: () -> int
    import resource

    with open("/proc/self/statm", "rb") as pages:
        return int(pages.read().split()[0]) * resource.getpagesize()
