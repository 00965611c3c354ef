"""The report for a terminal."""

from smilang.tools.columns import counted, left
from smilang.tools.explain import findings, words
from smilang.tools.explain.findings import Finding
from smilang.tools.explain.recording import BRIDGE, ENTRY, LOOP, Recording, Trace

PHASES = [
    ("interpreting", "interpreting"),
    ("compiling", "tracing and compiling"),
    ("machine-code", "machine code"),
    ("collecting", "collecting"),
    ("recording", "taking these notes"),
]
_MOST_ROWS = 10
_MOST_NAMES = 5


def report(recording, advice):
    # type: (Recording, str) -> str
    """`advice` is for a run that compiled nothing."""
    sections = [_times(recording)]
    if len(recording.traces) == 0:
        sections.append([advice])
    else:
        sections.append(_traces(recording))
        sections.append(_bridges(findings.bridges(recording)))
    sections.append(_counted("Traces that were given up", findings.given_up(recording)))
    if len(recording.traces) > 0:
        allocations, calls = findings.allocations(recording), findings.calls(recording)
        sections.append(_counted("Allocations left in machine code", allocations) or ["No allocation is left."])
        sections.append(_counted("Calls left in machine code", calls) or ["No call is left."])
    return "\n".join(["\n".join(lines) + "\n" for lines in sections if len(lines) > 0])


def _right(text, width):
    # type: (str, int) -> str
    return " " * (width - len(text)) + text


def _times(recording):
    # type: (Recording) -> list[str]
    lines = ["The run took " + words.milliseconds(recording.took)]
    for key, label in PHASES:
        if key in recording.times:
            time, share = words.milliseconds(recording.times[key]), words.percent(recording.times[key], recording.took)
            lines.append("  %s%s%s" % (left(label, 22), _right(time, 12), _right(share, 6)))
    return lines


def _traces(recording):
    # type: (Recording) -> list[str]
    traces = findings.hottest_first(recording)
    loops, entries, bridges = [len([each for each in traces if each.kind == kind]) for kind in [LOOP, ENTRY, BRIDGE]]
    kinds = [counted(loops, "loop"), "1 entry" if entries == 1 else "%d entries" % entries, counted(bridges, "bridge")]
    lines = ["Traces, hottest first: " + ", ".join(kinds), "  trace  kind    work           runs  where"]
    for trace in traces[:_MOST_ROWS]:
        work, runs = words.percent(trace.work, recording.work), words.grouped(trace.runs)
        row = _right(str(trace.number), 7) + "  " + left(trace.kind, 6) + _right(work, 6) + _right(runs, 15) + "  "
        lines.append(row + where(trace))
        inlined = findings.inlined_by(trace)
        if len(inlined) > 0:
            lines.append(" " * len(row) + "  inlines " + words.some_of(inlined, _MOST_NAMES))
    return lines + _rest(len(traces))


def where(trace):
    # type: (Trace) -> str
    text, guard = "%s in %s" % (trace.home.spelt(), trace.home.name), trace.guard
    if guard is not None:
        return "%s, from trace %d" % (text, guard.step.trace.number)
    start = trace.steps[0].spot.line
    return text + ", inside " + start.name if start.text.is_built_in and start is not trace.home else text


def _bridges(found):
    # type: (list[Finding]) -> list[str]
    lines = []  # type: list[str]
    for each in found[:_MOST_ROWS]:
        numbers = words.some_of([str(number) for number in each.traces], _MOST_NAMES)
        lines.append("%s (%s %s)" % (_row(each), "trace" if len(each.traces) == 1 else "traces", numbers))
    return ["Why there are bridges"] + lines + _rest(len(found)) if len(found) > 0 else lines


def _counted(title, found):
    # type: (str, list[Finding]) -> list[str]
    lines = [_row(each) for each in found[:_MOST_ROWS]]
    return [title] + lines + _rest(len(found)) if len(found) > 0 else lines


def _row(finding):
    # type: (Finding) -> str
    return "%s  %s: %s" % (_right(words.grouped(finding.count), 15), finding.line.spelt(), finding.what)


def _rest(count):
    # type: (int) -> list[str]
    return ["  and %d more, which --json has" % (count - _MOST_ROWS)] if count > _MOST_ROWS else []
