"""`course grade`: checks each exercise of each folder in a process of its own, so that none can spoil another.

Run as a program, this module is that process. It notes its verdict so far in a file, before each program.
"""

from __future__ import annotations

import contextlib
import csv
import dataclasses
import faulthandler
import io
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from smilang.course.chapters import CHAPTERS, HERE, Chapter
from smilang.course.checking import Verdict, check_chapter
from smilang.course.reports import Failure
from smilang.course.tables import aligned

SECONDS = 20  # for one program, which takes a right answer a fraction of one
MOST_SECONDS = 1800  # for an exercise, in case the student's code cancels the other limit

Row = dict[str, Any]  # a folder, as `--json` prints it


def grade(folders: list[str], chapters: list[Chapter], randoms: int, seed: int, seconds: int) -> list[Row]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        try:
            jobs = [
                [pool.submit(_verdict, Path(name), each, randoms, seed, seconds) for each in chapters]
                for name in folders
            ]
            verdicts = [[job.result() for job in row] for row in jobs]
        finally:
            pool.shutdown(cancel_futures=True)  # after Ctrl-C
    return [
        {"folder": name, "passed": sum(each["passed"] for each in row), "chapters": row}
        for name, row in zip(folders, verdicts)
    ]


def _verdict(folder: Path, chapter: Chapter, randoms: int, seed: int, seconds: int) -> dict[str, Any]:
    absent = Verdict(chapter, 0, failure=Failure("missing", f"There is no {folder / chapter.file_name}.")).as_json()
    if not os.path.isfile(folder / chapter.file_name):
        return {**absent, "mark": 0}
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch, "verdict.json")
        result.write_text(json.dumps(_stopped(Verdict(chapter, 0), seconds)))
        words = [folder.resolve(), chapter.name, randoms, seed, seconds, result]
        path = os.pathsep.join(filter(None, [str(HERE.parents[1]), os.environ.get("PYTHONPATH")]))
        nowhere: Any = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.DEVNULL)
        command, environment = [sys.executable, "-m", __name__, *map(str, words)], {**os.environ, "PYTHONPATH": path}
        with contextlib.suppress(subprocess.TimeoutExpired):
            subprocess.run(command, cwd=scratch, env=environment, timeout=MOST_SECONDS, **nowhere)
        verdict: dict[str, Any] = json.loads(result.read_text())
    return {**verdict, "mark": 100 if verdict["passed"] else _partial_mark(chapter, verdict, randoms)}


def _partial_mark(chapter: Chapter, verdict: dict[str, Any], randoms: int) -> int:
    """The programs of the chapter that it builds on earn nothing again, and all the random ones count as one."""
    inherited = len(CHAPTERS[chapter.base].programs()) if chapter.base else 0
    own: int = max(verdict["programs"] - (0 if chapter.is_jit else randoms) - inherited, 0)
    passed: int = max(verdict["programs_passed"] - inherited, 0)
    return 100 * min(passed, own) // (own + 1)


def _stopped(verdict: Verdict, seconds: int) -> dict[str, object]:
    """What stands if the process says no more."""
    failure = Failure("stopped", f"The code ended its process, or took more than {seconds} seconds over one program.")
    return dataclasses.replace(verdict, failure=failure).as_json()


def _check_here(folder: str, name: str, randoms: str, seed: str, seconds: str, result: str) -> None:
    def note(verdict: dict[str, object]) -> None:
        Path(result + ".new").write_text(json.dumps(verdict))
        os.replace(result + ".new", result)

    def before_a_program(verdict: Verdict) -> None:
        note(_stopped(verdict, int(seconds)))
        faulthandler.dump_traceback_later(int(seconds), exit=True, file=2)  # It ends even a `sleep`, or a loop in C.

    note(check_chapter(Path(folder), CHAPTERS[name], int(randoms), int(seed), before_a_program).as_json())
    os._exit(0)  # and wait for no thread that the student's code has started


def _cells(rows: list[Row]) -> list[list[str]]:
    heads = ["folder", *[each["chapter"] for each in rows[0]["chapters"]], "passed", "notes"]
    return [heads] + [
        [row["folder"], *[str(each["mark"]) for each in row["chapters"]], str(row["passed"]), _notes(row)]
        for row in rows
    ]


def _notes(row: Row) -> str:
    """Why an exercise has no verdict of the usual kind."""
    names: dict[str, list[str]] = {"missing": [], "endless": [], "stopped": []}
    for each in row["chapters"]:
        names.get(each["failure"] and each["failure"]["kind"], []).append(each["chapter"])
    if not os.path.isdir(row["folder"]):
        return "no such folder"
    return "; ".join(f"{kind}: {' '.join(chapters)}" for kind, chapters in names.items() if chapters)


def as_table(rows: list[Row]) -> str:
    return aligned([[cell if cell.isprintable() else ascii(cell) for cell in row] for row in _cells(rows)], "")


def as_csv(rows: list[Row]) -> str:
    """A spreadsheet would take a name such as `=cmd` for a formula, unless an apostrophe comes first."""
    text = io.StringIO()
    for name, *marks in _cells(rows):
        is_formula = name.lstrip().startswith(("=", "+", "-", "@")) or name.startswith(("\t", "\r"))
        csv.writer(text).writerow(["'" * is_formula + name, *marks])
    return text.getvalue().replace("\r\n", "\n").rstrip("\n")


if __name__ == "__main__":
    _check_here(*sys.argv[1:])
