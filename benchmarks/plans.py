"""Which programs are compared on which runners, at which size."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.manifest import QUICK, SUITE, WARM_UP, Program
from benchmarks.measure import Job
from benchmarks.runners import COLLECTORS, Runner


@dataclass(frozen=True)
class Part:
    name: str
    title: str
    runners: tuple[str, ...]
    full_size: bool


@dataclass(frozen=True)
class Plan:
    name: str
    title: str
    jobs: list[Job]


PEERS = Part("peers", "smilang-c and other compilers", ("smilang-c", "luajit", "node", "pypy3", "gcc"), True)
JIT = Part("jit", "With and without the JIT", ("smilang-c", "stack"), True)
ENGINES = Part(
    "engines",
    "The engines of smilang-nojit and other interpreters",
    ("stack", "context", "window", "ast", "cpython", "lua5.4"),
    False,
)
DESIGNS = Part(
    "designs",
    "Closure schemes, page sizes and collectors on the stack engine",
    ("stack", "vectors", "page-64", "unbroken", *COLLECTORS),
    False,
)
JIT_DESIGNS = Part(
    "jit-designs",
    "Closure schemes and page sizes under the JIT",
    ("smilang-c", "jit-vectors", "jit-page-64", "jit-unbroken"),
    True,
)
PARTS = (PEERS, JIT, ENGINES, DESIGNS, JIT_DESIGNS)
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
        jobs = _jobs(programs, self._available(JIT.runners, self.extra_runners), True)
        jobs += _jobs([each for each in programs if each.name == "fib"], self._available(["luajit"]), True)
        return Plan(JIT.name, JIT.title, jobs)

    def part(self, part: Part) -> Plan:
        runners = self._available(part.runners, self.extra_runners)
        title = f"{part.title} ({'full' if part.full_size else 'small'} sizes)"
        return Plan(part.name, title, _jobs(self.programs, runners, part.full_size))

    def warm_ups(self) -> Iterator[Plan]:
        runners = self._available(["smilang-c", "stack", "luajit", "node", "pypy3"])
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

    def own_program(self, source: Path, arguments: Sequence[int]) -> Plan:
        ours = [label for label, runner in self.runners.items() if runner.suffix == ".smi"]
        case = " ".join([source.name, *map(str, arguments)])
        jobs = [Job(case, runner, source, arguments) for runner in self._available(ours, self.extra_runners)]
        return Plan("program", f"{case} on each configuration", jobs)

    def _available(self, labels: Sequence[str], extra: Sequence[Runner] = ()) -> list[Runner]:
        wanted = [self.runners[label] for label in labels if label in self.runners]
        wanted[1:1] = extra  # beside the baseline that they are compared with
        for runner in wanted:
            if not runner.is_installed():
                self.skipped[runner.label] = f"{runner.label}: {Path(runner.command[0]).name} was not found"
        return [runner for runner in wanted if runner.label not in self.skipped]


def _jobs(programs: Sequence[Program], runners: Sequence[Runner], full_size: bool) -> list[Job]:
    jobs = []
    for program in programs:
        workload = program.full if full_size else program.small
        for runner in runners:
            source = program.source(runner.suffix)
            if source.exists():  # only a few programs are also written in C
                jobs.append(Job(program.name, runner, source, [workload.size], workload.result))
    return jobs


def _sizes_up_to(largest: int) -> list[int]:
    return [largest // 4**steps for steps in reversed(range(6))]
