"""The report as one JSON object. docs/explain.md defines it."""

from smilang.tools.explain import findings, listing, reasons
from smilang.tools.explain.findings import Finding
from smilang.tools.explain.listing import Passage
from smilang.tools.explain.recording import Abort, Line, Operation, RecordedFile, Recording, Trace
from smilang.tools.explain.text import PHASES
from smilang.tools.trace.quoting import quoted

VERSION = 1


def document(recording, advice, has_jit, output, status):
    # type: (Recording, str, bool, str, int) -> str
    times = [_member(key, str(recording.times[key])) for key, _ in PHASES if key in recording.times]
    members = [
        _member("version", str(VERSION)),
        _member("jit", "true" if has_jit else "false"),
        _member("advice", quoted(advice) if len(recording.traces) == 0 else "null"),
        _member("output", quoted(output)),
        _member("exit", str(status)),
        _member("nanoseconds", _object([_member("run", str(recording.took))] + times)),
        _member("files", _array([_file(text) for text in recording.texts if not text.is_built_in])),
        _member("heat", _array([_finding(each, "") for each in findings.hot_lines(recording) if each.count > 0])),
        _member("allocations", _array([_finding(each, "what") for each in findings.allocations(recording)])),
        _member("calls", _array([_finding(each, "what") for each in findings.calls(recording)])),
        _member("aborts", _array([_abort(recording, abort) for abort in recording.aborts])),
        _member("traces", _array([_trace(recording, trace) for trace in findings.hottest_first(recording)])),
    ]
    return _object(members) + "\n"


def _member(key, json):
    # type: (str, str) -> str
    return '"%s": %s' % (key, json)


def _object(members):
    # type: (list[str]) -> str
    return "{%s}" % ", ".join(members)


def _array(elements):
    # type: (list[str]) -> str
    return "[%s]" % ", ".join(elements)


def _place(line):
    # type: (Line) -> list[str]
    file, function = _member("file", quoted(line.text.name)), _member("function", quoted(line.name))
    return [file, _member("line", str(line.number)), function]


def _file(text):
    # type: (RecordedFile) -> str
    lines = [quoted(text.lines[number]) for number in range(1, len(text.lines) + 1)]
    return _object([_member("name", quoted(text.name)), _member("lines", _array(lines))])


def _finding(finding, key):
    # type: (Finding, str) -> str
    what = [_member(key, quoted(finding.what))] if key != "" else []
    traces = _member("traces", _array([str(number) for number in finding.traces]))
    return _object(_place(finding.line) + what + [_member("count", str(finding.count)), traces])


def _abort(recording, abort):
    # type: (Recording, Abort) -> str
    when = [_member("began", str(abort.began)), _member("ended", str(abort.ended))]
    reason = _member("reason", quoted(reasons.for_abort(abort)))
    return _object(_place(reasons.line_of_abort(recording, abort)) + [reason] + when)


def _trace(recording, trace):
    # type: (Recording, Trace) -> str
    guard, target = trace.guard, trace.goes_to
    identity = [_member("number", str(trace.number)), _member("kind", quoted(trace.kind))]
    facts = [
        _member("parent", "null" if guard is None else str(guard.step.trace.number)),
        _member("reason", "null" if guard is None else quoted(reasons.for_bridge(recording, trace))),
        _member("next", "null" if target is None else str(target.number)),
        _member("runs", str(trace.runs)),
        _member("work", str(trace.work)),
        _member("began", str(trace.began)),
        _member("ended", str(trace.ended)),
        _member("bytes", str(trace.code_size)),
        _member("inlined", _array([quoted(name) for name in findings.inlined_by(trace)])),
        _member("passages", _array([_passage(recording, passage) for passage in listing.passages_of(trace)])),
    ]
    return _object(identity + _place(trace.home) + facts)


def _passage(recording, passage):
    # type: (Recording, Passage) -> str
    operations = _member("operations", _array([_operation(recording, each) for each in passage.operations]))
    code = _member("code", quoted(passage.line.code()))
    return _object(_place(passage.line) + [code, _member("depth", str(passage.depth)), operations])


def _operation(recording, operation):
    # type: (Recording, Operation) -> str
    members = [_member("text", quoted(listing.spelt(recording, operation))), _member("runs", str(operation.runs))]
    note, bridge = listing.note_on(recording, operation), operation.bridge
    if note != "":
        members.append(_member("note", quoted(note)))
    if bridge is not None:
        members.append(_member("bridge", str(bridge.number)))
    return _object(members)
