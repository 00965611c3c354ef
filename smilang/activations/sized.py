"""Classes that keep a few values in fields of their own.

An object that points to a list is two allocations, and two loads for each read. One of these is one of each.
"""

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.objectmodel import unrolling_iterable
from smilang.values.value import Value

if TYPE_CHECKING:
    from typing import Any


def with_fields(base, count):
    # type: (Any, int) -> Any
    """A subclass of `base` whose `get` and `put` take an index below `count`. Each field must be put before a get."""
    fields = unrolling_iterable([(index, "field%d" % index) for index in range(count)])

    class Sized(base):  # type: ignore[misc]
        _immutable_fields_ = [name for _, name in fields]

        def get(self, wanted):
            # type: (int) -> Any
            for index, name in fields:
                if index == count - 1 or index == wanted:
                    return getattr(self, name)
            raise AssertionError("there are no fields")

        def put(self, wanted, value):
            # type: (int, Value) -> None
            for index, name in fields:
                if index == count - 1 or index == wanted:
                    setattr(self, name, value)
                    return

    Sized.__name__ = "%s%d" % (base.__name__, count)
    return Sized
