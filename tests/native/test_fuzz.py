"""The fuzzers and the sweep, briefly, on the binaries."""

import pytest

from benchmarks.manifest import SUITE
from tests.fuzz import quick, sweep
from tests.fuzz.dice import seeded
from tests.fuzz.fuzzers import fuzzer
from tests.fuzz.runners import Native
from tests.support.casefile import Outcome
from tests.support.processes import run

COUNTS = dict(closures=40, unwinding=40, reflection=20, slots=20, senders=40, scribbles=100, mutants=300)
COUNTS |= {"objects": 60, "object-unwinding": 40, "object-reflection": 20}


@pytest.mark.parametrize("name", COUNTS)
def test_no_fault_is_found(name, smilang_c, smilang_nojit):
    quick.check(name, Native(smilang_c, smilang_nojit), COUNTS[name])


@pytest.mark.parametrize("name, count", [("edges", 20), ("large", 4)])
def test_hot_programs_are_compiled_right(name, count, smilang_c, smilang_nojit):
    """These take their choices from a seed: they make more than Hypothesis allows."""
    chosen = fuzzer(name, Native(smilang_c, smilang_nojit))
    for number in range(count):
        fault = chosen.judge(chosen.generate(seeded(f"{name}-1-{number}")))
        assert fault is None, f"{fault.summary}: `python -m tests.fuzz --only {name} --seed 1` shrinks it"


@pytest.mark.parametrize("name", [program.name for program in SUITE])
def test_no_setting_changes_what_a_benchmark_prints(name, smilang_c, smilang_nojit):
    binaries = ["--binary", str(smilang_c), "--reference", str(smilang_nojit)]
    assert sweep.main([*binaries, "--only", name, "--count", "3", "--seed", "1", "--jobs", "1"]) == 0


@pytest.mark.parametrize("program", SUITE, ids=lambda program: program.name)
def test_a_benchmark_prints_what_its_twins_in_other_languages_print(program, smilang_c):
    assert run(smilang_c, program.source(".smi"), program.small.size) == Outcome(0, f"{program.small.result}\n", "")
