"""The built-ins that are written in RPython. `prelude.smi` has the rest.

Importing this package fills the tables. A selector that starts with `_` is for the prelude alone.
"""

from smilang.library.primitives import collections, control, numbers, objects, reflection
from smilang.library.primitives.table import PRIMITIVES, STACK_PRIMITIVES, Primitive, StackPrimitive

__all__ = [
    "PRIMITIVES",
    "STACK_PRIMITIVES",
    "Primitive",
    "StackPrimitive",
    "collections",
    "control",
    "numbers",
    "objects",
    "reflection",
]
