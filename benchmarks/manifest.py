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

    def source(self, suffix: str) -> Path:
        return HERE / "programs" / self.name / (self.name + suffix)


def _program(name: str, *workloads: tuple[int, str]) -> Program:
    tiny, small, full, long = (Workload(*each) for each in workloads)
    return Program(name, tiny, small, full, long)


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
    _program("treewalk", (1, "317284"), (20, "898422"), (240, "21610"), (1700, "724736")),
    _program("parser", (1, "424735"), (40, "564692"), (800, "310277"), (5000, "474917")),
    _program("simulation", (1, "262734"), (200, "1191569"), (1500, "2742880"), (7000, "7531264")),
    _program("bytecode", (1, "327596"), (40, "830999"), (600, "590235"), (2800, "411990")),
    _program("avl", (3, "40160006"), (600, "40262915"), (4000, "86291217"), (18_000, "11740617")),
    _program("reversi", (2, "6342"), (14, "447712"), (120, "703123"), (480, "997114")),
)
# In SmiLang and JavaScript only. At the full size node takes about half a second. Small is a tenth of that size,
# and long is five times it.
APPLICATIONS = (
    _program("regex", (1, "14173344"), (10, "16220544"), (100, "13159510"), (500, "13371266")),
    _program("types", (1, "73679"), (800, "6443212"), (8000, "2171040"), (40_000, "4409355")),
    _program("markup", (1, "3552518"), (120, "2605139"), (1200, "11300704"), (6000, "970829")),
    _program("spreadsheet", (1, "950536"), (20, "945812"), (200, "6861351"), (1000, "1958000")),
    _program("prolog", (1, "12118369"), (150, "12415354"), (1500, "16939636"), (7500, "10919788")),
    _program("routes", (1, "16679353"), (250, "14550675"), (2500, "2298839"), (12_500, "12462655")),
    _program("query", (1, "2576596"), (200, "7101550"), (2000, "11980778"), (10_000, "45206")),
    _program("diff", (1, "9225153"), (30, "3299945"), (300, "8046445"), (1500, "9248400")),
)
# Nothing is tuned on these, and gcc's profile leaves them out, so they show whether a gain carries over.
HELD_OUT = ("query", "diff")
IN_EVERY_LANGUAGE = KERNELS + REALISTIC
SUITE = IN_EVERY_LANGUAGE + APPLICATIONS
GROUPS = {
    "kernels": KERNELS,
    "realistic": REALISTIC,
    "applications": APPLICATIONS,
    "tuned-on": tuple(each for each in APPLICATIONS if each.name not in HELD_OUT),
    "held-out": tuple(each for each in APPLICATIONS if each.name in HELD_OUT),
}

QUICK = ("fib", "tak", "ackermann", "calls", "closures", "nonlocal")
CALLS = ("fib", "tak", "ackermann", "calls", "mutual")
# Their work is proportional to their size, so time divided by size shows the warm-up.
WARM_UP = ("pipeline", "queens", "towers")
