"""Reading and writing bytes through file descriptors."""

import errno
import os
import sys
import time

from smilang.rlib import interrupts
from smilang.rlib.objectmodel import StringBuilder

EPIPE = errno.EPIPE

_CHUNK = 1 << 16
_READ_ONLY = os.O_RDONLY | getattr(os, "O_BINARY", 0)
_PAUSE = 0.002  # seconds before trying again a descriptor that somebody made non-blocking

if sys.version_info[0] == 2:

    def _to_bytes(text):
        # type: (str) -> str
        assert text is not None  # RPython can't tell that of every string
        return text

    def _to_text(data):
        # type: (str) -> str
        assert data is not None  # RPython can't tell that of os.read
        return data

else:

    def _to_bytes(text):
        # type: (str) -> bytes
        return text.encode("latin-1")

    def _to_text(data):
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
    """The file's bytes. Of a file longer than `limit`, only the first `limit + 1`."""
    if "\0" in path:
        raise SystemFailure(errno.ENOENT)
    try:
        fd = os.open(_to_bytes(path), _READ_ONLY, 0)
    except OSError as error:
        raise SystemFailure(error.errno or errno.EIO)
    try:
        return read_all(fd, limit)
    finally:
        os.close(fd)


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
                return _to_text(os.read(fd, count))
            except OSError as error:
                _wait_or_fail(error.errno or errno.EIO)
        raise interrupts.Interrupted
    finally:
        interrupts.set_waiting_for_input(False)


def write_all(fd, text):
    # type: (int, str) -> None
    done = 0
    while done < len(text):
        assert done >= 0
        try:
            done += os.write(fd, _to_bytes(text[done : min(done + _CHUNK, len(text))]))
        except OSError as error:
            _wait_or_fail(error.errno or errno.EIO)


def _wait_or_fail(number):
    # type: (int) -> None
    if number == errno.EAGAIN:
        time.sleep(_PAUSE)
    elif number != errno.EINTR:
        raise SystemFailure(number)


def is_terminal(fd):
    # type: (int) -> bool
    return os.isatty(fd)
