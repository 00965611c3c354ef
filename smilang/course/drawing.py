"""`course view`: the page of `view`, drawn from a student's interpreter.

Every value comes from theirs. Ours runs beside it only to say what each slot is for, so the page ends at the first
step after which the two differ, and shows what the student's interpreter made of it.
"""

from __future__ import annotations

from pathlib import Path

from smilang.course import reports
from smilang.course.chapters import Chapter
from smilang.course.compiling import Program
from smilang.course.lockstep import Lockstep, Step, describe, position
from smilang.course.pictures import HEADER_ROLES, INTERPRETER, Frame, Picture, Role, frames_of
from smilang.course.reports import Failure
from smilang.course.student import Crash, Student
from smilang.tools.view import steps as page
from smilang.tools.view.boxes import NO_BOX, DrawnBox, Head, Row
from smilang.tools.view.page import page_of_steps

STEPS = 5_000
_SLOTS_A_STEP, _SLOTS_TO_SPARE = 100, 100_000  # Each step reads the whole stack, so a deep run is cut off sooner.
_SPILLED = Role("spilled", "spilled value")
_FIELD_ROLES = {"sender": "link", "pc": "register", "stack pointer": "register"}
_MARKS = {"call_function": "call", "activate_closure": "call", "return_top": "call", "non_local_return_top": "jump"}
_SENTENCES = {
    "push": "Pushed {}.",
    "pop": "Dropped {}.",
    "store": "Stored {}, and left it on the stack.",
    "primitive": "Replaced the two operands with {}.",
    "create": "Made {}, and pushed it.",
}


def page_for(
    folder: Path, chapter: Chapter, program: Program, most_steps: int = STEPS
) -> tuple[str | None, Failure | None]:
    """There is no page if the interpreter can't even start."""
    steps: list[page.Step] = []
    failure, slots = None, 0
    student = Student(folder)
    try:
        run = Lockstep(chapter, program, student, student.load(chapter))
    except Crash as crash:
        return None, reports.of_crash(crash)
    artist = _Artist(run)
    while not run.is_over and len(steps) <= most_steps and slots <= most_steps * _SLOTS_A_STEP + _SLOTS_TO_SPARE:
        step = run.advance()
        failure = reports.of_step(run, step) if step.is_wrong else None
        if step.crash is not None and step.number == 0:
            return None, failure
        steps.append(artist.draw(step, failure))
        slots += sum(map(len, step.ours.values()))
    ending = _in_brief(failure) if failure else step.error and f"{describe(step.error)}: {step.error}"
    description = f"your interpreter, with {chapter.title}"
    html = page_of_steps(program.name, program.text, chapter.label, steps, description, ending or None, not run.is_over)
    return html, failure


def _in_brief(failure: Failure) -> str:
    message = " ".join(failure.message.replace("`", "").split())
    return message + (f" This looks like: {failure.mistake}." if failure.mistake else "")


def _top(picture: Picture) -> str:
    own = picture[INTERPRETER]
    box = picture[own.get("context") or (f"page {own['pages in use']}" if "pages in use" in own else "stack")]
    return box[max(key for key in box if isinstance(key, int))]


def _as_the_booklet_cuts_them(frames: list[Frame]) -> list[Frame]:
    """The arguments, the function and the pc that a call pushed are the caller's, if it is on the same page."""
    for caller, callee in zip(frames, frames[1:]):
        if caller.box == callee.box:
            for slot in range(min(callee.roles), callee.frame_pointer):
                role = callee.roles.pop(slot)
                caller.roles[slot] = role._replace(kind="argument" if role.kind == "variable" else "return")
    return frames


