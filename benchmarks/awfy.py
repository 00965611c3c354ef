"""Plans for Are We Fast Yet, whose programs are in a checkout that the user names."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.manifest import HERE
from benchmarks.measure import Job
from benchmarks.plans import Plan, Planner
from benchmarks.process import HarnessError
from benchmarks.runners import JIT_PEERS, THRESHOLDS, Runner

# That suite's standard sizes. Some of its programs can verify their result at only a few others.
SIZES = {
    "DeltaBlue": 12000,
    "Richards": 100,
    "Json": 100,
    "CD": 250,
    "Havlak": 1500,
    "Bounce": 1500,
    "List": 1500,
    "Mandelbrot": 500,
    "NBody": 250000,
    "Permute": 1000,
    "Queens": 1000,
    "Sieve": 3000,
    "Storage": 1000,
    "Towers": 600,
}
HARNESSES = {
    ".smi": "Smalltalk/Harness.som",
    ".som": "SOM/Harness.som",
    ".js": "JavaScript/harness.js",
    ".lua": "Lua/harness.lua",
    ".py": "Python/harness.py",
}


@dataclass(frozen=True)
class Part:
    name: str
    title: str
    runners: tuple[str, ...]
    iterations: int

    @property
    def comparison(self) -> str:
        return f"awfy-{self.name}"


ONE = Part("one", "one iteration", ("smilang-c", *JIT_PEERS, "stack", "cpython"), 1)
TEN = Part("ten", "ten iterations", ("smilang-c", *JIT_PEERS), 10)
INTERPRETERS = Part("interpreters", "ten iterations, with the interpreters", ("smilang-c", "stack", "cpython"), 10)
THRESHOLD = Part("threshold", "ten iterations, with the threshold halved and doubled", ("smilang-c", *THRESHOLDS), 10)
SOM = Part("som", "ten iterations, of the SOM programs and of their twins for Pharo", ("som", "smilang-c"), 10)
PARTS = {part.name: part for part in (ONE, TEN, INTERPRETERS, THRESHOLD, SOM)}


def programs_folder(checkout: str) -> Path:
    """The folder of this checkout that has a folder for each language."""
    if not checkout:
        raise HarnessError("name a checkout of smarr/are-we-fast-yet: make bench-awfy AWFY=folder")
    folder = Path(checkout).expanduser().absolute() / "benchmarks"
    for harness in HARNESSES.values():
        if not (folder / harness).is_file():
            raise HarnessError(f"{checkout} is not a checkout of smarr/are-we-fast-yet: it has no benchmarks/{harness}")
    return folder


def with_class_path(runner: Runner, folder: Path, som: str | None) -> Runner:
    """The suite has a Vector of its own, so its folders come before SOM's library."""
    library = Path(som or "").expanduser().absolute() / "Smalltalk"
    if not som or not (library / "Object.som").is_file():
        raise HarnessError("the part som needs SOM's library: name a checkout of SOM-st/SOM with --som FOLDER")
    folders = [*sorted(each for each in (folder / "SOM").iterdir() if each.is_dir()), library]
    return replace(runner, command=(*runner.command, "-cp", ":".join(map(str, folders))))


def plan(part: Part, folder: Path, names: Sequence[str], planner: Planner, som: str | None = None) -> Plan:
    runners = planner.available(part.runners, planner.extra_runners)
    runners = [with_class_path(each, folder, som) if each.suffix == ".som" else each for each in runners]
    jobs = [job(folder, runner, name, part.iterations, SIZES[name]) for name in names for runner in runners]
    return Plan(part.comparison, f"Are We Fast Yet, {part.title}", jobs)


def job(folder: Path, runner: Runner, name: str, iterations: int, size: int) -> Job:
    harness = folder / HARNESSES[runner.suffix]
    arguments: list[int | str] = [name, iterations, size]
    if runner.suffix == ".smi":
        return Job(name, runner, HERE / "awfy.smi", ["--load", str(harness.parent), *arguments], iterations=iterations)
    if runner.suffix == ".lua":
        # Lua looks for modules in the current folder, and not beside the script.
        runner = replace(runner, environment={"LUA_PATH": f"{harness.parent}/?.lua;;"})
    return Job(name, runner, harness, arguments, iterations=iterations)
