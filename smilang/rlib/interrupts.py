"""Events that arrive at any moment, and wait until the dispatch loop is at a place where it can take them."""

import signal
import sys

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.objectmodel import always_inline, we_are_translated

if TYPE_CHECKING:
    from types import FrameType  # noqa: F401

if sys.version_info[0] == 2:
    from rpython.rlib import rsignal
elif TYPE_CHECKING:
    from typing import Any  # noqa: F401

    rsignal = None  # type: Any

NOTHING = 0
CTRL_C = 1
LOW_MEMORY = 2


class Interrupted(Exception):
    """Ctrl-C ended a wait for input."""


class _Events(object):
    _alloc_flavor_ = "raw"  # the collector writes here, so this can't be one of its objects

    def __init__(self):
        # type: () -> None
        self.ctrl_c = False
        self.low_memory = False
        self.waiting_for_input = False


_events = _Events()


@always_inline
def pending():
    # type: () -> bool
    """Whether `take` may have something to answer."""
    if we_are_translated():
        # The address is a constant. The JIT never caches a raw load, so a compiled loop repeats this one.
        return bool(rsignal.pypysig_getaddr_occurred().c_value < 0)
    return _events.ctrl_c or _events.low_memory


def take():
    # type: () -> int
    """Answer one event and forget it."""
    if we_are_translated():
        rsignal.pypysig_getaddr_occurred().c_value = 0  # first, so that a signal that comes now is not lost
    if take_ctrl_c():
        if _events.low_memory:
            post_low_memory()
        return CTRL_C
    if _events.low_memory:
        _events.low_memory = False
        return LOW_MEMORY
    return NOTHING


def take_ctrl_c():
    # type: () -> bool
    if we_are_translated():
        return bool(rsignal.pypysig_poll() == signal.SIGINT)
    pressed = _events.ctrl_c
    if pressed:
        _events.ctrl_c = False
    return pressed


def post_low_memory():
    # type: () -> None
    _events.low_memory = True
    if we_are_translated():
        rsignal.pypysig_getaddr_occurred().c_value = -1


def set_waiting_for_input(waiting):
    # type: (bool) -> None
    """Python 3 restarts a read that a signal cut short, unless the handler raises. So while this is set, it does."""
    _events.waiting_for_input = waiting


def install_signal_handlers():
    # type: () -> None
    """Make Ctrl-C an event, and a closed pipe an error of the write."""
    if we_are_translated():
        rsignal.pypysig_ignore(signal.SIGPIPE)
        rsignal.pypysig_setflag(signal.SIGINT)
    else:
        signal.signal(signal.SIGINT, _on_ctrl_c)  # Python itself ignores SIGPIPE


def _on_ctrl_c(number, frame):
    # type: (int, FrameType | None) -> None
    if _events.waiting_for_input:
        _events.waiting_for_input = False
        raise Interrupted
    _events.ctrl_c = True
