"""`compare`: times a program with the JIT and without. Python 3 only. Text is UTF-8, as in the VM.

A first run, under `explain`, finds any error and the time spent warming up. Then the two sides take turns, so that
other work on the machine slows both alike.
"""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import subprocess
import threading
import time
from dataclasses import dataclass, field
from itertools import zip_longest
from statistics import median

from smilang.rlib import interrupts
from smilang.rlib.files import to_bytes, to_text
from smilang.running.console import UNHANDLED_ERROR, Console
from smilang.running.usage import UsageError
from smilang.tools.binaries import NoBinary, find_smilang_c

_FEWEST_PAIRS, _MOST_PAIRS = 3, 9
_ENOUGH = 5.0  # seconds of timed runs, after which the fewest pairs will do
_MOSTLY_START_UP = 0.05  # seconds
_LONGEST_LINE_SHOWN = 100

_Run = subprocess.CompletedProcess[bytes]


class _Failed(Exception):
    """The program went wrong, so its times would mean nothing."""

    def __init__(self, report: str, status: int = UNHANDLED_ERROR) -> None:
        self.report = report
        self.status = status


@dataclass
class _Side:
    name: str
    binary: str
    engine: str
    seconds: list[float] = field(default_factory=list)

    def command(self, arguments: list[str]) -> list[bytes]:
        return [to_bytes(word) for word in [self.binary, f"--engine={self.engine}", *arguments]]

    def row(self) -> str:
        times = f"{median(self.seconds):8.3f} s  ({min(self.seconds):.3f} to {max(self.seconds):.3f})"
        return f"{self.name:15}{times}  {os.path.basename(self.binary)} --engine {self.engine}"


def compare(to_run: list[str], to_explain: list[str], engine: str, console: Console) -> None:
    """The lists are the arguments of those two commands. `engine` is the one for the side without the JIT."""
    with_jit, without = _sides(engine)
    interrupts.set_waiting_for_input(True)  # so that Ctrl-C ends the wait for a run, and with it that run
    try:
        nanoseconds, given = _rehearse(with_jit, to_explain)
        _take_turns([with_jit, without], to_run, given)
        console.write("".join(line + "\n" for line in _report(with_jit, without, nanoseconds)))
    except _Failed as failure:
        console.status = failure.status
        console.write_error(failure.report)
    except OSError as error:
        raise UsageError(f"cannot run {to_text(os.fsencode(error.filename or 'a binary'))}: {error.strerror}")
    finally:
        interrupts.set_waiting_for_input(False)


def _sides(engine: str) -> list[_Side]:
    """smilang-c has the other engines too, so it can stand in for smilang-nojit."""
    try:
        with_jit = find_smilang_c()
    except NoBinary as missing:
        raise UsageError(f"compare needs the native binaries, and {to_text(os.fsencode(str(missing)))}")
    without = os.environ.get("SMILANG_NOJIT") or shutil.which(str(with_jit.with_name("smilang-nojit"))) or with_jit
    return [
        _Side("with the JIT", to_text(os.fsencode(with_jit)), "jit"),
        _Side("without the JIT", to_text(os.fsencode(os.path.abspath(without))), engine),
    ]


def _rehearse(side: _Side, arguments: list[str]) -> tuple[dict[str, int], bytes]:
    """Answers the time of each phase, and the standard input for the other runs."""
    given: list[bytes] = []
    reading, writing = os.pipe()
    threading.Thread(target=_pass_on_input, args=(writing, given), daemon=True).start()
    with open(reading, "rb") as pipe:
        done = subprocess.run(side.command(["--json", *arguments]), stdin=pipe, capture_output=True)
    _unless_failed(done, side)
    try:
        nanoseconds: dict[str, int] = json.loads(done.stdout)["nanoseconds"]
    except (ValueError, LookupError, TypeError):
        nanoseconds = {}
    if "compiling" not in nanoseconds:
        raise UsageError(f"{side.binary} is not SmiLang with its JIT; build that with `make smilang-c`")
    return nanoseconds, b"".join(given)


