"""RPython's translator, set up to run fast and beside another one. translate.py starts this on Python 2.7."""

import gc
import os
import sys

from rpython.config import translationoption

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def mend_reference_counting():
    # type: () -> None
    """With --gc=ref, RPython fails if it meets a class before the layout of its instances. Lay them out first."""
    from rpython.translator.c.gc import RefcountingRuntimeTypeInfo_OpaqueNode as ClassNode

    original = ClassNode.__init__

    def initialize(node, database, kind, information):
        # type: (Any, Any, Any, Any) -> None
        layout = database.gettypedefnode(information.about)
        if layout in database.pendingsetupnodes:
            database.pendingsetupnodes.remove(layout)
            layout.setup()
        original(node, database, kind, information)

    ClassNode.__init__ = initialize


def let_reference_counting_free_dictionaries():
    # type: () -> None
    """A dictionary's index is an array of integers behind an opaque pointer, which --gc=ref refuses to look into.

    It also lacks the operation that zeroes one, and has no need of it: all that it allocates is zeroed.
    """
    from rpython.memory.gctransform import refcounting
    from rpython.rtyper.lltypesystem.llmemory import GCREF

    original = refcounting.find_gc_ptrs_in_type
    refcounting.find_gc_ptrs_in_type = lambda kind: [] if kind == GCREF.TO else original(kind)
    refcounting.RefcountingGCTransformer.gct_zero_everything_inside = lambda transformer, operation: None


def main():
    # type: () -> None
    # Nearly all that the translator builds stays alive, so looking for cycles among old objects only costs time.
    if hasattr(gc, "set_threshold"):
        gc.set_threshold(1000000, 1000000000)
    # Each translator starts by deleting this folder, so each needs its own.
    translationoption.CACHE_DIR = os.path.join(os.environ["PYPY_USESSION_DIR"], "cache")

    from rpython.translator.goal import translate

    mend_reference_counting()
    let_reference_counting_free_dictionaries()
    translate.main()
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(0)  # without freeing millions of objects one by one


if __name__ == "__main__":
    main()
