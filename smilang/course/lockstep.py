"""Runs a student's interpreter in step with ours, up to the first instruction after which they differ."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, NamedTuple

from smilang.course.chapters import Chapter, Refusal
from smilang.course.collectors.kit import Pointer
from smilang.course.compiling import Program
from smilang.course.kit import FUNCTION_FLAG, STOP_FLAG, Function, Instruction, Slot, SmiLangError, printed
from smilang.course.pictures import INTERPRETER, Camera, Key, Picture, Reading, Role, frames_of, roles_of
from smilang.course.solutions.chapter5 import HEADER_SIZE, SAVED_STACK_POINTER
from smilang.course.student import Crash, Student

MOST_STEPS = 100_000
_PAGE_SIZE, _PAGE_COUNT = 32, 16
_SLACK = 3  # Section 5.2 only estimates a frame's size. A student's estimate may be this much over, plus the arguments.


class Difference(NamedTuple):
    """A side that lacks the slot has ""."""

    box: str
    key: Key
    ours: str
    yours: str


@dataclass
class Step:
    """An instruction, and what came of it. Step 0 is the call that starts the program, which is in no function."""

    number: int
    function: Function | None
    pc: int
    instruction: Instruction
    before: Picture
    ours: Picture = field(default_factory=dict)
    yours: Picture = field(default_factory=dict)
    function_after: Function | None = None  # the one that is active in ours
    error: SmiLangError | None = None  # what ours raised
    crash: Crash | None = None  # what yours raised, if it was anything else
    differences: list[Difference] = field(default_factory=list)
    ran_the_callee: bool = False
    made_a_page: bool = False
    is_wrong: bool = False


def new_interpreter(chapter: Chapter, kind: Any, program: Program) -> Any:
    if not chapter.has_pages:
        return kind(program) if chapter.has_classes else kind()
    largest = max(function.max_stack_size for function in program.functions)
    return kind(max(_PAGE_SIZE, HEADER_SIZE + 3 + largest + _SLACK), _PAGE_COUNT)


def position(chapter: Chapter, machine: Any) -> tuple[Function | None, int]:
    """The active function of one of our interpreters, or None once the run is over, and its pc."""
    holder = machine.current_context if chapter.has_contexts else machine
    function = holder.function if chapter.has_contexts else holder.current_function
    return None if function is STOP_FLAG or function is FUNCTION_FLAG else function, holder.pc


def describe(outcome: Slot) -> str:
    """A program's answer, or the name of its error."""
    if isinstance(outcome, SmiLangError):
        return type(outcome).__name__
    if isinstance(outcome, Pointer):
        return "an array"
    return "a closure" if hasattr(outcome, "function") else printed(outcome)[:80]


def rehearse(chapter: Chapter, program: Program, most_steps: int = MOST_STEPS) -> tuple[str, int]:
    """Runs our interpreter alone. Answers the outcome and the number of steps, or refuses a program that runs on."""
    machine, steps = new_interpreter(chapter, chapter.solution(), program), 0
    try:
        machine.start(program.functions[0])
        while position(chapter, machine)[0] is not None:
            steps += 1
            if steps > most_steps:
                raise too_long(program, most_steps)
            machine.step()
    except SmiLangError as error:
        return describe(error), steps
    except IndexError:
        raise too_deep(program, machine) from None
    return describe(_result(chapter, machine)), steps


def too_long(program: Program, most_steps: int) -> Refusal:
    return Refusal(f"{program.name} runs for more than {most_steps:,} instructions, which is the limit")


def too_deep(program: Program, machine: Any) -> Refusal:
    return Refusal(f"{program.name} needs more than the {len(machine.stack):,} slots of the stack")


def _result(chapter: Chapter, machine: Any) -> Slot:
    return machine.current_context.top() if chapter.has_contexts else machine.top()


