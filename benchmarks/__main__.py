"""The command line of the harness."""

from __future__ import annotations

import argparse
import importlib.util
import re
import shlex
import sys
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks import awfy, machine, plans, tables, targets, verdicts
from benchmarks.manifest import BUILD, GROUPS, SUITE
from benchmarks.measure import Effort, Job, measure
from benchmarks.plans import Plan, Planner
from benchmarks.process import HarnessError
from benchmarks.results import Comparison, Record
from benchmarks.runners import THRESHOLDS, Runner, catalogue, default_threshold, other_thresholds, parse_runner

MEASURING_COMMANDS = {
    "quick": "the JIT against no JIT on six programs, and against LuaJIT on fib",
    "awfy": "Are We Fast Yet, from a checkout: both binaries against node, LuaJIT, PyPy and CPython",
    "applications": "smilang-c against node and smilang-nojit on the applications, at three sizes",
    "peers": "smilang-c against node, LuaJIT, PyPy and gcc",
    "threshold": "smilang-c with the JIT's threshold halved and doubled",
    "all": "the applications, peers, thresholds, engines, closure schemes, page sizes, collectors and warm-up",
    "targets": "probes of start-up, depth, pages, generators, unwinding, collections, cliffs and growth",
}
USUAL_EFFORT = Effort(runs=5, budget=3, limit=120)
EFFORTS = {"awfy": Effort(runs=3, budget=1.5, limit=300), "targets": Effort(runs=3, budget=3, limit=60)}


