"""Whether this machine can make a binary: its platform, its memory and its disk. Each check raises `Missing`."""

from __future__ import annotations

import os
import platform
import re
import resource
import shutil
import sys
import tempfile
from pathlib import Path

import toolchain
from toolchain import GET_PYPY, ROOT, Missing

MB = 1 << 20
# By whether the binary has the JIT. docs/building.md has the measured figures; these leave them room to grow.
MEMORY = {True: 3000 * MB, False: 1000 * MB}
DISK = {True: 600 * MB, False: 200 * MB}
DISK_FOR_THE_BINARY = 50 * MB

# The folder of rpython/jit/backend that writes each processor's machine code.
BACK_ENDS = {
    "x86_64": "x86",
    "amd64": "x86",
    "aarch64": "aarch64",
    "arm64": "aarch64",
    "ppc64": "ppc",
    "ppc64le": "ppc",
    "s390x": "zarch",
    "riscv64": "riscv",
}
PINNED_BACK_ENDS = ["x86", "ppc", "zarch"]


def check(jit: bool, collector: str) -> toolchain.Toolchain:
    """All that can be known before translating, the quickest first. Answers the toolchain to translate with."""
    check_platform(jit)
    if not os.environ.get("IGNORE_ROOM"):
        check_memory(jit)
        check_disk(jit)
    toolchain.check_c_tools(collector)
    tools = toolchain.prepare()
    tools.check_patches(jit)
    return tools


def check_platform(jit: bool) -> None:
    system, processor = platform.system(), platform.machine().lower()
    if system.upper().startswith(("WINDOWS", "CYGWIN", "MSYS", "MINGW")):
        raise Missing("The binaries can't be built on Windows.\n    Build them in Linux: wsl --install")
    if sys.maxsize < 1 << 32 or re.fullmatch(r"i[3-6]86|arm(v\d.*)?", processor):
        raise Missing(
            f"The binaries need a 64-bit system, and this one ({processor}) has 32 bits.\n"
            "    Install the 64-bit edition of your system"
        )
    is_apple_silicon = system == "Darwin" and processor == "arm64"
    if not jit and not is_apple_silicon:
        return
    if processor not in BACK_ENDS:
        raise Missing(f"RPython has no JIT for {processor}.\n    Build without one: make smilang-nojit")
    lack = "can't build on Apple silicon" if is_apple_silicon else f"has no JIT for {processor}"
    for checkout in toolchain.pypy_checkout():
        if (checkout / "rpython" / "jit" / "backend" / BACK_ENDS[processor]).is_dir():
            return
        raise Missing(f"The RPython in {checkout} {lack}.\n    Use PyPy's current source: {GET_PYPY}")
    if BACK_ENDS[processor] not in PINNED_BACK_ENDS:
        raise Missing(f"The pinned RPython {lack}.\n    Use PyPy's current source: {GET_PYPY}")


def check_memory(jit: bool) -> None:
    room, limit = min(memory_limits())
    if room < MEMORY[jit]:
        raise Missing(
            f"{_a_build(jit)} needs {MEMORY[jit] // MB} MB of memory, and {limit} is {room // MB} MB.\n"
            "    Make more room, or try all the same: make IGNORE_ROOM=1"
        )


def memory_limits() -> list[tuple[int, str]]:
    """The bytes that each limit allows, with its name."""
    limits = [(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"), "this machine's memory")]
    free = re.findall(r"^(?:MemAvailable|SwapFree): +(\d+) kB", _text_of("/proc/meminfo"), re.M)
    if len(free) == 2:
        limits = [(sum(map(int, free)) * 1024, "the free memory, with swap,")]
    for path in ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]:
        if _text_of(path).strip().isdigit():
            limits.append((int(_text_of(path)), "the container's limit"))
    for kind, name in [(resource.RLIMIT_AS, "`ulimit -v`"), (resource.RLIMIT_DATA, "`ulimit -d`")]:
        if resource.getrlimit(kind)[0] != resource.RLIM_INFINITY:
            limits.append((resource.getrlimit(kind)[0], name))
    return limits


def check_disk(jit: bool) -> None:
    for folder, need, remedy in [
        (tempfile.gettempdir(), DISK[jit], "Make room there, or name another folder: TMPDIR=/some/folder make"),
        (str(ROOT), DISK_FOR_THE_BINARY, "Make room there, or try all the same: make IGNORE_ROOM=1"),
    ]:
        free = shutil.disk_usage(folder).free
        if free < need:
            lack = f"{_a_build(jit)} needs {need // MB} MB of disk in {folder}, which has {free // MB} MB free."
            raise Missing(f"{lack}\n    {remedy}")


def _a_build(jit: bool) -> str:
    return "A build with the JIT" if jit else "A build without the JIT"


def _text_of(path: str) -> str:
    try:
        return Path(path).read_text()
    except OSError:
        return ""
