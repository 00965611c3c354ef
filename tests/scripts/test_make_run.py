"""`make run` always runs the program, and `make` alone fails. Each test has a clone, on a machine that is faked."""

import os
import shutil
import sys
import zipfile

import pytest

from tests.support.processes import run
from toolchain import CONDA_CLIENT, ROOT

# It passes every check, and "translates" to a Makefile whose binary says how it was built and what it was given.
TRANSLATOR = r"""
case "$*" in *run_rpython*) ;; *) exit 0 ;; esac
case "$*" in *opt=jit*) kind=jit ;; *) kind=nojit ;; esac
echo $kind >> "$TRANSLATIONS"
[ "$BROKEN" = $kind ] && exit 1
mkdir -p "$PYPY_USESSION_DIR/usession-smilang-0/testing_1" && cd "$PYPY_USESSION_DIR/usession-smilang-0/testing_1"
printf '#!/bin/sh\necho %s "$@"\n' $kind > binary && chmod +x binary && echo all clean_noprof: > Makefile
"""

# Stands for the conda client, and "installs" a PyPy that is the script in the variable PYPY.
RATTLER = """
import os
from unittest.mock import AsyncMock, Mock

Gateway, VirtualPackage, solve = Mock(), Mock(), AsyncMock()

async def install(packages, folder, **options):
    (folder / "bin").mkdir(parents=True)
    (folder / "bin" / "pypy").write_text("#!/bin/sh\\n" + os.environ["PYPY"])
    (folder / "bin" / "pypy").chmod(0o755)
"""


class Clone:
    def __init__(self, folder):
        self.root, self.fakes = folder / "clone", folder / "fakes"
        for name in ["smilang", "translation", "scripts", "requirements"]:
            shutil.copytree(ROOT / name, self.root / name)
        for name in ["Makefile", "targetsmilang.py"]:
            shutil.copy2(ROOT / name, self.root)
        shutil.copytree(ROOT / "requirements", self.root / ".toolchain" / "site")  # as if RPython were installed
        (self.root / "a.smi").write_text("^ 6 * 7")
        self.fakes.mkdir()
        for name in ["pypy2.7", "pypy2", "pypy", "python2.7", "python2"]:
            self.fake(name, "exit 127")
        self.fake("pkg-config", "exit 0")
        self.be("Linux", "x86_64")
        self.environment = {
            "PATH": f"{self.fakes}{os.pathsep}{os.environ['PATH']}",
            "PYENV_ROOT": str(self.fakes),
            "PYTHON": sys.executable,
            "PYTHONPATH": str(self.fakes),
            "PIP_NO_INDEX": "1",  # offline, but for what `offer` puts here
            "PIP_FIND_LINKS": str(self.fakes),
            "CC": "true",
            "IGNORE_ROOM": "1",
            "TRANSLATIONS": str(folder / "translations"),
        }
        self._translations = folder / "translations"
        self._translations.touch()

    def fake(self, name, script):
        (self.fakes / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.fakes / name).chmod(0o755)

    def offer(self, pypy):
        version = CONDA_CLIENT.read_text().split("==")[1].strip()
        info = f"py_rattler-{version}.dist-info"
        with zipfile.ZipFile(self.fakes / f"py_rattler-{version}-py3-none-any.whl", "w") as wheel:
            wheel.writestr("rattler.py", RATTLER)
            wheel.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: py-rattler\nVersion: {version}\n")
            wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
            wheel.writestr(f"{info}/RECORD", "")
        self.environment["PYPY"] = pypy

    def be(self, system, processor):
        faking = f"import platform; platform.system = lambda: '{system}'; platform.machine = lambda: '{processor}'"
        (self.fakes / "sitecustomize.py").write_text(faking)

    def make(self, *arguments, **options):
        return run("make", *arguments, cwd=self.root, env=self.environment, **options)

    def translations(self):
        return self._translations.read_text().split()


@pytest.fixture
def clone(tmp_path, lacking):
    if shutil.which("make") is None:
        lacking("Left out: the tests of the Makefile. make is missing.")
    return Clone(tmp_path)


@pytest.fixture
def equipped(clone):
    clone.fake("python2", TRANSLATOR)
    return clone


def test_without_python_2_it_installs_one_once(clone):
    clone.offer(TRANSLATOR)
    first, second = clone.make("run", "FILE=a.smi"), clone.make("smilang-nojit", "NO_PROFILE=1")
    assert first.out == "jit a.smi\n" and first.err.startswith("Installing Python 2.7")
    assert (second.status, second.err, clone.translations()) == (0, "", ["jit", "nojit"])


