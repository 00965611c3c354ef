"""`make run`: run a program on the best build that this machine has or can make, down to the untranslated VM.

    python3 scripts/run_best.py FILE [ARGUMENT...]

Standard input and standard output are the program's alone. All that the build says goes to standard error.
"""

from __future__ import annotations

import os
import subprocess
import sys

import preflight
from toolchain import ROOT, Missing
from translate import COLLECTORS, failure_mark


def make(*arguments: str) -> bool:
    # The outer make's variables are in the environment already, and its options are not meant for this one.
    environment = {name: value for name, value in os.environ.items() if name not in ["MAKEFLAGS", "MAKELEVEL"]}
    command = [os.environ.get("MAKE", "make"), *arguments]
    return subprocess.run(command, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL, stdout=2).returncode == 0


def is_up_to_date(target: str, jit: bool, collector: str) -> bool:
    """Raises `Missing` if it is not, and can't be built either."""
    if make("--question", target):
        return True
    mark = failure_mark(ROOT / target)
    if mark.exists() and make("--question", str(mark.relative_to(ROOT))):  # it would only fail again, after a long wait
        raise failure_of(target)
    preflight.check(jit, collector)
    return False


def failure_of(target: str) -> Missing:
    log = failure_mark(ROOT / target).with_suffix(".log")
    return Missing(f"{target} failed to build: see {os.path.relpath(log)}\n    To try again: make {target}")


def explain(how: str, obstacles: list[str]) -> None:
    """In two lines: one obstacle and its remedy, or one line for each of two."""
    if len(set(obstacles)) > 1:
        obstacles = [" ".join(obstacle.split()) for obstacle in obstacles]
    print(f"Running {how}. " + "\n".join(dict.fromkeys(obstacles)), file=sys.stderr, flush=True)


def best_command() -> list[str]:
    chosen = os.environ.get("GC", COLLECTORS[0])
    builds = [("smilang-c", True, COLLECTORS[0]), (f"build/smilang-nojit-{chosen}", False, chosen)]
    obstacles: list[str] = []
    for target, jit, collector in builds:
        try:
            is_ready = is_up_to_date(target, jit, collector)
            if obstacles:  # now, and not after the wait
                explain("without the JIT", obstacles)
            if is_ready or make(target):
                return [str(ROOT / target)]
            raise failure_of(target)
        except Missing as missing:
            obstacles.append(str(missing))
    explain("untranslated, which is slow", obstacles)
    return untranslated()


def untranslated() -> list[str]:
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    return [sys.executable, "-m", "smilang"]


def main(arguments: list[str]) -> int:
    # A mistyped name is refused at once, and not after a build.
    is_mistyped = bool(arguments) and not arguments[0].startswith("-") and not os.path.exists(arguments[0])
    try:
        command = untranslated() if is_mistyped else best_command()
    except KeyboardInterrupt:
        return 130
    os.execv(command[0], [*command, *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