def main(arguments: Sequence[str]) -> int:
    """Exits with 1 if a run failed or printed a wrong result. A target that is missed is only reported."""
    options = _parser().parse_args(arguments)
    try:
        if options.command == "report":
            _report(options.files or [BUILD / "all.json"], options.output)
            return 0
        command = shlex.join(["python", "-m", "benchmarks", *arguments])
        effort = Effort(options.runs, options.budget, options.limit, options.cpu_time)
        record = (_probe if options.command == "targets" else _compare)(options, command, effort)
    except (HarnessError, OSError) as error:
        print(f"benchmarks: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 1 if record.has_faults() else 0


def _compare(options: argparse.Namespace, command: str, effort: Effort) -> Record:
    planner = _planner(options)
    to_run = [plan for plan in _without(options.skip, _plans(options, planner)) if plan.jobs]
    for reason in planner.skipped.values():
        print(f"Skipping {reason}.", flush=True)
    if not to_run:
        raise HarnessError("there is nothing to run (`make` builds smilang-c and smilang-nojit)")
    runners = {job.runner.label: job.runner for plan in to_run for job in plan.jobs}
    skipped = [*planner.skipped.values(), *(f"{pair}: asked by --skip" for pair in options.skip)]
    record = Record(command, machine.describe(runners.values()), skipped=skipped)
    for plan in to_run:
        record.comparisons.append(Comparison(plan.name, plan.title, measure(plan.name, plan.jobs, effort)))
        record.verdicts = verdicts.judge(record.comparisons)
        # Saved after each part, so that an interrupted run keeps what it has measured.
        record.save(options.output / f"{options.command}.json")
        print(tables.comparison_text(record.comparisons[-1]), flush=True)
    if record.verdicts:
        print(tables.verdicts_text(record.verdicts))
    _draw(record.comparisons, options.output)
    print(f"The results are in {options.output}.")
    return record


def _runners(options: argparse.Namespace) -> dict[str, Runner]:
    runners = catalogue(options.binaries)
    if options.command in ("threshold", "all") or awfy.THRESHOLD.name in (options.parts or "").split(","):
        more = other_thresholds(runners["smilang-c"], options.threshold or default_threshold())
        runners.update({runner.label: runner for runner in more})
    return runners


def _planner(options: argparse.Namespace) -> Planner:
    runners = _runners(options)
    extra = [parse_runner(description) for description in options.also]
    taken = list(runners)
    for runner in extra:
        if runner.label in taken:
            raise HarnessError(f"--also: the label {runner.label} is taken")
        taken.append(runner.label)
    labels = _chosen(options.runners, taken, "runner")
    names = [] if options.command == "awfy" else _chosen(options.only, [*GROUPS, *(p.name for p in SUITE)], "program")
    grouped = [program for name in names for program in GROUPS.get(name, ())]
    programs = [program for program in SUITE if program.name in names or program in grouped]
    return Planner(programs, {label: runners[label] for label in labels if label in runners}, extra)


def _plans(options: argparse.Namespace, planner: Planner) -> list[Plan]:
    if options.command == "quick":
        return [planner.quick()]
    if options.command == "applications":
        sizes = _chosen(options.sizes, plans.APPLICATIONS_BY_SIZE, "size")
        return [planner.part(plans.APPLICATIONS_BY_SIZE[size]) for size in sizes]
    if options.command == "peers":
        return [planner.start_up(), planner.part(plans.REALISTIC_PEERS), planner.part(plans.PEERS)]
    if options.command == "threshold":
        return [planner.part(plans.THRESHOLD)]
    if options.command == "awfy":
        folder = awfy.programs_folder(options.checkout)
        names = _chosen(options.only, awfy.SIZES, "program")
        chosen = _chosen(options.parts, awfy.PARTS, "part")
        return [awfy.plan(awfy.PARTS[part], folder, names, planner, options.som) for part in chosen]
    names = _chosen(options.parts, plans.PART_NAMES, "part")
    parts = [planner.part(part) for part in plans.PARTS if part.name in names]
    if plans.PEERS.name in names or plans.REALISTIC_PEERS.name in names:
        parts.insert(0, planner.start_up())
    return [*parts, *planner.warm_ups()] if plans.WARM_UP_NAME in names else parts


def _without(pairs: Sequence[str], planned: Sequence[Plan]) -> list[Plan]:
    """The plans, less the jobs that `--skip RUNNER:PROGRAM` names."""

    def pair_of(job: Job) -> str:
        return f"{job.runner.label}:{job.case}"

    for pair in pairs:
        if not any(pair_of(job) == pair for plan in planned for job in plan.jobs):
            raise HarnessError(f"--skip takes a RUNNER:PROGRAM that would be run, not {pair!r}")
    return [replace(plan, jobs=[job for job in plan.jobs if pair_of(job) not in pairs]) for plan in planned]


def _probe(options: argparse.Namespace, command: str, effort: Effort) -> Record:
    runners = _runners(options)
    names = _chosen(options.only, targets.PROBES, "probe")
    for label in ("smilang-c", "stack"):
        if not runners[label].is_installed():
            raise HarnessError(f"{runners[label].command[0]} was not found (`make` builds it)")
    bench = targets.Bench(runners, effort)
    record = Record(command, machine.describe(runners[label] for label in ("smilang-c", "stack", "luajit")))
    record.verdicts = list(targets.run_probes(bench, names))
    record.probes = bench.measured
    record.save(options.output / "targets.json")
    print(tables.verdicts_text(record.verdicts))
    return record


def _report(files: Sequence[Path], folder: Path) -> None:
    for record in map(Record.load, files):
        print(tables.setting_text(record))
        if record.verdicts:
            print(tables.verdicts_text(record.verdicts))
        for comparison in record.comparisons:
            print(tables.comparison_text(comparison))
        for chart in _draw(record.comparisons, folder):
            print(f"![{chart.stem}]({chart.name})\n")


def _draw(comparisons: Sequence[Comparison], folder: Path) -> list[Path]:
    if importlib.util.find_spec("matplotlib") is None:
        print("Skipping the charts: matplotlib is not installed.", file=sys.stderr)
        return []
    from benchmarks import charts  # only here, so that all else works without matplotlib

    return charts.draw(comparisons, folder)


def _chosen(choice: str | None, known: Collection[str], kind: str) -> list[str]:
    names = choice.split(",") if choice else list(known)
    for name in names:
        if name not in known:
            raise HarnessError(f"there is no {kind} {name!r}; choose from {', '.join(known)}")
    return names


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive integer")
    return int(text)


def _seconds(text: str) -> float:
    if not re.fullmatch(r"\d+(\.\d+)?", text) or float(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")
    return float(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="Times whole processes and checks their results. SMILANG_C and SMILANG_NOJIT name other binaries.",
    )
    commands = parser.add_subparsers(dest="command", required=True)
    for name, summary in MEASURING_COMMANDS.items():
        _add_options(name, commands.add_parser(name, help=summary, description=summary))
    report = commands.add_parser("report", help="saved results as Markdown, on standard output, and as charts")
    report.add_argument("files", type=Path, nargs="*", metavar="JSON", help="default: build/bench/all.json")
    report.add_argument("--output", type=Path, default=BUILD, metavar="FOLDER", help="for the charts (build/bench)")
    parser.set_defaults(only=None, parts=None)
    return parser


def _add_options(command: str, parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--only", metavar="NAME,...", help="these probes" if command == "targets" else "these programs")
    if command == "awfy":
        add("checkout", metavar="FOLDER", help="a checkout of smarr/are-we-fast-yet")
        parts = f"some of {', '.join(awfy.PARTS)} (%(default)s)"
        add("--parts", default=f"{awfy.ONE.name},{awfy.TEN.name}", metavar="PART,...", help=parts)
        add("--som", metavar="FOLDER", help="a checkout of SOM-st/SOM, for the part som")
    if command == "applications":
        add("--sizes", metavar="SIZE,...", help="some of small (a tenth), full and long (five times)")
    if command == "all":
        add("--parts", metavar="PART,...", help=f"some of {', '.join(plans.PART_NAMES)}")
    if command != "targets":
        add("--runners", metavar="LABEL,...", help=f"some of {', '.join([*catalogue(), *THRESHOLDS])}")
        add("--also", action="append", default=[], metavar="'LABEL=[NAME=VALUE] COMMAND'", help="one more runner")
        add("--skip", action="append", default=[], metavar="RUNNER:PROGRAM", help="leave out this one pair")
    add("--binaries", type=Path, metavar="FOLDER", help="where smilang-c and smilang-nojit are")
    if command in ("awfy", "threshold", "all"):
        add("--threshold", type=_positive, metavar="N", help="the JIT's default, if not the one in this source")
    effort = EFFORTS.get(command, USUAL_EFFORT)
    add("--runs", type=_positive, metavar="N", help="runs of each program on each runner (%(default)s)")
    add("--budget", type=_seconds, metavar="SECONDS", help="repeat nothing that has used this (%(default)s)")
    add("--limit", type=_positive, metavar="SECONDS", help="stop a run after this long (%(default)s)")
    parser.set_defaults(runs=effort.runs, budget=effort.budget, limit=effort.limit)
    add("--cpu-time", action="store_true", help="for a busy machine: count CPU time, of all threads")
    add("--output", type=Path, default=BUILD, metavar="FOLDER", help="for JSON and charts (build/bench)")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
