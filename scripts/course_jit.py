"""Translate the seventh exercise with the JIT and without, and time the two. docs/course.md has the exercise.

The binaries stay in build/course/, and are made again only when their source has changed.
"""

from __future__ import annotations

import argparse
import hashlib
import resource
import statistics
import subprocess
import sys
from pathlib import Path

from toolchain import ROOT

sys.path.insert(0, str(ROOT))

from smilang.course.chapters import CHAPTERS, HERE  # noqa: E402
from smilang.course.compiling import read_program  # noqa: E402
from smilang.course.hints import hint_names, without_hints  # noqa: E402
from smilang.course.jit_checking import words_for  # noqa: E402

SOLUTION = HERE / "solutions" / "with_jit.py"
PROGRAM = HERE / "programs" / "jumps" / "06-timed.smi"
BUILD = ROOT / "build" / "course"
TRANSLATE = [sys.executable, str(ROOT / "scripts" / "translate.py")]

# One translation serves all the variants: each becomes a module, and the binary's first argument chooses one.
VARIANTS_TARGET = """\
import imp, sys

MAINS = []
for number, source in enumerate({sources!r}):
    module = sys.modules["variant%d" % number] = imp.new_module("variant%d" % number)
    exec(compile(source, module.__name__, "exec"), module.__dict__)
    MAINS.append(module.main)


def main(argv):
    return MAINS[int(argv[1])](argv[1:])


def target(translator, arguments):
    return main, None
"""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=SOLUTION, help="your with_jit.py; default: the solution")
    parser.add_argument("--rtype-only", action="store_true", help="only check that the file is RPython")
    parser.add_argument("--hints", action="store_true", help="also time the JIT with each hint taken out")
    parser.add_argument("--turns", type=int, default=10_000_000, help="of the timed program's loop")
    parser.add_argument("--runs", type=int, default=5, help="of each binary; 0 only translates")
    options = parser.parse_args()
    if not options.file.is_file():
        parser.error(f"there is no file {options.file}")
    if not 0 <= options.turns < 2**63:
        parser.error("--turns needs a Smi that is not negative")
    return options


def translated(source: str, has_jit: bool, target: Path | None = None) -> str:
    """Answers the binary. `target` is a file that holds the source, if there is one."""
    name = f"{'jit' if has_jit else 'nojit'}-{hashlib.sha256(source.encode()).hexdigest()[:12]}"
    binary = BUILD / name
    if not binary.exists():
        if target is None:
            BUILD.mkdir(parents=True, exist_ok=True)
            target = BUILD / "variants.py"
            target.write_text(source, encoding="utf-8")
        command = [*TRANSLATE, "--jit" if has_jit else "--no-jit", "--target", str(target), "--output", str(binary)]
        if subprocess.run(command).returncode != 0:
            raise SystemExit(1)
    return str(binary)


def variants_of(source: str) -> dict[str, str]:
    names = [name for name in hint_names(source) if name != "driver"]
    # RPython accepts several drivers in one program only if one of them may be recursive.
    source = source.replace("JitDriver(", "JitDriver(is_recursive=True, ")
    variants = {f"JIT, without `{name}`": without_hints(source, [name]) for name in names}
    return {"JIT, all hints": source, **variants, "JIT, the driver alone": without_hints(source, names)}


def commands_for(file: Path, wants_hints: bool) -> dict[str, list[str]]:
    source = file.read_text(encoding="utf-8", errors="replace")
    commands = {"no JIT": [translated(source, False, file)]}
    if "jit_merge_point(" not in source:
        print(f"{file} has no jit_merge_point yet, so there is no JIT to translate.")
    elif wants_hints:
        variants = variants_of(source)
        binary = translated(VARIANTS_TARGET.format(sources=list(variants.values())), True)
        commands.update({label: [binary, str(number)] for number, label in enumerate(variants)})
    else:
        commands["JIT"] = [translated(source, True, file)]
    return commands


def timed(label: str, command: list[str], answer: int) -> float:
    """User CPU time, which other work on the machine disturbs least."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if (done.returncode, done.stdout) != (0, f"{answer}\n"):
        raise SystemExit(f"{label}: expected {answer}, but it printed {done.stdout!r} and exited {done.returncode}")
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def answer_for(turns: int) -> int:
    """What the timed program computes."""
    total = 0
    for n in range(turns):
        total = ((total * 31 + n) & 65535) + (n & 15 == 0)
    return total


def main() -> int:
    options = parse_arguments()
    if options.rtype_only:
        output = ["--output", str(BUILD / "course")]
        return subprocess.run([*TRANSLATE, "--rtype-only", "--target", str(options.file), *output]).returncode
    commands = commands_for(options.file, options.hints)
    if options.runs <= 0:
        return 0
    words = words_for(read_program(PROGRAM, CHAPTERS["jit"], entry="turns:", integers=[options.turns]))
    answer = answer_for(options.turns)
    rounds = [{label: timed(label, commands[label] + words, answer) for label in commands} for _ in range(options.runs)]
    print(f"{options.turns:,} turns of {PROGRAM.name}; user CPU seconds, the median of {options.runs} runs")
    medians = {label: max(statistics.median(each[label] for each in rounds), 0.001) for label in commands}
    for label, seconds in medians.items():
        print(f"{label:30} {seconds:8.3f} s {medians['no JIT'] / seconds:8.2f}x")
    return 0


if __name__ == "__main__":
    sys.exit(main())
