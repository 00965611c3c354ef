"""What a run of the harness found, the statistics on it, and its form in JSON."""

from __future__ import annotations

import json
import statistics
from collections.abc import Collection
from dataclasses import asdict, dataclass, field
from pathlib import Path

from benchmarks.process import HarnessError

# The states of a series. Only the last two are faults of what was run.
OK, UNABLE, TOO_SLOW, FAILED, WRONG = "ok", "unable", "too slow", "failed", "wrong result"
MEGABYTE = 1_000_000


@dataclass
class Series:
    """The repeated runs of one case on one runner."""

    case: str
    runner: str
    seconds: list[float] = field(default_factory=list)
    peak_bytes: int = 0
    state: str = OK
    detail: str = ""
    # For each run of a program that times its own iterations, the seconds of each.
    iterations: list[list[float]] = field(default_factory=list)

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    @property
    def spread(self) -> float:
        """The distance from the fastest run to the slowest, as a fraction of the median."""
        return (max(self.seconds) - min(self.seconds)) / self.median

    @property
    def median_iterations(self) -> list[float]:
        """The seconds of the first iteration, of the second and so on, each as the median of the runs."""
        return [statistics.median(each) for each in zip(*self.iterations)]


@dataclass
class Comparison:
    """Series that were measured together. Tables and charts give the first runner's time over each other's."""

    name: str
    title: str
    series: list[Series]

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(each.case for each in self.series))

    @property
    def runners(self) -> list[str]:
        return list(dict.fromkeys(each.runner for each in self.series))

    def find(self, case: str, runner: str) -> Series | None:
        return next((each for each in self.series if (each.case, each.runner) == (case, runner)), None)

    def finished(self, runner: str) -> dict[str, Series]:
        return {each.case: each for each in self.series if each.runner == runner and each.state == OK}

    def ratios(self, runner: str, peer: str, cases: Collection[str] | None = None) -> dict[str, float]:
        """The runner's time divided by the peer's, for each case that both finished."""
        theirs = self.finished(peer)
        return {
            case: series.median / theirs[case].median
            for case, series in self.finished(runner).items()
            if case in theirs and (cases is None or case in cases)
        }


@dataclass
class Verdict:
    target: str
    figure: str
    met: bool | None  # None if it could not be measured


@dataclass
class Record:
    command: str
    machine: dict[str, str]
    comparisons: list[Comparison] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    probes: list[Series] = field(default_factory=list)  # the runs behind the verdicts of `targets`

    def has_faults(self) -> bool:
        compared = [each for comparison in self.comparisons for each in comparison.series]
        return any(each.state in (FAILED, WRONG) for each in compared + self.probes)

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(asdict(self), indent=1) + "\n", encoding="utf-8")

    @staticmethod
    def load(path: Path) -> Record:
        try:
            saved = json.loads(path.read_text(encoding="utf-8"))
            comparisons = [
                Comparison(each["name"], each["title"], [Series(**series) for series in each["series"]])
                for each in saved["comparisons"]
            ]
            verdicts = [Verdict(**each) for each in saved["verdicts"]]
            probes = [Series(**each) for each in saved["probes"]]
            return Record(saved["command"], saved["machine"], comparisons, verdicts, saved["skipped"], probes)
        except (ValueError, KeyError, TypeError) as error:
            raise HarnessError(f"{path} is not a file of benchmark results ({error})") from error
