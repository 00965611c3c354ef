"""The functions marked `while_tracing` are not pure, so a trace may keep a stale answer. None may change a result."""

import ast
import random
from pathlib import Path

import pytest

import smilang as package
from smilang.engines.jit.shapes import LiveSlots
from smilang.jit import watcher
from smilang.rlib import jit
from tests.support.casefile import cases_in

# Where each is looked up, and all that it can answer.
WAYS = [watcher.GO_ON, watcher.SEVERAL_WAYS, watcher.SAMPLE]
IMPURE = {
    "has_met_a_number": (LiveSlots, [False, True]),
    "watch_entry": (watcher, WAYS),
    "watch_step": (watcher, [*WAYS, watcher.START_AGAIN, watcher.ENTER, watcher.LEAVE]),
}
CASES = [
    case
    for case in cases_in("language") + cases_in("contexts")
    if case.error != "CompileError" and case.arguments == ("{}",) and not case.given
]


def test_all_of_them_are_tried_here():
    marked = [
        node.name
        for path in Path(package.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.FunctionDef) and "jit.while_tracing" in map(ast.unparse, node.decorator_list)
    ]
    assert sorted(marked) == sorted(IMPURE)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_random_answers_change_no_result(case, smilang, monkeypatch, tmp_path):
    dice = random.Random(case.name)
    monkeypatch.setattr(jit, "we_are_jitted", lambda: True)
    monkeypatch.setattr(jit, "current_trace_length", lambda: 100)
    for name, (owner, answers) in IMPURE.items():
        monkeypatch.setattr(owner, name, lambda *arguments, answers=answers: dice.choice(answers))
    case.check(smilang(*case.command_line(tmp_path), "--engine", "jit"))
