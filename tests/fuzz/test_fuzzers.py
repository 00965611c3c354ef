"""The fuzzers, briefly and untranslated; and the proof that they catch a bug."""

import subprocess
import sys

import pytest

from smilang.bytecode import opcodes as ops
from smilang.compiler import scopes
from smilang.engines import lookup
from smilang.library.primitives import reflection
from smilang.syntax.words import CONTROL
from smilang.tuning import liveness
from tests.fuzz import __main__ as long_run
from tests.fuzz import judges, quick, sweep
from tests.fuzz.dice import seeded
from tests.fuzz.fuzzers import HOT, LEVELS, OBJECT_LEVELS, fuzzer
from tests.fuzz.runners import Untranslated, parsed
from tests.fuzz.shrinking import shrink

COUNTS = {"closures": 12, "unwinding": 8, "reflection": 4, "slots": 4, "senders": 4, "scribbles": 20, "mutants": 100}
COUNTS |= {"objects": 3, "object-unwinding": 2, "object-reflection": 2}


def sources(name, count):
    generate = fuzzer(name, Untranslated()).generate
    return (generate(seeded(seed)) for seed in range(count))


@pytest.mark.parametrize("name", COUNTS)
def test_no_fault_is_found(name):
    quick.check(name, Untranslated(), COUNTS[name])


@pytest.mark.parametrize("name", HOT)
def test_hot_programs_run_to_their_end_and_the_engines_agree(name):
    for source in sources(name, 4):
        stack, jit = (Untranslated().run(source, f"--engine {engine}", 60) for engine in ["stack", "jit"])
        assert (stack.status, stack.err) == (0, "")
        assert jit == stack


@pytest.mark.parametrize("name", [*LEVELS, *OBJECT_LEVELS])
def test_generated_programs_compile_and_mostly_run_to_their_end(name):
    statuses = [Untranslated().run(source, "--engine stack", 30).status for source in sources(name, 12)]
    assert set(statuses) <= {0, 1}
    assert statuses.count(0) > 6


def test_generated_programs_use_every_control_selector():
    def selectors_in(value):
        if isinstance(value, list):
            return set().union(*map(selectors_in, value))
        fields = getattr(value, "__dict__", {})
        return {fields.get("selector")} | selectors_in([fields[name] for name in fields if name != "source"])

    used = selectors_in([parsed(source) for source in sources("unwinding", 60)])
    assert used >= {*CONTROL, "ensure:", "ifCurtailed:", "retry", "pass", "resume:", "return:", "yield:"}


def copy_variables_that_change_later(monkeypatch):
    monkeypatch.setattr(scopes.Analysis, "_loop_around", lambda self, variable: None)


def forget_that_loops_read_variables_again(monkeypatch):
    right = liveness._live_before
    monkeypatch.setattr(liveness, "_live_before", lambda at: 0 if at.op == ops.JUMP_BACK else right(at))


def let_programs_write_past_a_frame(monkeypatch):
    monkeypatch.setattr(reflection, "_slot_count", lambda stack, context: 1000)


def let_the_global_cache_ignore_the_class(monkeypatch):
    right = lookup._from_the_global_cache
    first = {}
    monkeypatch.setattr(
        lookup,
        "_from_the_global_cache",
        lambda world, site, klass, counters: right(world, site, first.setdefault(site, klass), counters),
    )


def against_ast(machine):
    return judges.alike(Untranslated(), ["--engine ast --lookup none", machine], patience=5)


@pytest.mark.parametrize(
    "plant, name, judge",
    [
        (copy_variables_that_change_later, "closures", against_ast("--engine stack")),
        (forget_that_loops_read_variables_again, "closures", against_ast("--engine jit")),
        (let_the_global_cache_ignore_the_class, "objects", against_ast("--engine stack")),
        (let_programs_write_past_a_frame, "scribbles", fuzzer("scribbles", Untranslated()).judge),
    ],
)
def test_a_planted_bug_is_caught_and_its_program_shrunk(plant, name, judge, monkeypatch):
    plant(monkeypatch)
    whole, fault = next((source, fault) for source in sources(name, 100) for fault in [judge(source)] if fault)
    small, fault = shrink(whole, fault, goal=len(whole) / 2)
    assert len(small) < len(whole) / 2
    monkeypatch.undo()
    assert fault.again(small) is None


def test_a_long_run_saves_each_fault(tmp_path, capsys):
    impostor = tmp_path / "impostor"
    impostor.write_text("#!/bin/sh\ngrep -q timesRepeat: && exit 99\nexit 0\n")
    impostor.chmod(0o755)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SMILANG_C", str(impostor))
        patch.setenv("SMILANG_NOJIT", str(impostor))
        status = long_run.main(f"--programs 1 --jobs 1 --seed 7 --only scribbles --output {tmp_path}".split())
    assert status == 1
    assert "tried 1 programs (scribbles 1); faults: 1" in capsys.readouterr().out
    small = (tmp_path / "scribbles-7-0.smi").read_text()
    assert "timesRepeat:" in small and len(small) < 100
    assert "exit 99" in (tmp_path / "scribbles-7-0.txt").read_text()


def test_the_sweep_prints_the_command_of_each_wrong_run(tmp_path, capsys):
    binary = tmp_path / "impostor"
    binary.write_text('#!/bin/sh\n[ "$PYPY_GC_NURSERY" ] && echo 41 || echo 42\n')
    binary.chmod(0o755)
    assert sweep.main(f"--binary {binary} --reference {binary} --only fib --count 12 --seed 1".split()) == 1
    _, *faults, summary = capsys.readouterr().out.splitlines()
    assert 0 < len(faults) < 12 and summary.endswith(f"faults: {len(faults)}")
    for fault in faults:
        assert subprocess.check_output(fault.partition("): ")[2], shell=True, text=True) == "41\n"


def test_a_long_run_in_the_background_can_interrupt_an_endless_program(tmp_path):
    impostor = tmp_path / "impostor"
    impostor.write_text("#!/bin/sh\nexec sleep 2\n")
    impostor.chmod(0o755)
    script = f"from tests.fuzz.runners import Native; print(Native(None, {str(impostor)!r}).run('', '', 0.1).status)"
    command = ["sh", "-c", '"$@" & wait', "sh", sys.executable, "-c", script]
    assert subprocess.check_output(command, cwd=long_run.ROOT, text=True) == "130\n"
