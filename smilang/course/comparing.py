"""The tables that follow a pass: what each of the student's caches saves, and what each collector costs."""

from __future__ import annotations

from pathlib import Path

from smilang.course.chapters import CHAPTERS, Chapter, Refusal
from smilang.course.collectors.checking import HeapRun
from smilang.course.compiling import Program
from smilang.course.lookup.checking import STAGES, LookupRun
from smilang.course.student import Crash, Student
from smilang.course.tables import aligned

_OF_CACHES = """\
lookups  walks up the superclasses
classes  the classes that those searched
cache    searches of the global cache"""
_OF_COLLECTORS = """\
work    reads and writes of the heap, the program's own too
pause   the most of them in one instruction
leaked  dead words that cycles keep, at the end
runs    collections
*       it ran out of memory
-       it fails. A collector joins this table once it passes a program"""


def comparison(folder: Path, chapter: Chapter, programs: list[Program]) -> str:
    student = Student(folder)
    if chapter.has_classes:
        rows = [["", "", "no cache", "", "global", "", "", "inline", "", ""]]
        rows.append(["program", "sends", "lookups", "classes", *["lookups", "classes", "cache"] * 2])
        rows += [[Path(each.name).stem, *map(str, _searches(chapter, each, student))] for each in programs]
        return f"{aligned(rows, '')}\n\n{_OF_CACHES}"
    rows = [[""], ["program"], *[[Path(each.name).stem] for each in programs]]
    for collector in [each for each in CHAPTERS.values() if each.has_heap]:
        costs = [_costs(collector, program, student) for program in programs]
        heads = [collector.name, "", ""], ["work", "pause", "leaked" if collector.name == "refcount" else "runs"]
        if any("-" not in each for each in costs):
            rows = [row + more for row, more in zip(rows, [*heads, *costs])]
    return f"{aligned(rows, '')}\n\n{_OF_COLLECTORS}"


def _searches(chapter: Chapter, program: Program, student: Student) -> list[int]:
    plain, *cached = runs = [LookupRun(chapter, program, student, student.load(chapter, each), each) for each in STAGES]
    for run in runs:
        run.finish()
    counts = [plain.sends, plain.lookups, plain.classes_searched]
    return counts + [count for run in cached for count in (run.lookups, run.classes_searched, run.cache_searches)]


def _costs(collector: Chapter, program: Program, student: Student) -> list[str]:
    try:
        run = HeapRun(collector, program, student, student.load(collector))
        if run.finish() is not None:
            return ["-"] * 3
    except (Crash, Refusal):
        return ["-"] * 3
    last = run.leaked_words() if collector.name == "refcount" else run.collections
    return [str(run.work) + "*" * (run.outcome == "OutOfMemory"), str(run.longest_pause), str(last)]
