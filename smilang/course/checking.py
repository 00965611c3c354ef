"""`course check`: a chapter's own programs, easiest first, and then random ones, until one goes wrong."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from pathlib import Path
from typing import Any

from smilang.course import reports, seventh
from smilang.course.chapters import Chapter, Refusal
from smilang.course.compiling import Program, compile_program, read_program
from smilang.course.kit import SmiLangError
from smilang.course.lockstep import Lockstep, describe, new_interpreter, rehearse
from smilang.course.randoms import Node, random_program, shrink
from smilang.course.reports import Failure
from smilang.course.student import Crash, Student

RANDOM_PROGRAMS = 50
_MOST_RANDOM_STEPS = 600
_MOST_SHRINKS, _MOST_ENDLESS_SHRINKS = 1500, 20  # Each try that loops for ever is slow.


@dataclass
class Verdict:
    """`passed` counts the programs before the first failure. `outcome` is what the last of them came to."""

    chapter: Chapter
    total: int
    passed: int = 0
    outcome: str | None = None
    failure: Failure | None = None

    def headline(self) -> str:
        if self.failure is None:
            state = f"passes all {self.total} programs" if self.total > 1 else f"passes, and comes to {self.outcome}"
        elif self.failure.kind == "unwritten" and self.passed == 0:
            state = "is not written yet"
        else:
            state = f"fails, after passing {self.passed} of {self.total}"
        return f"{self.chapter.label[0].upper()}{self.chapter.label[1:]} ({self.chapter.title}) {state}."

    def as_json(self) -> dict[str, object]:
        return {
            "chapter": self.chapter.name,
            "passed": self.failure is None,
            "programs": self.total,
            "programs_passed": self.passed,
            "failure": self.failure and self.failure.as_json(),
        }


def check_chapter(folder: Path, chapter: Chapter, randoms: int = RANDOM_PROGRAMS, seed: int = 1) -> Verdict:
    programs = [read_program(path, chapter, f"programs/{path.parent.name}/{path.name}") for path in chapter.programs()]
    return _check(folder, chapter, programs, 0 if chapter.has_jumps else randoms, seed)


def check_program(folder: Path, chapter: Chapter, program: Program) -> Verdict:
    return _check(folder, chapter, [program], 0, 0)


def random_programs(chapter: Chapter, seed: int) -> Iterator[tuple[Node, Program]]:
    """The same seed gives the same programs. Those that run for long are left out."""
    for number in count():
        tree = random_program(chapter, f"{chapter.name} {seed} {number}")
        program = _short_program(tree.text(), chapter)
        if program is not None:
            yield tree, program


def _short_program(text: str, chapter: Chapter) -> Program | None:
    try:
        program = compile_program("a random program", text.encode(), chapter)
        rehearse(chapter, program, _MOST_RANDOM_STEPS)
    except Refusal:
        return None
    return program


def _check(folder: Path, chapter: Chapter, programs: list[Program], randoms: int, seed: int) -> Verdict:
    verdict = Verdict(chapter, len(programs) + randoms)
    student = Student(folder)
    try:
        checker = _Checker(chapter, student, student.load(chapter))
    except Crash as crash:
        verdict.failure = reports.of_crash(crash)
        return verdict
    for program in programs:
        verdict.outcome, verdict.failure = checker.thoroughly(program)
        if verdict.failure is not None:
            return verdict
        verdict.passed += 1
    for tree, program in islice(random_programs(chapter, seed), randoms):
        failure = checker.in_step(program)
        if failure is not None:
            verdict.failure = checker.shrunk(tree, failure)
            break
        verdict.passed += 1
    return verdict


class _Checker:
    def __init__(self, chapter: Chapter, student: Student, kind: Any) -> None:
        self.chapter = chapter
        self.student = student
        self.kind = kind
        self.steps, self.outcome = 0, ""  # of the latest run in step

    def thoroughly(self, program: Program) -> tuple[str, Failure | None]:
        if self.chapter.has_jumps:
            outcome, failure = seventh.compare(program, self.student, self.kind)
        else:
            rehearse(self.chapter, program)  # which refuses a program that never ends
            failure = self.in_step(program) or self._on_its_own(program)
            outcome = self.outcome
        if failure is not None:
            failure.program, failure.source = program.name, program.text
        return outcome, failure

    def in_step(self, program: Program) -> Failure | None:
        try:
            run = Lockstep(self.chapter, program, self.student, self.kind)
        except Crash as crash:
            return reports.of_crash(crash)
        while not run.is_over:
            step = run.advance()
            if step.is_wrong:
                return reports.of_step(run, step)
        self.steps, self.outcome = step.number, run.outcome(step)
        return None

    def _on_its_own(self, program: Program) -> Failure | None:
        """`interpret` has to reach the same end by the same steps, and not by some other road."""
        steps = 0

        def interpret() -> str:
            machine = new_interpreter(self.chapter, self.kind, program)
            step = machine.step

            def counted_step() -> None:
                nonlocal steps
                steps += 1
                if steps <= self.steps:
                    self.student.reset_turns()
                step()

            machine.step = counted_step
            try:
                return describe(machine.interpret(program.functions[0]))
            except SmiLangError as error:
                return describe(error)

        try:
            outcome = self.student.run(interpret)
        except Crash as crash:
            return reports.of_crash(crash)
        if outcome != self.outcome:
            return Failure("difference", f"Each step is right, but `interpret` comes to {outcome}, not {self.outcome}.")
        if steps != self.steps:
            counts = f"it sent `step` {steps} times for {self.steps} instructions"
            return Failure("difference", f"`interpret` has the right answer, but {counts}. Each has to be one step.")
        return None

    def shrunk(self, tree: Node, failure: Failure) -> Failure:
        smallest = failure

        def still_fails(text: str) -> bool:
            nonlocal smallest
            program = _short_program(text, self.chapter)
            other = None if program is None else self.in_step(program)
            if other is None or (other.kind, other.mistake) != (failure.kind, failure.mistake):
                return False
            smallest = other
            return True

        shrink(tree, still_fails, _MOST_ENDLESS_SHRINKS if failure.kind == "endless" else _MOST_SHRINKS)
        smallest.program = "a random program, made as small as the fault allows"
        return smallest
