"""Install the pinned RPython inside the project, and Python 2.7 if there is none. Name whatever else a build lacks.

    python3 scripts/toolchain.py [--pypy]     with --pypy, it installs its own Python 2.7 even if there is another
"""

from __future__ import annotations

import contextlib
import fcntl
import functools
import os
import platform
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / ".toolchain"
REQUIREMENTS = ROOT / "requirements" / "toolchain.txt"
CONDA_CLIENT = ROOT / "requirements" / "conda-client.txt"
OWN_PYPY = HOME / "pypy" / "bin" / "pypy"
TESTED_PYPY = "4eeb73ca9598d4743be0c8e452bf7850b7a17630"
GET_PYPY = "git clone --depth 1 https://github.com/pypy/pypy ~/pypy && export PYPY_DIR=~/pypy"

# RPython's C predates the compilers that refuse these.
OLD_C = "-std=gnu17 -Wno-error=incompatible-pointer-types -Wno-error=int-conversion"
OLD_C += " -Wno-error=implicit-function-declaration"


class Missing(Exception):
    """The build can't start. The message says what is missing, and how to get it."""


@dataclass(frozen=True)
class Toolchain:
    python2: str
    module_path: list[Path]

    def environment(self, sources: Path, scratch: Path) -> dict[str, str]:
        """For a Python 2.7 that imports SmiLang from `sources`. RPython puts its temporary files in `scratch`."""
        # Without compiled modules, RPython starts slowly each time. Our make's jobs are not for the generated one.
        unwanted = ["PYTHONDONTWRITEBYTECODE", "MAKEFLAGS"]
        return {
            **{name: value for name, value in os.environ.items() if name not in unwanted},
            "CFLAGS": f"{OLD_C} {os.environ.get('CFLAGS', '')}",
            "PYTHONPATH": os.pathsep.join(map(str, [sources, *self.module_path])),
            "PYPY_USESSION_DIR": str(scratch),
            "PYPY_USESSION_BASENAME": "smilang",  # otherwise RPython asks Mercurial for a name, and warns
        }

    def misfit(self, *options: str) -> str:
        """Which of our changes to RPython fails its check here, and how; or ''. The options are checks.py's."""
        with tempfile.TemporaryDirectory(prefix="smilang-checks-") as scratch:
            command = [self.python2, "-m", "translation.checks", *options]
            sources = copy_sources(Path(scratch))
            environment = self.environment(sources, Path(scratch))
            done = subprocess.run(command, cwd=sources, env=environment, input="", capture_output=True, text=True)
        if done.returncode == 0:
            return ""
        return (done.stdout.strip() or done.stderr.strip() or f"status {done.returncode}").splitlines()[-1]

    def check_patches(self, jit: bool) -> None:
        misfit = self.misfit(*([] if jit else ["--no-jit"]))
        if misfit:
            raise Missing(
                f"Our changes to RPython don't fit {self.module_path[0]}: {misfit}\n"
                f"    The pinned release fits, and so does PyPy's source at commit {TESTED_PYPY}"
            )


def copy_sources(folder: Path) -> Path:
    """Copy the VM, and our changes to RPython, into `folder`/sources, which is answered."""
    ignored = shutil.ignore_patterns("__pycache__", "*.pyc")
    for name in ["smilang", "translation"]:
        shutil.copytree(ROOT / name, folder / "sources" / name, ignore=ignored)
    return folder / "sources"


def succeeds(*command: str, given: str = "") -> bool:
    try:
        return subprocess.run(command, input=given, text=True, capture_output=True).returncode == 0
    except OSError:
        return False


def python2_candidates() -> Iterator[str]:
    """PyPy comes first: it translates faster."""
    yield str(OWN_PYPY)
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv")) / "versions"
    for names, pattern in [(["pypy2.7", "pypy2", "pypy"], "pypy2*"), (["python2.7", "python2"], "2.7*")]:
        yield from map(str, sorted(pyenv.glob(f"{pattern}/bin/python"), reverse=True))
        yield from filter(None, map(shutil.which, names))


def is_python2(command: str) -> bool:
    """Run it, because a version manager's shim exists even when it doesn't work."""
    return succeeds(command, "-c", "import sys; sys.exit(sys.version_info[:2] != (2, 7))")


def find_python2() -> str:
    chosen = os.environ.get("PYTHON2")
    if chosen and not is_python2(chosen):
        raise Missing(f"PYTHON2={chosen} is not a Python 2.7 that runs.\n    Install one with `pyenv install 2.7.18`")
    found = chosen or next(filter(is_python2, python2_candidates()), None)
    if not found:
        obstacle = install_pypy()
        if obstacle:
            raise Missing(
                f"Python 2.7 is missing, and RPython's translator runs on it. {obstacle}\n"
                "    Install it with `pyenv install 2.7.18`, or name one with PYTHON2=/path/to/python2"
            )
        found = str(OWN_PYPY)
    if not succeeds(found, "-c", "import ctypes"):
        raise Missing(f"{found} lacks ctypes.\n    Build it again after `sudo apt-get install libffi-dev`")
    return os.path.abspath(shutil.which(found) or found)


