"""The fuzzers. Each is a generator of sources, and the judge of what it generates."""

from dataclasses import dataclass

from tests.fuzz import edges, judges, large, mutants, object_programs, programs, scribbles
from tests.fuzz.runners import Native
from tests.fuzz.scopes import NO_CONTEXTS, RAW_SLOTS, REFLECTION, UNWINDING
from tests.support.matrix import EAGER_JIT

LEVELS = {"closures": NO_CONTEXTS, "unwinding": UNWINDING, "reflection": REFLECTION, "slots": RAW_SLOTS}
OBJECT_LEVELS = {"objects": NO_CONTEXTS, "object-unwinding": UNWINDING, "object-reflection": REFLECTION}
HOT = ["edges", "large"]  # They are for the JIT, at its own thresholds too.
NAMES = [*LEVELS, *OBJECT_LEVELS, *HOT, "senders", "scribbles", "mutants"]

# Seconds. A program that was made to end gets the first, and one that may not, the second.
_PATIENCE, _SHORT_PATIENCE = 5, 0.2
_HOT_PATIENCE = 30


@dataclass
class Fuzzer:
    generate: object
    judge: object


def fuzzer(name, runner):
    steps = 20000 if isinstance(runner, Native) else 1200
    if name == "edges":
        loops, warm_up, late = (30, 400, 170) if isinstance(runner, Native) else (4, 2, 20)
        return Fuzzer(lambda dice: edges.generate(dice, loops, warm_up, late), judges.compiled(runner, _HOT_PATIENCE))
    if name == "large":
        work = 150000 if isinstance(runner, Native) else 100
        return Fuzzer(lambda dice: large.generate(dice, work), judges.compiled(runner, _HOT_PATIENCE))
    if name in OBJECT_LEVELS:
        level = OBJECT_LEVELS[name]
        judge = judges.agreement(runner, level, _PATIENCE, judges.LOOKUP_MACHINES)
        return Fuzzer(lambda dice: object_programs.generate(dice, level, steps), judge)
    if name in LEVELS:
        level = LEVELS[name]
        return Fuzzer(lambda dice: programs.generate(dice, level, steps), judges.agreement(runner, level, _PATIENCE))
    if name == "senders":
        judge = judges.agreement(runner, REFLECTION, _SHORT_PATIENCE)
        return Fuzzer(lambda dice: scribbles.generate(dice, raw=False), judge)
    machines = judges.SMALL_MACHINES + [f"{judges.SMALL_MACHINES[-1]} {EAGER_JIT}"] * runner.has_jit
    if name == "scribbles":
        return Fuzzer(scribbles.generate, judges.survival(runner, machines, _SHORT_PATIENCE))
    return Fuzzer(mutants.generate, judges.survival(runner, [*machines, "--engine ast"], _SHORT_PATIENCE))
