"""The command line of the harness."""

from __future__ import annotations

import argparse
import importlib.util
import shlex
import sys
from collections.abc import Collection, Sequence
from pathlib import Path

from benchmarks import machine, plans, tables, targets, verdicts
from benchmarks.manifest import BUILD, SUITE
from benchmarks.measure import Effort, measure
from benchmarks.plans import Plan, Planner
from benchmarks.process import HarnessError
from benchmarks.results import Comparison, Record
from benchmarks.runners import catalogue, parse_runner

MEASURING_COMMANDS = {
    "quick": "the JIT against no JIT on six programs, and against LuaJIT on fib",
    "peers": "smilang-c against LuaJIT, node, PyPy and gcc",
    "all": "the peers, engines, closure schemes, page sizes, collectors and warm-up",
    "program": "your own program on each of SmiLang's configurations",
    "targets": "probes of start-up, depth, pages, generators, unwinding, cliffs and growth",
}


def main(arguments: Sequence[str]) -> int:
    """Exits with 1 if a run failed or printed a wrong result. A target that is missed is only reported."""
    options = _parser().parse_args(arguments)
    try:
        if options.command == "report":
            _report(options.files or [BUILD / "all.json"], options.output)
            return 0
        command = shlex.join(["python", "-m", "benchmarks", *arguments])
        effort = Effort(options.runs, options.budget, options.limit)
        record = (_probe if options.command == "targets" else _compare)(options, command, effort)
    except (HarnessError, OSError) as error:
        print(f"benchmarks: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 1 if record.has_faults() else 0


def _compare(options: argparse.Namespace, command: str, effort: Effort) -> Record:
    planner = _planner(options)
    to_run = [plan for plan in _plans(options, planner) if plan.jobs]
    for reason in planner.skipped.values():
        print(f"Skipping {reason}.", flush=True)
    if not to_run:
        raise HarnessError("there is nothing to run (`make` builds smilang-c and smilang-nojit)")
    runners = {job.runner.label: job.runner for plan in to_run for job in plan.jobs}
    record = Record(command, machine.describe(runners.values()), skipped=list(planner.skipped.values()))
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


def _planner(options: argparse.Namespace) -> Planner:
    runners = catalogue()
    extra = [parse_runner(description) for description in options.also]
    taken = list(runners)
    for runner in extra:
        if runner.label in taken:
            raise HarnessError(f"--also: the label {runner.label} is taken")
        taken.append(runner.label)
    labels = _chosen(options.runners, taken, "runner")
    names = _chosen(options.only, [program.name for program in SUITE], "program")
    programs = [program for program in SUITE if program.name in names]
    return Planner(programs, {label: runners[label] for label in labels if label in runners}, extra)


def _plans(options: argparse.Namespace, planner: Planner) -> list[Plan]:
    if options.command == "quick":
        return [planner.quick()]
    if options.command == "peers":
        return [planner.part(plans.PEERS)]
    if options.command == "program":
        if not options.file.is_file():
            raise HarnessError(f"there is no file {options.file}")
        return [planner.own_program(options.file, options.integers)]
    names = _chosen(options.parts, plans.PART_NAMES, "part")
    parts = [planner.part(part) for part in plans.PARTS if part.name in names]
    return [*parts, *planner.warm_ups()] if plans.WARM_UP_NAME in names else parts


def _probe(options: argparse.Namespace, command: str, effort: Effort) -> Record:
    runners = catalogue()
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


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="Times whole processes and checks their results. SMILANG_C and SMILANG_NOJIT name other binaries.",
    )
    commands = parser.add_subparsers(dest="command", required=True)
    for name, summary in MEASURING_COMMANDS.items():
        add = commands.add_parser(name, help=summary, description=summary).add_argument
        if name == "program":
            add("file", type=Path, metavar="FILE")
            add("integers", type=int, nargs="*", metavar="INT")
        else:
            add("--only", metavar="NAME,...", help="these probes" if name == "targets" else "these programs")
        if name == "all":
            add("--parts", metavar="PART,...", help=f"some of {', '.join(plans.PART_NAMES)}")
        if name != "targets":
            add("--runners", metavar="LABEL,...", help=f"some of {', '.join(catalogue())}")
            add("--also", action="append", default=[], metavar="'LABEL=[NAME=VALUE] COMMAND'", help="one more runner")
        add("--runs", type=_positive, default=3 if name == "targets" else 5, metavar="N", help="default: %(default)s")
        add("--budget", type=_positive, default=3, metavar="SECONDS", help="repeat nothing that has used this (3)")
        add("--limit", type=_positive, default=60, metavar="SECONDS", help="stop a run after this long (60)")
        add("--output", type=Path, default=BUILD, metavar="FOLDER", help="for JSON and charts (build/bench)")
    report = commands.add_parser("report", help="saved results as Markdown, on standard output, and as charts")
    report.add_argument("files", type=Path, nargs="*", metavar="JSON", help="default: build/bench/all.json")
    report.add_argument("--output", type=Path, default=BUILD, metavar="FOLDER", help="for the charts (build/bench)")
    parser.set_defaults(only=None)
    return parser


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
