"""The operating system, as the rest of the VM sees it."""

import os
import sys
import time

from smilang.rlib import build, hoststack, interrupts, memory
from smilang.rlib.files import EPIPE, SystemFailure, is_terminal, read_all, read_file, read_some, write_all
from smilang.rlib.hoststack import HostStackOverflow
from smilang.rlib.interrupts import Interrupted

if sys.version_info[0] == 2:
    _now = time.time

    def _from_system(text):
        # type: (str) -> str
        return text

else:
    _now = time.perf_counter

    def _from_system(text):
        # type: (str) -> str
        """The bytes that Python decoded, by the locale's rules, to make this string."""
        return os.fsencode(text).decode("latin-1")


def prepare_process():
    # type: () -> None
    """Call this once, first, from the main thread."""
    interrupts.install_signal_handlers()
    hoststack.allow_deep_recursion()
    memory.start_watching()


def arguments(argv):
    # type: (list[str]) -> list[str]
    return [_from_system(argument) for argument in argv]


def home_folder():
    # type: () -> str
    """Empty if the environment names none."""
    return _from_system(os.environ.get("HOME") or "")


def clock():
    # type: () -> float
    """Seconds since some fixed moment."""
    return _now()


def build_description():
    # type: () -> tuple[bool, str]
    """Whether this build has the JIT, and the name of its collector."""
    return build.HAS_JIT, build.COLLECTOR


__all__ = [
    "EPIPE",
    "HostStackOverflow",
    "Interrupted",
    "SystemFailure",
    "arguments",
    "build_description",
    "clock",
    "home_folder",
    "is_terminal",
    "prepare_process",
    "read_all",
    "read_file",
    "read_some",
    "write_all",
]
