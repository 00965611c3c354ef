"""However the stack has changed, a search that uses the caches finds the handler that a plain walk would."""

import pytest

from smilang.activations import callstack
from smilang.api import run
from smilang.engines.context import chain
from smilang.engines.paging import pages
from tests.engines.test_copies import WANDER

# `deep:` needs no wrapper, so it can take a catcher's place unnoticed.
DEEP = "deep: n [ n > 0 ifTrue: [ ^ 1 + (call deep: n - 1) ]. Notification signal. Hint signal. ^ 0 ]"
CHOICES = """choice = 37 ifTrue: [ [ call slot: 0 walk: mine ] on: Notification do: [ :e | e outer. e resume ] ].
    choice = 38 ifTrue: [ [ call deep: 3 ] on: Notification do: [ :e | e resume ] ].
    choice >= 39 ifTrue: [ [ call slot: 0 walk: mine ] on: Hint do: [ :e | e resume ] ].
    call deep: (call roll: 6)."""
PROGRAM = "Notification subclass: Hint [ ] " + DEEP + WANDER.replace("{}", CHOICES).replace("1200", "120")
STACKS = [{"engine": "context"}] + [
    {"engine": each, "page_size": size} for each in ["stack", "jit"] for size in [0, 64]
]


@pytest.mark.parametrize("options", STACKS, ids=str)
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_caches_agree_with_a_walk(seed, options, monkeypatch):
    find_catcher, agreed = callstack.CallStack.find_catcher, []

    def checked(stack, cursor, kind):
        walker = cursor.clone()
        expected = walker.known_context()
        while expected is None or not expected.stops(kind):
            if not walker.to_sender():
                expected = None
                break
            expected = walker.known_context()
        agreed.append(find_catcher(stack, cursor, kind) is expected)
        return expected

    monkeypatch.setattr(callstack.CallStack, "find_catcher", checked)
    for module in [chain, pages]:
        monkeypatch.setattr(module, "STRETCH", 8)
    run(f"Seed := {seed}. {PROGRAM}", **options)
    assert len(agreed) > 100
    assert all(agreed)
