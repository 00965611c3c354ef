"""Ways to drive the real optimizer and back end, through the stand-ins of RPython's own tests."""

import sys
from contextlib import contextmanager

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Anything(object):
    """Stands in for a logger, a profiler or a back end. Each attribute, and the answer to each call, is another."""

    def __init__(self, **attributes):
        # type: (Any) -> None
        vars(self).update(attributes)

    def __getattr__(self, name):
        # type: (str) -> Any
        return Anything()

    def __call__(self, *arguments, **keywords):
        # type: (Any, Any) -> Any
        return Anything()


@contextmanager
def replaced(owner, **attributes):
    # type: (Any, Any) -> Any
    originals = {name: vars(owner)[name] for name in attributes}
    try:
        for name, value in attributes.items():
            setattr(owner, name, value)
        yield
    finally:
        for name, value in originals.items():
            setattr(owner, name, value)


def optimized(text):
    # type: (str) -> Any
    """The operations that a loop is compiled to: a label, the first turn, another label, and the turn that repeats."""
    test = optimizer_test()
    loop = test.parse(text)
    return test.unroll_and_optimize(loop).preamble.operations[:-1] + loop.operations


def optimizer_test():
    # type: () -> Any
    from rpython.jit.codewriter.effectinfo import compute_bitstrings
    from rpython.jit.metainterp.optimizeopt import ALL_OPTS_DICT
    from rpython.jit.metainterp.optimizeopt.test import test_util

    # The stand-ins share a module with tests that need Hypothesis, which the toolchain lacks.
    for name in ["hypothesis", "rpython.jit.metainterp.test.strategies"]:
        sys.modules[name] = Anything()  # type: ignore[assignment]

    class Optimizing(test_util.BaseTest, test_util.LLtypeMixin):  # type: ignore[misc]
        enable_opts = dict.fromkeys(ALL_OPTS_DICT)

    test = Optimizing()
    test.metainterp_sd = test_util.FakeMetaInterpStaticData(test.cpu)
    test.jitdriver_sd = test_util.FakeJitDriverStaticData()
    compute_bitstrings(test.cpu.fetch_all_descrs())
    return test


def rewritten(text):
    # type: (str) -> Any
    """The operations as the back end gets them."""
    from rpython.jit.backend.llsupport.descr import FLAG_POINTER, FieldDescr
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.history import TargetToken
    from rpython.jit.tool.oparser import parse
    from rpython.rtyper.lltypesystem import llmemory, lltype

    thing = lltype.cast_opaque_ptr(llmemory.GCREF, lltype.malloc(lltype.GcStruct("thing")))
    names = {name: FieldDescr("thing." + name, 8, 8, FLAG_POINTER) for name in ["field", "unread"]}
    trace = parse(text, namespace=dict(names, top=TargetToken(), thing=thing))
    return GcRewriterAssembler(Anything(), Anything()).rewrite(trace.operations, [])


def names_of(operations):
    # type: (Any) -> list[str]
    return [operation.getopname() for operation in operations]
