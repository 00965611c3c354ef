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

if TYPE_CHECKING:
    from types import FrameType  # noqa: F401

_OUTSIDE_THE_HEAP = 48 << 20  # natively: code, the nursery, the C stack and its shadow
_SECONDS_BETWEEN_LOOKS = 0.02


class Watch(object):
    _alloc_flavor_ = "raw"  # the collector uses it, so it can't be one of its objects

    def __init__(self):
        # type: () -> None
        self.low = self.full = self.next_look = limits.UNLIMITED
        self.exhausted = False

    def set_room(self, room):
        # type: (int) -> None
        self.low = room // 100 * 55
        self.full = room // 100 * 75
        self.next_look = self.low + self.step()

    def step(self):
        # type: () -> int
        """How much the heap may grow between two looks, each of which costs a whole collection."""
        return (self.full - self.low) // 4

    def judge(self, live):
        # type: (int) -> None
        """Take note of the bytes that a whole collection has left."""
        self.next_look = max(live, self.low) + self.step()
        self.exhausted = live > self.full
        if live > self.low:
            interrupts.post_low_memory()


watch = Watch()


def is_exhausted():
    # type: () -> bool
    """Whether the heap grew on, warning after warning. There is no room left for a handler: the run has to end."""
    return watch.exhausted


def start_watching():
    # type: () -> None
    if we_are_translated():
        cap = min(limits.address_space(), min(limits.container_memory(), limits.physical_memory()))
        watch.set_room(max(cap - _OUTSIDE_THE_HEAP, cap // 8))  # collector.py does the looking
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
            watch.judge(_process_size() - start)

    watch.set_room(cap - start)
    signal.signal(signal.SIGVTALRM, look)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS_BETWEEN_LOOKS, _SECONDS_BETWEEN_LOOKS)
    atexit.register(signal.setitimer, signal.ITIMER_VIRTUAL, 0)  # it would kill a Python that is shutting down


def _process_size():
    # type: () -> int
    import resource

    with open("/proc/self/statm", "rb") as pages:
        return int(pages.read().split()[0]) * resource.getpagesize()
