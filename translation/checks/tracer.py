"""The checks of jittracer.py and jitpieces.py. They run RPython's whole JIT, untranslated, on a toy interpreter."""

import os
import sys

from rpython.rlib import jit

from smilang.rlib.jit import is_class_known
from translation.checks.standins import replaced

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SHARED, _PEELED, _INNER_LOOP = (2, 3, 7), 0, 8
_driver = jit.JitDriver(
    greens=["pc"],
    reds=["toy"],
    virtualizables=["toy"],
    can_never_inline=lambda pc: pc in _SHARED,
    should_unroll_one_iteration=lambda pc: pc == _PEELED,
)


class _Toy(object):
    _virtualizable_ = ["turns", "total", "registers[*]"]

    def __init__(self, turns):
        # type: (int) -> None
        self.turns, self.total, self.registers = turns, 0, [0] * 3


def _interpret(turns):
    # type: (int) -> int
    """Its loop comes upon branches, joins and an inner loop only after it has been compiled."""
    toy, pc = _Toy(turns), 0
    while True:
        _driver.jit_merge_point(pc=pc, toy=toy)
        if pc == 0:
            if toy.turns == 0:
                return toy.total
            toy.turns -= 1
            pc = 1 if toy.turns < 40 and toy.turns % 2 == 0 else 0
        elif pc == 1:
            toy.registers[1], pc = toy.turns, 2
        elif pc == 2:
            toy.total += toy.registers[1]
            toy.registers[0] = toy.registers[1] = toy.registers[2] = 0
            pc = 3 if toy.turns % 3 else 4
        elif pc == 3:
            toy.total, pc = toy.total * 3 % 1001, 0 if toy.turns > 20 else 7
        elif pc == 4:
            toy.total, pc = toy.total + 5, 3
        elif pc == 7:
            toy.registers[0], pc = 2, _INNER_LOOP
        else:
            toy.registers[0] -= 1
            toy.total += 1
            pc = _INNER_LOOP if toy.registers[0] else 0
        _driver.can_enter_jit(pc=pc, toy=toy)


class _Run(object):
    def __init__(self):
        # type: () -> None
        from rpython.jit.backend.llgraph.runner import LLGraphCPU
        from rpython.jit.metainterp import compile, opencoder, pyjitpl
        from rpython.jit.metainterp.warmspot import ll_meta_interp

        self.compiled = []  # type: list[tuple[Any, int, int]]  # the tracer, the entry point or -1, and the labels
        self.saved = []  # type: list[int]  # how many fields each guard has saved
        self.full_stores = 0
        loop, bridge = compile.send_loop_to_backend, compile.send_bridge_to_backend
        snapshot, store = opencoder.Trace.create_top_snapshot, pyjitpl.MetaInterp.synchronize_virtualizable
        self.tracer = None

        def send_loop(key, driver, shared, trace, *rest):
            # type: (Any, Any, Any, Any, Any) -> None
            labels = [each for each in trace.operations if each.getopname() == "label"]
            self.compiled.append((self.tracer, key[0].getint(), len(labels)))
            loop(key, driver, shared, trace, *rest)

        def send_bridge(*arguments):
            # type: (Any) -> None
            self.compiled.append((self.tracer, -1, 0))
            bridge(*arguments)

        def save(recording, code, pc, frame, flag, fields, references):
            # type: (Any, Any, Any, Any, Any, Any, Any) -> Any
            self.tracer = frame.metainterp
            self.saved.append(len(fields))
            return snapshot(recording, code, pc, frame, flag, fields, references)

        def store_all(tracer):
            # type: (Any) -> None
            self.full_stores += 1
            store(tracer)

        with replaced(compile, send_loop_to_backend=send_loop, send_bridge_to_backend=send_bridge):
            with replaced(opencoder.Trace, create_top_snapshot=save):
                with replaced(pyjitpl.MetaInterp, synchronize_virtualizable=store_all):
                    with replaced(sys, stdout=open(os.devnull, "w"), stderr=open(os.devnull, "w")):
                        answer = ll_meta_interp(_interpret, [60], CPUClass=LLGraphCPU, listops=True, backendopt=True)
        assert answer == _interpret(60), "the toy interpreter answers otherwise when it is compiled"
        self.pairs = [(a[1], b[1]) for a, b in zip(self.compiled, self.compiled[1:]) if a[0] is b[0]]


_runs = []  # type: list[_Run]


def _run():
    # type: () -> _Run
    if not _runs:
        _runs.append(_Run())
    return _runs[0]


def ask_whether_a_class_is_known():
    # type: () -> None
    from rpython.jit.metainterp.test import support

    class Shape(object):
        def sides(self):
            # type: () -> int
            return 0

    class Square(Shape):
        def sides(self):
            # type: () -> int
            return 4

    shapes = [Shape(), Square()]

    def ask(index):
        # type: (int) -> int
        shape = shapes[index]
        return is_class_known(shape) * 100 + shape.sides() * 10 + is_class_known(shape)

    test = support.LLJitMixin()
    stats = support._get_jitcodes(test, test.CPUClass, ask, [1])
    assert (support._run_with_blackhole(test, [1]), support._run_with_pyjitpl(test, [1], stats)) == (40, 41)


def compile_in_pieces():
    # type: () -> None
    assert any(first in _SHARED for first, _ in _run().pairs), "a recording is never cut at a shared entry point"


def keep_the_way_into_a_loop():
    # type: () -> None
    labels = {entry: count for _, entry, count in _run().compiled}
    assert (labels[_PEELED], labels[_INNER_LOOP]) == (2, 1), "the driver has no say in which loops are peeled"
    assert any(first == _INNER_LOOP for first, _ in _run().pairs), "the way into a loop is thrown away"


def store_one_register_at_a_time():
    # type: () -> None
    assert _run().full_stores <= len(_run().compiled), "the tracer stores every field whenever one changes"


def save_no_idle_registers():
    # type: () -> None
    assert (min(_run().saved), max(_run().saved)) == (3, 6), "every guard saves every register"


def count_the_traces_begun():
    # type: () -> None
    from rpython.jit.metainterp.jitprof import Profiler

    from smilang.rlib.jit import traces

    profiler, before = Profiler(), traces.begun
    profiler.start()
    profiler.start_tracing()
    assert traces.begun == before + 1, "a trace is not counted"


def spend_less_on_a_short_trace():
    # type: () -> None
    from rpython.jit.metainterp.opencoder import Trace

    recording = Trace([], object())
    recording.get_iter = None  # So a second pass would fail.
    assert recording.get_dead_ranges() == [0, 0] and len(recording._ops) < 10000, "a short trace has a long buffer"
