"""What the traces add up to: their order by heat, the calls that they inlined, and what is left in them."""

from smilang.tools.explain import reasons, words
from smilang.tools.explain.recording import Line, Operation, Recording, Step, Trace


class Finding(object):
    """Something that is so at a line. `traces` are those in which it is."""

    def __init__(self, line, what):
        # type: (Line, str) -> None
        self.line = line
        self.what = what
        self.count = 0
        self.traces = []  # type: list[int]


class _Tally(object):
    def __init__(self):
        # type: () -> None
        self.by_key = {}  # type: dict[str, Finding]
        self.findings = []  # type: list[Finding]

    def add(self, line, what, count, trace):
        # type: (Line, str, int, int) -> None
        key = "%d %d %s" % (line.text.number, line.number, what)
        if key not in self.by_key:
            self.by_key[key] = Finding(line, what)
            self.findings.append(self.by_key[key])
        finding = self.by_key[key]
        finding.count += count
        if len(finding.traces) == 0 or finding.traces[-1] != trace:
            finding.traces.append(trace)

    def share_out(self, step, what, count):
        # type: (Step, str, int) -> None
        """Among the lines that the step works for."""
        shares, total = step.shares(), 0
        for share in shares:
            total += share.weight
        for share in shares:
            part = count if share.weight == total else int(float(count) * share.weight / total)
            self.add(share.line, what, part, step.trace.number)
            count, total = count - part, total - share.weight

    def largest_first(self):
        # type: () -> list[Finding]
        return [self.findings[index] for index in _descending([each.count for each in self.findings])]


def _descending(weights):
    # type: (list[int]) -> list[int]
    """Their indexes, by a stable merge sort. RPython has no `sorted`."""
    if len(weights) < 2:
        return [0] * len(weights)
    half = len(weights) // 2
    left, right = _descending(weights[:half]), [half + index for index in _descending(weights[half:])]
    order, taken = [], 0  # type: (list[int], int)
    for index in left:
        while taken < len(right) and weights[right[taken]] > weights[index]:
            order.append(right[taken])
            taken += 1
        order.append(index)
    return order + right[taken:]


def hottest_first(recording):
    # type: (Recording) -> list[Trace]
    return [recording.traces[index] for index in _descending([trace.work for trace in recording.traces])]


def inlined_by(trace):
    # type: (Trace) -> list[str]
    names = []  # type: list[str]
    for step in trace.steps:
        if step.begins_call:
            line = step.spot.line
            is_own_block = line.name.startswith("[]") and not line.text.is_built_in
            name = "%s (%s)" % (line.name, line.spelt()) if is_own_block else line.name
            if name not in names:
                names.append(name)
    return names


def hot_lines(recording):
    # type: (Recording) -> list[Finding]
    """The operations that ran for each line."""
    tally = _Tally()
    for trace in recording.traces:
        for step in trace.steps:
            work = 0
            for operation in step.operations:
                work += 0 if operation.name == "label" else operation.runs
            tally.share_out(step, "", work)
    return tally.largest_first()


def bridges(recording):
    # type: (Recording) -> list[Finding]
    """Those that have one reason at one line count as one finding."""
    tally = _Tally()
    for trace in recording.traces:
        if trace.guard is not None:
            tally.add(trace.home, reasons.for_bridge(recording, trace), trace.runs, trace.number)
    return tally.largest_first()


def given_up(recording):
    # type: (Recording) -> list[Finding]
    tally = _Tally()
    for abort in recording.aborts:
        tally.add(reasons.line_of_abort(recording, abort), reasons.for_abort(abort), 1, 0)
    return tally.largest_first()


def allocations(recording):
    # type: (Recording) -> list[Finding]
    tally = _Tally()
    for trace in recording.traces:
        for operation in trace.operations:
            if operation.name.startswith("new") and operation.runs > 0:
                tally.share_out(operation.born, allocated_by(recording, operation), operation.runs)
    return tally.largest_first()


def allocated_by(recording, operation):
    # type: (Recording, Operation) -> str
    if operation.name == "newstr":
        return "the bytes of a String"
    if operation.name != "new_with_vtable":
        return "storage for an array or a frame" if operation.name.startswith("new_array") else "a record of the VM's"
    if words.noun_for(operation.detail) == "Instance":
        for other in operation.step.trace.operations:
            if other.name == "setfield_gc" and other.arguments[0] == operation.result:
                constant = recording.constants.get(other.arguments[1], None)
                if constant is not None and constant.kind == "class" and other.field().endswith(".klass"):
                    return words.with_article(constant.name)
    return words.instance_of(recording, operation.detail)


def calls(recording):
    # type: (Recording) -> list[Finding]
    """Those into the VM, and those of the program's at which a trace ends."""
    tally = _Tally()
    for trace in recording.traces:
        for step in trace.steps:
            for operation in step.operations:
                routine = words.routine_of(operation) if operation.name.startswith("call") else ""
                if routine not in ["", "sqrt_nonneg"] and operation.runs > 0:  # A square root is one instruction.
                    tally.share_out(step, "%s calls the VM's %s" % (reasons.doing(step.spot), routine), operation.runs)
            call, runs = step.caller, step.operations[-1].runs if len(step.operations) > 0 else 0
            if call is not None and runs > 0 and _is_not_inlined(step):
                what = "%s is not inlined, so its callers' frames go to the page" % reasons.doing(call.spot)
                tally.share_out(call, what, runs)
    return tally.largest_first()


def _is_not_inlined(step):
    # type: (Step) -> bool
    return step.begins_call and step.next is not None and step.next.spot.is_entry_point
