"""The limits that the operating system puts on this process, in bytes."""

import os
import sys

from smilang.rlib.arithmetic import MAX_INT
from smilang.rlib.files import SystemFailure, read_file

UNLIMITED = MAX_INT

try:
    import resource
except ImportError:  # Windows and Pyodide have none.
    resource = None  # type: ignore[assignment]


def stack_size():
    # type: () -> int
    return 2 << 20 if resource is None else _soft_limit(resource.RLIMIT_STACK)


def address_space():
    # type: () -> int
    """The lower of `ulimit -v` and `ulimit -d`."""
    return UNLIMITED if resource is None else min(_soft_limit(resource.RLIMIT_AS), _soft_limit(resource.RLIMIT_DATA))


def grow_stack(size):
    # type: (int) -> None
    """Untranslated. Only Linux can raise the limit after the start."""
    if resource is not None and sys.platform.startswith("linux") and stack_size() < size:
        hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
        resource.setrlimit(resource.RLIMIT_STACK, (size if hard < 0 else min(size, hard), hard))


if sys.version_info[0] == 2:
    from rpython.rtyper.lltypesystem import lltype, rffi
    from rpython.translator.tool.cbuild import ExternalCompilationInfo

    from smilang.rlib.objectmodel import we_are_translated

    _getrlimit = rffi.llexternal(
        "getrlimit",
        [rffi.INT, rffi.VOIDP],
        rffi.INT,
        compilation_info=ExternalCompilationInfo(includes=["sys/resource.h"]),
    )

    def _soft_limit(which):
        # type: (int) -> int
        if we_are_translated():
            with lltype.scoped_alloc(rffi.LONGP.TO, 2) as soft_and_hard:
                _getrlimit(which, rffi.cast(rffi.VOIDP, soft_and_hard))
                limit = soft_and_hard[0]
        else:
            limit = resource.getrlimit(which)[0]
        return limit if limit >= 0 else UNLIMITED

else:

    def _soft_limit(which):
        # type: (int) -> int
        limit = resource.getrlimit(which)[0]
        return limit if limit >= 0 else UNLIMITED


_PHYSICAL_PAGES = getattr(os, "sysconf_names", {}).get("SC_PHYS_PAGES", -1)
_PAGE_SIZE = getattr(os, "sysconf_names", {}).get("SC_PAGE_SIZE", -1)


def physical_memory():
    # type: () -> int
    return os.sysconf(_PHYSICAL_PAGES) * os.sysconf(_PAGE_SIZE)


def container_memory():
    # type: () -> int
    """The limit of the control group that a container sees as its root, in either version of that interface."""
    return min(_number_in("/sys/fs/cgroup/memory.max"), _number_in("/sys/fs/cgroup/memory/memory.limit_in_bytes"))


def _number_in(path):
    # type: (str) -> int
    try:
        text = read_file(path, 32).strip()
    except SystemFailure:
        return UNLIMITED
    return int(text) if text.isdigit() and len(text) <= 18 else UNLIMITED  # No limit reads as "max", or near 2^63.
