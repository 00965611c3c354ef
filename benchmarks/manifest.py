"""The programs of the suite, each with four sizes and the result that it must print at each."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD = ROOT / "build" / "bench"


@dataclass(frozen=True)
class Workload:
    size: int
    result: str


@dataclass(frozen=True)
class Program:
    name: str
    tiny: Workload  # for the tests, which run untranslated
    small: Workload  # for comparing interpreters with each other
    full: Workload  # long enough for a JIT to repay its warm-up
    long: Workload  # for comparing with the peers, whose start-up must be under a tenth of a run
    has_classes: bool = False

    def source(self, suffix: str) -> Path:
        return HERE / "programs" / self.name / (self.name + suffix)


def _program(name: str, *workloads: tuple[int, str], has_classes: bool = False) -> Program:
    tiny, small, full, long = (Workload(*each) for each in workloads)
    return Program(name, tiny, small, full, long, has_classes)


KERNELS = (
    _program("fib", (10, "55"), (32, "2178309"), (38, "39088169"), (39, "63245986")),
    _program("tak", (3, "6"), (8, "9"), (10, "11"), (11, "22")),
    _program("ackermann", (2, "29"), (8, "2045"), (10, "8189"), (11, "16381")),
    _program("calls", (101, "54"), (5_000_000, "2500000"), (150_000_000, "75000000"), (750_000_000, "375000000")),
    _program("mutual", (12, "15"), (80, "100"), (135, "168"), (180, "222")),
    _program("blocks", (8, "70"), (22, "705432"), (28, "40116600"), (30, "155117520")),
    _program("deep", (10, "6050"), (50_000, "5005050"), (150_000, "15005050"), (300_000, "30005050")),
    _program("closures", (101, "51"), (3_000_000, "1500000"), (60_000_000, "30000000"), (1_000_000_000, "500000000")),
    _program("counters", (2, "538500"), (2000, "492392"), (40_000, "567819"), (200_000, "839233")),
    _program("pipeline", (3, "564750"), (3000, "994936"), (50_000, "34303"), (220_000, "725977")),
    _program("cps", (3, "288"), (2000, "161000"), (20_000, "1610000"), (95_000, "7647500")),
    _program("nonlocal", (150, "6009"), (500_000, "22128172"), (10_000_000, "442578125"), (64_000_000, "2832500000")),
    _program(
        "handlers", (100, "1616"), (1_500_000, "25031250"), (20_000_000, "333750000"), (500_000_000, "8343750000")
    ),
    _program("ensure", (100, "358"), (1_500_000, "5437500"), (60_000_000, "217500000"), (500_000_000, "1812500000")),
    _program("generators", (100, "2500"), (600_000, "730003"), (8_000_000, "144"), (32_000_000, "2304")),
    _program("bounce", (1, "1331"), (200, "1331"), (5000, "1331"), (26_000, "1331")),
    _program("list", (1, "10"), (200, "10"), (4000, "10"), (17_000, "10")),
    _program("permute", (1, "8660"), (150, "8660"), (5000, "8660"), (15_000, "8660")),
    _program("queens", (1, "true"), (800, "true"), (20_000, "true"), (130_000, "true")),
    _program("sieve", (1, "669"), (400, "669"), (7000, "669"), (22_000, "669")),
    _program("storage", (1, "5461"), (200, "5461"), (1500, "5461"), (7000, "5461")),
    _program("towers", (1, "8191"), (80, "8191"), (1500, "8191"), (9000, "8191")),
    _program("sat", (2, "2002"), (10, "873007"), (50, "13611030"), (280, "89189149")),
)
REALISTIC = (
    _program("treewalk", (1, "317284"), (20, "898422"), (240, "21610"), (1700, "724736"), has_classes=True),
    _program("parser", (1, "424735"), (40, "564692"), (800, "310277"), (5000, "474917"), has_classes=True),
    _program("simulation", (1, "262734"), (200, "1191569"), (1500, "2742880"), (7000, "7531264"), has_classes=True),
    _program("bytecode", (1, "327596"), (40, "830999"), (600, "590235"), (2800, "411990")),
    _program("avl", (3, "40160006"), (600, "40262915"), (4000, "86291217"), (18_000, "11740617")),
    _program("reversi", (2, "6342"), (14, "447712"), (120, "703123"), (480, "997114")),
)
SUITE = KERNELS + REALISTIC
GROUPS = {"kernels": KERNELS, "realistic": REALISTIC}

QUICK = ("fib", "tak", "ackermann", "calls", "closures", "nonlocal")
CALLS = ("fib", "tak", "ackermann", "calls", "mutual")
# Their work is proportional to their size, so time divided by size shows the warm-up.
WARM_UP = ("pipeline", "queens", "towers")
