"""Compile the C that RPython has written, guided by a profile where the compiler is gcc.

The VM is compiled twice. The first binary counts its branches while it runs a few programs, and gcc lays out the second
by those counts. No program's own code is in the profile: it is of the interpreters, the collector and the JIT itself.
"""

from __future__ import annotations

import os
import sys
from pathlib import Path

from buildlog import BuildLog
from toolchain import OLD_C, ROOT, c_compiler, succeeds

# At a fixed address, the prebuilt objects need no relocating at start-up, and globals are one instruction away.
FAST_C = "-fno-pie" if sys.platform == "linux" else ""
FAST_LINK = "-no-pie -Wl,--as-needed" if sys.platform == "linux" else ""

COUNTING = "-fprofile-generate -fprofile-update=single"
GUIDED = "-fprofile-use -fprofile-partial-training"  # so that code which did not run is still compiled for speed

# Programs of the suite, with their sizes. Every engine is profiled, so that comparisons between them stay fair.
# The applications that are held out must stay out, or they could not show whether a gain carries over.
TRAINING = {"regex": 10, "types": 800, "markup": 120, "spreadsheet": 20, "prolog": 150, "routes": 250}
TRAINING |= {"simulation": 30, "storage": 40, "pipeline": 500}  # for floats, the collector and closures
ENGINES = ["context", "stack", "jit", "ast"]
BEYOND_AST = ["regex", "types", "spreadsheet", "prolog"]  # They handle errors, or recurse deeply.


def can_be_guided() -> bool:
    return succeeds(*c_compiler(), "-Werror", "-fprofile-partial-training", "-E", "-x", "c", "-")


def compile_c(folder: Path, debug: bool, guided: bool, environment: dict[str, str], log: BuildLog) -> None:
    """RPython could run make itself, but it would use our flags for its own probes too, which are shared libraries."""

    def make(goal: str, profile: str = "") -> None:
        log.run(["make", f"-j{os.cpu_count() or 1}", goal, f"PROFILE={profile}"], folder, environment)

    with open(folder / "Makefile", "a") as makefile:
        makefile.write(f"\nCFLAGSEXTRA += -w {OLD_C} {FAST_C} $(PROFILE)\nLDFLAGSEXTRA += {FAST_LINK} $(PROFILE)\n")
    log.announce("compiling C")
    if debug or not guided or not can_be_guided():
        make("lldebug" if debug else "all")
        return
    make("all", COUNTING)
    log.announce("taking a profile")
    for name, size in TRAINING.items():
        program = ROOT / "benchmarks" / "programs" / name / f"{name}.smi"
        for engine in ENGINES:
            if engine != "ast" or name not in BEYOND_AST:
                log.run([str(folder / "binary"), str(program), str(size), "--engine", engine], folder, environment)
    log.announce("compiling C again, by the profile")
    make("clean_noprof")
    make("all", GUIDED)
