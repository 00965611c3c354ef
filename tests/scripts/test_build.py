"""The build says what it lacks, and what went wrong."""

import os
import platform
import re
import shutil
import sys
import tempfile
from types import SimpleNamespace

import pytest

import compiling
import preflight
import toolchain
from buildlog import useful_end


def fake_platform(monkeypatch, system, processor):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "machine", lambda: processor)
    monkeypatch.delenv("PYPY_DIR", raising=False)


def refusal(check, *arguments):
    """The message, which has to be two lines: the cause and the remedy. Or '' if the check passes."""
    try:
        check(*arguments)
    except toolchain.Missing as missing:
        assert str(missing).count("\n") == 1
        return str(missing)
    return ""


@pytest.mark.parametrize(
    "system, processor, with_jit, without",
    [
        ("Linux", "x86_64", "^$", "^$"),
        ("Darwin", "x86_64", "^$", "^$"),
        ("Linux", "aarch64", "no JIT for aarch64.*\n.*PYPY_DIR", "^$"),
        ("Darwin", "arm64", "Apple silicon.*\n.*PYPY_DIR", "Apple silicon.*\n.*PYPY_DIR"),
        ("Linux", "loongarch64", "no JIT for loongarch64.*\n.*make smilang-nojit", "^$"),
        ("Linux", "armv7l", "64-bit", "64-bit"),
        ("Linux", "i686", "64-bit", "64-bit"),
        ("MINGW64_NT-10.0", "x86_64", "wsl --install", "wsl --install"),
    ],
)
def test_a_platform_gets_its_advice(monkeypatch, system, processor, with_jit, without):
    fake_platform(monkeypatch, system, processor)
    assert re.search(with_jit, refusal(preflight.check_platform, True))
    assert re.search(without, refusal(preflight.check_platform, False))


@pytest.mark.parametrize("system, processor", [("Linux", "aarch64"), ("Darwin", "arm64")])
def test_arm_needs_a_checkout_that_has_its_back_end(monkeypatch, tmp_path, system, processor):
    fake_platform(monkeypatch, system, processor)
    monkeypatch.setenv("PYPY_DIR", str(tmp_path))
    (tmp_path / "rpython" / "translator").mkdir(parents=True)
    assert f"The RPython in {tmp_path}" in refusal(preflight.check_platform, True)
    (tmp_path / "rpython" / "jit" / "backend" / "aarch64").mkdir(parents=True)
    assert refusal(preflight.check_platform, True) == ""


@pytest.mark.parametrize(
    "path, text, named",
    [
        ("/proc/meminfo", "MemAvailable:  1024000 kB\nSwapFree:  512000 kB\n", "the free memory, with swap,"),
        ("/sys/fs/cgroup/memory.max", f"{1500 << 20}\n", "the container's limit"),
    ],
)
def test_too_little_memory_for_the_jit(monkeypatch, path, text, named):
    files = {"/proc/meminfo": "MemAvailable:  9000000 kB\nSwapFree:  0 kB\n", path: text}
    monkeypatch.setattr(preflight, "_text_of", lambda path: files.get(path, "max\n"))
    assert f"{named} is 1500 MB" in refusal(preflight.check_memory, True)
    assert refusal(preflight.check_memory, False) == ""


@pytest.mark.parametrize("full, remedy", [(tempfile.gettempdir(), "TMPDIR="), (str(toolchain.ROOT), "IGNORE_ROOM=1")])
def test_a_full_disk(monkeypatch, full, remedy):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=7 << 20 if path == full else 1 << 40))
    assert re.search(f"in {re.escape(full)}, which has 7 MB free.\n.*{remedy}", refusal(preflight.check_disk, True))


def test_a_missing_compiler_is_named(monkeypatch):
    monkeypatch.setenv("CC", "no-such-compiler")
    assert "apt-get install build-essential" in refusal(toolchain.check_c_tools, "incminimark")


def test_a_compiler_behind_a_wrapper_still_takes_a_profile(monkeypatch):
    monkeypatch.setenv("CC", "env true")
    assert compiling.can_be_guided()


def test_python_3_is_no_python_2(monkeypatch):
    monkeypatch.setenv("PYTHON2", sys.executable)
    assert "is not a Python 2.7" in refusal(toolchain.find_python2)


def test_a_shim_that_fails_is_no_python(tmp_path, monkeypatch):
    (tmp_path / "python2").write_text("#!/bin/sh\nexit 127\n")
    (tmp_path / "python2").chmod(0o755)
    monkeypatch.setattr(os, "environ", {"PATH": str(tmp_path), "PYENV_ROOT": str(tmp_path)})
    monkeypatch.setattr(toolchain, "OWN_PYPY", tmp_path / "pypy")
    monkeypatch.setattr(toolchain, "install_pypy", lambda: "There is no network.")
    with pytest.raises(toolchain.Missing, match="no network.\n.*pyenv install"):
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
