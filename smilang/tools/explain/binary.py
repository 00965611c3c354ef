"""Has smilang-c do an `explain` that was asked of Python. Python 3 only."""

from __future__ import annotations

import json
import os
import subprocess

from smilang.rlib.binaries import NoBinary, find_smilang_c
from smilang.running.usage import UsageError
from smilang.tools.explain.document import VERSION
from smilang.tools.explain.page import page_of


def run_binary(arguments: list[str], program_path: str | None, page_path: str) -> int | None:
    """Answers the exit code, or None if there is no binary and none is needed. Text is UTF-8, as in the VM."""
    try:
        binary = find_smilang_c()
    except NoBinary as missing:
        if page_path == "" and not os.environ.get("SMILANG_C"):
            return None
        raise UsageError(f"explain needs the JIT, and {_as_in_the_vm(str(missing))}")
    command = [os.fsencode(binary), *[argument.encode("latin-1") for argument in arguments]]
    if page_path == "":
        return _run(command, None).returncode
    page = page_path.encode("latin-1")
    if program_path is not None and _is_same_file(page, program_path.encode("latin-1")):
        raise UsageError(f"-o {page_path} would overwrite the program; name another file")
    done = _run([command[0], b"--json", *command[1:]], subprocess.PIPE)
    if done.stdout == b"" and done.returncode != 0:  # The program never ran, and the binary has said why.
        return done.returncode
    try:
        report = json.loads(done.stdout)
    except ValueError:
        report = None
    if not isinstance(report, dict) or report.get("version") != VERSION:
        raise UsageError(f"{_as_in_the_vm(str(binary))} is not of this version of SmiLang; build it again")
    try:
        with open(page, "wb") as file:
            file.write(page_of(report).encode("utf-8"))
    except OSError as error:
        raise UsageError(f"cannot write {page_path}: {error.strerror}")
    return done.returncode


def _run(command: list[bytes], output: int | None) -> subprocess.CompletedProcess[bytes]:
    try:
        done = subprocess.run(command, stdout=output)
    except OSError as error:
        raise UsageError(f"cannot run {command[0].decode('latin-1')}: {error.strerror}")
    if done.returncode < 0:
        done.returncode = 128 - done.returncode  # as a shell reports a signal
    return done


def _as_in_the_vm(text: str) -> str:
    return os.fsencode(text).decode("latin-1")


def _is_same_file(one: bytes, other: bytes) -> bool:
    return os.path.exists(one) and os.path.exists(other) and os.path.samefile(one, other)
