"""A long session: an input costs no more for those before it, and means what it would if all were checked again."""

import itertools
import sys

import pytest

from smilang.running.console import Console
from smilang.running.settings import Settings
from smilang.tools.repl import loop


@pytest.fixture
def session(monkeypatch, capfd):
    """`session(lines)` types them, and answers what is printed: the output, and then the reports."""

    def run(lines, engine="stack"):
        waiting, settings, console = iter(lines), Settings(), Console()
        settings.engine = engine
        monkeypatch.setattr(loop.LineReader, "read", lambda self, prompt: next(waiting, None))
        loop.Repl(settings, console).run([])
        console.flush()
        out, err = capfd.readouterr()
        return out.splitlines()[1:], err

    return run


SESSIONS = {
    "variables": lambda n: [f"v{i} := {i}" for i in range(n)] + [f"v1 + v{n - 1}"],
    "globals": lambda n: [f"V{i} := {i}" for i in range(n)] + [f"V1 + V{n - 1}"],
    "classes": lambda n: [f"Object subclass: C{i} [ n [ ^ {i} ] ] C{i} new n" for i in range(n + 1)],
    "methods": lambda n: ["Object subclass: C [ ]"] + [f"C extend [ n{i} [ ^ {i} ] ] C new n{i}" for i in range(n + 1)],
    "functions": lambda n: [f"f{i} [ ^ {i} ] call f{i}" for i in range(n + 1)],
    "a pasted function": lambda n: ["f [ | a |", *["a := a + 1."] * 3 * n, "^ a // 3 ] call f"],
    "a pasted string": lambda n: ["'", *["[ ''"] * 3 * n, "' size // 12"],
    "a pasted sum": lambda n: ["(0 +", "0) +", *["1 +"] * 3 * n, "0 // 3"],
}


@pytest.mark.parametrize("name", SESSIONS)
def test_four_times_the_session_is_about_four_times_the_work(session, name):
    def lines_run_for(size):
        events = itertools.count()

        def note(frame, event, argument):
            next(events)
            return note

        sys.settrace(note)
        try:
            out, err = session(SESSIONS[name](size))
        finally:
            sys.settrace(None)
        assert (out[-1], err) == (str(size), "")
        return next(events)

    assert lines_run_for(160) < 4.2 * lines_run_for(40)


STORIES = [
    ["Object subclass: A [ n [ ^ B new m ] ]", "Object subclass: B [ m [ ^ 1 ] ]", "A new n"],
    ["f [ ^ G ]", "G := 3", "call f", "g [ H := 4. ^ 0 ]", "H := 0", "call g. H"],
    ["f [ ^ call g ]", "call g", "h [ ^ call g ]", "call f", "g [ ^ 2 ]", "call f", "g [ ^ 3 ]", "call f"],
    ["f: x [ ^ x size ]", "call f: 'ab'", "Object subclass: A [ size [ ^ 9 ] ]", "call f: A new"],
    ["f [ ^ Set new ]", "call f", "Object subclass: Set [ ]", "call f", "Bag := 2", "Bag"],
    ["f [ ^ 3 twice ]", "self twice [ ^ self * 2 ]", "call f", "Integer extend [ twice [ ^ 0 ] ]", "call f"],
    ["Object subclass: A [ n [ ^ 1 ] ] G := oops", "A", "G", "x := oops", "x", ":list", "Object subclass: A [ ]", "A"],
    ["Object subclass: A [ | a | n [ ^ a ] ]", "x := A new", "A extend [ m [ ^ 2 ] ]", "Object subclass: A [ ]", "x m",
     "x n", "A extend [ k [ ^ oops ] ]", "A new k", "Object subclass: B [ ]", "x n"],
    ["Object subclass: A [ n [ ^ 1 ] ]", "x := A new", "x n", "A extend [ n [ ^ 2 ] ]", "x n", ":list A", ":dis A"],
    ["Object subclass: A [ A class >> initialize [ 7 printNl ] ]", "1", "f [ ^ oops ]", "2"],
    ["count := 1", "other := 2", "b := [ count := count + other ]", "b value. count", "cuont", "thisContext tempNames"],
    ["f [ G := Array new: 1. ^ G ] G := 0", "call f", "g [ ^ (G at: 1) isNil ]", "call f"],
    ["Object subclass: A [ hash [ ^ 1 ] ]", "A subclass: B [ = x [ ^ true ] ] Set new add: B new; add: B new; size"],
]  # fmt: skip


@pytest.mark.parametrize("engine", ["ast", "jit"])
@pytest.mark.parametrize("lines", STORIES, ids=range(len(STORIES)))
def test_checking_an_input_alone_changes_nothing(session, monkeypatch, lines, engine):
    quickly = session(lines, engine)
    monkeypatch.setattr(loop.Session, "_add", lambda *arguments: None)
    assert quickly == session(lines, engine)
