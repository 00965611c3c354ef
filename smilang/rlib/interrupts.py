"""Events that arrive at any moment, and wait until the dispatch loop is at a place where it can take them."""

import signal
import sys

from smilang.rlib import TYPE_CHECKING, overdue
from smilang.rlib.objectmodel import always_inline, we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

if TYPE_CHECKING:
    from types import FrameType

NOTHING = 0
CTRL_C = 1
LOW_MEMORY = 2


class Interrupted(Exception):
    """Ctrl-C ended a wait for input or, untranslated, some work that would not stop for it."""


class _Events(object):
    def __init__(self):
        # type: () -> None
        self.pending = False
        self.ctrl_c = False
        self.low_memory = False
        self.waiting_for_input = False
        self.in_a_hurry = False
        self.is_patient = False
        self.diverted = False  # see breakkey.py
        self.diverted_ctrl_c = False


# The JIT never caches what it reads outside the heap, so a compiled loop reads `pending` on every turn.
_events = outside_the_heap(_Events())


@always_inline
def pending():
    # type: () -> bool
    """Whether `take` may have something to answer. It can still answer NOTHING."""
    return _events.pending


def take():
    # type: () -> int
    """Answer one event and forget it."""
    _events.pending = False  # This is cleared first, so that a signal that comes now is not lost.
    if take_ctrl_c():
        if _events.low_memory:
            _events.pending = True
        return CTRL_C
    if _events.low_memory:
        _events.low_memory = False
        return LOW_MEMORY
    return NOTHING


def take_ctrl_c():
    # type: () -> bool
    if not _events.ctrl_c:
        return False
    _events.ctrl_c = False
    return True


def post_ctrl_c():
    # type: () -> None
    _events.in_a_hurry = True
    if _events.diverted:
        _events.diverted_ctrl_c = True
    else:
        _events.ctrl_c = True
        _events.pending = True


def in_a_hurry():
    # type: () -> bool
    """Whether the user has pressed Ctrl-C, and is still waiting for a prompt or for the end of the process."""
    return _events.in_a_hurry


def end_the_hurry():
    # type: () -> None
    _events.in_a_hurry = False


def be_patient():
    # type: () -> None
    """From now on Ctrl-C waits for as long as it has to, and never ends the process by force: see overdue.py."""
    _events.is_patient = True
    overdue.set_timer(0)


def divert_ctrl_c(diverted):
    # type: (bool) -> None
    _events.diverted = diverted


def take_diverted_ctrl_c():
    # type: () -> bool
    if not _events.diverted_ctrl_c:
        return False
    _events.diverted_ctrl_c = False
    return True


def post_low_memory():
    # type: () -> None
    _events.low_memory = True
    _events.pending = True


def set_waiting_for_input(waiting):
    # type: (bool) -> None
    """Python 3 restarts a read or an open that a signal cut short, unless the handler raises.

    So while this is set, it does.
    """
    _events.waiting_for_input = waiting


def install_signal_handlers():
    # type: () -> None
    """Make Ctrl-C an event, and a closed pipe an error of the write.

    A SIGINT that is ignored stays so: that is how a shell keeps Ctrl-C from a script's background jobs.
    """
    end_the_hurry()
    _events.is_patient = False
    if we_are_translated():
        _install_native_handlers()
    elif signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        if overdue.HAS_TIMER:
            signal.signal(signal.SIGPROF, _python_timer_handler)
        signal.signal(signal.SIGINT, _python_handler)  # Python itself ignores SIGPIPE


def _note_sigint():
    # type: () -> None
    if not _events.ctrl_c and not _events.is_patient:  # To press it again must not put the end off.
        overdue.set_timer(overdue.PATIENCE)
    post_ctrl_c()


def _python_handler(number, frame):
    # type: (int, FrameType | None) -> None
    if _events.waiting_for_input:
        _events.waiting_for_input = False
        raise Interrupted
    _note_sigint()


def _python_timer_handler(number, frame):
    # type: (int, FrameType | None) -> None
    if _events.ctrl_c:
        raise Interrupted


if sys.version_info[0] == 2:
    from rpython.rlib import rsignal
    from rpython.rtyper.annlowlevel import llhelper
    from rpython.rtyper.lltypesystem import lltype, rffi

    _HANDLER = lltype.Ptr(lltype.FuncType([rffi.INT], lltype.Void))
    _signal = rsignal.external("signal", [rffi.INT, _HANDLER], rffi.VOIDP, _nowrapper=True)
    _IGNORED = int(signal.SIG_IGN)

    def _native_handler(number):
        # type: (int) -> None
        _note_sigint()

    def _native_timer_handler(number):
        # type: (int) -> None
        if _events.ctrl_c:
            overdue.leave()

    def _install_native_handlers():
        # type: () -> None
        rsignal.pypysig_ignore(signal.SIGPIPE)
        _signal(rffi.cast(rffi.INT, signal.SIGPROF), llhelper(_HANDLER, _native_timer_handler))
        before = _signal(rffi.cast(rffi.INT, signal.SIGINT), llhelper(_HANDLER, _native_handler))
        if rffi.cast(lltype.Signed, before) == _IGNORED:
            rsignal.pypysig_ignore(signal.SIGINT)
            take_ctrl_c()  # one may have come between the two calls
        else:
            rsignal.c_siginterrupt(signal.SIGINT, 1)  # a wait is to fail with EINTR, not start again

else:

    def _install_native_handlers():
        # type: () -> None
        raise AssertionError("Python 3 is never translated")
