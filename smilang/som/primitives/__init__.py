"""The methods that SOM's library declares `primitive`. Importing this package fills the tables of `table.py`."""

from smilang.som.primitives import numbers, objects, strings, system
from smilang.som.primitives.table import SHORTCUTS

__all__ = ["SHORTCUTS", "numbers", "objects", "strings", "system"]