def test_a_python_2_that_cannot_start_here_is_not_kept(clone):
    clone.offer("echo libcrypt.so.1 is missing >&2; exit 127")
    outcome = clone.make("run", "FILE=a.smi")
    assert outcome.out == "42\n" and "libcrypt.so.1 is missing" in outcome.err
    assert sorted(os.listdir(clone.root / ".toolchain")) == ["lock", "site"]


def test_offline_and_without_python_2_it_runs_untranslated(clone):
    outcome = clone.make("run", "FILE=a.smi")
    installing, cause, remedy = outcome.err.splitlines()
    assert (outcome.status, outcome.out) == (0, "42\n")
    assert cause.startswith("Running untranslated") and "network" in cause and "pyenv install 2.7.18" in remedy


def test_make_alone_fails(clone):
    outcome = clone.make()
    assert outcome.status != 0 and "pyenv install 2.7.18" in outcome.err


def test_the_program_gets_its_input_and_gives_its_failure(clone):
    outcome = clone.make("run", "FILE=-", "ARGS=--engine ast", given=b"1 printNl. 1 // 0")
    assert outcome.status != 0 and outcome.out == "1\n" and "ZeroDivide" in outcome.err


def test_with_the_tools_it_builds_the_jit_once(equipped):
    assert equipped.make("run", "FILE=a.smi", "ARGS=--stats").out == "jit a.smi --stats\n"
    again = equipped.make("run", "FILE=a.smi")
    assert (again.out, again.err, equipped.translations()) == ("jit a.smi\n", "", ["jit"])


def test_the_profile_is_taken_unless_it_is_turned_off(equipped):
    assert "taking a profile" in equipped.make("smilang-c").out
    quick = equipped.make("smilang-nojit", "NO_PROFILE=1").out
    assert "compiling C" in quick and "profile" not in quick


def test_a_binary_that_is_out_of_date_is_not_run(equipped):
    equipped.make("smilang-c")
    os.utime(equipped.root / "smilang-c", (0, 0))
    equipped.fake("python2", "exit 127")
    assert equipped.make("run", "FILE=a.smi").out == "42\n"


def test_a_mistyped_name_is_refused_before_any_build(equipped):
    assert "b.smi: No such file" in equipped.make("run", "FILE=b.smi").err
    assert equipped.translations() == []


def test_arm_linux_runs_without_the_jit(equipped):
    equipped.be("Linux", "aarch64")
    outcome = equipped.make("run", "FILE=a.smi")
    assert (outcome.out, equipped.translations()) == ("nojit a.smi\n", ["nojit"])
    assert "no JIT for aarch64" in outcome.err.splitlines()[0], "the advice comes before the wait"
    assert "PYPY_DIR" in outcome.err.splitlines()[1]


def test_arm_linux_without_python_2_is_told_both(clone):
    clone.be("Linux", "aarch64")
    outcome = clone.make("run", "FILE=a.smi")
    first, second = outcome.err.splitlines()
    assert outcome.out == "42\n" and "PYPY_DIR" in first and "for aarch64" in second and "pyenv install" in second


def test_apple_silicon_runs_untranslated(equipped):
    equipped.be("Darwin", "arm64")
    outcome = equipped.make("run", "FILE=a.smi")
    assert (outcome.out, outcome.err.count("\n"), equipped.translations()) == ("42\n", 2, [])
    assert "Apple silicon" in outcome.err and "PYPY_DIR" in outcome.err


def test_with_little_memory_it_runs_without_the_jit(equipped):
    del equipped.environment["IGNORE_ROOM"]
    outcome = equipped.make("run", "FILE=a.smi", memory=1200 << 20)
    assert "A build with the JIT needs" in outcome.err and "jit" not in equipped.translations()
    assert outcome.status == 0


def test_a_failed_build_is_tried_again_only_after_a_change(equipped):
    equipped.environment["BROKEN"] = "jit"
    for _ in range(2):
        outcome = equipped.make("run", "FILE=a.smi")
        assert outcome.out == "nojit a.smi\n" and "To try again: make smilang-c" in outcome.err
    assert equipped.translations() == ["jit", "nojit"]
    del equipped.environment["BROKEN"]
    (equipped.root / "targetsmilang.py").touch()
    assert equipped.make("run", "FILE=a.smi").out == "jit a.smi\n"


def test_naming_a_checkout_of_pypy_builds_again(equipped, tmp_path):
    (tmp_path / "pypy" / "rpython" / "translator").mkdir(parents=True)
    (tmp_path / "pypy" / "rpython" / "jit" / "backend" / "x86").mkdir(parents=True)
    for arguments in [[], [f"PYPY_DIR={tmp_path / 'pypy'}"], [f"PYPY_DIR={tmp_path / 'pypy'}"], []]:
        assert equipped.make("run", "FILE=a.smi", *arguments).out == "jit a.smi\n"
    assert equipped.translations() == ["jit", "jit"]
