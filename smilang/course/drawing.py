"""`course view`: the page of `view`, drawn from a student's interpreter.

The page ends at the first step that goes wrong. It shows the state that the student's code left, beside the one that
was expected, and marks each field and slot in which they differ.
"""

from __future__ import annotations

from collections import Counter
from pathlib import Path

from smilang.course import reports
from smilang.course.boxes import Drawing, Remarks
from smilang.course.chapters import Chapter
from smilang.course.compiling import Program
from smilang.course.lockstep import Lockstep, Step, describe
from smilang.course.pictures import INTERPRETER, Key, Picture
from smilang.course.reports import Failure
from smilang.course.student import Crash, Student
from smilang.tools.view import steps as page
from smilang.tools.view.boxes import NO_BOX, DrawnBox
from smilang.tools.view.page import page_of_steps

STEPS = 5_000
_SLOTS_A_STEP, _SLOTS_TO_SPARE = 100, 100_000  # Each step reads the whole stack, so a deep run is cut off sooner.
_MOST_REMARKS = 24
_MARKS = {
    "call_function": "call",
    "activate_closure": "call",
    "return_top": "call",
    "non_local_return_top": "non-local return",
}
_SENTENCES = {
    "push": "Pushed {top}.",
    "pop": "Dropped {dropped}.",
    "store": "Stored {top}, and left it on the stack.",
    "primitive": "Replaced the two operands with {top}.",
    "create": "Made {top}, and pushed it.",
}


def page_for(
    folder: Path, chapter: Chapter, program: Program, most_steps: int = STEPS
) -> tuple[str | None, Failure | None]:
    """There is no page if the interpreter can't be made, or if its first call is not written yet."""
    _name_blocks_apart(program)
    steps: list[page.Step] = []
    failure, expected, slots = None, None, 0
    student = Student(folder)
    try:
        run = Lockstep(chapter, program, student, student.load(chapter))
    except Crash as crash:
        return None, reports.of_crash(crash)
    artist = _Artist(run)
    while not run.is_over and len(steps) <= most_steps and slots <= most_steps * _SLOTS_A_STEP + _SLOTS_TO_SPARE:
        step = run.advance()
        if step.is_wrong:
            failure = reports.of_step(run, step)
            if step.number == 0 and (failure.kind == "unwritten" or not step.yours):
                return None, failure
            _renumber_a_lone_page(step)
            steps.append(artist.yours(step))
            expected = artist.expected(step)
        else:
            steps.append(artist.right(step))
        slots += sum(map(len, step.ours.values()))
    ending = f"{describe(step.error)}: {step.error}" if step.error else None
    if failure is not None:
        ending = failure.message + (f"\nThis looks like: {failure.mistake}. {failure.advice}" * bool(failure.mistake))
    description, is_cut_off = f"your interpreter, with {chapter.title}", not run.is_over
    html = page_of_steps(program.name, program.text, chapter.label, steps, description, ending, is_cut_off, expected)
    return html, failure


def _name_blocks_apart(program: Program) -> None:
    """A picture knows a function only by its name, and the blocks of one function share theirs."""
    seen: Counter[str] = Counter()
    for function in program.functions:
        seen[function.name] += 1
        if seen[function.name] > 1:
            function.name += f" #{seen[function.name]}"


def _renumber_a_lone_page(step: Step) -> None:
    """A new page that lacks its link seems to be the first. It has to be compared with our newest, not our oldest."""
    ours, yours = (picture.get(INTERPRETER, {}) for picture in (step.ours, step.yours))
    if yours.get("pages in use") == "1" and yours["free pages"] == ours.get("free pages"):
        step.yours[f"page {ours['pages in use']}"] = step.yours.pop("page 1")


def _top(picture: Picture) -> str:
    own = picture[INTERPRETER]
    box = picture[own.get("context") or (f"page {own['pages in use']}" if "pages in use" in own else "stack")]
    return box.get(max((key for key in box if isinstance(key, int)), default=0), "nothing")


