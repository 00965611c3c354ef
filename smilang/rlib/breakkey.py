"""Ctrl-C for the debugger. While it is diverted here, the engines never see it, and so do not end the program."""

import signal
import sys

from smilang.rlib import interrupts
from smilang.rlib.objectmodel import we_are_translated

if sys.version_info[0] == 2:
    from rpython.rlib import rsignal

    def _divert_natively():
        # type: () -> None
        rsignal.pypysig_setflag(signal.SIGINT)

    def _poll_natively():
        # type: () -> bool
        return rsignal.pypysig_poll() >= 0

else:

    def _divert_natively():
        # type: () -> None
        raise AssertionError("Python 3 is never translated")

    def _poll_natively():
        # type: () -> bool
        raise AssertionError("Python 3 is never translated")


_presses = []  # type: list[int]


def _note_press(number, frame):
    # type: (int, object) -> None
    _presses.append(number)


def divert():
    # type: () -> None
    if we_are_translated():
        _divert_natively()
    else:
        signal.signal(signal.SIGINT, _note_press)


def was_pressed():
    # type: () -> bool
    """Since this was last asked."""
    if interrupts.take_ctrl_c():  # just before it was diverted
        return True
    if we_are_translated():
        return _poll_natively()
    if len(_presses) == 0:
        return False
    del _presses[:]
    return True


def restore():
    # type: () -> None
    interrupts.install_signal_handlers()
    was_pressed()
