"""The programs of the suite, each with three sizes and the result that it must print at each."""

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

    def source(self, suffix: str) -> Path:
        return HERE / "programs" / self.name / (self.name + suffix)


SUITE = [
    Program("fib", Workload(10, "55"), Workload(32, "2178309"), Workload(38, "39088169")),
    Program("tak", Workload(3, "6"), Workload(8, "9"), Workload(10, "11")),
    Program("ackermann", Workload(2, "29"), Workload(8, "2045"), Workload(10, "8189")),
    Program("calls", Workload(101, "54"), Workload(5_000_000, "2500000"), Workload(150_000_000, "75000000")),
    Program("mutual", Workload(12, "15"), Workload(80, "100"), Workload(135, "168")),
    Program("blocks", Workload(8, "70"), Workload(22, "705432"), Workload(28, "40116600")),
    Program("deep", Workload(10, "6050"), Workload(50_000, "5005050"), Workload(150_000, "15005050")),
    Program("closures", Workload(101, "51"), Workload(3_000_000, "1500000"), Workload(60_000_000, "30000000")),
    Program("counters", Workload(2, "538500"), Workload(2000, "492392"), Workload(40_000, "567819")),
    Program("pipeline", Workload(3, "564750"), Workload(3000, "994936"), Workload(50_000, "34303")),
    Program("cps", Workload(3, "288"), Workload(2000, "161000"), Workload(20_000, "1610000")),
    Program("nonlocal", Workload(150, "6009"), Workload(500_000, "22128172"), Workload(10_000_000, "442578125")),
    Program("handlers", Workload(100, "1616"), Workload(1_500_000, "25031250"), Workload(20_000_000, "333750000")),
    Program("ensure", Workload(100, "358"), Workload(1_500_000, "5437500"), Workload(60_000_000, "217500000")),
    Program("generators", Workload(100, "2500"), Workload(600_000, "730003"), Workload(8_000_000, "144")),
    Program("bounce", Workload(1, "1331"), Workload(200, "1331"), Workload(5000, "1331")),
    Program("list", Workload(1, "10"), Workload(200, "10"), Workload(4000, "10")),
    Program("permute", Workload(1, "8660"), Workload(150, "8660"), Workload(5000, "8660")),
    Program("queens", Workload(1, "true"), Workload(800, "true"), Workload(20_000, "true")),
    Program("sieve", Workload(1, "669"), Workload(400, "669"), Workload(7000, "669")),
    Program("storage", Workload(1, "5461"), Workload(200, "5461"), Workload(1500, "5461")),
    Program("towers", Workload(1, "8191"), Workload(80, "8191"), Workload(1500, "8191")),
    Program("sat", Workload(2, "2002"), Workload(10, "873007"), Workload(50, "13611030")),
]

QUICK = ("fib", "tak", "ackermann", "calls", "closures", "nonlocal")
CALLS = ("fib", "tak", "ackermann", "calls", "mutual")
# Their work is proportional to their size, so time divided by size shows the warm-up.
WARM_UP = ("pipeline", "queens", "towers")
