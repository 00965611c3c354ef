"""Runs `lookup` or a collector beside an interpreter of ours. A subclass says what has to agree after each step."""

from __future__ import annotations

from typing import Any, Callable

from smilang.course import reports
from smilang.course.chapters import Chapter
from smilang.course.compiling import Program
from smilang.course.kit import Function, Instruction, Slot, SmiLangError, printed
from smilang.course.lockstep import MOST_STEPS, describe, position, too_deep, too_long
from smilang.course.pictures import Reading, frames_of
from smilang.course.reports import Failure
from smilang.course.student import Crash, Mismatch, Student


class PairedRun:
    """`advance` may be called until `is_over`. Step 0 is the call that starts the program."""

    advice: dict[str, str]

    def __init__(self, chapter: Chapter, program: Program, student: Student, ours: Any, yours: Any) -> None:
        self.chapter, self.program, self.student = chapter, program, student
        self.ours, self.yours = ours, yours
        entry = program.functions[0]
        self.number, self.pc = -1, 0
        self.function: Function | None = None
        self.instruction = Instruction("call_function", (entry,), f"call {entry.name}")
        self.is_over, self.outcome = False, ""
        self.wrong_places: tuple[str, ...] = ()

    def compare(self, error: SmiLangError | None) -> None:
        """Raises a Mismatch. `error` is what both have raised."""
        raise NotImplementedError

    def table(self) -> str | None:
        """The state, for the report of a failure."""
        raise NotImplementedError

    def finish(self) -> Failure | None:
        failure = None
        while not self.is_over:
            failure = self.advance()
        return failure

    def advance(self) -> Failure | None:
        self.number += 1
        if self.number > MOST_STEPS:
            raise too_long(self.program, MOST_STEPS)
        if self.number > 0:
            self.function, self.pc = position(self.chapter, self.ours)
            assert self.function is not None
            self.instruction = self.function.instructions[self.pc]
        try:
            failure = self.step(lambda each: each.step() if self.number else each.start(self.program.functions[0]))
        except Crash as crash:
            failure = reports.of_crash(crash)
        self.is_over = failure is not None or bool(self.outcome)
        if failure is not None:
            failure.locate(self.program, self.number, self.function, self.pc, self.instruction)
        return failure

    def step(self, action: Callable[[Any], None]) -> Failure | None:
        crash = None
        try:
            self.student.run(lambda: action(self.yours))
        except Crash as caught:
            crash = caught
        error = self.step_ours(action, crash)
        if crash is not None and (error is None or not isinstance(crash.cause, type(error))):
            failure = reports.of_crash(crash)
        elif crash is None and error is not None:
            failure = Failure("difference", "Your interpreter went on.")
        else:
            if error is not None or position(self.chapter, self.ours)[0] is None:
                self.outcome = describe(error or self.ours.top())
            return self.student.run(lambda: self._difference(error))
        if error is not None and failure.kind != "unwritten":
            failure.message = f"This has to raise {describe(error)}: {error}. {failure.message}"
        return failure

    def step_ours(self, action: Callable[[Any], None], crash: Crash | None) -> SmiLangError | None:
        try:
            action(self.ours)
        except SmiLangError as error:
            return error
        except IndexError:
            raise too_deep(self.program, self.ours) from None
        return None

    def _difference(self, error: SmiLangError | None) -> Failure | None:
        try:
            self.compare(error)
        except Mismatch as found:
            self.wrong_places = found.places
            failure = Failure("difference", str(found), table=self.table())
            failure.mistake, failure.advice = found.mistake or None, self.advice.get(found.mistake)
            return failure
        return None

    def compare_registers(self) -> None:
        for name in ("current_function", "frame_pointer", "stack_pointer", "pc"):
            ours, yours = getattr(self.ours, name), getattr(self.yours, name)
            if ours != yours:
                raise Mismatch(f"The interpreter's `{name}` should now be {ours}, but yours is {printed(yours)}.")

    def slots(self, machine: Any) -> list[Slot]:
        values: list[Slot] = machine.stack.up_to(machine.stack_pointer)
        return values

    def slot_name(self, slot: int) -> str:
        frame = next((each for each in frames_of(self.chapter, self.ours, Reading()) if slot in each.roles), None)
        return f"slot {slot} of the stack" + (f" ({frame.roles[slot].label} of `{frame.function}`)" if frame else "")
