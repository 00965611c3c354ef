"""Whatever `--jit` accepts, programs print what they print without the JIT."""

import functools
import itertools
import os

import pytest

from benchmarks.manifest import SUITE
from tests.support.processes import run

OPTIMIZATIONS = ["intbounds", "virtualize", "string", "pure", "heap", "unroll"]  # The other two are always on.
NUMBERS = """threshold function_threshold trace_eagerness decay inlining loop_longevity retrace_limit max_retrace_guards
    max_unroll_loops disable_unrolling max_unroll_recursion vec vec_cost""".split()
PROGRAMS = {program.name: program for program in SUITE}
# Sizes at which the JIT compiles loops and bridges. Between them, these meet each crash that our patches prevent.
FEW = {"fib": 25, "tak": 6, "permute": 2, "storage": 2, "nonlocal": 2000, "generators": 2000}


@functools.cache
def outcome(binary, name, size, value):
    return run(binary, PROGRAMS[name].source(".smi"), size, "--jit", value)


def check(binary, sizes, value):
    for name, size in sizes.items():
        expected = outcome(binary, name, size, "off")
        assert expected.status == 0
        assert outcome(binary, name, size, value) == expected, f"{name} {size} --jit {value}"


@pytest.mark.parametrize("left_out", OPTIMIZATIONS)
def test_leaving_out_one_optimization(smilang_c, left_out):
    value = "enable_opts=" + ":".join(name for name in OPTIMIZATIONS if name != left_out)
    check(smilang_c, FEW, value)
    check(smilang_c, {each.name: each.tiny.size for each in SUITE}, value + ",threshold=3,trace_eagerness=2")


@pytest.mark.parametrize("count", range(len(OPTIMIZATIONS) + 1))
def test_every_choice_of_optimizations(smilang_c, count):
    for chosen in itertools.combinations(OPTIMIZATIONS, count):
        check(smilang_c, FEW, "enable_opts=" + ":".join(chosen))


@pytest.mark.parametrize("stages", ["virtualize:heap", "intbounds:virtualize:string:pure:heap:unroll"])
def test_a_guard_on_a_virtual_object_that_waits_to_be_stored(smilang_c, stages):
    """With neither `rewrite` nor `earlyforce`, the guard would make it real after it was listed as virtual."""
    source = """f [ | results in1s turn in1 v0 v1 v2 |
        results := true. call first: 0 then: #(0 0) every: 1. in1s := call first: 0 then: { 0. true. 0 } every: 0.
        [ [ turn < Turns ] whileTrue: [
            turn := turn + 1. in1 := in1s at: turn. v1 := #(1 2 3). results at: 0 put: v1. v2 + v0 ] ]
            on: Error do: [ :e | e retry ].
        ^ turn ]
    first: usual then: edges every: stride [
        ^ (1 to: Turns) collect: [ :i | i <= WarmUp ifTrue: true ifFalse: edges size ] ]
    WarmUp := 400. Turns := 570. call f"""
    jit = f"threshold=9,trace_eagerness=2,function_threshold=32,enable_opts={stages}"
    outcome = run(smilang_c, "-e", source, "--closures", "vectors", "--jit", jit)
    assert (outcome.status, outcome.out) == (0, "570\n")


def test_a_loop_of_retries_is_peeled_although_rewrite_is_not_listed(smilang_c):
    source = """loop1 [ | results | results := Array new: Turns. ^ results ]
        loop2 [ [ 'abc' asSet size. (Tries := Tries + 1) < 3000 ifTrue: [ 0 at: 1 put: 0 ] ]
            on: Error do: [ :e | e retry ]. ^ Tries ]
        report: results [ results do: [ :each | ]. ^ 0 ]
        Turns := 570. Tries := 0. call report: call loop1. call loop2"""
    jit = "threshold=33,trace_eagerness=67,trace_limit=1798,enable_opts=intbounds:virtualize:pure:heap:unroll"
    outcome = run(smilang_c, "-e", source, "--page-size", "64", "--pages", "3", "--plain", "--jit", jit)
    assert (outcome.status, outcome.out) == (0, "3000\n")


@pytest.mark.parametrize("name", NUMBERS)
def test_a_number_at_its_edges(smilang_c, name):
    for number in [-1, 0, 1, 2, 1 << 30]:
        check(smilang_c, FEW, f"{name}={number}")


@pytest.mark.parametrize("limit", [1, 2, 100, 16384])
def test_the_trace_limit_at_its_edges(smilang_c, limit):
    check(smilang_c, FEW, f"trace_limit={limit}")


@pytest.mark.skipif(bool(os.environ.get("PYPY_DIR")), reason="PyPy's source retries a trace that was too long at once")
def test_an_entry_point_whose_traces_are_always_too_long_is_seldom_traced(smilang_c):
    """It is interpreted, and traced once in some hundreds of passes, rather than once in three."""
    source = "f: n [ ^ { " + "n. " * 40 + "} ] 1 to: 100000 do: [ :i | call f: i ]"
    counters = run(smilang_c, "-e", source, "--jit", "trace_limit=30", "--stats").err
    assert 0 < int(counters.rpartition("jit-aborts: ")[2]) < 2000
