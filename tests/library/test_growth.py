"""Four times the job takes about four times the work. Work is the lines run in the one file that does the searching."""

import sys

import pytest

from smilang.activations import callstack
from smilang.api import run
from smilang.values import equality, printing, tables

FULL = "s := Set withAll: (1 to: SIZE). "
NEST = "a := { Object new }. b := a copy. SIZE timesRepeat: [ %s ]. "
JOBS = {
    "one key again": (tables, FULL + "SIZE timesRepeat: [ s add: #k; remove: #k ]"),
    "pairs with one key": (tables, "s := Set new. 1 to: SIZE do: [ :i | s add: #a -> i ]"),
    "points on a line": (tables, "s := Set new. 1 to: SIZE do: [ :i | s add: i @ i negated; add: { i. i } ]"),
    "drained": (tables, FULL + "2 to: SIZE do: [ :i | s remove: i ]. SIZE timesRepeat: [ s do: [ :x | x ] ]"),
    "drained from the front": (tables, FULL + "[ s isEmpty ] whileFalse: [ s remove: s first ]"),
    "printing a nest": (printing, NEST % "a := { OrderedCollection with: a }" + "a printString"),
    "comparing nests": (equality, NEST % "a := { 1. a }. b := { 1. b }" + "a = b"),
}
DOWN = "down: n [ n = 0 ifTrue: [ ^ 0 ]. Notification signal. ^ 1 + (call down: n - 1) ] "
SIGNALS = {
    "unhandled": DOWN + "call down: SIZE",
    "resumed": DOWN + "[ call down: SIZE ] on: Notification do: [ :e | e resume ]",
    "on the way up": "up: n [ n > 0 ifTrue: [ call up: n - 1 ]. ^ Notification signal ifNil: [ n ] ] call up: SIZE",
    "past other handlers": DOWN.replace("(call down: n - 1)", "([ call down: n - 1 ] on: Error do: [ 0 ])")
    + "call down: SIZE",
}
STACKS = [{"engine": "context"}] + [
    {"engine": each, "page_size": size} for each in ["stack", "jit"] for size in [0, 64, 4096]
]


def lines_run(module, source, **options):
    count = 0

    def on_line(frame, event, argument):
        nonlocal count
        count += 1
        return on_line

    before = sys.gettrace()
    sys.settrace(lambda frame, event, argument: on_line if frame.f_code.co_filename == module.__file__ else None)
    try:
        result = run(source, **options)
    finally:
        sys.settrace(before)
    assert result.error is None, result.error.report
    return count


def growth(module, source, **options):
    small, large = (lines_run(module, source.replace("SIZE", str(size)), **options) for size in [33, 132])
    return large / small


@pytest.mark.parametrize("job", JOBS)
def test_a_collection_does_work_in_proportion(job):
    assert 2 < growth(*JOBS[job]) < 6


@pytest.mark.parametrize("options", STACKS, ids=str)
@pytest.mark.parametrize("job", SIGNALS)
def test_a_signal_costs_the_same_at_any_depth_and_page_size(job, options):
    assert 2 < growth(callstack, SIGNALS[job], **options) < 6
