"""A binary that runs out of memory says so, and keeps its output."""

import os

import pytest

from tests.support.processes import run

HOARD = "| a | [ a := { a. Array new: 20 withAll: a } ] repeat"


def run_with(binary, code, **variables):
    return run(binary, "-e", code, env={**os.environ, **variables})


def test_a_program_can_handle_the_limit_of_the_heap_again_and_again(binary):
    code = f"3 timesRepeat: [ ([ {HOARD} ] on: OutOfMemory do: [ :e | #full ]) printNl ]. 1"
    outcome = run_with(binary, code, PYPY_GC_MAX="60MB")
    assert (outcome.status, outcome.out, outcome.err) == (0, "#full\n" * 3 + "1\n", "")


@pytest.mark.parametrize("limit", ["1", "60MB"])
def test_a_program_that_keeps_all_it_has_is_ended(binary, limit):
    code = "1 printNl. [ [ [ a := { a. 1 } ] repeat ] on: OutOfMemory do: [ :e | nil ] ] repeat"
    outcome = run_with(binary, code, PYPY_GC_MAX=limit)
    assert (outcome.status, outcome.out) == (1, "1\n") and "OutOfMemory" in outcome.err
    assert "RPython" not in outcome.err


def test_a_nursery_that_cannot_be_allocated(binary):
    outcome = run_with(binary, "1", PYPY_GC_NURSERY="100GB")
    assert outcome.status == 1 and outcome.err.startswith("-:1:1: OutOfMemory: ") and outcome.err.count("\n") == 1
