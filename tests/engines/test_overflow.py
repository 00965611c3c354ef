"""However a handler of StackOverflow is left or entered again, the limit is as it should be, on every engine."""

import pytest

from smilang.activations import limit
from smilang.api import run

RESERVE, MOST_LOANS = 3000, 4
MACHINES = {
    "context": {"engine": "context"},
    **{f"{engine}-{size}": {"engine": engine, "page_size": size} for engine in ["stack", "jit"] for size in [64, 0]},
}
LIBRARY = """
r [ ^ 1 + call r ]
dive: n [ n = 0 ifTrue: [ ^ 0 ]. ^ 1 + (call dive: n - 1) ]
count: box [ box at: 1 put: box first + 1. ^ 1 + (call count: box) ]
room [ | box | box := { 0 }. [ call count: box ] on: StackOverflow do: [ 0 ]. ^ box first ]
overflow: handler [ ^ [ call r ] on: StackOverflow do: handler ]
"""
# Each is the body of a function that overflows, and that leaves the handler for good.
WAYS_OUT = {
    "end": "^ call overflow: [ 1 ]",
    "return:": "^ call overflow: [ :e | e return: 1 ]",
    "retry": "| n | ^ [ (n := n + 1) < 3 ifTrue: [ call r ]. 1 ] on: StackOverflow do: [ :e | e retry ]",
    "pass": "^ [ call overflow: [ :e | e pass ] ] on: Error do: [ 1 ]",
    "^": "call overflow: [ ^ 1 ]. ^ 0",
    "another error": "^ [ call overflow: [ 1 // 0 ] ] on: ZeroDivide do: [ 1 ]",
    "another overflow": "^ [ call overflow: [ call r ] ] on: StackOverflow do: [ 1 ]",
    "^ in ensure:": "[ [ call r ] ensure: [ ^ 1 ] ] on: StackOverflow do: [ 0 ]. ^ 0",
    "yield": "^ (Generator on: [ :g | call overflow: [ g yield: 1 ] ]) next",
    "yield, then end": "| g | g := Generator on: [ :out | call overflow: [ out yield: 1 ] ]. g next. g next. ^ 1",
    "yield in ensure:": "^ (Generator on: [ :g | [ [ call r ] ensure: [ g yield: 1 ] ] on: Error do: [ 0 ] ]) next",
    "jump": "^ Continuation currentDo: [ :k | call overflow: [ k value: 1 ] ]",
    "sender:": "| c | c := thisContext. ^ call overflow: [ thisContext sender: c. call dive: 30. 1 ]",
}
# Each is a script whose handler needs its room for `call dive: 100`, after something that might have taken it away.
WAYS_TO_STAY = {
    "a ^ inside": "^ call overflow: [ [ 1 // 0 ] on: ZeroDivide do: [ 0 ]. call dive: 100 ]",
    "an inner overflow": "^ call overflow: [ call overflow: [ 0 ]. call dive: 100 ]",
    "an older generator": """| g | g := Generator on: [ :out | [ out yield: ([ 1 // 0 ] on: Error do: [ 0 ]) ] repeat ].
        g next. ^ call overflow: [ g next. call dive: 100 ]""",
    "resumed": """| g | g := Generator on: [ :out | call overflow: [ out yield: 0. out yield: (call dive: 100) ] ].
        g next. call room. ^ g next""",
    "resumed in a handler": """| g |
        g := Generator on: [ :out | call overflow: [ out yield: 0. out yield: (call dive: 100) ] ].
        g next. ^ call overflow: [ g next ]""",
    "a jump inside": "^ call overflow: [ Continuation currentDo: [ :k | k value: 0 ]. call dive: 100 ]",
    "a jump back in": """| box n | box := { nil }.
        n := call overflow: [ (Continuation currentDo: [ :k | box at: 1 put: k. false ]) ifTrue: [ call dive: 100 ] ].
        n ifNil: [ box first value: true ]. ^ n""",
    "sender: back in": """away: c keeping: box [ box at: 1 put: thisContext sender. thisContext sender: c. ^ 0 ]
        back: c [ thisContext sender: c. ^ 0 ]
        | c box | c := thisContext. box := { nil }.
        call overflow: [ call away: c keeping: box. ^ call dive: 100 ].
        call back: box first""",
    "ensure: on the way out": """e: box [ ^ [ call e: box ] ensure: [ box first < 100 ifTrue: [
            box at: 1 put: box first + 1. call dive: 30 ] ] ]
        | box | box := { 0 }. [ call e: box ] on: StackOverflow do: [ box at: 1 put: box first + 60 ].
        ^ box first""",
    "a generator that a handler started": """| g |
        g := Generator on: [ :out | out yield: 0. out yield: (call dive: 100) ].
        call overflow: [ g next ]. ^ g next""",
}
ENDLESS = {
    "handlers": "h [ ^ call overflow: [ call h ] ] call h",
    "handlers that yield": """h: g [ ^ call overflow: [ g yield: 0. call h: g ] ]
        (Generator on: [ :g | call h: g ]) do: [ :each | each ]""",
    "handlers that jump": "h [ ^ call overflow: [ Continuation currentDo: [ :k | k value: 0 ]. call h ] ] call h",
    "ensure blocks": "e [ ^ [ call e ] ensure: [ call e ] ] [ call e ] on: StackOverflow do: [ 0 ]",
}


@pytest.fixture(params=MACHINES.values(), ids=MACHINES)
def run_small(request, monkeypatch):
    """With small loans and few of them, so that a fault shows after little work."""
    monkeypatch.setattr(limit, "RESERVE", RESERVE)
    monkeypatch.setattr(limit, "_MOST_LOANS", MOST_LOANS)
    size = "32K" if request.param["engine"] == "jit" else "16K"
    return lambda source: run(LIBRARY + source, max_stack=size, **request.param)


@pytest.mark.parametrize("way", WAYS_OUT)
def test_leaving_a_handler_restores_the_limit(run_small, way):
    turns = MOST_LOANS + 2
    result = run_small(f"""leave [ {WAYS_OUT[way]} ]
        ^ {{ call room. (1 to: {turns}) collect: [ :i | call leave ]. call room }}""")
    assert result.error is None, result.error.report
    before, answers, after = result.value
    assert answers == [1] * turns
    assert after == pytest.approx(before, rel=0.1)


@pytest.mark.parametrize("way", WAYS_TO_STAY)
def test_a_handler_that_is_running_has_room(run_small, way):
    result = run_small(WAYS_TO_STAY[way])
    assert (result.error, result.value) == (None, 100)


@pytest.mark.parametrize("way", ENDLESS)
def test_handlers_that_overflow_without_end_are_stopped(run_small, way):
    error = run_small(ENDLESS[way]).error
    assert error.message == "the handlers of a StackOverflow overflowed the stack in turn"


def test_every_engine_runs_as_many_nested_handlers(run_small):
    assert run_small("h [ ^ call overflow: [ Transcript show: 'h'. call h ] ] call h").output == "h" * MOST_LOANS
