"""Global records that live outside the collected heap, so that a signal handler or the collector can use them."""

import sys

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import TypeVar

    T = TypeVar("T")

if sys.version_info[0] == 2:
    from rpython.rtyper.lltypesystem import lltype

    def outside_the_heap(model):
        # type: (T) -> T
        """A C struct with the model's fields, which are numbers and Booleans."""
        fields = sorted(vars(model).items())
        layout = lltype.Struct(type(model).__name__, *[(name, lltype.typeOf(value)) for name, value in fields])
        record = lltype.malloc(layout, flavor="raw", immortal=True)
        for name, value in fields:
            setattr(record, name, value)
        return record

else:

    def outside_the_heap(model):
        # type: (T) -> T
        return model
