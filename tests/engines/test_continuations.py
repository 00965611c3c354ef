"""Captures and jumps take work in proportion to the program's own, and a continuation's frames can be read."""

import sys

import pytest

from smilang.activations.contexts import Continuation
from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.api import run
from smilang.running.launch import Launch
from smilang.running.settings import Settings
from smilang.syntax.parser import parse
from smilang.syntax.source import Source

MACHINES = {
    "context": {"engine": "context"},
    "stack": {"engine": "stack"},
    "stack-tiny": {"engine": "stack", "page_size": 32, "pages": 2},
    "jit": {"engine": "jit"},
    "jit-tiny": {"engine": "jit", "page_size": 32, "pages": 2},
}
FILES = ["engines", "activations"]
AT_THE_TOP = "f: n [ ^ call f: n turns: n ] f: n turns: t [ | i k | n > 0 ifTrue: [ ^ 1 + (call f: n - 1 turns: t) ]. "
LEVELS = "f: n [ n = 0 ifTrue: [ ^ 0 ]. "
# In each, `call f: n` answers n.
PROGRAMS = {
    "on the way down": LEVELS + "^ (Continuation currentDo: [ :k | call f: n - 1 ]) + 1 ]",
    "on the way up": LEVELS + "^ (call f: n - 1) + (Continuation currentDo: [ :k | 1 ]) ]",
    "a jump from each level": LEVELS + "^ (Continuation currentDo: [ :k | k value: (call f: n - 1) ]) + 1 ]",
    "many at one depth": AT_THE_TOP + "t timesRepeat: [ Continuation currentDo: [ :c | c ] ]. ^ 0 ]",
    "a loop of jumps": AT_THE_TOP + "Continuation currentDo: [ :c | k := c. i := 0 ]. "
    "(i := i + 1) < t ifTrue: [ k value: 0 ]. ^ 0 ]",
    "writes to the sender": LEVELS + "Continuation currentDo: [ :k | thisContext home tempNamed: 'n' put: n ]. "
    "^ 1 + (call f: n - 1) ]",
    "new senders": LEVELS + "^ 1 + (Continuation currentDo: [ :k | thisContext sender: thisContext home. "
    "call f: n - 1 ]) ]",
    "generators on top": LEVELS + "^ (Generator on: [ :g | Continuation currentDo: [ :k | g yield: 1 ] ]) next "
    "+ (call f: n - 1) ]",
    "generators within generators": LEVELS + "^ 1 + (Generator on: [ :g | "
    "g yield: (Continuation currentDo: [ :k | call f: n - 1 ]) ]) next ]",
}
IN_A_GENERATOR = "down: n to: g [ n = 0 ifTrue: [ ^ 0 ]. g yield: 1. ^ Continuation currentDo: [ :k | {} ] ] "
DOWN = "call down: n - 1 to: g"
# Likewise, with a yield between any two captures.
YIELDING = {
    "one generator": IN_A_GENERATOR.format(DOWN)
    + "f: n [ ^ (Generator on: [ :g | call down: n to: g ]) upToEnd size ]",
    "from an inner one": IN_A_GENERATOR.format(DOWN)
    + "f: n [ ^ (Generator on: [ :g | (Generator on: [ :inner | call down: n to: g ]) next ]) upToEnd size ]",
    "two by turns, with jumps": IN_A_GENERATOR.format("Continuation currentDo: [ :j | j value: 0 ]. " + DOWN)
    + "f: n [ | both | both := #(1 2) collect: [ :i | Generator on: [ :g | call down: n to: g ] ]. "
    "^ (1 to: n) sum: [ :i | Continuation currentDo: [ :k | both first next * both last next ] ] ]",
}


def lines_run(source, levels, options, files=FILES):
    """How many lines of Python the VM runs, in the files whose paths have one of those words."""
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += 1
        return trace

    def start(frame, event, argument):
        return trace if any(word in frame.f_code.co_filename for word in files) else None

    before = sys.gettrace()
    sys.settrace(start)
    try:
        result = run(f"{source} call f: {levels}", **options)
    finally:
        sys.settrace(before)
    assert (result.error, result.value) == (None, levels)
    return count


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("program", PROGRAMS)
def test_the_work_is_linear(program, machine):
    few, many = (lines_run(PROGRAMS[program], levels, MACHINES[machine]) for levels in (50, 200))
    assert many < 4.4 * few


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("program", YIELDING)
def test_a_generator_is_not_copied_again_after_each_yield(program, machine):
    """On `context` a yield itself walks the generator, so only the work on copies is counted there."""
    files = ["copies.py", "continuations.py"] if machine == "context" else FILES
    few, many = (lines_run(YIELDING[program], levels, MACHINES[machine], files) for levels in (50, 200))
    assert many < 4.4 * few


@pytest.mark.parametrize("engine", ["context", "stack", "jit"])
def test_a_cursor_reads_the_frames_of_a_continuation_after_they_have_returned(engine):
    source = "f: n [ n = 0 ifTrue: [ ^ Continuation currentDo: [ :k | k ] ]. ^ { 7. call f: n - 1 } last ] ^ call f: 2"
    settings = Settings()
    settings.engine, settings.tuned = engine, False
    continuation = Launch(parse(Source("-", source)), settings, settings.compiler_options(), "", []).run(
        Host(), Counters()
    )
    assert isinstance(continuation, Continuation)
    cursor, frames = continuation.cursor(), []
    while True:
        site = cursor.site()
        frames.append((site.function.name, [cursor.slot(index).value for index in range(site.base)]))
        assert cursor.known_context().is_dead()
        if not cursor.to_sender():
            break
    assert frames == [("f:", [0]), ("f:", [1, 7]), ("f:", [2, 7]), ("script", [])]
    with pytest.raises(NotImplementedError):
        continuation.cursor().set_slot(0, continuation)
