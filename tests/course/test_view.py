"""`course view`: what the page is given to draw."""

import os
import re

import pytest

from smilang.course import drawing
from smilang.course.chapters import CHAPTERS, HERE
from smilang.course.compiling import read_program


@pytest.fixture
def steps_of(monkeypatch):
    def steps(folder, chapter, program):
        """Each step, with all the boxes as they are after it."""
        given, boxes = [], {}
        monkeypatch.setattr(drawing, "page_of_steps", lambda *arguments: given.extend(arguments[3]))
        drawing.page_for(folder, CHAPTERS[chapter], read_program(HERE / "programs" / program, CHAPTERS[chapter]))
        return [step._replace(boxes=(boxes := {**boxes, **step.boxes})) for step in given]

    return steps


# Each box by its title, with its rows. `>` marks a row that points at another box.
FIGURES = {
    "3": [("main", ">context 0, 1, 6, 1"), ("take:from:", ">context 1, 3, 2, 1, 2, 2")],
    "4": [("main", "#functionFlag, 0, #framePointerFlag, 1, 1, 2, main, 6"), ("take:from:", ">3, 2")],
    "5": [
        ("middle:", ">6" + ", 0" * 8),
        ("take:from:", "page 1, 27, 3, 3, 50, middle:, #pageFlag, >19" + ", 0" * 8),
    ],
    "6": [
        ("[] in main #4", ">closure 2, >context 2, 0, 1"),
        ("closure 2", "[] in main #4, >context 2"),
        ("[] in main", ">closure 1, >context 1, 0, 2"),
        ("closure 1", "[] in main, >context 1"),
    ],
    "7": [
        ("main", "#functionFlag, 0, #framePointerFlag, >vector 1, >closure 1"),
        ("closure 1", "[] in main, >vector 1"),
        ("vector 1", "0, 9"),
    ],
    "8": [
        ("early", ">3, >wrapper 1, #noClosure, 0, >closure 1"),
        ("wrapper 1", ">9"),
        ("closure 1", "[] in early, >wrapper 1, nil"),
    ],
}


@pytest.mark.parametrize("chapter", FIGURES)
def test_the_manuals_command_draws_the_chapters_figure(chapter, monkeypatch, course, solved):
    manual = (HERE.parents[1] / "docs" / "booklet.md").read_text(encoding="utf-8")
    row = rf"^\| {chapter} \| `{CHAPTERS[chapter].file_name}`.*`smilang course (.*)` \| `page.html#(\d+)` \|$"
    words, number = re.search(row, manual, re.M).groups()
    given = []
    monkeypatch.setattr(drawing, "page_of_steps", lambda *arguments: given.extend(arguments[3]) or "")
    monkeypatch.chdir(solved)
    assert course(*words.replace("mine", ".").replace("page.html", os.devnull).split()) == (0, "", "")
    boxes = {key: box for step in given[: int(number) + 1] for key, box in step.boxes.items()}.values()
    drawn = [(box.head.title, ", ".join(">" * bool(row.target) + row.text for row in box.rows)) for box in boxes]
    assert [box for box in FIGURES[chapter] if box not in drawn] == [], drawn


@pytest.mark.parametrize("chapter", ["3", "4"])
def test_each_step_says_what_it_did(chapter, steps_of, solved):
    steps = steps_of(solved, chapter, "calls/08-arguments.smi")
    assert (steps[9].function.name, steps[9].pc) == ("take:from:", 2)
    assert [step.sentence for step in steps[3:6]] == [
        "Returned 1 to main.",
        "Stored 1, and left it on the stack.",
        "Dropped 1.",
    ]
    assert steps[-1].output == "1\n"


def test_a_wrapper_is_drawn_dead_once_its_frame_has_gone(steps_of, solved):
    steps = steps_of(solved, "8", "returns/06-dead-home.smi")
    states = [box.head.state for step in steps for box in step.boxes.values() if box.head.kind == "wrapper"]
    assert states[0] == "" and states[-1] == "dead" and "BlockCannotReturn" in steps[-1].sentence


@pytest.mark.parametrize("chapter", ["5.4", "6", "8"])
def test_every_pointer_of_every_program_leads_to_a_box(chapter, steps_of, solved):
    for path in CHAPTERS[chapter].programs():
        for step in steps_of(solved, chapter, path):
            assert {row.target for box in step.boxes.values() for row in box.rows} <= {0, *step.boxes}


def test_a_run_without_end_is_cut_off(monkeypatch, course, solved, tmp_path):
    given = []
    monkeypatch.setattr(drawing, "page_of_steps", lambda *arguments: given.extend(arguments) or "")
    program = solved / "programs" / "pages" / "06-out-of-pages.smi"
    assert course("view", solved, "3", program, "-o", tmp_path / "page.html", "--steps", "20")[0] == 0
    assert (len(given[3]), given[6]) == (21, True)


def test_the_command_writes_a_page_or_says_where_to_begin(course, solved, tmp_path):
    program, page = solved / "programs" / "pages" / "01-overflow.smi", tmp_path / "page.html"
    course("start", tmp_path)
    status, out, _ = course("view", tmp_path, "5", program, "-o", page)
    assert (status, page.exists()) == (1, False) and "Begin with" in out
    assert course("view", solved, "5", program, "-o", page) == (0, "", "")
    assert "<svg" in page.read_text(encoding="utf-8")
