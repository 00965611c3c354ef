"""Two changes to the C that RPython writes, with the JIT or without."""

import math

from rpython.memory.gctransform.shadowstack import ShadowStackPool
from rpython.rtyper.lltypesystem import lltype
from rpython.translator.c import primitive

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.hoststack import C_STACK

if TYPE_CHECKING:
    from typing import Any


def _float_in_c(value, database):
    # type: (float, Any) -> Any
    """RPython writes nan as a division, whose sign differs between C's data and its code. C's own NAN has one sign."""
    return "NAN" if math.isnan(value) else primitive.name_float(value, database)


def install():
    # type: () -> None
    primitive.PrimitiveName[lltype.Float] = _float_in_c
    # RPython keeps each C frame's references on a second stack, and never checks that one. So make it the larger.
    ShadowStackPool.root_stack_depth = 2 * C_STACK // 8
