"""Describes what the figures were measured on."""

from __future__ import annotations

import datetime
import os
import platform
import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

from benchmarks.runners import Runner


def describe(runners: Iterable[Runner]) -> dict[str, str]:
    """The date, the hardware, and the version of each distinct executable."""
    facts = {
        "date": datetime.datetime.now(datetime.timezone.utc).strftime("%Y-%m-%d"),
        "machine": f"{_processor()}, {os.cpu_count()} cores, {platform.system()} {platform.machine()}",
    }
    for runner in runners:
        name = Path(runner.command[0]).name
        if name not in facts and runner.is_installed():
            facts[name] = _version(runner)
    return facts


def _processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return model[1] if model else platform.processor() or "unknown processor"


def _version(runner: Runner) -> str:
    command = [runner.command[0], "-v" if runner.suffix == ".lua" else "--version"]
    said = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False).stdout
    return " ".join(said.partition("Copyright")[0].split()).rstrip(" -")
