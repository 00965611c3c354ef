"""Run a build's commands: all that they print goes to a log, and the terminal sees only the phases."""

from __future__ import annotations

import re
import subprocess
import time
from pathlib import Path

PHASES = {
    "Annotating&simplifying": "inferring types",
    "RTyping": "lowering to C's types",
    "JIT compiler generation": "generating the JIT",
    "lltype back-end optimisations": "optimising",
    "Creating database for generating c source": "adding the collector",
    "Generating c source": "writing C",
}
PHASE_LINE = re.compile(r"\[translation:info\] (.*)\.\.\.$")
LINES_OF_AN_ERROR = 60


class BuildFailed(Exception):
    """The message is the useful end of the log."""


class BuildLog:
    def __init__(self, path: Path, title: str) -> None:
        self.path = path
        self.title = title
        self.started = time.monotonic()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("")

    def announce(self, phase: str) -> None:
        minutes, seconds = divmod(int(time.monotonic() - self.started), 60)
        print(f"{self.title} [{minutes:2}:{seconds:02}] {phase}", flush=True)

    def run(self, command: list[str], folder: Path, environment: dict[str, str]) -> None:
        lines = []
        with self.path.open("a", buffering=1, encoding="utf-8") as log, subprocess.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process:
            assert process.stdout is not None
            for line in process.stdout:
                log.write(line)
                lines.append(line)
                heading = PHASE_LINE.search(line)
                if heading and heading[1] in PHASES:
                    self.announce(PHASES[heading[1]])
        if process.returncode != 0:
            raise BuildFailed(useful_end(lines) or f"{command[0]} ended with status {process.returncode}\n")


def useful_end(lines: list[str]) -> str:
    """RPython's own error with the last calls that led to it, or the C compiler's errors, or the last lines."""
    for number, line in enumerate(lines):
        if "[translation:ERROR]" in line:
            return "".join(lines[max(0, number - 6) : number + LINES_OF_AN_ERROR])
    c_errors = [line for line in lines if re.search(r": (fatal )?error: |undefined reference", line)]
    return "".join(c_errors[:LINES_OF_AN_ERROR] or lines[-LINES_OF_AN_ERROR:])
