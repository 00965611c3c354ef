"""`python -m tests.fuzz.sweep`: every benchmark under random settings of smilang-c, against smilang-nojit's answers."""

import argparse
import os
import random
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from benchmarks import awfy
from benchmarks.manifest import GROUPS, SUITE
from benchmarks.measure import Job, check
from benchmarks.process import HarnessError
from benchmarks.results import OK
from benchmarks.runners import catalogue, parse_runner
from tests.fuzz.dice import seeded
from tests.fuzz.settings import random_machine

# Long enough for hundreds of traces, and no longer. Any other program of the suite runs at its small size.
SIZES = dict(regex=10, types=60, markup=12, spreadsheet=3, prolog=80, routes=80, query=50, diff=8)
SIZES |= dict(treewalk=20, parser=10, simulation=120, bytecode=100, avl=300, reversi=14)
# Are We Fast Yet verifies its own results, some of them at a few sizes only.
AWFY_SIZES = {name: size // 20 for name, size in awfy.SIZES.items()}
AWFY_SIZES |= dict(CD=10, Havlak=1, Mandelbrot=500, NBody=250000)


def parse_arguments(arguments):
    parser = argparse.ArgumentParser(prog="python -m tests.fuzz.sweep", description=__doc__)
    runners, add = catalogue(), parser.add_argument
    add("--binary", default=runners["smilang-c"].command[0], help="the smilang-c to try (SMILANG_C)")
    add("--reference", default=runners["stack"].command[0], help="the binary that gives the answers (SMILANG_NOJIT)")
    add("--only", nargs="+", metavar="NAME", help=f"programs, or groups: {', '.join(GROUPS)}, awfy")
    add("--awfy", default=os.environ.get("AWFY"), metavar="FOLDER", help="a checkout of Are We Fast Yet (AWFY)")
    add("--count", type=int, default=10, help="settings for each program; the first is the defaults (10)")
    add("--seed", type=int, default=random.randrange(10**6), help="the same seed, the same settings")
    add("--jobs", type=int, default=os.cpu_count(), help="runs at a time (one for each core)")
    add("--limit", type=int, default=300, metavar="SECONDS", help="a longer run is a fault (300)")
    return parser.parse_args(arguments)


def chosen_names(options):
    groups = {name: [each.name for each in group] for name, group in GROUPS.items()} | {"awfy": list(AWFY_SIZES)}
    ours = [each.name for each in SUITE]
    if not options.only and not options.awfy:
        print("Leaving out Are We Fast Yet: --awfy names no checkout.")
    names = [name for each in options.only or ours + ["awfy"] * bool(options.awfy) for name in groups.get(each, [each])]
    for name in names:
        if name not in ours and name not in AWFY_SIZES:
            raise HarnessError(f"there is no program {name!r}; choose from {', '.join([*groups, *ours, *AWFY_SIZES])}")
    return names


def job_with_its_answer(name, options):
    reference = parse_runner(f"reference={shlex.quote(options.reference)} --engine stack")
    if name in AWFY_SIZES:
        return awfy.job(awfy.programs_folder(options.awfy), reference, name, 1, AWFY_SIZES[name])
    program = next(each for each in SUITE if each.name == name)
    job = Job(name, reference, program.source(".smi"), [SIZES.get(name, program.small.size)])
    answers = {}
    state, detail = check(job, job.run(options.limit), answers)
    if state != OK:
        raise HarnessError(f"{options.reference} gives no answer for {name}: {detail}")
    return replace(job, expected=answers[name])


def attempt(job, number, options):
    """Answers the CPU seconds, and whether it was a fault. A fault is printed with the command that shows it."""
    machine = random_machine(seeded(f"{options.seed}-{job.case}-{number}")) if number else ""
    variables, dashes, flags = machine.partition("--")
    command = f"{variables}{shlex.quote(options.binary)} {dashes}{flags}"
    job = replace(job, runner=parse_runner(f"tried={command}"))
    outcome = job.run(options.limit)
    state, detail = check(job, outcome, {})
    if state != OK:
        print(f"{state} ({detail}): {command} {shlex.join(map(str, [job.source, *job.arguments]))}", flush=True)
    return outcome.cpu_seconds, state != OK


def sweep(options):
    for binary in (options.binary, options.reference):
        if not Path(binary).is_file():
            raise HarnessError(f"{binary} is missing: run `make`")
    print(f"seed {options.seed}, {options.count} settings for each program", flush=True)
    total = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for name in chosen_names(options):
            job = job_with_its_answer(name, options)
            runs = [pool.submit(attempt, job, number, options) for number in range(options.count)]
            seconds, faults = (sum(run.result()[column] for run in runs) for column in (0, 1))
            print(f"{name}: {options.count} runs, {seconds:.1f} s of CPU, faults: {faults}", flush=True)
            total += faults
    return int(total > 0)


def main(arguments):
    try:
        return sweep(parse_arguments(arguments))
    except HarnessError as error:
        print(f"sweep: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
