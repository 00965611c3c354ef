"""The built-ins that are written in RPython. The `.smi` files beside this package have the rest.

Importing this package fills the tables. A selector that starts with `_` is for the library alone.
"""

from smilang.library.primitives import collections, control, hashed, integers, numbers, objects, reflection, text, world
from smilang.library.primitives.table import PRIMITIVES, STACK_PRIMITIVES, WORLD_PRIMITIVES

__all__ = ["PRIMITIVES", "STACK_PRIMITIVES", "WORLD_PRIMITIVES"]
__all__ += ["collections", "control", "hashed", "integers", "numbers", "objects", "reflection", "text", "world"]
