"""What counts as a fault. A judge takes a source, and answers a `Fault` or None."""

import difflib
from dataclasses import dataclass

from smilang.running.console import COMPILE_ERROR, CTRL_C, SUCCESS, UNHANDLED_ERROR, WRONG_USAGE
from smilang.syntax.errors import CompileError
from tests.fuzz import verifier
from tests.fuzz.dice import seeded
from tests.fuzz.runners import DEFAULTS, parsed
from tests.fuzz.scopes import NO_CONTEXTS, RAW_SLOTS
from tests.fuzz.settings import random_machine
from tests.support.casefile import HOST_CRASHES, REPORT
from tests.support.matrix import EAGER_JIT, TINY_PAGES

# Makes all of a program's code reflective, and moves none of its places.
COLD_MENTION = ".\nneverCalled [ ^ thisContext ]\n"
COLD = " +cold"

MACHINES = [
    "--engine ast",
    "--engine context --plain",
    "--engine context",
    "--engine stack --plain",
    "--engine stack --closures vectors --plain --page-size 0",
    f"--engine stack {TINY_PAGES}",
    f"--engine stack --closures vectors --no-hot-split {TINY_PAGES}{COLD}",
    "--engine jit --page-size 0",
    f"--engine jit --closures vectors {TINY_PAGES}",
    f"--engine jit {TINY_PAGES}{COLD}",
]
JIT_MACHINES = [
    f"--engine jit {EAGER_JIT}",
    f"--engine jit {EAGER_JIT} {TINY_PAGES}{COLD}",
    f"--engine jit {EAGER_JIT} --closures vectors --plain",
    f"--engine jit --jit threshold=3,trace_eagerness=2,trace_limit=600 {TINY_PAGES}",
    "--engine jit --jit threshold=100,trace_eagerness=10",
]
LOOKUP_MACHINES = ["--engine context --lookup global", "--engine stack --lookup none", "--engine jit --lookup global"]
SMALL_MACHINES = [f"--engine {engine} {TINY_PAGES} --max-stack 256K" for engine in ["context", "stack", "jit"]]


@dataclass
class Fault:
    """`again` is a quicker judge, which looks for this one fault alone."""

    summary: str
    details: str
    again: object


def agreement(runner, level, patience, also=()):
    """Every machine has to do just what the first of its group does."""
    machines = [*MACHINES[level > NO_CONTEXTS :], *also, *JIT_MACHINES * runner.has_jit]
    groups = {}
    for machine in machines:
        groups.setdefault(_slot_layout(machine) if level == RAW_SLOTS else "", []).append(machine)
    return all_of([alike(runner, group, patience) for group in groups.values()])


def compiled(runner, patience):
    """A hot program is dear, so it meets only an interpreter, the JIT as users run it, and one random setting."""

    def judge(source):
        others = [DEFAULTS, random_machine(seeded(source))] if runner.has_jit else ["--engine jit"]
        return alike(runner, ["--engine stack", *others], patience)(source)

    return judge


def _slot_layout(machine):
    return "context" if "context" in machine else "vectors" if "vectors" in machine else "copying"


def _run(runner, source, machine, patience):
    """Also answers the patience to have with parts of this source: shrinking makes many that never end."""
    start = runner.clock()
    outcome = runner.run(source + COLD_MENTION * machine.endswith(COLD), machine.removesuffix(COLD), patience)
    return outcome, min(patience, 0.05 + 2 * (runner.clock() - start))


def alike(runner, machines, patience):
    def judge(source):
        first = machines[0]
        expected, enough = _run(runner, source, first, patience)
        if not _is_orderly(expected):
            return _crash(runner, first, expected, enough)
        if expected.status not in (SUCCESS, UNHANDLED_ERROR):
            return None  # too slow, or shrunk into something that does not compile
        for machine in machines[1:]:
            outcome, needed = _run(runner, source, machine, max(patience * 5, 10))
            if not _is_orderly(outcome):
                return _crash(runner, machine, outcome, needed)
            if outcome != expected:
                lines = difflib.unified_diff(_lines(expected), _lines(outcome), first, machine, lineterm="", n=2)
                again = alike(runner, [first, machine], enough)
                return Fault(f"`{machine}` differs from `{first}`", "\n".join(list(lines)[:40]), again)
        return None

    return judge


def _lines(outcome):
    return [*outcome.out.splitlines(), *outcome.err.splitlines(), f"exit {outcome.status}"]


def survival(runner, machines, patience):
    """Whatever the source means, each machine has to give a result or a SmiLang error, or else obey Ctrl-C."""

    def judge(source):
        for machine in machines:
            outcome, needed = _run(runner, source, machine, patience)
            if not _is_orderly(outcome):
                return _crash(runner, machine, outcome, needed)
            if outcome.status in (COMPILE_ERROR, WRONG_USAGE):
                break
        return None

    return judge


def _is_orderly(outcome):
    if any(crash in outcome.err for crash in HOST_CRASHES):
        return False
    if outcome.status in (UNHANDLED_ERROR, COMPILE_ERROR):
        return REPORT.match(outcome.err) is not None
    return outcome.status in (SUCCESS, WRONG_USAGE, CTRL_C)


def _crash(runner, machine, outcome, patience):
    details = f"exit {outcome.status}\n{outcome.err[-3000:]}"
    return Fault(f"`{machine}` crashes", details, survival(runner, [machine], patience))


def sound_code(compilations=verifier.COMPILATIONS):
    def judge(source):
        try:
            unit = parsed(source)
            for scheme, tuned in compilations:
                verifier.verify(verifier.compile_all(unit, scheme, tuned))
        except verifier.BrokenCode as broken:
            return Fault("the compiler emits broken code", str(broken), sound_code([(scheme, tuned)]))
        except CompileError:
            pass
        return None

    return judge


def all_of(judges):
    return lambda source: next(filter(None, (judge(source) for judge in judges)), None)