def _pass_on_input(pipe: int, given: list[bytes]) -> None:
    """To read it all first would never end, where whoever started us leaves standard input open and silent."""
    with contextlib.suppress(OSError), open(pipe, "wb") as program:
        while not os.isatty(0) and (chunk := os.read(0, 1 << 16)):
            given.append(chunk)
            program.write(chunk)
            program.flush()


def _unless_failed(done: _Run, side: _Side) -> _Run:
    """A program that ends itself with `Smalltalk exit:` has not failed. A report comes before any warning."""
    if done.returncode < 0:
        raise _Failed(f"smilang: the run {side.name} was ended by signal {-done.returncode}\n")
    if done.returncode > 0 and done.stderr and b": warning: " not in done.stderr.splitlines()[0]:
        raise _Failed(to_text(done.stderr), done.returncode)
    return done


def _take_turns(sides: list[_Side], arguments: list[str], given: bytes) -> None:
    first = None
    for pairs in range(1, _MOST_PAIRS + 1):
        for side in sides:
            started = time.perf_counter()
            done = _unless_failed(subprocess.run(side.command(arguments), input=given, capture_output=True), side)
            side.seconds.append(time.perf_counter() - started)
            first = first or done
            if (done.stdout, done.returncode) != (first.stdout, first.returncode):
                raise _Failed(_difference(sides[0].name, first, side.name, done))
        if pairs >= _FEWEST_PAIRS and sum(sum(side.seconds) for side in sides) > _ENOUGH:
            return


def _difference(first_name: str, first: _Run, other_name: str, other: _Run) -> str:
    where, one, another = "in their exit codes", str(first.returncode), str(other.returncode)
    pairs = zip_longest(to_text(first.stdout).split("\n"), to_text(other.stdout).split("\n"), fillvalue="(no line)")
    for number, (left, right) in enumerate(pairs, 1):
        if left != right:
            start = max(0, len(os.path.commonprefix([left, right])) - _LONGEST_LINE_SHOWN // 2)
            where, one, another = f"at line {number}", _excerpt(left, start), _excerpt(right, start)
            break
    return (
        f"smilang: the outputs differ, {where}\n  {first_name:17}{one}\n  {other_name:17}{another}\n"
        "A program that prints the time can't be compared.\n"
    )


def _excerpt(line: str, start: int) -> str:
    whole_characters = to_bytes(line[start : start + _LONGEST_LINE_SHOWN]).decode("utf-8", "ignore")
    return ("..." if start > 0 else "") + to_text(whole_characters.encode())


def _report(with_jit: _Side, without: _Side, nanoseconds: dict[str, int]) -> list[str]:
    ratios = [slow / fast for fast, slow in zip(with_jit.seconds, without.seconds)]
    spread = f"{_figure(min(ratios))} to {_figure(max(ratios))} in {len(ratios)} pairs of runs"
    lines = [with_jit.row(), without.row(), ""]
    lines.append(f"With the JIT it is {_figure(median(ratios))} times as fast ({spread}). The outputs agree.")
    lines.append(_warm_up(nanoseconds))
    if median(without.seconds) < _MOSTLY_START_UP:
        lines.append("The runs are so short that much of them is start-up. Give the program more work.")
    return lines


def _warm_up(nanoseconds: dict[str, int]) -> str:
    if nanoseconds["compiling"] == 0:
        return "The JIT never warmed up: it compiled nothing. `smilang explain` says why."
    whole = max(1, nanoseconds["run"] - nanoseconds["recording"])
    compiling, interpreting = (round(100 * nanoseconds[phase] / whole) for phase in ["compiling", "interpreting"])
    parts = f"{compiling}% tracing and compiling, and {interpreting}% interpreting"
    return f"Warming up takes {compiling + interpreting}% of a run: {parts}."


def _figure(ratio: float) -> str:
    """Two digits, which is all that the noise allows."""
    return f"{ratio:.0f}" if ratio >= 9.95 else f"{ratio:#.2g}"
