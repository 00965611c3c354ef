"""The host's own stack, on which the parser, the compiler and the `ast` engine recurse."""

import sys

from smilang.rlib import IS_PYTHON_2, limits
from smilang.rlib.objectmodel import we_are_translated

if IS_PYTHON_2:
    from rpython.rlib import rstack

C_STACK = 8 << 20  # the most that a native binary uses
_RPYTHON_DEFAULT_STACK = 768 << 10  # the unit in which RPython's limit is set

_PYTHON_FRAMES = 21000 if sys.version_info < (3, 11) else 40000
_C_BYTES_FOR_A_PYTHON_FRAME = 2048  # before 3.11, each Python call also recurses in C

if sys.version_info[0] == 2:
    from rpython.rlib.rstackovf import StackOverflow as HostStackOverflow
else:
    HostStackOverflow = RecursionError


def allow_deep_recursion():
    # type: () -> None
    """Move the point where `HostStackOverflow` is raised as far as is safe. For the main thread."""
    if we_are_translated():
        rstack._stack_set_length_fraction(min(limits.stack_size(), C_STACK) * 0.75 / _RPYTHON_DEFAULT_STACK)
    else:
        limits.grow_stack(_PYTHON_FRAMES * _C_BYTES_FOR_A_PYTHON_FRAME)
        frames = min(_PYTHON_FRAMES, limits.stack_size() // _C_BYTES_FOR_A_PYTHON_FRAME)
        sys.setrecursionlimit(max(frames, sys.getrecursionlimit()))
