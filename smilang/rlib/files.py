"""Reading and writing bytes through file descriptors."""

import errno
import os
import select
import sys
import time

from smilang.rlib import IS_PYTHON_2, interrupts
from smilang.rlib.objectmodel import StringBuilder, we_are_translated

if IS_PYTHON_2:
    from smilang.rlib import native

EPIPE = errno.EPIPE

_CHUNK = 1 << 16
_READ_ONLY = os.O_RDONLY | getattr(os, "O_BINARY", 0)
_PAUSE = 0.002  # seconds before trying again a descriptor that somebody made non-blocking
_LOOK_EVERY = 100  # milliseconds between two looks for Ctrl-C, while output waits
_GRACE = 0.5  # seconds that output may still wait after Ctrl-C
_SURE_TO_FIT = 512  # bytes that a pipe with any room takes without waiting: the least PIPE_BUF that POSIX allows

if sys.version_info[0] == 2:

    def to_bytes(text):
        # type: (str) -> str
        assert text is not None  # RPython can't tell that of every string
        return text

    def to_text(data):
        # type: (str) -> str
        assert data is not None  # RPython can't tell that of os.read
        return data

else:

    def to_bytes(text):
        # type: (str) -> bytes
        return text.encode("latin-1")

    def to_text(data):
        # type: (bytes) -> str
        return data.decode("latin-1")


class SystemFailure(Exception):
    """The operating system refused something."""

    def __init__(self, number):
        # type: (int) -> None
        self.errno = number
        self.reason = os.strerror(number)


def read_file(path, limit):
    # type: (str, int) -> str
    """The file's bytes. Of a file longer than `limit`, only the first `limit + 1`. Ctrl-C raises `Interrupted`."""
    fd = _open(path)
    try:
        return read_all(fd, limit)
    finally:
        os.close(fd)


def _open(path):
    # type: (str) -> int
    """Opening a FIFO waits until somebody opens its other end. Ctrl-C raises `Interrupted`."""
    if "\0" in path:
        raise SystemFailure(errno.ENOENT)
    interrupts.set_waiting_for_input(True)
    try:
        while not interrupts.take_ctrl_c():
            try:
                return os.open(to_bytes(path), _READ_ONLY, 0)
            except OSError as error:
                if error.errno != errno.EINTR:
                    raise SystemFailure(error.errno or errno.EIO)
        raise interrupts.Interrupted
    finally:
        interrupts.set_waiting_for_input(False)


def read_all(fd, limit):
    # type: (int, int) -> str
    """The bytes up to the end, or the first `limit + 1` of them. Ctrl-C raises `Interrupted`."""
    text = StringBuilder()
    while text.getlength() <= limit:
        chunk = _read(fd, min(_CHUNK - 1, limit - text.getlength()) + 1)
        if not chunk:
            break
        text.append(chunk)
    return text.build()


def read_some(fd):
    # type: (int) -> str
    """Wait for some bytes; answer '' at the end. Ctrl-C raises `Interrupted`, and is then no longer pending."""
    return _read(fd, _CHUNK)


def _read(fd, count):
    # type: (int, int) -> str
    interrupts.set_waiting_for_input(True)
    try:
        while not interrupts.take_ctrl_c():
            try:
                return to_text(os.read(fd, count))
            except OSError as error:
                _wait_or_fail(error.errno or errno.EIO)
        raise interrupts.Interrupted
    finally:
        interrupts.set_waiting_for_input(False)


_given_up = []  # type: list[int]  # the descriptors that have lost output since Ctrl-C


def write_all(fd, text):
    # type: (int, str) -> None
    """Waits for a slow reader, but only briefly once Ctrl-C has been pressed.

    What is left is then dropped, with all that follows it before the next prompt, so that the output has no hole.
    The Ctrl-C stays pending, for the dispatch loop to take where it can say where the program is.
    """
    if not interrupts.is_after_ctrl_c():
        del _given_up[:]
    done, deadline = 0, 0.0
    while done < len(text) and fd not in _given_up:
        assert done >= 0
        if interrupts.is_after_ctrl_c() and not _has_room(fd, 0):
            deadline = deadline or time.time() + _GRACE
            if time.time() >= deadline:
                _given_up.append(fd)
                return
        # Python 3 restarts a write that a signal cut short with nothing written, so none begins until there is room.
        if _has_room(fd, _LOOK_EVERY):
            size = _SURE_TO_FIT if interrupts.is_after_ctrl_c() else _CHUNK
            try:
                done += os.write(fd, to_bytes(text[done : min(done + size, len(text))]))
            except OSError as error:
                _wait_or_fail(error.errno or errno.EIO)


def _has_room(fd, milliseconds):
    # type: (int, int) -> bool
    """Whether, within that time, a write would make progress or fail."""
    if we_are_translated():
        return native.has_room(fd, milliseconds) != 0
    if sys.platform == "win32":  # Windows can poll only sockets.
        return True
    poller = select.poll()
    poller.register(fd, select.POLLOUT)
    try:
        return len(poller.poll(milliseconds)) > 0
    except select.error:  # Python 2 reports a signal so
        return False


def _wait_or_fail(number):
    # type: (int) -> None
    if number == errno.EAGAIN:
        time.sleep(_PAUSE)
    elif number != errno.EINTR:
        raise SystemFailure(number)


def is_terminal(fd):
    # type: (int) -> bool
    return os.isatty(fd)
