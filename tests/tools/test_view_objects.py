"""Objects, loaded files and continuations on the page of `view`."""

import pytest

from tests.tools.test_view_page import count, in_sight, rows, run_to, texts, view

__all__ = ["view"]  # a fixture


def test_a_receiver_in_a_loaded_file(view, tmp_path):
    library = tmp_path / "cell.smi"
    library.write_text('"A cell."\nObject subclass: Cell [ | value |\n    put: it [ value := it ] ]\n')
    page = view("a := b := Cell new.\nb put: #'<b>'.\n", "--load", library)
    run_to(page, "Stored #'<b>' in value of a Cell")
    assert rows(page, ".box.object") == [("value", "#'<b>'")]
    assert texts(page, ".box.object .changed .label") == ["value"]
    assert count(page, ".arrow.object") == 3  # from a, b and self
    assert texts(page, "#file") == ["cell.smi"]
    assert page.locator("#source .line:has(.ran)").get_attribute("data-number") == "3"
    run_to(page, "Popped a Cell")
    assert (texts(page, "#file"), count(page, "#source .line")) == (["program.smi"], 3)


@pytest.mark.parametrize("engine", ["context", "stack", "jit"])
def test_a_continuation_has_its_frames(view, engine):
    source = "down: n [ ^ n = 0 ifTrue: [ Continuation currentDo: [ :k | k ] ] ifFalse: [ call down: n - 1 ] ]\n"
    page = view(source + "| kept | kept := call down: 2. kept printNl", "--engine", engine)
    run_to(page, "Stored a Continuation in kept")
    assert texts(page, ".sheet.aside .title") == ["continuation's copy"]
    assert sorted(texts(page, ".box.copied > .summary")) == ["", "n=0", "n=1", "n=2"]


@pytest.mark.parametrize("engine", ["context", "stack", "jit"])
def test_a_continuation_from_a_generator_has_the_frames_of_whoever_asked_too(view, engine):
    source = """in: g n: n [ ^ g yield: (Continuation currentDo: [ :k | k ]) ]
        ask: g m: m [ ^ g next ]
        | kept | kept := call ask: (Generator on: [ :g | call in: g n: 1 ]) m: 2. kept printNl"""
    page = view(source, "--engine", engine)
    run_to(page, "Stored a Continuation in kept")
    assert {"n=1", "m=2"} <= set(texts(page, ".box.copied > .summary"))


def test_a_crowded_heap_leaves_the_receiver_in_sight(view):
    source = """
        Object subclass: Cell [ | value | put: it [ value := it ] get [ ^ value ] ]
        down: n to: cell [ | own | own := { Cell new }. n = 0 ifTrue: [ ^ cell get ]. ^ call down: n - 1 to: cell ]
        call down: 7 to: (Cell new put: 42)"""
    page = view(source)
    run_to(page, "Sent get", "Shift+ArrowRight")
    assert in_sight(page, ".box.object:has(.value:text-is('42'))") == 1
    assert in_sight(page, ".box") < count(page, ".box")
