"""The operating system, as the rest of the VM sees it."""

import os
import time

from smilang.rlib import IS_PYTHON_2, hoststack, interrupts, jit, memory
from smilang.rlib.files import EPIPE, SystemFailure, is_terminal, read_all, read_file, read_some, write_all
from smilang.rlib.hoststack import HostStackOverflow
from smilang.rlib.interrupts import Interrupted
from smilang.rlib.objectmodel import we_are_translated

if IS_PYTHON_2:
    from smilang.rlib import native

__all__ = ["EPIPE", "HostStackOverflow", "Interrupted", "SystemFailure"]
__all__ += ["is_terminal", "read_all", "read_file", "read_some", "write_all"]

_python_clock = getattr(time, "perf_counter", time.time)  # Python 2 has no monotonic clock


def prepare_process():
    # type: () -> None
    """Call this once, first, from the main thread."""
    hoststack.allow_deep_recursion()
    memory.start_watching()
    interrupts.install_signal_handlers()


def from_system(text):
    # type: (str) -> str
    """The bytes that Python 3 decoded, by the locale's rules, to make an argument or a path."""
    return text if IS_PYTHON_2 else os.fsencode(text).decode("latin-1")


def arguments(argv):
    # type: (list[str]) -> list[str]
    return [from_system(argument) for argument in argv]


def home_folder():
    # type: () -> str
    """Empty if the environment names none."""
    return from_system(os.environ.get("HOME") or "")


@jit.dont_look_inside  # It calls C.
def clock():
    # type: () -> float
    """Seconds since some fixed moment. Setting the system's time does not move it."""
    return native.nanoseconds() / 1e9 if we_are_translated() else _python_clock()
