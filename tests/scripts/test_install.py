"""Installed with pip, `smilang` works away from the checkout. SMILANG_PYTHONS=a:b names more Pythons to try."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from smilang.__main__ import needs_python

ROOT = Path(__file__).parents[2]
PYTHONS = [sys.executable, *filter(None, os.environ.get("SMILANG_PYTHONS", "").split(":"))]


def run(*command, folder):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run([str(word) for word in command], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files_in(package):
    return sorted(path.relative_to(package) for path in package.rglob("*") if path.is_file() and path.suffix != ".pyc")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A copy of what the package is made from, so that building leaves nothing in the checkout."""
    folder = tmp_path_factory.mktemp("repository")
    for name in ["smilang", "examples"]:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__", "*.pyc"))
    for name in ["pyproject.toml", "README.md", "LICENSE"]:
        shutil.copy(ROOT / name, folder)
    run("git", "init", "--quiet", folder=folder)
    run("git", "add", ".", folder=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "--quiet", "-m", "Copy", folder=folder)
    return folder


@pytest.fixture(params=["wheel", "git"])
def requirement(request, repository, tmp_path):
    if request.param == "git":
        return f"git+{repository.as_uri()}"
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, repository, folder=tmp_path)
    return next(tmp_path.glob("smilang-*.whl"))


@pytest.mark.parametrize("python", PYTHONS)
def test_the_installed_command_runs_and_views(python, requirement, tmp_path):
    run(python, "-m", "venv", "env", folder=tmp_path)
    scripts = tmp_path / "env" / "bin"
    run(scripts / "python", "-m", "pip", "install", requirement, folder=tmp_path)
    (tmp_path / "sum.smi").write_text("((1 to: 4) inject: 0 into: [ :a :b | a + b ]) printNl")
    assert run(scripts / "smilang", "sum.smi", folder=tmp_path) == "10\n"
    run(scripts / "smilang", "view", tmp_path / "sum.smi", "-o", "sum.html", folder=tmp_path)
    run(sys.executable, "-m", "smilang", "view", tmp_path / "sum.smi", "-o", tmp_path / "here.html", folder=ROOT)
    assert (tmp_path / "sum.html").read_bytes() == (tmp_path / "here.html").read_bytes()
    packed = files_in(ROOT / "smilang") + ["examples" / path for path in files_in(ROOT / "examples")]
    assert files_in(next((tmp_path / "env").glob("lib/*/site-packages/smilang"))) == sorted(packed)
    run(scripts / "smilang", "examples", "written", folder=tmp_path)
    assert files_in(tmp_path / "written") == files_in(ROOT / "examples")
    refused = subprocess.run([scripts / "smilang", "compare", "sum.smi"], cwd=tmp_path, env={}, capture_output=True)
    assert refused.returncode == 2 and b"needs the native binaries" in refused.stderr
    run(scripts / "smilang", "course", "start", "mine", "--solved", "3", folder=tmp_path)
    assert "passes all 14" in run(scripts / "smilang", "course", "check", "mine", "3", "--random", "2", folder=tmp_path)
    program = "from smilang.api import run; print(run('6 * 7').value)"
    assert run(scripts / "python", "-c", program, folder=tmp_path) == "42\n"


@pytest.mark.parametrize(
    "arguments, expected",
    [
        ("", False),
        ("a.smi --engine stack", False),
        ("view a.smi -o a.html", True),
        ("--engine stack view a.smi -o a.html", True),
        ("course check folder --json", True),
        ("explain a.smi -o a.html", True),
        ("run view", False),
        ("a.smi --entry course", False),
    ],
)
def test_what_a_platform_wheel_leaves_to_python(arguments, expected):
    assert needs_python(arguments.split()) is expected
