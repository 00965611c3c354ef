"""Which programs are compared on which runners, at which size."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.manifest import (
    APPLICATIONS,
    IN_EVERY_LANGUAGE,
    KERNELS,
    QUICK,
    REALISTIC,
    SUITE,
    WARM_UP,
    Program,
    Workload,
)
from benchmarks.measure import Job
from benchmarks.runners import COLLECTORS, JIT_PEERS, THRESHOLDS, Runner


@dataclass(frozen=True)
class Part:
    name: str
    title: str
    runners: tuple[str, ...]
    size: str  # the name of a workload
    programs: Sequence[Program] = IN_EVERY_LANGUAGE


@dataclass(frozen=True)
class Plan:
    name: str
    title: str
    jobs: list[Job]


_COMPILERS = ("smilang-c", *JIT_PEERS, "gcc")
REALISTIC_PEERS = Part("realistic", "The realistic programs on each compiler", _COMPILERS, "long", REALISTIC)
PEERS = Part("peers", "The kernels on each compiler", _COMPILERS, "long", KERNELS)
THRESHOLD = Part("threshold", "The JIT's threshold, halved and doubled", ("smilang-c", *THRESHOLDS), "long")
JIT = Part("jit", "With and without the JIT", ("smilang-c", "stack"), "full")
ENGINES = Part(
    "engines",
    "The engines of smilang-nojit and other interpreters",
    ("stack", "context", "jit-interpreted", "ast", "cpython", "lua5.4"),
    "small",
)
DESIGNS = Part(
    "designs",
    "Closure schemes, page sizes and collectors on the stack engine",
    ("stack", "vectors", "page-64", "unbroken", *COLLECTORS),
    "small",
)
JIT_DESIGNS = Part(
    "jit-designs",
    "Closure schemes and page sizes under the JIT",
    ("smilang-c", "jit-vectors", "jit-page-64", "jit-unbroken"),
    "full",
)
APPLICATIONS_BY_SIZE = {
    size: Part(f"applications-{size}", "The applications", ("smilang-c", "node", "stack"), size, APPLICATIONS)
    for size in ("small", "full", "long")
}
PARTS = (*APPLICATIONS_BY_SIZE.values(), REALISTIC_PEERS, PEERS, THRESHOLD, JIT, ENGINES, DESIGNS, JIT_DESIGNS)
START_UP_NAME = "start-up"
WARM_UP_NAME = "warm-up"
PART_NAMES = (*(part.name for part in PARTS), WARM_UP_NAME)


@dataclass
class Planner:
    """Makes plans from the programs and runners that the user chose, and notes the runners that are missing."""

    programs: Sequence[Program]
    runners: dict[str, Runner]
    extra_runners: Sequence[Runner] = ()
    skipped: dict[str, str] = field(default_factory=dict)

    def quick(self) -> Plan:
        chosen = [program for program in self.programs if program.name in QUICK]
        # The subset is only a default: programs that the user named are all run.
        programs = chosen if len(self.programs) == len(SUITE) else self.programs
        jobs = _jobs(programs, self.available(JIT.runners, self.extra_runners), JIT.size)
        jobs += _jobs([each for each in programs if each.name == "fib"], self.available(["luajit"]), JIT.size)
        return Plan(JIT.name, JIT.title, jobs)

    def part(self, part: Part) -> Plan:
        runners = self.available(part.runners, self.extra_runners)
        programs = [program for program in self.programs if program in part.programs]
        return Plan(part.name, f"{part.title} ({part.size} sizes)", _jobs(programs, runners, part.size))

    def start_up(self) -> Plan:
        """What a peer costs before it does any work, to show that the other runs are long enough."""
        jobs = _jobs(KERNELS[:1], self.available(JIT_PEERS), "tiny")
        return Plan(START_UP_NAME, "The start-up of the peers (tiny size)", jobs)

    def warm_ups(self) -> Iterator[Plan]:
        runners = self.available(["smilang-c", "stack", "luajit", "node", "pypy3"])
        for program in self.programs:
            if program.name in WARM_UP:
                jobs = [
                    Job(str(size), runner, program.source(runner.suffix), [size])
                    for size in _sizes_up_to(program.full.size)
                    for runner in runners
                    # An interpreter has no warm-up, and would take most of the time at the larger sizes.
                    if runner.label != "stack" or size <= program.small.size
                ]
                yield Plan(f"{WARM_UP_NAME}-{program.name}", f"Warm-up on {program.name}, by size", jobs)

    def available(self, labels: Sequence[str], extra: Sequence[Runner] = ()) -> list[Runner]:
        """Those of these runners that the user chose and has installed."""
        wanted = [self.runners[label] for label in labels if label in self.runners]
        wanted[1:1] = extra  # beside the runner that they are compared with
        for runner in wanted:
            if not runner.is_installed():
                self.skipped[runner.label] = f"{runner.label}: {Path(runner.command[0]).name} was not found"
        return [runner for runner in wanted if runner.label not in self.skipped]


def _jobs(programs: Sequence[Program], runners: Sequence[Runner], size: str) -> list[Job]:
    jobs = []
    for program in programs:
        workload: Workload = getattr(program, size)
        for runner in runners:
            source = program.source(runner.suffix)
            # Only a few programs are also written in C.
            if source.exists():
                jobs.append(Job(program.name, runner, source, [workload.size], workload.result))
    return jobs


def _sizes_up_to(largest: int) -> list[int]:
    return [largest // 4**steps for steps in reversed(range(6))]
