"""The things that can run a program: SmiLang's configurations, and the peers."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.manifest import ROOT
from benchmarks.process import HarnessError, compiled

# node and PyPy recurse on the C stack, so deep programs need far more of it than the usual 8 MB.
BIG_STACK = 1 << 30
NODE_STACK_KILOBYTES = BIG_STACK // 1024 * 9 // 10
COLLECTORS = ("semispace", "boehm", "ref")
JIT_PEERS = ("node", "luajit", "pypy3")
THRESHOLDS = ("half-threshold", "double-threshold")


@dataclass(frozen=True)
class Runner:
    label: str
    command: tuple[str, ...]
    suffix: str = ".smi"
    environment: Mapping[str, str] = field(default_factory=dict)
    stack_bytes: int = 0
    # What its errors say when a program is beyond it by design. That is a skip, where any other error is a failure.
    known_limits: tuple[str, ...] = ()

    def is_installed(self) -> bool:
        return shutil.which(self.command[0]) is not None

    def command_for(self, source: Path) -> tuple[str, ...]:
        if self.suffix == ".c":
            return (str(compiled(source, self.command[0])),)
        return (*self.command, str(source))

    def with_options(self, label: str, *options: str) -> Runner:
        return Runner(label, (*self.command, *options), environment=self.environment)


def catalogue(binaries: Path | None = None) -> dict[str, Runner]:
    """Every runner that needs no setting, installed or not, by label. `binaries` is a folder with both of ours."""
    jit = Runner("smilang-c", (_binary(binaries, "SMILANG_C", "smilang-c"),))
    nojit = _binary(binaries, "SMILANG_NOJIT", "smilang-nojit")
    stack = Runner("stack", (nojit, "--engine", "stack"))
    runners = [
        jit,
        jit.with_options("jit-vectors", "--closures", "vectors"),
        jit.with_options("jit-page-64", "--page-size", "64"),
        jit.with_options("jit-unbroken", "--page-size", "0"),
        Runner("som", (*jit.command, "som"), ".som"),
        stack,
        stack.with_options("vectors", "--closures", "vectors"),
        stack.with_options("page-64", "--page-size", "64"),
        stack.with_options("unbroken", "--page-size", "0"),
        Runner("context", (nojit, "--engine", "context")),
        Runner("jit-interpreted", (nojit, "--engine", "jit")),
        Runner("ast", (nojit, "--engine", "ast"), known_limits=("Unsupported", "StackOverflow")),
        *(Runner(gc, (str(ROOT / "build" / f"smilang-nojit-{gc}"), "--engine", "stack")) for gc in COLLECTORS),
        Runner("luajit", ("luajit",), ".lua", known_limits=("stack overflow",)),
        Runner("lua5.4", ("lua5.4",), ".lua", known_limits=("stack overflow",)),
        Runner("node", ("node", f"--stack-size={NODE_STACK_KILOBYTES}"), ".js", stack_bytes=BIG_STACK),
        Runner("pypy3", ("pypy3",), ".py", stack_bytes=BIG_STACK),
        # The interpreter itself: `python3` on the PATH may be a shell script that takes longer to start.
        Runner("cpython", (sys.executable,), ".py", stack_bytes=BIG_STACK),
        Runner("gcc", ("gcc",), ".c"),
    ]
    return {runner.label: runner for runner in runners}


def untranslated() -> Runner:
    """`python -m smilang`, from this checkout whatever the current folder holds."""
    start = "import runpy, sys; sys.path[0] = sys.argv.pop(1); runpy.run_module('smilang', run_name='__main__')"
    return Runner("untranslated", (sys.executable, "-c", start, str(ROOT)))


def other_thresholds(jit: Runner, threshold: int) -> list[Runner]:
    settings = zip(THRESHOLDS, (max(threshold // 2, 1), threshold * 2))
    return [jit.with_options(label, "--jit", f"threshold={value}") for label, value in settings]


def default_threshold() -> int:
    """The JIT's threshold, read from the VM's source so that no copy of it here can go stale."""
    for path in sorted((ROOT / "smilang").rglob("*.py")):
        if found := re.search(r"^\w*DEFAULT\w* = [^=]*?\bthreshold=(\d+)", path.read_text(encoding="utf-8"), re.M):
            return int(found[1])
    raise HarnessError("the JIT's default threshold was not found in smilang/: give it with --threshold")


def parse_runner(description: str) -> Runner:
    """The SmiLang runner that `label=NAME=value command arguments` describes."""
    label, _, line = description.partition("=")
    try:
        words = shlex.split(line)
    except ValueError as error:
        raise HarnessError(f"--also {description!r}: {error}") from error
    environment = {}
    while words and re.match(r"\w+=", words[0]):
        name, _, value = words.pop(0).partition("=")
        environment[name] = value
    if not label or not words:
        raise HarnessError(f"--also takes 'label=[NAME=value ...] command [argument ...]', not {description!r}")
    return Runner(label, tuple(words), environment=environment)


def _binary(folder: Path | None, variable: str, name: str) -> str:
    return os.path.abspath(folder / name if folder else os.environ.get(variable) or ROOT / name)