class Lockstep:
    """`advance` runs one step on both. It may be called until `is_over`. Making one may raise a Crash."""

    def __init__(self, chapter: Chapter, program: Program, student: Student, kind: Any) -> None:
        self.chapter = chapter
        self.program = program
        self.is_over = False
        self.ours = new_interpreter(chapter, chapter.solution(), program)
        self.camera = Camera(chapter, self.ours)
        self._student = student
        self.yours = student.run(lambda: new_interpreter(chapter, kind, program))
        self._your_camera = Camera(chapter, self.yours)
        self._last: Step | None = None
        if chapter.has_pages:
            self._pool = student.run(lambda: [self.yours.stack, *self.yours.free_pages])
            self._allow_for_estimates()

    def roles(self, step: Step) -> dict[tuple[str, Key], Role]:
        """For the latest step."""
        return {} if step.error else roles_of(self.chapter, self.ours, step.ours, self.camera)

    def your_method(self, step: Step) -> tuple[str, str] | None:
        """The student's method for a step's instruction, and its file, which may be an earlier chapter's."""
        name = "visit_" + step.instruction.name
        code = getattr(getattr(type(self.yours), name, None), "__code__", None)
        return None if code is None else (name, Path(code.co_filename).name)

    def outcome(self, last: Step) -> str:
        return describe(last.error or _result(self.chapter, self.ours))

    def advance(self) -> Step:
        last, entry = self._last, self.program.functions[0]
        function, pc = position(self.chapter, self.ours)
        if last is None or function is None:
            step = Step(0, None, 0, Instruction("call_function", (entry,), f"call {entry.name}"), {})
            self._run(step, lambda machine: machine.start(entry))
        else:
            step = Step(last.number + 1, function, pc, function.instructions[pc], last.ours)
            self._run(step, lambda machine: machine.step())
        self._last = step
        step.function_after = position(self.chapter, self.ours)[0]
        self.is_over = step.is_wrong or step.error is not None or step.function_after is None
        return step

    def _run(self, step: Step, action: Callable[[Any], None]) -> None:
        """Yours goes first, so that ours can follow its choices."""
        is_call = step.instruction.name == "call_function"
        first = step.instruction.operands[0].instructions[1] if is_call else None
        runs = first.times_run + (first is step.instruction) if first else 0
        try:
            self._student.run(lambda: action(self.yours))
            step.yours = self._student.run(self._your_camera.take)
        except Crash as crash:
            step.crash = crash
            with contextlib.suppress(Crash):
                step.yours = self._student.run(self._your_camera.take)
        step.ran_the_callee = first is not None and first.times_run > runs
        self._your_step = step
        try:
            action(self.ours)
        except SmiLangError as error:
            step.error = error
            if step.crash is not None and isinstance(step.crash.cause, type(error)):
                step.crash = None
            else:
                step.is_wrong = True
            return
        except IndexError:
            raise too_deep(self.program, self.ours) from None
        if step.number == 0 and step.crash is None:
            self.camera.reading = _reading_in(step.yours)
        step.ours = self.camera.take()
        if step.crash is None:
            step.differences = [each for each in _differences(step.ours, step.yours) if not self._is_allowed(each)]
            step.made_a_page = self.chapter.has_pages and not any(
                self.yours.stack is page and len(page) == self.ours.page_size for page in self._pool
            )
        step.is_wrong = bool(step.crash or step.differences or step.made_a_page or step.ran_the_callee)

    def _is_allowed(self, difference: Difference) -> bool:
        """Whether the booklet leaves this open."""
        box, key, ours, yours = difference
        if key == "pc" and (box == "context 0" or position(self.chapter, self.ours)[0] is None):
            return True  # Nothing runs at the bottom.
        if key == "pc" and box.startswith("context") and self.camera.named(box) is not self.ours.current_context:
            return not self.camera.reading.pc_lags and yours == str(int(ours) + 1)  # "just after the call", says 3.1
        if key == SAVED_STACK_POINTER and box.startswith("page") and box != "page 1":
            # The arguments may be left in the previous page too, and popped on the way back.
            oldest = [frame for frame in frames_of(self.chapter, self.ours, Reading()) if frame.box == box][-1]
            return yours == str(int(ours) + oldest.function.num_arguments)
        return False

    def _allow_for_estimates(self) -> None:
        """When a page is nearly full, ours overflows if yours did, and moves as few frames."""
        ours = self.ours
        fits, frames_to_move = ours.fits, getattr(ours, "frames_to_move", None)

        def is_tight(top: int, function: Function) -> bool:
            return bool(top + 3 + function.max_stack_size + _SLACK > ours.page_size)

        def your(key: str) -> str:
            return self._your_step.yours.get(INTERPRETER, {}).get(key, "")

        def fits_as_yours(function: Function) -> bool:
            step = self._your_step
            in_use = _PAGE_COUNT - len(ours.free_pages)
            if step.crash is not None:
                overflowed = isinstance(step.crash.cause, SmiLangError) and not ours.free_pages
            else:
                overflowed = your("pages in use") == str(in_use + 1)
            return fits(function) and not (overflowed and is_tight(ours.stack_pointer, function))

        def frames_as_yours(function: Function) -> list[tuple[int, int]]:
            assert frames_to_move is not None
            frames: list[tuple[int, int]] = frames_to_move(function)
            while frames:
                top = HEADER_SIZE + ours.stack_pointer - frames[-1][1] + 1
                if your("frame pointer") == str(top + 3) or not is_tight(top, function):
                    break
                frames.pop()
            return frames

        ours.fits, ours.frames_to_move = fits_as_yours, frames_as_yours


def _reading_in(first: Picture) -> Reading:
    """The picture of a program that has just started shows both choices."""
    own = first[INTERPRETER]
    pc = first.get(own.get("context", INTERPRETER), {}).get("pc")
    bottom = first.get("stack", {}).get(2) or first.get("page 1", {}).get(HEADER_SIZE + 2)
    return Reading(pc_lags=pc == "0", pc_first=bottom == repr(FUNCTION_FLAG))


def _differences(ours: Picture, yours: Picture) -> list[Difference]:
    """Whatever only yours has, some pointer leads to, and that pointer differs."""
    return [
        Difference(name, key, text, yours.get(name, {}).get(key, ""))
        for name, box in ours.items()
        if box != yours.get(name)
        for key, text in box.items()
        if text != yours.get(name, {}).get(key)
    ]
