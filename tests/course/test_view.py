"""`course view`: what the page is given to draw."""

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


def texts(step):
    return [row.text for row in step.boxes[step.top].rows]


@pytest.mark.parametrize(
    "chapter, slots", [("3", ["context 1", "3", "2", "1", "2", "2"]), ("4", ["1", "2", "main", "6", "3", "2"])]
)
def test_an_activation_is_drawn_slot_for_slot(chapter, slots, steps_of, solved):
    steps = steps_of(solved, chapter, "calls/08-arguments.smi")
    assert (steps[9].function.name, steps[9].pc, texts(steps[9])) == ("take:from:", 2, slots)
    assert [step.sentence for step in steps[3:6]] == [
        "Returned 1 to main.",
        "Stored 1, and left it on the stack.",
        "Dropped 1.",
    ]
    assert steps[-1].output == "1\n"


def test_the_page_shows_the_students_mistake_and_ends_there(steps_of, edited):
    last = steps_of(edited("4", "else slot - 3", "else slot - 2"), "4", "calls/07-argument.smi")[-1]
    assert (texts(last)[-1], last.mark) == ("main", "error") and "the wrong slot" in last.sentence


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
    assert (len(given[3]), given[-1]) == (21, True)


def test_the_command_writes_a_page_or_says_where_to_begin(course, solved, tmp_path):
    program, page = solved / "programs" / "pages" / "01-overflow.smi", tmp_path / "page.html"
    course("start", tmp_path)
    status, out, _ = course("view", tmp_path, "5", program, "-o", page)
    assert (status, page.exists()) == (1, False) and "Begin with" in out
    assert course("view", solved, "5", program, "-o", page) == (0, "", "")
    assert "<svg" in page.read_text(encoding="utf-8")
