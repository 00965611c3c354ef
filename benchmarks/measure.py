"""Runs jobs in turn, again and again, and checks every result."""

from __future__ import annotations

import re
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks import process
from benchmarks.process import Outcome
from benchmarks.results import FAILED, OK, TOO_SLOW, UNABLE, WRONG, Series
from benchmarks.runners import Runner


@dataclass(frozen=True)
class Job:
    case: str
    runner: Runner
    source: Path | None
    arguments: Sequence[int | str] = ()
    # What it must print. With None, it must print what the first run of its case did.
    expected: str | None = None
    # The kind of error that it must end with, if any.
    expected_error: str = ""
    # For a program of Are We Fast Yet, which checks its own result: how many iterations it must report.
    iterations: int = 0

    def run(self, seconds_allowed: int) -> Outcome:
        runner = self.runner
        command = runner.command if self.source is None else runner.command_for(self.source)
        words = [*command, *map(str, self.arguments)]
        return process.run(words, runner.environment, seconds_allowed, runner.stack_bytes)


@dataclass(frozen=True)
class Effort:
    runs: int
    budget: float  # a job is not run again once it has taken this many seconds in all
    limit: int  # a run is stopped after this many seconds
    cpu_time: bool = False  # the time of a run is its CPU time, and not the time that passed


def measure(name: str, jobs: Sequence[Job], effort: Effort) -> list[Series]:
    """One series for each job. Each round runs every job once, so that a busy spell slows all the runners alike."""
    measured = [Series(job.case, job.runner.label) for job in jobs]
    first_outputs: dict[str, str] = {}
    progress = _Progress()
    for round_number in range(1, effort.runs + 1):
        for index, (job, series) in enumerate(zip(jobs, measured), 1):
            if series.state != OK or sum(series.seconds) >= effort.budget:
                continue
            position = f"round {round_number}/{effort.runs}, run {index}/{len(jobs)}"
            progress.show(f"{name}, {position}: {job.case} on {job.runner.label}")
            outcome = job.run(effort.limit)
            series.state, series.detail = check(job, outcome, first_outputs)
            if series.state == OK:
                series.seconds.append(outcome.cpu_seconds if effort.cpu_time else outcome.seconds)
                if job.iterations:
                    series.iterations.append(_iteration_seconds(outcome.output))
                series.peak_bytes = max(series.peak_bytes, outcome.peak_bytes)
    progress.show("")
    return measured


def check(job: Job, outcome: Outcome, first_outputs: dict[str, str]) -> tuple[str, str]:
    """The state that this outcome puts its series in, and why."""
    if outcome.timed_out:
        return TOO_SLOW, f"stopped after {outcome.seconds:.0f} s"
    if job.expected_error:
        if outcome.exit_code == 1 and job.expected_error in outcome.errors:
            return OK, ""
        return FAILED, f"exit code {outcome.exit_code}, and no {job.expected_error} was reported"
    if outcome.exit_code != 0:
        for limit in job.runner.known_limits:
            if limit in outcome.errors:
                return UNABLE, limit
        return FAILED, f"exit code {outcome.exit_code}: " + outcome.errors.strip().partition("\n")[0]
    if job.iterations:
        # Their harnesses report an iteration only once its result is verified.
        verified = len(_iteration_seconds(outcome.output))
        return (OK, "") if verified == job.iterations else (WRONG, f"verified {verified} of {job.iterations} results")
    output = outcome.output.rstrip("\n")
    expected = first_outputs.setdefault(job.case, output) if job.expected is None else job.expected
    if output != expected:
        return WRONG, f"printed {output[-60:]!r} instead of {expected[-60:]!r}"
    return OK, ""


def _iteration_seconds(output: str) -> list[float]:
    return [int(each) / 1e6 for each in re.findall(r"^\w+: iterations=1 runtime: (\d+)us$", output, re.MULTILINE)]


class _Progress:
    """A terminal shows each run, on one line that is rewritten. A log gets a line every ten seconds."""

    def __init__(self) -> None:
        self.next_line = 0.0

    def show(self, text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)
        elif text and time.monotonic() >= self.next_line:
            print(text, file=sys.stderr, flush=True)
            self.next_line = time.monotonic() + 10
