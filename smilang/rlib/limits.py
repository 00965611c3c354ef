"""The limits that the operating system puts on this process, in bytes."""

import os
import sys

from smilang.rlib import IS_PYTHON_2
from smilang.rlib.arithmetic import MAX_INT
from smilang.rlib.files import SystemFailure, read_file
from smilang.rlib.objectmodel import we_are_translated

if IS_PYTHON_2:
    from smilang.rlib import native

try:
    import resource
except ImportError:  # Windows and Pyodide have none.
    resource = None  # type: ignore[assignment]

UNLIMITED = MAX_INT

_PHYSICAL_PAGES = getattr(os, "sysconf_names", {}).get("SC_PHYS_PAGES", -1)
_PAGE_SIZE = getattr(os, "sysconf_names", {}).get("SC_PAGE_SIZE", -1)


def stack_size():
    # type: () -> int
    return 2 << 20 if resource is None else _soft_limit(resource.RLIMIT_STACK)


def address_space():
    # type: () -> int
    """`ulimit -v`."""
    return UNLIMITED if resource is None else _soft_limit(resource.RLIMIT_AS)


def data_size():
    # type: () -> int
    """`ulimit -d`. It counts neither code nor mapped files."""
    return UNLIMITED if resource is None else _soft_limit(resource.RLIMIT_DATA)


def _soft_limit(which):
    # type: (int) -> int
    return _bounded(native.soft_limit(which) if we_are_translated() else resource.getrlimit(which)[0])


def _bounded(limit):
    # type: (int) -> int
    """RLIM_INFINITY is -1 or huge, by the system and the version of Python."""
    return limit if 0 <= limit < UNLIMITED else UNLIMITED


def grow_stack(size):
    # type: (int) -> None
    """Untranslated. Only Linux can raise the limit after the start."""
    if resource is not None and sys.platform.startswith("linux") and stack_size() < size:
        hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
        resource.setrlimit(resource.RLIMIT_STACK, (min(size, _bounded(hard)), hard))


def physical_memory():
    # type: () -> int
    return os.sysconf(_PHYSICAL_PAGES) * os.sysconf(_PAGE_SIZE)


def control_group_memory(root):
    # type: (str) -> int
    """The lowest limit of the process's cgroup and those above it. `root` has /proc and /sys in it."""
    limit = UNLIMITED
    for line in _text_of(root + "/proc/self/cgroup").split("\n"):
        fields = line.split(":", 2)  # a number, the controllers, a path
        if len(fields) == 3 and (fields[1] == "" or "memory" in fields[1].split(",")):
            is_version_2 = fields[1] == ""
            folder = root + ("/sys/fs/cgroup" if is_version_2 else "/sys/fs/cgroup/memory")
            for name in fields[2].rstrip("/").split("/"):
                folder += name + "/"
                text = _text_of(folder + ("memory.max" if is_version_2 else "memory.limit_in_bytes")).strip()
                if text.isdigit() and len(text) <= 18:  # No limit reads as "max", or as nearly 2^63.
                    limit = min(limit, int(text))
    return limit


def _text_of(path):
    # type: (str) -> str
    try:
        return read_file(path, 1 << 16)
    except SystemFailure:
        return ""
