"""`smilang course`: its words, its output and its exit codes."""

from __future__ import annotations

import argparse
import contextlib
import io
import json
import os
import shlex
import sys
from pathlib import Path
from typing import NoReturn

from smilang.course import checking, comparing, drawing, grading, skeletons, viewing
from smilang.course.chapters import CHAPTERS, REQUIRED, Chapter, Refusal, chapter_named
from smilang.course.compiling import Program, read_program
from smilang.tools.saving import is_other_work

HELP = f"""\
usage: smilang course start DIR [--solved CHAPTER]
       smilang course check DIR [CHAPTER [FILE [INT...]]] [--json]
       smilang course view DIR CHAPTER FILE [INT...] -o PAGE.html
       smilang course grade DIR... [--csv | --json]

CHAPTER is 3 to 8, of the booklet Call Stack Management, or an extra: 5.4, lookup, refcount, marksweep, copying or jit.

  start   writes a file for each exercise, with the bodies left out. It never overwrites your work
  check   runs your interpreters in step with ours, and says where they first differ
  view    writes a page on which to step through a run of your interpreter
  grade   prints a row of marks for each folder. An exercise that passes gets 100

  --solved CHAPTER   fill in the exercises up to this one, or `all`; of lookup and the collectors, only this one
  --json             the verdicts, for a grading script
  --random N         how many random programs follow the fixed ones ({checking.RANDOM_PROGRAMS})
  --seed N           which random programs (1)
  --only 3,4,lookup  the exercises to grade (all)
  --timeout SECONDS  how long `grade` waits for one program ({grading.SECONDS})
  --entry NAME       the function of FILE to run
  --steps N          the most steps on a page ({drawing.STEPS})
"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal(f"{message}; see `smilang course --help`")


def main(arguments: list[str]) -> int:
    """`arguments` are the words after `course`."""
    try:
        if "--help" in arguments or "-h" in arguments:
            print(HELP, end="")
            return 0
        commands = {"start": _start, "check": _check, "view": _view, "grade": _grade}
        if not arguments or arguments[0] not in commands:
            raise Refusal("course needs start, check, view or grade, and then a folder; see `smilang course --help`")
        parser = _Parser(add_help=False, allow_abbrev=False)
        if arguments[0] != "grade":
            parser.add_argument("folder", metavar="DIR", type=Path)
        return commands[arguments[0]](parser, arguments[1:])
    except Refusal as refusal:
        _say(str(refusal) if refusal.status == 3 else "smilang: " + " ".join(str(refusal).split("\n")), to_errors=True)
        return refusal.status
    except KeyboardInterrupt:
        _say("smilang: stopped by Ctrl-C", to_errors=True)
        return 130


def _say(text: str, to_errors: bool = False) -> None:
    """In UTF-8 whatever the locale, and quietly if the reader has gone."""
    stream = sys.stderr if to_errors else sys.stdout
    try:
        stream.flush()
        if hasattr(stream, "buffer"):
            stream.buffer.write(text.encode("utf-8", "replace") + b"\n")
        else:
            stream.write(text + "\n")
        stream.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or Python complains as it exits


def _start(parser: _Parser, words: list[str]) -> int:
    parser.add_argument("--solved")
    options = parser.parse_intermixed_args(words)
    for line in skeletons.start(options.folder, options.solved):
        _say(line)
    _say(f"Read {options.folder / 'README.md'}, then run: smilang course check {shlex.quote(str(options.folder))}")
    return 0


def _add_program(parser: _Parser, is_needed: bool) -> None:
    parser.add_argument("chapter", metavar="CHAPTER", type=chapter_named, nargs=None if is_needed else "?")
    parser.add_argument("file", metavar="FILE", type=Path, nargs=None if is_needed else "?")
    parser.add_argument("integers", metavar="INT", type=smi, nargs="*", default=[])
    parser.add_argument("--entry", default="")


def smi(word: str) -> int:
    if not -(2**63) <= int(word) < 2**63:
        raise ValueError(word)
    return int(word)


def count(word: str) -> int:
    if not 0 <= int(word) <= sys.maxsize:
        raise ValueError(word)
    return int(word)


def _parse(parser: _Parser, words: list[str]) -> tuple[argparse.Namespace, Program | None]:
    options = parser.parse_intermixed_args(words)
    if options.folder.is_file():
        raise Refusal(f"{options.folder} is a file; name the course's folder and then the chapter, as in `mine 3`")
    if not options.folder.is_dir():
        if str(options.folder) in CHAPTERS:
            raise Refusal(f"the folder comes before the chapter; from inside it, write `. {options.folder}`")
        raise Refusal(f"there is no folder {options.folder}; `smilang course start {options.folder}` makes it")
    if options.file is None:
        if options.entry:
            raise Refusal("--entry names a function of a FILE, and there is none")
        return options, None
    return options, read_program(options.file, options.chapter, "", options.entry, options.integers)


def _add_checking(parser: _Parser) -> None:
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--random", type=count, default=checking.RANDOM_PROGRAMS)
    parser.add_argument("--seed", type=int, default=1)


def _check(parser: _Parser, words: list[str]) -> int:
    _add_program(parser, False)
    _add_checking(parser)
    options, program = _parse(parser, words)
    chapters: list[Chapter] = [options.chapter] if options.chapter else REQUIRED
    verdicts = []
    for chapter in chapters:
        # What the student's code prints must not spoil the JSON.
        with contextlib.redirect_stdout(sys.stderr if options.json else sys.stdout):
            if program is None:
                verdicts.append(checking.check_chapter(options.folder, chapter, options.random, options.seed))
            else:
                verdicts.append(checking.check_program(options.folder, chapter, program))
        if not options.json:
            _say(verdicts[-1].headline())
    failed = [verdict for verdict in verdicts if verdict.failure is not None]
    if options.json:
        whole = {"version": 1, "passed": not failed, "chapters": [verdict.as_json() for verdict in verdicts]}
        _say(json.dumps(whole, indent=2))
    elif failed and failed[0].failure is not None:
        heading = f"The first to work on is {failed[0].chapter.label}. " if len(verdicts) > 1 else ""
        _say(f"\n{heading}{failed[0].failure.as_text()}")
    elif chapters[0].stands_alone:
        programs = [program] if program else checking.programs_of(chapters[0])
        with contextlib.redirect_stdout(io.StringIO()):  # The student's code has printed all this once.
            table = comparing.comparison(options.folder, chapters[0], programs)
        _say("\n" + table)
    return 1 if failed else 0


def _grade(parser: _Parser, words: list[str]) -> int:
    parser.add_argument("folders", metavar="DIR", nargs="+")
    _add_checking(parser)
    parser.add_argument("--csv", action="store_true")
    parser.add_argument("--only", default=",".join(CHAPTERS))
    parser.add_argument("--timeout", type=count, default=grading.SECONDS)
    options = parser.parse_args(words) if "--" in words else parser.parse_intermixed_args(words)  # which would drop it
    if options.csv and options.json:
        parser.error("choose one of --csv and --json")
    if not 1 <= options.timeout <= grading.MOST_SECONDS:
        parser.error(f"--timeout is from 1 to {grading.MOST_SECONDS} seconds")
    chapters = [chapter_named(name.strip()) for name in options.only.split(",")]
    rows = grading.grade(options.folders, chapters, options.random, options.seed, options.timeout)
    if options.json:
        _say(json.dumps({"version": 1, "folders": rows}, indent=2))
    else:
        _say(grading.as_csv(rows) if options.csv else grading.as_table(rows))
    return 0


def _view(parser: _Parser, words: list[str]) -> int:
    _add_program(parser, True)
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--steps", type=count, default=drawing.STEPS)
    options, program = _parse(parser, words)
    assert program is not None
    if options.output.exists() and (options.output.samefile(options.file) or is_other_work(bytes(options.output))):
        raise Refusal(f"-o {options.output} would overwrite your work; name another file")
    html, failure = viewing.page_for(options.folder, options.chapter, program, options.steps)
    if html is not None:
        try:
            options.output.write_bytes(html.encode("utf-8"))
        except OSError as error:
            raise Refusal(f"cannot write {options.output}: {error.strerror}") from None
    if failure is not None:
        lead = "There is no page" if html is None else f"{options.output} ends where your interpreter goes wrong"
        _say(f"{lead}. {failure.as_text()}")
    return 1 if html is None else 0
