"""However a program switches between its stacks, the copies that a continuation shares are never out of date."""

import pytest

from smilang.activations.continuations import CapturableStack
from smilang.activations.copies import MarkedSite
from smilang.api import run
from smilang.values.simple import Smi
from tests.engines.test_continuations import MACHINES

# It calls, returns, captures, jumps, resumes and yields at random.
WANDER = """
roll: n [ Seed := Seed * 1103515245 + 12345 \\\\ 2147483648. ^ Seed // 65536 \\\\ n + 1 ]
any: pool [ ^ pool at: (call roll: pool size) ]
keep: value in: pool [ ^ pool at: (call roll: pool size) put: value ]
try: block [ ^ block on: Error do: [ 0 ] ]
slot: x walk: mine [
    [ (Fuel := Fuel - 1) < 0 ifTrue: [ Smalltalk exit: 0 ].
      (call roll: 40) ifNotNil: [ :choice |
      choice <= 7 ifTrue: [ call slot: 0 walk: mine ].
      (choice between: 8 and: 12) ifTrue: [ ^ 0 ].
      (choice between: 13 and: 22) ifTrue: [ Continuation currentDo: [ :k | call keep: k in: Ks ] ].
      choice = 23 ifTrue: [ (call any: Ks) ifNotNil: [ :k | k value: 0 ] ].
      choice = 24 ifTrue: [ call keep: (Generator on: [ :g | [ call slot: 0 walk: g ] repeat ]) in: Gs ].
      (choice between: 25 and: 31) ifTrue: [ call try: [ (call any: Gs) next ] ].
      (choice between: 32 and: 35) ifTrue: [ call try: [ mine yield: 0 ] ].
      choice = 36 ifTrue: [ call try: [ (call any: Gs) yield: 0 ] ].
      {}
    ] ] repeat ]
Ks := Array new: 3 withAll: nil. Gs := Array new: 3 withAll: nil. Cs := Array new: 4 withAll: nil. Fuel := 1200.
[ call slot: 0 walk: nil ] repeat"""
WRITES = """choice = 37 ifTrue: [ call keep: thisContext in: Cs ].
    choice = 38 ifTrue: [ call try: [ (call any: Cs) at: 1 put: Fuel ] ]."""
SENDERS = WRITES + " choice = 39 ifTrue: [ call try: [ (call any: Cs) sender: ((call any: Cs) ifNil: [ 0 ]) ] ]."
EXTRAS = {"no contexts": "", "writes": WRITES, "senders": SENDERS}


def wander(extra, seed):
    return f"Seed := {seed}. " + WANDER.replace("{}", EXTRAS[extra])


def picture(cursor):
    """Every activation from the cursor down."""
    activations = []
    while True:
        site = cursor.site()
        slots = [cursor.slot(index) for index in range(site.base)]
        values = [slot.value if isinstance(slot, Smi) else slot for slot in slots]
        activations.append((site.original if isinstance(site, MarkedSite) else site, cursor.known_context(), values))
        if not cursor.to_sender():
            return activations


@pytest.mark.parametrize("extra, seed", [("no contexts", 204), ("writes", 35), ("senders", 1), ("senders", 21)])
def test_the_engines_wander_alike(extra, seed):
    """With each of these seeds, a jump takes a live context from under others that stay behind."""
    source = wander(extra, seed).replace(":choice |", ":choice | Transcript print: Seed; space.")
    source = source.replace("[ call slot: 0 walk: mine ]", "[ call slot: 0 walk: mine. Transcript cr ]")
    source = source.replace("do: [ 0 ]", "do: [ :e | Transcript show: e messageText ]")
    assert len({run(source, **options).output for options in MACHINES.values()}) == 1


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("extra", EXTRAS)
@pytest.mark.parametrize("machine", MACHINES)
def test_a_continuation_is_the_stack_at_its_capture_and_after_a_jump(machine, extra, seed, monkeypatch):
    capture, reinstate, pictures = CapturableStack.capture, CapturableStack.reinstate, {}

    def checked_capture(stack):
        continuation = capture(stack)
        pictures[continuation] = picture(stack.top())[1:]
        assert picture(continuation.cursor()) == pictures[continuation]
        return continuation

    def checked_reinstate(stack, continuation):
        reinstate(stack, continuation)
        assert picture(stack.top()) == pictures[continuation]

    monkeypatch.setattr(CapturableStack, "capture", checked_capture)
    monkeypatch.setattr(CapturableStack, "reinstate", checked_reinstate)
    run(wander(extra, seed), **MACHINES[machine])
    assert any(continuation.below is not None for continuation in pictures), "no capture was inside a generator"
