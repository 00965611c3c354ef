"""Checks what a later chapter relies on, and no program of this one can show: the helpers that a skeleton names."""

from __future__ import annotations

import contextlib
from typing import Any, NamedTuple

from smilang.course import reports
from smilang.course.chapters import Chapter
from smilang.course.compiling import Program, compile_program
from smilang.course.kit import SmiLangError
from smilang.course.lockstep import Lockstep, new_interpreter
from smilang.course.reports import Failure
from smilang.course.solutions.chapter8 import CLOSURE, WRAPPER
from smilang.course.student import Crash, Student


class _Need(NamedTuple):
    """A later chapter calls `helper` as our `method` does. If it overrides the helper, that method has to call it."""

    method: str
    helper: str
    is_overridden: bool = False


RELIED_ON_BY = {"3": "6", "4": "8", "5": "5.4", "7": "8"}
_NEEDS = {
    "3": [_Need("visit_push_smi", "push"), _Need("visit_primitive_operation", "pop"), _Need("visit_store_temp", "top")],
    "4": [
        _Need("visit_push_smi", "push"),
        _Need("visit_primitive_operation", "pop"),
        _Need("visit_push_temp", "temp_slot", True),
        _Need("visit_store_temp", "temp_slot", True),
        _Need("visit_call_function", "push_frame", True),
        _Need("visit_return_top", "pop_frame"),
    ],
    "5": [_Need("visit_call_function", "overflow", True), _Need("overflow", "switch_page")],
    "7": [
        _Need("visit_push_vector_temp", "temp_slot", True),
        _Need("visit_store_vector_temp", "temp_slot", True),
        _Need("visit_create_vector_closure", "temp_slot", True),
        _Need("visit_activate_closure", "push_frame", True),
    ],
}
_WRAPPER_AS_A_VALUE = b"""\
maker [ ^ [ ^ 1 ] ]
far [ ^ call maker ]
wide: block [ | a b c d e f g h | ^ block value ]
main [ ^ call wide: call far ]
"""


def check_helpers(chapter: Chapter, programs: list[Program], student: Student, kind: Any) -> Failure | None:
    """The programs have all passed on `kind`, the student's class."""
    if chapter.name == "8":
        return _check_is_alive(chapter, student, kind)
    needs = _NEEDS.get(chapter.name)
    if needs is None:
        return None
    try:
        calls = student.run(lambda: _calls_made(chapter, programs, student, kind, needs))
    except Crash as crash:
        return reports.of_crash(crash)
    for method, helper, is_overridden in needs:
        lead = f"Each step is right, but a later chapter relies on your `{helper}`."
        # Chapter 5 may leave its arguments on either page, so our methods need not fit the student's.
        if (is_overridden or chapter.has_pages) and (method, helper) not in calls:
            return Failure("difference", f"{lead} `{method}` in {chapter.file_name} has to call it, and does not.")
        if chapter.name in ("3", "4"):
            with_ours = type(kind.__name__, (kind,), {method: getattr(chapter.solution(), method)})
            for program in programs:
                if failure := reports.of_run(lambda: Lockstep(chapter, program, student, with_ours)):  # noqa: B023
                    fault = failure.message.split("\nLook at")[0]
                    trial = f"It goes wrong when our `{method}` calls it, so it does not do what its docstring says."
                    failure.message = f"{lead} {fault}" if failure.kind == "unwritten" else f"{lead}\n{trial}\n{fault}"
                    failure.mistake = failure.advice = None
                    return failure
    return None


def _calls_made(
    chapter: Chapter, programs: list[Program], student: Student, kind: Any, needs: list[_Need]
) -> set[tuple[str, str]]:
    """Which of the methods that the needs name is called while which is running."""
    calls: set[tuple[str, str]] = set()
    running: list[str] = []

    def watched(name: str) -> Any:
        def method(*arguments: Any, **keywords: Any) -> Any:
            calls.update((caller, name) for caller in running)
            running.append(name)
            try:
                return getattr(kind, name)(*arguments, **keywords)
            finally:
                running.pop()

        return method

    watching = type(kind.__name__, (kind,), {name: watched(name) for need in needs for name in need[:2]})
    for program in programs:
        student.reset_turns()
        with contextlib.suppress(SmiLangError):
            new_interpreter(chapter, watching, program).interpret(program.functions[0])
    return calls


def _check_is_alive(chapter: Chapter, student: Student, kind: Any) -> Failure | None:
    """Only a walk of the frames can tell a wrapper field from a temporary that holds the wrapper.

    No program can get hold of a wrapper before chapter 9's `thisContext`, so the checker puts it there.
    """

    def ready_to_return() -> Lockstep:
        run = Lockstep(
            chapter, compile_program("a program of the checker", _WRAPPER_AS_A_VALUE, chapter), student, kind
        )
        while not run.is_over and run.advance().instruction.name != "activate_closure":
            pass
        for machine in run.ours, run.yours:
            student.run(lambda: _plant_wrapper(machine))  # noqa: B023
        return run

    failure = reports.of_run(ready_to_return)
    if failure is not None:
        failure.message += (
            "\nThe checker had stored the wrapper of `maker` in `c`, as `c := thisContext` could in chapter 9. That "
            "temporary lies\nwhere the dead frame's wrapper field was, but no frame starts there: `is_alive` has to "
            "walk the frame pointers."
        )
    return failure


def _plant_wrapper(machine: Any) -> None:
    wrapper = machine.stack[machine.frame_pointer + CLOSURE].outer_stack_frame_wrapper
    machine.stack[wrapper.frame_pointer + WRAPPER] = wrapper
