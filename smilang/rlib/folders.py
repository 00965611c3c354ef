"""Looking into folders. What the operating system refuses raises `files.SystemFailure`."""

import errno
import os
import stat
import sys

from smilang.rlib.files import SystemFailure, to_bytes, to_text

if sys.version_info[0] == 2:
    from rpython.rlib.listsort import make_timsort_class

    _Sorter = make_timsort_class()

    def _sort(names):
        # type: (list[str]) -> None
        _Sorter(names).sort()

else:

    def _sort(names):
        # type: (list[str]) -> None
        names.sort()


def is_folder(path):
    # type: (str) -> bool
    """A link counts as what it leads to. A path that leads nowhere is no folder, and no failure."""
    try:
        return stat.S_ISDIR(_status(path).st_mode)
    except SystemFailure as failure:
        if failure.errno in (errno.ENOENT, errno.ENOTDIR, errno.ELOOP):
            return False
        raise


def is_file(path):
    # type: (str) -> bool
    """Never fails: what can't be looked at is no file."""
    try:
        return stat.S_ISREG(_status(path).st_mode)
    except SystemFailure:
        return False


def entries(path):
    # type: (str) -> list[str]
    """The names in a folder, without `.` and `..`, sorted by their bytes."""
    _refuse_nul(path)
    try:
        names = [to_text(name) for name in os.listdir(to_bytes(path))]
    except OSError as error:
        raise SystemFailure(error.errno or errno.EIO)
    _sort(names)
    return names


def identity(path):
    # type: (str) -> str
    """A text that is equal for two paths only if they lead to the same file or folder."""
    status = _status(path)
    return "%d:%d" % (status.st_dev, status.st_ino)


def _status(path):
    # type: (str) -> os.stat_result
    _refuse_nul(path)
    try:
        return os.stat(to_bytes(path))
    except OSError as error:
        raise SystemFailure(error.errno or errno.EIO)


def _refuse_nul(path):
    # type: (str) -> None
    """C would take a NUL as the end of the path, and so look at another file."""
    if "\0" in path:
        raise SystemFailure(errno.ENOENT)
