"""Translate SmiLang, or another RPython target, to a native binary.

It works on a copy of the sources, so you can go on editing, and replaces the binary only when the new one is whole.
"""

from __future__ import annotations

import argparse
import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

import preflight
import toolchain
from buildlog import BuildFailed, BuildLog
from compiling import compile_c
from toolchain import ROOT

BUILD = ROOT / "build"
SMILANG_TARGET = ROOT / "targetsmilang.py"
C_SOURCES = Path("usession-smilang-0", "testing_1")  # where RPython writes, inside its scratch folder
COLLECTORS = ["incminimark", "semispace", "boehm", "ref"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jit", action=argparse.BooleanOptionalAction, default=False, help="generate the JIT")
    parser.add_argument("--gc", choices=COLLECTORS, default=COLLECTORS[0], help="the collector")
    parser.add_argument("-o", "--output", type=Path, help="default: smilang-c with the JIT, else smilang-nojit")
    parser.add_argument("--target", type=Path, default=SMILANG_TARGET, help="default: targetsmilang.py")
    parser.add_argument("--rtype-only", action="store_true", help="only check that the source is RPython")
    parser.add_argument("--debug", action="store_true", help="keep assertions, index checks and debugging symbols")
    parser.add_argument("--no-profile", action="store_true", help="compile the C once, for a slower binary sooner")
    parser.add_argument("--keep", action="store_true", help="keep the generated C")
    options = parser.parse_args()
    if options.jit and options.gc != COLLECTORS[0]:
        parser.error(f"the JIT needs the collector {COLLECTORS[0]}")
    if not options.target.is_file():
        parser.error(f"there is no file {options.target}")
    if options.output and options.output.suffix in (".py", ".smi", ".som"):
        parser.error(f"{options.output} is the name of a source file; give the binary another")
    options.target = options.target.resolve()
    options.output = options.output or ROOT / ("smilang-c" if options.jit else "smilang-nojit")
    return options


def rpython_options(options: argparse.Namespace) -> list[str]:
    chosen = ["--batch", "--opt=jit" if options.jit else "--opt=2", f"--gc={options.gc}", "--output=binary"]
    return [*chosen, "--rtype" if options.rtype_only else "--source"]


def install(binary: Path, output: Path, sources_time: float) -> None:
    """The binary gets the date of its sources, so that `make` sees the edits made during the translation."""
    output.parent.mkdir(parents=True, exist_ok=True)
    staged = output.with_name(f".{output.name}.{os.getpid()}")
    shutil.copy(binary, staged)
    os.utime(staged, (sources_time, sources_time))
    staged.replace(output)


def failure_mark(output: Path) -> Path:
    """A file that is there while the last build of `output` is a failed one. It has the date of that build's start."""
    return BUILD / "logs" / f"{output.name}.failed"


def translate(options: argparse.Namespace, tools: toolchain.Toolchain, work: Path, log: BuildLog) -> None:
    sources_time = time.time()
    snapshot = toolchain.copy_sources(work)
    target = Path(shutil.copy(options.target, snapshot))
    environment = tools.environment(snapshot, work)
    translator = [tools.python2, "-u", str(ROOT / "scripts" / "run_rpython.py")]
    try:
        log.run([*translator, *rpython_options(options), target.name], snapshot, environment)
    except BuildFailed as failure:
        raise BuildFailed(str(failure).replace(f"{snapshot}{os.sep}", "")) from None
    if options.rtype_only:
        log.announce("the source is RPython")
        return
    guided = options.target == SMILANG_TARGET and not options.no_profile
    compile_c(work / C_SOURCES, options.debug, guided, environment, log)
    install(work / C_SOURCES / "binary", options.output, sources_time)
    log.announce("done")


def main() -> int:
    options = parse_arguments()
    try:
        tools = preflight.check(options.jit, options.gc)
    except toolchain.Missing as missing:
        print(missing, file=sys.stderr)
        return 2
    name = options.output.name + ("-rtype" if options.rtype_only else "")
    log = BuildLog(BUILD / "logs" / f"{name}.log", name)
    minutes = 1 if options.rtype_only else 20 if options.jit else 15 if options.gc == "ref" else 7
    log.announce(f"translating, which takes about {minutes} min; the log is {os.path.relpath(log.path)}")
    mark, started = failure_mark(Path(name)), time.time()
    mark.unlink(missing_ok=True)
    work = Path(tempfile.mkdtemp(prefix="smilang-translation-"))
    try:
        translate(options, tools, work, log)
    except BuildFailed as failure:
        mark.touch()
        os.utime(mark, (started, started))
        options.keep |= (work / C_SOURCES / "Makefile").exists()  # making them again would take long
        print(f"\n{failure}\n{name} failed. The whole log is {os.path.relpath(log.path)}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    finally:
        if options.keep:
            print(f"The generated files are in {work}")
        else:
            shutil.rmtree(work, ignore_errors=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
