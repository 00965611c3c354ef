"""Events that arrive at any moment, and wait until the dispatch loop is at a place where it can take them.

The compiler, or one primitive on a huge array, may keep the loop from getting there. So if a Ctrl-C has waited for a
second, another one ends the process.
"""

import os
import signal
import time

from smilang.rlib import IS_PYTHON_2, output_buffer
from smilang.rlib.objectmodel import always_inline, we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

NOTHING = 0
CTRL_C = 1
LOW_MEMORY = 2

STOPPED = "smilang: stopped by Ctrl-C\n"
_PATIENCE = 1.0  # seconds. `timeout` sends its signal twice, and a key that is held down repeats.


class Interrupted(Exception):
    """Ctrl-C ended a wait for input or, untranslated, some work that would not stop for it."""


class _Events(object):
    def __init__(self):
        # type: () -> None
        self.pending = False
        self.low_memory = False
        self.ctrl_c = False
        self.pressed_at = 0.0
        self.is_after_ctrl_c = False
        self.may_force = False  # a second Ctrl-C may end the process
        self.diverted = False
        self.waiting_for_input = False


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
    if not _events.diverted and take_ctrl_c():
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
    _events.is_after_ctrl_c = _events.ctrl_c = _events.pending = True


def post_low_memory():
    # type: () -> None
    _events.low_memory = _events.pending = True


def is_after_ctrl_c():
    # type: () -> bool
    """Whether the user has pressed Ctrl-C, and is still waiting for a prompt or for the end of the process."""
    return _events.is_after_ctrl_c


def resume_after_ctrl_c():
    # type: () -> None
    _events.is_after_ctrl_c = False


def forbid_a_forced_end():
    # type: () -> None
    _events.may_force = False


def divert_ctrl_c(diverted):
    # type: (bool) -> None
    """For the debugger, which takes it with `take_ctrl_c`. The engines don't see it, and so don't end the program."""
    _events.diverted = diverted


def set_waiting_for_input(waiting):
    # type: (bool) -> None
    """While this is set, Python's handler raises. Otherwise Python 3 would restart the read or the open."""
    _events.waiting_for_input = waiting


def install_signal_handlers():
    # type: () -> None
    """Make Ctrl-C an event. Make a closed pipe or a file past `ulimit -f` an error of the write, as Python does.

    A SIGINT that is ignored stays so: that is how a shell keeps Ctrl-C from a script's background jobs.
    """
    _events.is_after_ctrl_c, _events.may_force = False, True
    if we_are_translated():
        _install_native_handlers()
    elif signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, _python_handler)


def die_of_ctrl_c():
    # type: () -> None
    """A shell leaves a loop only if its command died of SIGINT. An exit with 130 would let it go on."""
    if we_are_translated():
        native.die_of_sigint()
    elif os.name == "posix":
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.kill(os.getpid(), signal.SIGINT)


def _press(now):
    # type: (float) -> bool
    """Answers whether an earlier Ctrl-C has waited too long."""
    if not _events.ctrl_c:
        _events.pressed_at = now
    post_ctrl_c()
    return now - _events.pressed_at >= _PATIENCE and _events.may_force


def _python_handler(number, frame):
    # type: (int, object) -> None
    if _events.waiting_for_input or _press(time.time()):
        _events.waiting_for_input = _events.may_force = False  # A further press must not break into the report.
        raise Interrupted


if IS_PYTHON_2:
    from rpython.rlib import rsignal
    from rpython.rtyper.annlowlevel import llhelper
    from rpython.rtyper.lltypesystem import lltype, rffi

    from smilang.rlib import native

    _HANDLER = lltype.Ptr(lltype.FuncType([rffi.INT], lltype.Void))
    _signal = rsignal.external("signal", [rffi.INT, _HANDLER], rffi.VOIDP, _nowrapper=True)
    _IGNORED = int(signal.SIG_IGN)
    _write_last_words = output_buffer.emergency_writer(STOPPED)

    def _native_handler(number):
        # type: (int) -> None
        if _press(native.nanoseconds() / 1e9):  # A binary's handler cannot raise an exception, as Python's does.
            _write_last_words()
            native.die_of_sigint()

    def _install_native_handlers():
        # type: () -> None
        rsignal.pypysig_ignore(signal.SIGPIPE)
        rsignal.pypysig_ignore(signal.SIGXFSZ)
        before = _signal(rffi.cast(rffi.INT, signal.SIGINT), llhelper(_HANDLER, _native_handler))
        if rffi.cast(lltype.Signed, before) == _IGNORED:
            rsignal.pypysig_ignore(signal.SIGINT)
            take_ctrl_c()  # one may have come between the two calls
        else:
            rsignal.c_siginterrupt(signal.SIGINT, 1)  # a wait is to fail with EINTR, not start again
