"""What changes RPython itself: its JIT, its collector and its C. Only a build imports this package.

Each change wraps or replaces one of RPython's functions while translating, and leaves the toolchain's files alone.
`checks/` tries each on the toolchain before a build starts.
"""

import importlib

from smilang.rlib import TYPE_CHECKING, build

if TYPE_CHECKING:
    from typing import Any


def configure(config):
    # type: (Any) -> None
    """Record the translator's options, and fit RPython to them. A target calls this before it imports the VM."""
    from translation import collector, runtime

    build.HAS_JIT = bool(config.translation.jit)
    build.COLLECTOR = config.translation.gc
    config.translation.backendopt.remove_asserts = True  # A build made with --debug still keeps them.
    collector.install()
    runtime.install()
    if build.HAS_JIT:
        for install in jit_patches():
            install()


def jit_patches():
    # type: () -> list[Any]
    from translation import patching

    for module in ["fixes", "patches", "operations", "jumps", "speedups", "tracer", "pieces"]:
        importlib.import_module("translation.jit" + module)  # Each lists its patches.
    return patching.JIT_PATCHES