class _Artist:
    def __init__(self, run: Lockstep) -> None:
        self._run = run
        self._numbers: dict[object, int] = {}
        self._boxes: dict[int, DrawnBox] = {}
        self._last = page.Step("", {}, NO_BOX)
        self._listings = {
            function: page.Listing(function.name, tuple(each.spelling for each in function.instructions))
            for function in run.program.functions
        }

    def draw(self, step: Step, failure: Failure | None) -> page.Step:
        run = self._run
        if failure is not None:
            sentence, mark = f"This went wrong. {_in_brief(failure)}", "error"
        elif step.error is not None:
            sentence, mark = f"Raised {describe(step.error)}: {step.error}.", "error"
        else:
            sentence, mark = self._sentence(step)
        function, pc = position(run.chapter, run.ours)
        if step.error is not None or step.crash is not None or (function is None and failure is not None):
            return self._last._replace(sentence=sentence, mark=mark, boxes={})
        if function is None:
            return page.Step(sentence, {}, NO_BOX, mark=mark, output=run.outcome(step) + "\n")
        boxes: dict[int, DrawnBox] = {}
        top = self._contexts(step, boxes) if run.chapter.has_contexts else self._frames(step, boxes)
        changed = {number: box for number, box in boxes.items() if self._boxes.get(number) != box}
        self._boxes.update(changed)
        span = run.program.in_characters(function.instructions[pc].span)
        self._last = page.Step(sentence, changed, top, self._listings[function], pc, span, mark)
        return self._last

    def _sentence(self, step: Step) -> tuple[str, str]:
        name = step.instruction.name
        function, _ = position(self._run.chapter, self._run.ours)
        if function is None:
            return f"Ended the program, which answers {self._run.outcome(step)}.", _MARKS[name]
        if step.number == 0:
            return f"{function.name} is about to start.", ""
        if name not in _MARKS:
            verb = name.split("_")[0]
            return _SENTENCES[verb].format(_top(step.before if verb == "pop" else step.yours)), ""
        sentence = f"Returned {_top(step.yours)} to " if "return" in name else "Activated "
        pages = step.yours[INTERPRETER].get("pages in use")
        if pages != step.before[INTERPRETER].get("pages in use"):
            return f"{sentence}{function.name}, in page {pages}.", "page"
        return f"{sentence}{function.name}.", _MARKS[name]

    def _number(self, key: object) -> int:
        return self._numbers.setdefault(key, len(self._numbers) + 1)

    def _row(self, picture: Picture, role: Role, text: str, offset: int = -1) -> Row:
        is_drawn = text in picture and text != "context 0" and not text.startswith("page")
        label = role.label.replace("temporary ", "temp ").replace("argument ", "arg ").replace("frame pointer", "fp")
        label = label.replace("saved stack pointer", "saved sp")
        return Row(label, text, role.kind, self._number(text) if is_drawn else NO_BOX, offset)

    def _object(self, picture: Picture, name: str) -> DrawnBox:
        rows = [
            self._row(picture, Role("saved" if isinstance(key, str) else "variable", str(key)), text)
            for key, text in picture[name].items()
        ]
        return DrawnBox(Head(name.split()[0], name), tuple(rows))

    def _contexts(self, step: Step, boxes: dict[int, DrawnBox]) -> int:
        picture, roles = step.yours, self._run.roles(step)
        active = picture[INTERPRETER]["context"]
        for name, fields in picture.items():
            if name.startswith("context"):
                rows = []
                for key, text in fields.items():
                    role = Role(_FIELD_ROLES.get(str(key), "saved"), str(key))
                    if isinstance(key, int):
                        rows.append(self._row(picture, roles.get((name, key), _SPILLED), text))
                    elif key not in ("function", "terminated"):
                        rows.append(self._row(picture, role, text))
                state = "dead" if fields.get("terminated") == "yes" else "active" if name == active else "waiting"
                sender = self._row(picture, _SPILLED, fields.get("sender", "")).target
                head = Head("context", fields["function"], name, state, sender=sender)
                boxes[self._number(name)] = DrawnBox(head, tuple(rows))
            elif name != INTERPRETER:
                boxes[self._number(name)] = self._object(picture, name)
        return self._number(active) if active in picture else NO_BOX

    def _frames(self, step: Step, boxes: dict[int, DrawnBox]) -> int:
        run, picture, sender = self._run, step.yours, NO_BOX
        frames = _as_the_booklet_cuts_them(frames_of(run.chapter, run.ours, run.camera.reading)[::-1])
        wrapped: dict[tuple[str, str], int] = {}
        for index, frame in enumerate(frames):
            number, sheet = self._number((frame.box, frame.frame_pointer, frame.function)), self._number(frame.box)
            boxes[sheet] = DrawnBox(Head("page", frame.box, end=len(run.ours.stack)))
            opens_a_page = run.chapter.has_pages and (index == 0 or frames[index - 1].box != frame.box)
            boxes[number] = self._frame(picture, frame, sender, opens_a_page, frame is frames[-1])
            wrapped[picture.get(frame.box, {}).get(frame.frame_pointer + 1, ""), str(frame.frame_pointer)] = number
            sender = number
        for name in picture:
            if name.startswith("wrapper"):
                where = picture[name]["frame pointer"]
                frame_box = wrapped.get((name, where), NO_BOX)
                head = Head("wrapper", name, state="" if frame_box else "dead")
                boxes[self._number(name)] = DrawnBox(head, (Row("fp", where, "saved", frame_box),))
            elif name.startswith(("closure", "vector")):
                boxes[self._number(name)] = self._object(picture, name)
        return sender

    def _frame(self, picture: Picture, frame: Frame, sender: int, opens_a_page: bool, is_active: bool) -> DrawnBox:
        own, texts = picture[INTERPRETER], picture.get(frame.box, {})
        roles = {**(HEADER_ROLES if opens_a_page else {}), **frame.roles}
        first = min(roles)
        last = max(map(int, texts), default=0) if is_active else max(frame.roles)
        rows = []
        for slot in range(first, last + 1):
            row = self._row(picture, roles.get(slot, _SPILLED), texts.get(slot, ""), slot - first)
            rows.append(row._replace(target=sender) if row.role == "link" else row)
        title = own["function"] if is_active else frame.function.name
        note = f"pc {own['pc']}, fp {own['frame pointer']}" if is_active else f"waits at <{frame.pc}>"
        state, sheet = "active" if is_active else "waiting", self._number(frame.box)
        return DrawnBox(Head("frame", title, note, state, False, sender, sheet, first, last), tuple(rows))
