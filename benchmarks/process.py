"""Runs one command through launcher.c, and says what it printed and what it cost."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.manifest import BUILD, HERE

# A program inherits only what it may need to be found and loaded. Other variables change what is measured:
# NODE_EXTRA_CA_CERTS doubles node's start-up, and PYPY_GC_NURSERY tunes our collector and PyPy's.
INHERITED = ("PATH", "HOME", "LD_LIBRARY_PATH")


class HarnessError(Exception):
    """The harness can't go on. The message says why, in one line."""


@dataclass(frozen=True)
class Outcome:
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    exit_code: int  # minus the signal's number, if one ended the process
    timed_out: bool
    output: str
    errors: str


def compiled(source: Path, compiler: str) -> Path:
    """The executable of a C file, built with -O2 unless it is up to date."""
    executable = BUILD / "bin" / source.stem
    if executable.exists() and executable.stat().st_mtime >= source.stat().st_mtime:
        return executable
    if shutil.which(compiler) is None:
        raise HarnessError(f"{compiler} is needed to build {source.name} (on Debian: apt-get install gcc)")
    executable.parent.mkdir(parents=True, exist_ok=True)
    # Renamed when it is whole, in case another harness is about to run it.
    draft = executable.with_suffix(f".{os.getpid()}")
    if subprocess.run([compiler, "-O2", "-o", draft, source], check=False).returncode != 0:
        raise HarnessError(f"{compiler} could not build {source}")
    return draft.replace(executable)


def clean_environment() -> dict[str, str]:
    return {"LANG": "C.UTF-8", **{name: os.environ[name] for name in INHERITED if name in os.environ}}


def run(command: Sequence[str], environment: Mapping[str, str], seconds_allowed: int, stack_bytes: int = 0) -> Outcome:
    launcher = compiled(HERE / "launcher.c", "cc")
    with tempfile.NamedTemporaryFile("r") as report:
        finished = subprocess.run(
            [str(launcher), report.name, str(seconds_allowed), str(stack_bytes), *command],
            env={**clean_environment(), **environment},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if finished.returncode != 0:
            raise HarnessError(f"could not launch {command[0]}: {finished.stderr.strip()}")
        seconds, cpu_seconds, peak_bytes, exit_code, timed_out = report.read().split()
    costs = float(seconds), float(cpu_seconds), int(peak_bytes)
    return Outcome(*costs, int(exit_code), timed_out == "1", finished.stdout, finished.stderr)
