"""The report as one JSON object. docs/explain.md defines it."""

from smilang.tools.explain import findings, listing, reasons
from smilang.tools.explain.findings import Finding
from smilang.tools.explain.listing import Passage
from smilang.tools.explain.recording import Abort, Line, Operation, RecordedFile, Recording, Trace
from smilang.tools.explain.text import PHASES
from smilang.tools.jsontext import NULL, array, boolean, quoted, record

VERSION = 1


def document(recording, advice, has_jit, output, status):
    # type: (Recording, str, bool, str, int) -> str
    times = [(key, str(recording.times[key])) for key, _ in PHASES if key in recording.times]
    members = [
        ("version", str(VERSION)),
        ("jit", boolean(has_jit)),
        ("advice", quoted(advice) if len(recording.traces) == 0 else NULL),
        ("output", quoted(output)),
        ("exit", str(status)),
        ("nanoseconds", record([("run", str(recording.took))] + times)),
        ("files", array([_file(text) for text in recording.texts if not text.is_built_in])),
        ("heat", array([_finding(each, "") for each in findings.hot_lines(recording) if each.count > 0])),
        ("allocations", array([_finding(each, "what") for each in findings.allocations(recording)])),
        ("calls", array([_finding(each, "what") for each in findings.calls(recording)])),
        ("aborts", array([_abort(recording, abort) for abort in recording.aborts])),
        ("traces", array([_trace(recording, trace) for trace in findings.hottest_first(recording)])),
    ]
    return record(members) + "\n"


def _place(line):
    # type: (Line) -> list[tuple[str, str]]
    return [("file", quoted(line.text.name)), ("line", str(line.number)), ("function", quoted(line.name))]


def _file(text):
    # type: (RecordedFile) -> str
    lines = [quoted(text.lines[number]) for number in range(1, len(text.lines) + 1)]
    return record([("name", quoted(text.name)), ("lines", array(lines))])


def _finding(finding, key):
    # type: (Finding, str) -> str
    what = [(key, quoted(finding.what))] if key != "" else []
    traces = ("traces", array([str(number) for number in finding.traces]))
    return record(_place(finding.line) + what + [("count", str(finding.count)), traces])


def _abort(recording, abort):
    # type: (Recording, Abort) -> str
    when = [("began", str(abort.began)), ("ended", str(abort.ended))]
    reason = ("reason", quoted(reasons.for_abort(abort)))
    return record(_place(reasons.line_of_abort(recording, abort)) + [reason] + when)


def _trace(recording, trace):
    # type: (Recording, Trace) -> str
    guard, target = trace.guard, trace.goes_to
    identity = [("number", str(trace.number)), ("kind", quoted(trace.kind))]
    facts = [
        ("parent", NULL if guard is None else str(guard.step.trace.number)),
        ("reason", NULL if guard is None else quoted(reasons.for_bridge(recording, trace))),
        ("next", NULL if target is None else str(target.number)),
        ("runs", str(trace.runs)),
        ("work", str(trace.work)),
        ("began", str(trace.began)),
        ("ended", str(trace.ended)),
        ("bytes", str(trace.code_size)),
        ("inlined", array([quoted(name) for name in findings.inlined_by(trace)])),
        ("passages", array([_passage(recording, passage) for passage in listing.passages_of(trace)])),
    ]
    return record(identity + _place(trace.home) + facts)


def _passage(recording, passage):
    # type: (Recording, Passage) -> str
    operations = ("operations", array([_operation(recording, each) for each in passage.operations]))
    code = ("code", quoted(passage.line.code()))
    return record(_place(passage.line) + [code, ("depth", str(passage.depth)), operations])


def _operation(recording, operation):
    # type: (Recording, Operation) -> str
    members = [("text", quoted(listing.spelt(recording, operation))), ("runs", str(operation.runs))]
    note, bridge = listing.note_on(recording, operation), operation.bridge
    if note != "":
        members.append(("note", quoted(note)))
    if bridge is not None:
        members.append(("bridge", str(bridge.number)))
    return record(members)
