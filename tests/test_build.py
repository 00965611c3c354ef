"""The build says what it lacks, and what went wrong."""

import os
import sys

import pytest

import toolchain
from buildlog import useful_end
from tests.processes import run


@pytest.mark.parametrize(
    "variable, value, advice",
    [("PYTHON2", sys.executable, "is not a Python 2.7"), ("CC", "no-such-compiler", "apt-get install build-essential")],
)
def test_a_missing_tool_is_named_before_any_work(variable, value, advice, monkeypatch):
    monkeypatch.setenv(variable, value)
    outcome = run(sys.executable, toolchain.ROOT / "scripts" / "translate.py", "--rtype-only")
    assert (outcome.status, outcome.out) == (2, "")
    assert advice in outcome.err


def test_a_shim_that_fails_is_no_python(tmp_path, monkeypatch):
    (tmp_path / "python2").write_text("#!/bin/sh\nexit 127\n")
    (tmp_path / "python2").chmod(0o755)
    monkeypatch.setattr(os, "environ", {"PATH": str(tmp_path), "PYENV_ROOT": str(tmp_path)})
    with pytest.raises(toolchain.Missing, match="pyenv install"):
        toolchain.find_python2()


def test_a_folder_that_is_not_pypy_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("PYPY_DIR", str(tmp_path))
    with pytest.raises(toolchain.Missing, match="not a checkout of PyPy"):
        toolchain.pypy_checkout()


@pytest.mark.parametrize("error", ["[translation:ERROR] UnionError:\n", "a.c:4:1: error: expected ';'\n"])
def test_a_failure_shows_its_error_wherever_it_is_in_the_log(error):
    shown = useful_end(["before\n"] * 500 + [error] + ["after\n"] * 500)
    assert error in shown
    assert shown.count("\n") < 100
