"""Reads the text that recorder.py writes, and works out which calls each trace is in and how often each part ran."""

from smilang.tools.explain import words
from smilang.tools.explain.recording import (
    CALLS,
    LOOP,
    Abort,
    Constant,
    Line,
    Operation,
    RecordedFile,
    Recording,
    Share,
    Spot,
    Step,
    Trace,
)


def read(text):
    # type: (str) -> Recording
    reader = _Reader()
    for line in text.split("\n"):
        fields = line.split("\t")
        reader.read_description(fields[0], fields)
        reader.read_event(fields[0], fields)
    recording = reader.recording
    for trace in recording.traces:
        trace.entered = reader.counts[trace.counters[0]]
    for trace in recording.traces:
        _count_runs(trace, reader.counts)
        trace.home = (trace.steps[0] if trace.guard is None else trace.guard.step).line()
        recording.work += trace.work
    return recording


class _Reader(object):
    def __init__(self):
        # type: () -> None
        self.recording = Recording()
        self.numbered = {}  # type: dict[str, Operation]  # guards and labels
        self.counts = {}  # type: dict[int, int]
        self.began = 0
        self.hot = None  # type: Operation | None  # the guard that the tracing under way has started from
        self.callers = {}  # type: dict[str, list[Share]]  # by function
        self.step = None  # type: Step | None

    def read_description(self, tag, fields):
        # type: (str, list[str]) -> None
        recording = self.recording
        if tag == "source":
            recording.texts.append(RecordedFile(int(fields[1]), fields[3], fields[2] == "1"))
        elif tag == "line":
            recording.texts[int(fields[1])].lines[int(fields[2])] = fields[3]
        elif tag == "instruction":
            spot = Spot(
                fields[2], int(fields[3]), fields[4], fields[5], self.line_in(fields, 6), fields[10], fields[11]
            )
            recording.spots[fields[1]], spot.callers = spot, self.callers.setdefault(spot.function, [])
        elif tag == "caller":
            self.callers.setdefault(fields[1], []).append(Share(self.line_in(fields, 2), int(fields[6])))
        elif tag == "made-for":
            recording.spots[fields[1]].made_for = self.line_in(fields, 2)
        elif tag == "after":
            recording.spots[fields[1]].after = self.line_in(fields, 2)
        elif tag == "object":
            recording.constants[fields[1]] = Constant(fields[2], fields[3], fields[4] if len(fields) > 4 else "")

    def line_in(self, fields, at):
        # type: (list[str], int) -> Line
        return Line(self.recording.texts[int(fields[at])], int(fields[at + 1]), int(fields[at + 2]), fields[at + 3])

    def read_event(self, tag, fields):
        # type: (str, list[str]) -> None
        recording = self.recording
        if tag == "hot":
            self.hot = self.numbered.get("#" + fields[1], None)
        elif tag == "tracing":
            self.began = int(fields[1])
        elif tag == "abort":
            first = recording.spots.get(fields[3], None) if self.hot is None else self.hot.step.spot
            last = recording.spots.get(fields[4], first)
            recording.aborts.append(Abort(self.began, int(fields[1]), fields[2], first, last))
            self.hot = None
        elif tag == "trace":
            self.begin_trace(self.numbered.get("#" + fields[2], None))
        elif tag == "at":
            self.add_step(recording.spots[fields[1]])
        elif tag == "op":
            self.add_operation(fields)
        elif tag == "shares":
            guard = recording.traces[-1].operations[-1]
            guard.resumes_at = self.numbered.get("#" + fields[1], guard)
        elif tag == "born":
            trace = recording.traces[-1]
            trace.operations[-1].born = trace.steps[len(trace.steps) - 1 - int(fields[1])]
        elif tag == "counter":
            recording.traces[-1].counters.append(int(fields[1]))
        elif tag == "compiled":
            self.began = recording.traces[-1].ended = int(fields[1])
            recording.traces[-1].code_size = int(fields[2])
        elif tag == "count":
            self.counts[int(fields[1])] = int(fields[2])
        elif tag == "failed":
            self.numbered["#" + fields[1]].exits = int(fields[2])
        elif tag == "time":
            recording.times[fields[1]] = int(fields[2])
        elif tag == "run":
            recording.took = int(fields[1])

    def begin_trace(self, guard):
        # type: (Operation | None) -> None
        recording = self.recording
        trace = Trace(len(recording.traces) + 1, self.began, guard, Line(recording.texts[0], 1, 1, ""))
        recording.traces.append(trace)
        self.hot = self.step = None
        if guard is not None:  # A bridge starts in the middle of an instruction.
            guard.bridge = trace
            resumed = guard.resumes_at.step
            self.step = Step(trace, resumed.spot, resumed.caller)
            trace.steps.append(self.step)

    def add_step(self, spot):
        # type: (Spot) -> None
        trace, previous = self.recording.traces[-1], self.step
        if trace.guard is not None and len(trace.steps) == 1 and trace.steps[0].spot is spot:
            return  # The bridge began with the checks that come before this instruction.
        step = self.step = Step(trace, spot, None if previous is None else _caller_of(spot, previous))
        trace.steps.append(step)
        if previous is not None:
            previous.next = step
            step.begins_call = step.caller is previous

    def add_operation(self, fields):
        # type: (list[str]) -> None
        step = self.step
        assert step is not None
        operation = Operation(step, fields[1], fields[2], fields[3], fields[4:])
        if operation.name.startswith("call") and words.routine_of(operation).endswith("sample_caller"):
            return  # It is there only for this report.
        step.operations.append(operation)
        step.trace.operations.append(operation)
        if operation.is_guard() or operation.name == "label":
            self.numbered[operation.detail] = operation
        elif operation.name == "jump" and operation.detail in self.numbered:
            step.trace.goes_to = self.numbered[operation.detail].step.trace
            if step.trace.goes_to is step.trace and step.trace.guard is None:
                step.trace.kind = LOOP


def _caller_of(spot, previous):
    # type: (Spot, Step) -> Step | None
    """A trace is flat, so its calls and returns are found from the order of its instructions."""
    if spot.is_entry_point:  # Every caller has gone to the page.
        return None
    if spot.is_first and previous.spot.role in CALLS:
        return previous
    if previous.spot.role != "return" and spot.function == previous.spot.function:
        return previous.caller
    waiting = previous.caller
    while waiting is not None and waiting.spot.function != spot.function:
        waiting = waiting.caller
    return None if waiting is None else waiting.caller


def _count_runs(trace, counts):
    # type: (Trace, dict[int, int]) -> None
    """Runs are counted only at the start and at labels. In between, each guard takes away those that it turned off."""
    running, labels = trace.entered, 0
    for operation in trace.operations:
        if operation.name == "label":
            labels += 1
            running = counts[trace.counters[labels]]
            trace.runs += running
        else:
            trace.work += running
        operation.runs = running
        running = max(0, running - operation.exits - (0 if operation.bridge is None else operation.bridge.entered))
    if labels == 0 or trace.guard is not None:
        trace.runs = trace.entered
