"""Results as matplotlib charts."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from benchmarks.plans import START_UP_NAME, WARM_UP_NAME
from benchmarks.results import MEGABYTE, Comparison

MARKERS = "osD^vP*X"
MEAN = "geometric mean"


def draw(comparisons: Sequence[Comparison], folder: Path) -> list[Path]:
    """Writes the charts of these comparisons, and answers their paths."""
    warm_ups = [each for each in comparisons if each.name.startswith(WARM_UP_NAME)]
    figures = {}
    for comparison in comparisons:
        if comparison in warm_ups or comparison.name == START_UP_NAME:
            continue
        if comparison.finished(comparison.runners[0]):
            figures[f"{comparison.name}-time"] = _times(comparison)
            figures[f"{comparison.name}-memory"] = _memory(comparison)
        if any(len(each.median_iterations) > 1 for each in comparison.series):
            figures[f"{comparison.name}-{WARM_UP_NAME}"] = _iterations(comparison)
    if warm_ups:
        figures[WARM_UP_NAME] = _warm_up(warm_ups)
    folder.mkdir(parents=True, exist_ok=True)
    for name, figure in figures.items():
        figure.savefig(folder / f"{name}.png", dpi=90)
    return [folder / f"{name}.png" for name in figures]


def _times(comparison: Comparison) -> Figure:
    ours = comparison.runners[0]
    values = {runner: comparison.ratios(ours, runner) for runner in comparison.runners}
    for ratios in values.values():
        if len(ratios) > 1:
            ratios[MEAN] = geometric_mean(ratios.values())
    return _dots(comparison.title, f"the time of {ours} divided by each runner's (left of 1, {ours} is faster)", values)


def _memory(comparison: Comparison) -> Figure:
    values = {
        runner: {case: series.peak_bytes / MEGABYTE for case, series in comparison.finished(runner).items()}
        for runner in comparison.runners
    }
    return _dots(comparison.title, "peak memory (MB)", values)


def _dots(title: str, unit: str, values: dict[str, dict[str, float]]) -> Figure:
    """A row for each case and a mark for each runner; or, for a single case, a row for each runner."""
    rows = list(dict.fromkeys(case for by_case in values.values() for case in by_case))
    if len(rows) == 1:
        values = {rows[0]: {runner: value for runner, by_case in values.items() for value in by_case.values()}}
        rows = list(values[rows[0]])
    figure = Figure(figsize=(9, 1.6 + 0.26 * len(rows)), layout="constrained")
    axes = figure.add_subplot(title=title, xlabel=unit, xscale="log")
    for index, (label, by_row) in enumerate(values.items()):
        heights = [rows.index(row) for row in by_row]
        axes.plot(list(by_row.values()), heights, MARKERS[index % len(MARKERS)], label=label, alpha=0.8)
    axes.set_yticks(range(len(rows)), rows)
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    _finish(axes)
    figure.legend(loc="outside right upper")
    return figure


def _warm_up(comparisons: Sequence[Comparison]) -> Figure:
    figure = Figure(figsize=(4 * len(comparisons), 4), layout="constrained")
    for position, comparison in enumerate(comparisons, 1):
        axes = figure.add_subplot(1, len(comparisons), position, xscale="log", yscale="log")
        axes.set(title=comparison.title, xlabel="size", ylabel="whole-process time ÷ size (µs)")
        for marker, runner in zip(MARKERS, comparison.runners):
            costs = {int(size): each.median / int(size) * 1e6 for size, each in comparison.finished(runner).items()}
            axes.plot(list(costs), list(costs.values()), marker=marker, label=runner)
        _finish(axes)
        axes.legend()
    return figure


def _iterations(comparison: Comparison) -> Figure:
    """A panel for each program, with the time of each iteration on each runner."""
    cases = comparison.cases
    columns = min(len(cases), 4)
    rows = -(-len(cases) // columns)
    figure = Figure(figsize=(1.5 + 2.8 * columns, 0.8 + 2.2 * rows), layout="constrained")
    lines = {}
    for position, case in enumerate(cases, 1):
        axes = figure.add_subplot(rows, columns, position, title=case, yscale="log")
        for index, runner in enumerate(comparison.runners):
            if series := comparison.finished(runner).get(case):
                times = [seconds * 1000 for seconds in series.median_iterations]
                style = f"C{index}{MARKERS[index % len(MARKERS)]}-"
                (lines[runner],) = axes.plot(range(1, len(times) + 1), times, style, markersize=3)
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5, 7)))
        _finish(axes)
    figure.supxlabel("iteration")
    figure.supylabel("time of the iteration (ms)")
    figure.legend(list(lines.values()), list(lines), loc="outside right upper")
    return figure


def _finish(axes: Axes) -> None:
    for axis in (axes.xaxis, axes.yaxis):
        if axis.get_scale() == "log":
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.3)
