"""Results as Markdown tables, padded so that they read well on a terminal too."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import geometric_mean

from benchmarks.results import MEGABYTE, OK, Comparison, Record, Series, Verdict

VERDICT_WORDS = {True: "met", False: "NOT MET", None: "not measured"}


def comparison_text(comparison: Comparison) -> str:
    runners = comparison.runners
    legend = (
        "Median seconds, ± half the range of the runs (none for a single run), "
        f"and in brackets the time of {runners[0]} divided by that time."
    )
    problems = [
        f"- {each.case} on {each.runner}: {each.state} ({each.detail})"
        for each in comparison.series
        if each.state != OK
    ]
    blocks = [f"### {comparison.title}", legend, _times(comparison), "Peak memory in MB.", _memory(comparison)]
    return "\n\n".join([*blocks, "\n".join(problems)]).rstrip() + "\n"


def verdicts_text(verdicts: Sequence[Verdict]) -> str:
    rows = [[VERDICT_WORDS[each.met], each.target, each.figure] for each in verdicts]
    return "### Targets\n\n" + table([["Verdict", "Target", "Measured"], *rows], text_columns=3) + "\n"


def setting_text(record: Record) -> str:
    lines = [f"- {name}: {value}" for name, value in record.machine.items()]
    lines += [f"- skipped {each}" for each in record.skipped]
    return f"Measured by `{record.command}`.\n\n" + "\n".join(lines) + "\n"


def ratio_text(ratio: float) -> str:
    return f"{ratio:.2f}" if ratio >= 0.1 else f"{ratio:#.2g}"


def table(rows: Sequence[Sequence[str]], text_columns: int = 1) -> str:
    """The first row is the heading. The columns after the text columns hold numbers, and are aligned right."""
    widths = [max(3, *map(len, column)) for column in zip(*rows)]
    rule = ["-" * width if index < text_columns else "-" * (width - 1) + ":" for index, width in enumerate(widths)]

    def line(row: Sequence[str]) -> str:
        cells = [
            cell.ljust(width) if index < text_columns else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths))
        ]
        return "| " + " | ".join(cells) + " |"

    return "\n".join(map(line, [rows[0], rule, *rows[1:]]))


def _times(comparison: Comparison) -> str:
    ours, *others = runners = comparison.runners
    ratios = {runner: comparison.ratios(ours, runner) for runner in others}
    rows = [
        [case, *(_time_cell(comparison.find(case, runner), ratios.get(runner, {}).get(case)) for runner in runners)]
        for case in comparison.cases
    ]
    if others and len(rows) > 1:
        means = [f"({ratio_text(geometric_mean(each.values()))})" if each else "" for each in ratios.values()]
        rows.append(["geometric mean", "", *means])
    return _grid(runners, rows)


def _time_cell(series: Series | None, ratio: float | None) -> str:
    if series is None or series.state != OK:
        return series.state if series else ""
    spread = f" ±{series.spread / 2:.0%}" if len(series.seconds) > 1 else ""
    return f"{series.median:.3f}{spread}" + ("" if ratio is None else f" ({ratio_text(ratio)})")


def _memory(comparison: Comparison) -> str:
    columns = [comparison.finished(runner) for runner in comparison.runners]
    rows = [
        [case, *(f"{column[case].peak_bytes / MEGABYTE:.1f}" if case in column else "" for column in columns)]
        for case in comparison.cases
    ]
    return _grid(comparison.runners, rows)


def _grid(runners: Sequence[str], rows: list[list[str]]) -> str:
    """A column for each runner; but one case on many runners reads better downwards."""
    grid = [["", *runners], *rows]
    return table(list(zip(*grid)) if len(rows) == 1 else grid)