def _differences(step: Step) -> list[tuple[str, Key, str, str]]:
    """Those that the checker found, or all there are after a crash, and the slots that only the student has.

    Of a box that one side lacks, it is enough to mark the pointer.
    """
    found = {(box, key) for box, key, _, _ in step.differences}
    differences = []
    for box in [name for name in step.ours if name in step.yours]:
        ours, yours = step.ours[box], step.yours[box]
        for key in {**ours, **yours}:
            is_extra = key not in ours and ours.get("terminated") != "yes"
            if ours.get(key) != yours.get(key) and ((box, key) in found or is_extra or step.crash):
                differences.append((box, key, ours.get(key, "nothing"), yours.get(key, "nothing")))
    return differences[:_MOST_REMARKS]


class _Artist:
    def __init__(self, run: Lockstep) -> None:
        self._run = run
        self._numbers: dict[object, int] = {}
        self._boxes: dict[int, DrawnBox] = {}  # as they are after the last right step
        self._last = page.Step("", {}, NO_BOX)
        self._functions = {function.name: function for function in run.program.functions}
        self._listings = {
            name: page.Listing(name, tuple(each.spelling for each in function.instructions))
            for name, function in self._functions.items()
        }

    def right(self, step: Step) -> page.Step:
        self._last = self._told(step, self._drawn(step.yours, {}))
        self._boxes.update(self._last.boxes)
        return self._last

    def yours(self, step: Step) -> page.Step:
        if not step.yours:
            sentence = "Your interpreter can no longer be read, so this is the step before."
        elif step.crash is not None:
            sentence = "Your code stopped part of the way, and left this."
        else:
            sentence = "Your code left this."
        remarks = {(box, key): f"expected {ours}" for box, key, ours, _ in _differences(step)}
        return self._drawn(step.yours, remarks)._replace(sentence=sentence, mark="difference")

    def expected(self, step: Step) -> page.Step:
        remarks = {(box, key): f"yours has {yours}" for box, key, _, yours in _differences(step)}
        return self._told(step, self._drawn(step.ours, remarks))._replace(mark="difference", output="")

    def _drawn(self, picture: Picture, remarks: Remarks) -> page.Step:
        """Without a picture, the boxes stay as they were."""
        if not picture:
            return self._last._replace(boxes={})
        run = self._run
        drawing = Drawing(run.chapter, self._functions, run.camera.reading, self._numbers, picture, remarks)
        changed = {number: box for number, box in drawing.boxes.items() if self._boxes.get(number) != box}
        registers = drawing.registers()
        drawn = page.Step("", changed, drawing.top, registers=tuple(registers.values()))
        name, pc = (registers[key].text if key in registers else "" for key in ("function", "pc"))
        if name not in self._functions or not pc.isdigit():
            return drawn
        instructions, following = self._functions[name].instructions, int(pc) + run.camera.reading.pc_lags
        span = instructions[following].span if 1 <= following <= len(instructions) else (0, 0)
        return drawn._replace(function=self._listings[name], pc=following, span=run.program.in_characters(span))

    def _told(self, step: Step, drawn: page.Step) -> page.Step:
        """Adds the sentence and the mark of a step that went as it should."""
        name, mark = step.instruction.name, _MARKS.get(step.instruction.name, "")
        if step.error is not None:
            return drawn._replace(sentence=f"Raised {describe(step.error)}: {step.error}.", mark="error")
        if drawn.function is None:
            outcome = self._run.outcome(step)
            sentence = f"Ended the program, which answers {outcome}."
            return drawn._replace(sentence=sentence, mark=mark, output=outcome + "\n")
        if step.number == 0:
            return drawn._replace(sentence=f"{drawn.function.name} is about to start.")
        if not mark:
            sentence = _SENTENCES.get(name.split("_")[0], "Went on at <{pc}>.")
            return drawn._replace(sentence=sentence.format(top=_top(step.ours), dropped=_top(step.before), pc=drawn.pc))
        sentence = (f"Returned {_top(step.ours)} to " if "return" in name else "Activated ") + drawn.function.name
        pages, before = (int(picture[INTERPRETER].get("pages in use", 1)) for picture in (step.ours, step.before))
        if pages != before:
            sentence, mark = f"{sentence}, in page {pages}", "page overflow" if pages > before else "page underflow"
        return drawn._replace(sentence=sentence + ".", mark=mark)
