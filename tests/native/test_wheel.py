"""The platform wheel, in a new virtual environment outside the checkout, with nothing else on the PATH."""

import re
import sys

import pytest

import platform_wheel
from tests.support.processes import run


@pytest.fixture(scope="module")
def installed(smilang_c, smilang_nojit, tmp_path_factory):
    """`installed("smilang", ...)` runs one of the environment's commands, and answers what it printed."""
    folder = tmp_path_factory.mktemp("class")
    wheel = platform_wheel.build({"smilang-c": smilang_c, "smilang-nojit": smilang_nojit}, folder)
    assert not wheel.name.endswith("-any.whl")
    assert run(sys.executable, "-m", "venv", folder / "env").status == 0
    (folder / "a.smi").write_text("^ 6 * 7")

    def command(name, *arguments, status=0):
        outcome = run(name, *arguments, cwd=folder, env={"PATH": str(folder / "env" / "bin")})
        assert outcome.status == status, outcome.err
        return outcome.out

    command("pip", "install", "--no-index", wheel)
    return command


def test_smilang_runs_natively(installed):
    assert "with the JIT" in installed("smilang", "--version")
    assert installed("smilang", "a.smi") == "42\n"
    assert installed("smilang", "-e", "1 printNl. 1 // 0", status=1) == "1\n"


def test_each_build_has_a_command(installed):
    assert "with the JIT" in installed("smilang-c", "--version")
    assert "no JIT, collector: incminimark" in installed("smilang-nojit", "--version")
    assert "collector: Python" in installed("python", "-m", "smilang", "--version")


def test_view_and_the_api_are_still_there(installed):
    installed("smilang", "view", "a.smi", "-o", "a.html")
    assert "<html" in installed("python", "-c", "print(ascii(open('a.html', 'rb').read()))")
    assert installed("python", "-c", "from smilang.api import run; print(run('6 * 7').value)") == "42\n"


def test_the_tools_find_the_packages_binary(installed):
    found = installed("python", "-c", "from smilang.tools.binaries import find_smilang_c; print(find_smilang_c())")
    assert found.endswith("site-packages/smilang/bin/smilang-c\n")


def test_an_example_can_be_written_and_compared(installed):
    installed("smilang", "examples", "written")
    report = installed("smilang", "compare", "written/fib.smi", "--entry", "fib:", "25")
    assert re.search(r"smilang-nojit --engine stack\n\n.* [\d.]+ times as fast .*\n.* [1-9]\d*% tracing", report)
