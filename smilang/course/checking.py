"""`course check`: a chapter's own programs, easiest first, and then random ones, until one goes wrong."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count, islice
from pathlib import Path
from typing import Callable

from smilang.course import jit_checking, reports
from smilang.course.chapters import CHAPTERS, Chapter, Refusal
from smilang.course.collectors.checking import HeapRun
from smilang.course.collectors.randoms import random_heap_program
from smilang.course.compiling import Program, compile_program, read_program
from smilang.course.helpers import RELIED_ON_BY, check_helpers
from smilang.course.kit import SmiLangError
from smilang.course.lockstep import Lockstep, describe, new_interpreter, rehearse
from smilang.course.lookup.checking import STAGES, LookupRun
from smilang.course.lookup.randoms import random_lookup_program
from smilang.course.randoms import Node, random_program, shrink
from smilang.course.reports import Failure
from smilang.course.student import Crash, Student

RANDOM_PROGRAMS = 50
_MOST_RANDOM_STEPS = 600
_MOST_SHRINKS, _MOST_ENDLESS_SHRINKS = 1500, 20  # Each try that loops for ever is slow.


@dataclass
class Verdict:
    """`passed` counts the programs before the first failure. `outcome` is what a lone program came to.

    `blamed` is the earlier chapter whose failure this is, if any.
    """

    chapter: Chapter
    total: int
    passed: int = 0
    outcome: str | None = None
    failure: Failure | None = None
    blamed: Chapter | None = None

    def headline(self) -> str:
        if self.failure is None:
            state = f"passes all {self.total} programs" if self.total > 1 else f"passes, and comes to {self.outcome}"
        elif self.failure.kind == "unwritten" and self.passed == 0:
            state = "is not written yet"
        elif self.blamed is not None:
            state = f"fails, and so does {self.blamed.label}, which it builds on. Mend {self.blamed.file_name} first"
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


def programs_of(chapter: Chapter) -> list[Program]:
    return [read_program(path, chapter, f"programs/{path.parent.name}/{path.name}") for path in chapter.programs()]


def check_chapter(
    folder: Path,
    chapter: Chapter,
    randoms: int = RANDOM_PROGRAMS,
    seed: int = 1,
    before_a_program: Callable[[Verdict], None] = lambda verdict: None,
) -> Verdict:
    """If it fails, and so does a chapter that it builds on, then the earliest such failure is the one to mend."""
    verdict, base = check_alone(folder, chapter, randoms, seed, before_a_program), chapter
    while verdict.failure is not None and base.base:
        base = CHAPTERS[base.base]
        if failure := check_alone(folder, base, 0, seed, lambda _: before_a_program(verdict)).failure:
            verdict.failure, verdict.blamed = failure, base
    return verdict


def check_alone(
    folder: Path, chapter: Chapter, randoms: int, seed: int, before_a_program: Callable[[Verdict], None]
) -> Verdict:
    programs, randoms = programs_of(chapter), 0 if chapter.is_jit else randoms
    stages = list(STAGES) if chapter.has_classes else [chapter.class_name]
    verdict = Verdict(chapter, len(stages) * len(programs) + randoms)
    heartbeat = partial(before_a_program, verdict)
    heartbeat()
    try:
        checkers = [_Checker(chapter, Student(folder), stage, heartbeat) for stage in stages]
    except Crash as crash:
        verdict.failure = reports.of_crash(crash)
        return verdict
    for failure in _trials(checkers, programs, islice(random_programs(chapter, seed), randoms)):
        if failure is not None:
            verdict.failure = failure
            break
        verdict.passed += 1
    return verdict


def _trials(
    checkers: list[_Checker], programs: list[Program], randoms: Iterator[tuple[Node, Program]]
) -> Iterator[Failure | None]:
    """One for each program. The helpers are checked with the last of the chapter's own."""
    for checker in checkers:
        for program in programs:
            failure = checker.thoroughly(program)
            if failure is None and program is programs[-1]:
                failure = checker.helpers(programs)
            yield failure
    for tree, program in randoms:
        failures = (each.shrunk(tree, failure) for each in checkers if (failure := each.in_step(program)))
        yield next(failures, None)


def check_program(folder: Path, chapter: Chapter, program: Program) -> Verdict:
    verdict = Verdict(chapter, 1)
    if not chapter.is_jit:
        rehearse(chapter, program)  # which refuses a program that never ends
    try:
        for stage in STAGES if chapter.has_classes else [chapter.class_name]:
            checker = _Checker(chapter, Student(folder), stage, lambda: None)
            verdict.failure = checker.thoroughly(program)
            if verdict.failure is not None:
                return verdict
        verdict.passed, verdict.outcome = 1, checker.outcome
    except Crash as crash:
        verdict.failure = reports.of_crash(crash)
    return verdict


def random_programs(chapter: Chapter, seed: int) -> Iterator[tuple[Node, Program]]:
    """The same seed gives the same programs. Those that run for long are left out."""
    make = partial(random_program, chapter)
    for number in count():
        maker = random_heap_program if chapter.has_heap else random_lookup_program if chapter.has_classes else make
        tree = maker(f"{chapter.name} {seed} {number}")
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


class _Checker:
    """Checks one class of the student's. Making one may raise a Crash."""

    def __init__(self, chapter: Chapter, student: Student, class_name: str, heartbeat: Callable[[], None]) -> None:
        self.chapter = chapter
        self.student = student
        self.class_name = class_name
        self.heartbeat = heartbeat
        self.kind = student.load(chapter, class_name)
        self.steps, self.outcome = 0, ""  # of the latest program

    def thoroughly(self, program: Program) -> Failure | None:
        if self.chapter.is_jit:
            self.heartbeat()
            self.outcome, failure = jit_checking.compare(program, self.student, self.kind)
        else:
            failure = self.in_step(program) or (None if self.chapter.stands_alone else self._on_its_own(program))
        if failure is not None:
            failure.program, failure.source = program.name, program.text
        return failure

    def helpers(self, programs: list[Program]) -> Failure | None:
        """A helper may stray from its docstring if the student's later chapter has made up for that, and passes."""
        failure = check_helpers(self.chapter, programs, self.student, self.kind)
        if failure is None or self.chapter.name not in RELIED_ON_BY:
            return failure
        later = CHAPTERS[RELIED_ON_BY[self.chapter.name]]
        try:
            checker = _Checker(later, self.student, later.class_name, self.heartbeat)
        except Crash:
            return failure
        return failure if any(map(checker.in_step, programs_of(later))) else None

    def in_step(self, program: Program) -> Failure | None:
        self.heartbeat()
        arguments = self.chapter, program, self.student, self.kind
        try:
            if self.chapter.stands_alone:
                paired = HeapRun(*arguments) if self.chapter.has_heap else LookupRun(*arguments, self.class_name)
                failure, self.outcome = paired.finish(), paired.outcome
                return failure
            run = Lockstep(*arguments)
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
