"""`make wheel`: build a wheel that carries both binaries, so that installing it needs no compiler and no Python 2.7."""

from __future__ import annotations

import argparse
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import toolchain
from toolchain import ROOT

COMMANDS = """[project.scripts]
smilang-c = "smilang.__main__:smilang_c"
smilang-nojit = "smilang.__main__:smilang_nojit"
"""
# Every Linux with glibc has these, so a binary that needs no others may be called manylinux.
ALWAYS_THERE = re.compile(r"(linux-vdso|ld-linux[\w-]*|ld64|lib(c|m|dl|rt|util|pthread|gcc_s))\.so")


def platform_tag(binaries: list[Path]) -> str:
    """It names the oldest system that the binaries run on, so that pip refuses the wheel on an older one."""
    if sys.platform == "darwin":
        major, minor = platform.mac_ver()[0].split(".")[:2]
        return f"macosx_{major}_{minor if major == '10' else 0}_{platform.machine()}"
    needed = [int(minor) for binary in binaries for minor in re.findall(rb"GLIBC_2\.(\d+)", binary.read_bytes())]
    if needed and all(ALWAYS_THERE.search(line) for binary in binaries for line in _libraries_of(binary)):
        return f"manylinux_2_{max(17, *needed)}_{platform.machine()}"
    return re.sub(r"\W", "_", sysconfig.get_platform())


def _libraries_of(binary: Path) -> list[str]:
    return subprocess.run(["ldd", binary], capture_output=True, text=True, check=True).stdout.splitlines()


def build(binaries: dict[str, Path], output: Path) -> Path:
    """It works on a copy, so that the checkout never holds binaries that `pip install .` would then pick up."""
    with tempfile.TemporaryDirectory(prefix="smilang-wheel-") as scratch:
        sources = toolchain.copy_sources(Path(scratch))
        shutil.copytree(ROOT / "examples", sources / "examples")
        for name in ["README.md", "LICENSE"]:
            shutil.copy(ROOT / name, sources)
        project = (ROOT / "pyproject.toml").read_text().replace("[project.scripts]\n", COMMANDS)
        (sources / "pyproject.toml").write_text(project)
        (sources / "setup.cfg").write_text(f"[bdist_wheel]\nplat_name = {platform_tag(list(binaries.values()))}\n")
        (sources / "smilang" / "bin").mkdir()
        for name, binary in binaries.items():
            shutil.copy(binary, sources / "smilang" / "bin" / name)
        command = [sys.executable, "-m", "build", "--wheel", "--outdir", scratch, str(sources)]
        done = subprocess.run(command, cwd=scratch, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        if done.returncode != 0:
            sys.exit(f"{done.stdout}\nThe wheel could not be built.")
        (wheel,) = Path(scratch).glob("*.whl")
        output.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copy(wheel, output))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smilang-c", type=Path, default=ROOT / "smilang-c", metavar="PATH")
    parser.add_argument("--smilang-nojit", type=Path, default=ROOT / "smilang-nojit", metavar="PATH")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "dist", metavar="FOLDER")
    options = parser.parse_args()
    binaries = {"smilang-c": options.smilang_c, "smilang-nojit": options.smilang_nojit}
    for name, binary in binaries.items():
        if not binary.is_file():
            parser.error(f"there is no {binary}: run `make {name}`")
    print(build(binaries, options.output))


if __name__ == "__main__":
    main()
