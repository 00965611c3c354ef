"""`course view`: chooses what draws an exercise."""

from __future__ import annotations

from pathlib import Path

from smilang.course import drawing, reports
from smilang.course.chapters import Chapter, Refusal
from smilang.course.collectors.checking import HeapRun
from smilang.course.collectors.slides import HeapSlides
from smilang.course.compiling import Program
from smilang.course.lookup.checking import STAGES, LookupRun
from smilang.course.lookup.slides import LookupSlides
from smilang.course.reports import Failure
from smilang.course.student import Crash, Student


def page_for(folder: Path, chapter: Chapter, program: Program, most_steps: int) -> tuple[str | None, Failure | None]:
    """There is no page if the interpreter can't even start."""
    if chapter.is_jit:
        raise Refusal("view draws the other exercises, and not the JIT exercise")
    if not chapter.stands_alone:
        return drawing.page_for(folder, chapter, program, most_steps)
    student = Student(folder)
    try:
        if chapter.has_heap:
            return HeapSlides(HeapRun(chapter, program, student, student.load(chapter))).page(most_steps)
        # The page to show is of the first class that goes wrong, or else of the last that is written.
        pages: list[tuple[str, Failure | None]] = []
        for stage in STAGES:
            run = LookupRun(chapter, program, student, student.load(chapter, stage), stage)
            html, failure = LookupSlides(run).page(most_steps)
            if failure is None or failure.kind != "unwritten" or not pages:
                pages.append((html, failure))
            if failure is not None:
                break
        return pages[-1]
    except Crash as crash:
        return None, reports.of_crash(crash)