def c_compiler() -> list[str]:
    return shlex.split(os.environ.get("CC") or "gcc")


def check_c_tools(collector: str) -> None:
    def has_header(name: str) -> bool:
        return succeeds(*c_compiler(), "-E", "-x", "c", "-", given=f"#include <{name}>\n")

    needs = [
        ("a C compiler", "build-essential", has_header("stdio.h")),
        ("make", "make", succeeds("make", "--version")),
        ("pkg-config", "pkg-config", succeeds("pkg-config", "--version")),
        ("libffi's headers", "libffi-dev", succeeds("pkg-config", "libffi") or has_header("ffi.h")),
        ("the Boehm collector", "libgc-dev", collector != "boehm" or has_header("gc/gc.h")),
    ]
    lacking = {name: package for name, package, present in needs if not present}
    if lacking:
        packages = " ".join(lacking.values())
        raise Missing(f"Missing: {', '.join(lacking)}.\n    On Debian or Ubuntu: sudo apt-get install {packages}")


@contextlib.contextmanager
def staging_folder() -> Iterator[Path]:
    """Things are installed here and then moved, so that a half of one is never found. One process has it at a time."""
    HOME.mkdir(exist_ok=True)
    with open(HOME / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # under `make -j`, two builds come here at once
        with tempfile.TemporaryDirectory(dir=HOME) as staging:
            yield Path(staging)


def pip_install(requirements: Path, folder: Path, *options: str) -> str:
    """Answers why it could not, in one line, or ''."""
    pip = [sys.executable, "-m", "pip"]
    if not succeeds(*pip, "--version"):
        return "pip is missing. On Debian or Ubuntu: sudo apt-get install python3-pip"
    where = ["--target", str(folder), "--requirement", str(requirements)]
    command = [*pip, "install", "--no-deps", "--no-compile", "--retries", "1", *options, *where]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    errors = [line for line in done.stderr.splitlines() if line.startswith("ERROR")] or done.stderr.splitlines()
    return "" if done.returncode == 0 else f"Is there a network? pip says: {' '.join(errors[-1:])}"


@functools.cache  # `make run` asks for each of two builds, and one failure is wait enough
def install_pypy() -> str:
    """Answers why it could not, in one line, or ''."""
    if platform.machine().lower() not in ["x86_64", "amd64"]:
        return f"conda-forge has none to install for {platform.machine()}."
    with staging_folder() as staging:
        if is_python2(str(OWN_PYPY)):
            return ""
        print(f"Installing Python 2.7 (conda-forge's PyPy) in {HOME.name}/", file=sys.stderr, flush=True)
        obstacle = pip_install(CONDA_CLIENT, staging / "client", "--only-binary", ":all:")
        if obstacle:
            return f"It could not be installed. {obstacle}"
        installer = [sys.executable, str(ROOT / "scripts" / "install_pypy.py"), "pypy", "cache"]
        environment = {**os.environ, "PYTHONPATH": str(staging / "client")}
        for command in [installer, ["pypy/bin/pypy", "--version"]]:
            done = subprocess.run(command, cwd=staging, env=environment, input="", capture_output=True, text=True)
            if done.returncode != 0:
                return f"It could not be installed: {' '.join(done.stderr.strip().splitlines()[-1:])}"
        shutil.rmtree(HOME / "pypy", ignore_errors=True)
        (staging / "pypy").rename(HOME / "pypy")
    return ""


def install_packages() -> Path:
    """They are pure Python, so Python 3's pip can fetch them for a Python 2.7 that has none."""
    site = HOME / "site"
    installed = site / REQUIREMENTS.name
    with staging_folder() as staging:
        if installed.exists() and installed.read_text() == REQUIREMENTS.read_text():
            return site
        print(f"Installing RPython in {HOME.name}/", file=sys.stderr, flush=True)
        obstacle = pip_install(REQUIREMENTS, staging / "site")
        if obstacle:
            raise Missing(f"RPython could not be installed.\n    {obstacle}")
        shutil.copy(REQUIREMENTS, staging / "site")
        shutil.rmtree(site, ignore_errors=True)
        (staging / "site").rename(site)
    return site


def pypy_checkout() -> list[Path]:
    chosen = os.environ.get("PYPY_DIR")
    if not chosen:
        return []
    folder = Path(chosen).expanduser()  # not every shell expands the ~ of `make PYPY_DIR=~/pypy`
    if not (folder / "rpython" / "translator").is_dir():
        raise Missing(f"PYPY_DIR={chosen} is not a checkout of PyPy: it has no rpython/translator.\n    {GET_PYPY}")
    return [folder.resolve()]


def prepare() -> Toolchain:
    return Toolchain(find_python2(), [*pypy_checkout(), install_packages()])


def main() -> int:
    try:
        check_c_tools(collector="incminimark")
        if sys.argv[1:] == ["--pypy"] and install_pypy():
            raise Missing(f"There is no PyPy 2.7. {install_pypy()}")
        toolchain = prepare()
    except Missing as missing:
        print(missing, file=sys.stderr)
        return 2
    print(f"Python 2.7: {toolchain.python2}\nRPython: {toolchain.module_path[0] / 'rpython'}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
