"""The code that a reader is told to read is the code that runs."""

import sys
from pathlib import Path

import pytest

import smilang as package

PROGRAM = """
Object subclass: Box [ | item | item [ ^ item ] item: x [ item := x ] twice [ ^ self item * 2 ] ]
find: n [ #(1 2 3) do: [ :each | each = n ifTrue: [ ^ each ] ]. ^ 0 ]
down: n [ ^ n = 0 ifTrue: [ 0 ] ifFalse: [ 1 + (call down: n - 1) ] ]
total := call down: 40.
1 to: 30 do: [ :i | total := total + (Box new item: i) twice + (call find: 2) ].
total"""


@pytest.fixture
def calls(smilang):
    """Runs the program, and answers the functions of the package that were called, as `folder/file.py:name`."""
    root = Path(package.__file__).parent

    def run(*options):
        called = set()
        sys.setprofile(lambda frame, event, _: called.add(frame.f_code))
        try:
            assert smilang("-e", PROGRAM, *options).out == "1030\n"
        finally:
            sys.setprofile(None)
        ours = [code for code in called if root in Path(code.co_filename).parents]
        return {f"{Path(code.co_filename).relative_to(root)}:{code.co_name}" for code in ours}

    return run


@pytest.mark.parametrize("engine", ["context", "stack", "jit"])
def test_a_plain_run_calls_nothing_in_tuning(calls, engine):
    assert [name for name in calls("--engine", engine, "--plain") if name.startswith("tuning/")] == []


def test_a_tuned_run_still_runs_the_plain_loop_and_send(calls):
    assert calls() >= {"engines/dispatch.py:run", "engines/sending.py:send", "tuning/shortcuts.py:send"}
