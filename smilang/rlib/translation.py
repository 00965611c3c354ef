"""What is being built. A translation target calls `configure` before it imports the VM,
so the VM can read these constants while its classes are defined."""

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

HAS_JIT = False
COLLECTOR = "Python"


def configure(config):
    # type: (Any) -> None
    """Record the translator's options, and fit RPython's run time to them."""
    from smilang.rlib import collector, hoststack, jitpatches

    global HAS_JIT, COLLECTOR
    HAS_JIT = bool(config.translation.jit)
    COLLECTOR = config.translation.gc
    config.translation.backendopt.remove_asserts = True  # A build made with --debug still keeps them.
    collector.install()
    hoststack.enlarge_shadow_stack()
    if HAS_JIT:
        jitpatches.install()
