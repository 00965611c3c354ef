"""`compare`, on shell scripts that stand for the binaries. tests/native/test_wheel.py has it on the real ones."""

import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from smilang.tools import binaries, compare

TIMES = {"run": 1100, "recording": 100, "compiling": 150, "interpreting": 80}
EXPLAINS = f"""case "$*" in *explain*) cat >/dev/null; echo '{json.dumps({"nanoseconds": TIMES})}'; exit ;; esac"""
COMMAND = [sys.executable, "-m", "smilang", "compare", "a.smi"]
ROOT = Path(__file__).parents[2]


@pytest.fixture
def fake(tmp_path, monkeypatch):
    """`fake(name, script)` makes a binary, which notes its arguments in `fake.log`."""

    def make(name, script):
        (tmp_path / name).write_text(f'#!/bin/sh\necho {name} "$@" >> "{make.log}"\n{script}\n')
        (tmp_path / name).chmod(0o755)

    make.log = tmp_path / "log"
    monkeypatch.setenv("SMILANG_C", str(tmp_path / "smilang-c"))
    monkeypatch.delenv("SMILANG_NOJIT", raising=False)
    return make


def test_it_prints_the_ratio_its_spread_and_the_warm_up(smilang, fake, monkeypatch):
    fake("smilang-c", f"{EXPLAINS}; echo 42")
    fake("smilang-nojit", "echo 42")
    ticks = iter([0, 0.5, 0, 2, 0, 0.5, 0, 6, 0, 0.25, 0, 2])
    monkeypatch.setattr(compare, "time", type("Clock", (), {"perf_counter": lambda: next(ticks)}))
    outcome = smilang("compare", "a.smi", "--entry", "fib:", "30")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out == (
        "with the JIT      0.500 s  (0.250 to 0.500)  smilang-c --engine jit\n"
        "without the JIT   2.000 s  (2.000 to 6.000)  smilang-nojit --engine stack\n\n"
        "With the JIT it is 8.0 times as fast (4.0 to 12 in 3 pairs of runs). The outputs agree.\n"
        "Warming up takes 23% of a run: 15% tracing and compiling, and 8% interpreting.\n"
    )
    turns = ["smilang-c --engine=jit", "smilang-nojit --engine=stack"] * 3
    assert fake.log.read_text().splitlines()[1:] == [f"{turn} run --entry=fib: -- a.smi 30" for turn in turns]


def test_smilang_c_alone_will_do_and_the_engine_is_the_other_sides(smilang, fake):
    fake("smilang-c", f"{EXPLAINS}; echo a:1:1: warning: unused >&2; exit 7")
    assert re.search("without the JIT .* smilang-c --engine ast\n", smilang("compare", "a", "--engine=ast").out)


def test_it_says_when_nothing_was_compiled(smilang, fake):
    fake("smilang-c", EXPLAINS.replace("150", "0"))
    assert "it compiled nothing" in smilang("compare", "a.smi").out


def test_every_run_gets_the_input(smilang, fake):
    fake("smilang-c", f"{EXPLAINS}; cat")
    fake("smilang-nojit", "echo given")
    assert "The outputs agree" in smilang("compare", "-", given=b"given\n").out


@pytest.mark.parametrize(
    "without, status, said",
    [
        ("echo 1; echo 3", 1, "differ, at line 2\n  with the JIT     2\n  without the JIT  3\n"),
        ("echo 1; echo 2; exit 4", 1, "differ, in their exit codes"),
        ("kill -9 $$", 1, "the run without the JIT was ended by signal 9"),
        ("echo a.smi:1:1: CompileError >&2; exit 3", 3, "a.smi:1:1: CompileError\n"),
    ],
)
def test_runs_that_go_wrong_get_no_ratio(smilang, fake, without, status, said):
    fake("smilang-c", f"{EXPLAINS}; echo 1; echo 2")
    fake("smilang-nojit", without)
    outcome = smilang("compare", "a.smi")
    assert (outcome.status, outcome.out) == (status, "") and said in outcome.err


def test_it_says_that_it_needs_the_binaries(smilang, monkeypatch, tmp_path):
    monkeypatch.delenv("SMILANG_C", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(binaries, "_PACKAGE", tmp_path / "smilang")
    outcome = smilang("compare", "a.smi")
    assert outcome.status == 2 and re.fullmatch("smilang: compare needs the native binaries.*make.*\n", outcome.err)


def test_a_binary_without_the_jit_is_refused(smilang, fake):
    fake("smilang-c", """echo '{"nanoseconds": {"run": 5}}'""")
    outcome = smilang("compare", "a.smi")
    assert outcome.status == 2 and "is not SmiLang with its JIT" in outcome.err


def test_ctrl_c_ends_it_although_its_input_stays_open(fake):
    fake("smilang-c", "kill -INT $PPID; exec sleep 100")
    reading, writing = os.pipe()
    done = subprocess.run(COMMAND, cwd=ROOT, stdin=reading, capture_output=True, text=True, timeout=90)
    os.close(reading), os.close(writing)
    assert done.returncode in [130, -signal.SIGINT] and done.stderr == "smilang: stopped by Ctrl-C\n"
