"""Where the native binaries are. Python 3 only."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
IN_THE_PACKAGE = _PACKAGE / "bin"  # only a platform wheel has this folder


class NoBinary(Exception):
    """The message is one line, which says how to get one."""


def find_smilang_c() -> Path:
    """The binary with the JIT: the one that SMILANG_C names, or else the package's, the checkout's or the PATH's."""
    chosen = os.environ.get("SMILANG_C")
    if chosen:
        found = shutil.which(os.path.abspath(chosen)) or shutil.which(chosen)
        if found is None:
            raise NoBinary(f"SMILANG_C={chosen} is not a program that can be run")
        return Path(found).absolute()
    for place in [IN_THE_PACKAGE / "smilang-c", _PACKAGE.parent / "smilang-c", "smilang-c"]:
        found = shutil.which(str(place))
        if found is not None:
            return Path(found).absolute()
    raise NoBinary("there is no smilang-c: build it with `make smilang-c`, or name one with SMILANG_C=PATH")
