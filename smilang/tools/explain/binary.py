"""Has smilang-c do an `explain` that was asked of Python. Python 3 only."""

from __future__ import annotations

import json
import os
import signal
import subprocess

from smilang.rlib import interrupts
from smilang.rlib.system import from_system
from smilang.running.console import CTRL_C
from smilang.running.usage import UsageError
from smilang.tools.binaries import NoBinary, find_smilang_c
from smilang.tools.explain.document import VERSION
from smilang.tools.explain.page import page_of
from smilang.tools.saving import refuse_to_overwrite, save

_LOOK_EVERY = 0.5  # seconds between two looks for Ctrl-C


def run_binary(arguments: list[str], program_path: str | None, page_path: str) -> int | None:
    """Answers the exit code, or None if there is no binary and none is needed. Text is UTF-8, as in the VM."""
    try:
        binary = find_smilang_c()
    except NoBinary as missing:
        if page_path == "" and not os.environ.get("SMILANG_C"):
            return None
        raise UsageError(f"explain needs the JIT, and {from_system(str(missing))}")
    command = [os.fsencode(binary), *[argument.encode("latin-1") for argument in arguments]]
    if page_path == "":
        return _run(command, None).returncode
    refuse_to_overwrite(page_path, [] if program_path is None else [program_path])
    done = _run([command[0], b"--json", *command[1:]], subprocess.PIPE)
    if done.stdout == b"" and done.returncode != 0:  # The program never ran, and the binary has said why.
        return done.returncode
    try:
        report = json.loads(done.stdout)
    except ValueError:
        report = None
    if not isinstance(report, dict) or report.get("version") != VERSION:
        raise UsageError(f"{from_system(str(binary))} is not of this version of SmiLang; build it again")
    save(page_of(report), page_path)
    return done.returncode


def _run(command: list[bytes], output: int | None) -> subprocess.CompletedProcess[bytes]:
    try:
        child = subprocess.Popen(command, stdout=output)
    except OSError as error:
        raise UsageError(f"cannot run {command[0].decode('latin-1')}: {error.strerror}")
    written = _wait_for(child)
    status = child.returncode if child.returncode >= 0 else 128 - child.returncode  # as a shell reports a signal
    if status == CTRL_C:
        interrupts.take_ctrl_c()  # The program has been stopped, and its page is still wanted.
    return subprocess.CompletedProcess(command, status, written)


def _wait_for(child: subprocess.Popen[bytes]) -> bytes:
    """A terminal sends Ctrl-C to both processes. An editor's stop button may send it to this one alone."""
    while True:
        try:
            return child.communicate(timeout=_LOOK_EVERY)[0]
        except subprocess.TimeoutExpired:
            if interrupts.take_ctrl_c():
                child.send_signal(signal.SIGINT)
