"""`python -m tests.fuzz`: a long run of every fuzzer on the binaries, which SMILANG_C and SMILANG_NOJIT may name."""

import argparse
import collections
import os
import random
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.fuzz import judges, verifier
from tests.fuzz.dice import seeded
from tests.fuzz.fuzzers import HOT, NAMES, fuzzer
from tests.fuzz.runners import Native, Untranslated
from tests.fuzz.shrinking import shrink

ROOT = Path(__file__).parents[2]
MOST_FAULTS = 10  # for each job; by then they are mostly the same one


def parse_arguments(arguments):
    parser = argparse.ArgumentParser(prog="python -m tests.fuzz", description=__doc__)
    parser.add_argument("--minutes", type=float, default=30, help="how long to run (30)")
    parser.add_argument("--programs", type=int, default=10**9, help="stop after this many from each fuzzer")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="the same seed, the same programs")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="processes (one for each core)")
    parser.add_argument("--only", nargs="+", choices=NAMES, default=NAMES, help="run only these fuzzers")
    parser.add_argument("--shrink", type=float, default=300, metavar="SECONDS", help="for shrinking each fault (300)")
    parser.add_argument("--untranslated", action="store_true", help="run the Python source, not the binaries")
    parser.add_argument("--output", type=Path, default=ROOT / "build" / "fuzz", help="where to save the faults")
    return parser.parse_args(arguments)


def find_binary(variable, name):
    path = ROOT / os.environ.get(variable, name)
    if path.is_file():
        return path
    print(f"{path} is missing, so it is left out: run `make {name}`")
    return None


def work(options, runner, job):
    """Answers how many programs each fuzzer tried, and the number of faults."""
    deadline, tried, faults = time.monotonic() + options.minutes * 60, collections.Counter(), 0
    fuzzers = {name: fuzzer(name, runner) for name in options.only}
    for number in range(job, options.programs, options.jobs):
        for name, each in fuzzers.items():
            if time.monotonic() > deadline or faults >= MOST_FAULTS:
                return tried, faults
            label = f"{name}-{options.seed}-{number}"
            dice = seeded(label)
            source = each.generate(dice)
            fault = each.judge(source)
            # The checker is Python, so all six compilations would take longer than the runs, as would one hot program.
            if fault is None and name not in HOT:
                fault = judges.sound_code([dice.pick(*verifier.COMPILATIONS)])(source)
            tried[name] += 1
            if fault is not None:
                faults += 1
                save(options.output / label, source, fault, options.shrink)
    return tried, faults


def save(stem, source, fault, seconds):
    stem.parent.mkdir(parents=True, exist_ok=True)
    stem.with_suffix(".whole.smi").write_text(source, "utf-8", "surrogateescape")
    source, fault = shrink(source, fault, seconds)
    stem.with_suffix(".smi").write_text(source, "utf-8", "surrogateescape")
    stem.with_suffix(".txt").write_text(f"{fault.summary}\n{fault.details}\n", "utf-8")
    print(f"{stem}.smi: {fault.summary}", flush=True)


def main(arguments):
    options = parse_arguments(arguments)
    if options.untranslated:
        runner = Untranslated()
    else:
        binaries = find_binary("SMILANG_C", "smilang-c"), find_binary("SMILANG_NOJIT", "smilang-nojit")
        if not any(binaries):
            return 2
        runner = Native(*binaries)
    print(f"seed {options.seed}, {options.jobs} jobs, {options.minutes:g} minutes", flush=True)
    with ProcessPoolExecutor(options.jobs) as pool:
        jobs = [pool.submit(work, options, runner, job) for job in range(options.jobs)]
        counts, faults = zip(*[job.result() for job in jobs])
    tried = sum(counts, collections.Counter())
    shares = ", ".join(f"{name} {count}" for name, count in tried.items())
    print(f"tried {sum(tried.values())} programs ({shares}); faults: {sum(faults)}")
    return int(any(faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
