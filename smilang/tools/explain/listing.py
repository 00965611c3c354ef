"""One trace's optimised operations, under the lines that they came from."""

from smilang.tools.explain import findings, reasons, words
from smilang.tools.explain.recording import Operation, Recording, Step, Trace
from smilang.tools.explain.text import where

_ALL_THE_REGISTERS = 30


class Passage(object):
    """Steps in a row that are at one line, in one activation. `depth` counts the inlined calls that they are in."""

    def __init__(self, step):
        # type: (Step) -> None
        self.first = step
        self.line = step.spot.line
        self.depth = step.depth
        self.operations = []  # type: list[Operation]

    def takes(self, step):
        # type: (Step) -> bool
        line = step.spot.line
        return step.caller is self.first.caller and line.text is self.line.text and line.number == self.line.number


def passages_of(trace):
    # type: (Trace) -> list[Passage]
    """A loop or an entry starts by loading every register of the engine, which is left out."""
    passages = []  # type: list[Passage]
    has_begun = trace.guard is not None
    for step in trace.steps:
        if len(passages) == 0 or not passages[-1].takes(step):
            passages.append(Passage(step))
        for operation in step.operations:
            has_begun |= operation.name == "label"
            if has_begun and not _is_dropped(operation):
                passages[-1].operations.append(operation)
    return passages


def _is_dropped(operation):
    # type: (Operation) -> bool
    """The optimizer leaves lengths of arrays that nothing reads, and the back end makes no code for those."""
    if operation.name != "arraylen_gc":
        return False
    for other in operation.step.trace.operations:
        if operation.result in other.arguments:
            return False
    return True


def listing(recording, trace):
    # type: (Recording, Trace) -> str
    lines = ["Trace %d, %s: %s" % (trace.number, words.with_article(trace.kind), where(trace))]
    if trace.guard is not None:
        lines.append("It exists because " + reasons.for_bridge(recording, trace))
    lines += ["It ran %s. It has %d bytes of machine code" % (words.times(trace.runs), trace.code_size), ""]
    for passage in passages_of(trace):
        indent = "  " * passage.depth
        lines.append("%s%s in %s | %s" % (indent, passage.line.spelt(), passage.line.name, passage.line.code()))
        for operation in passage.operations:
            note = note_on(recording, operation)
            lines.append("%s    %s%s" % (indent, spelt(recording, operation), "    # " + note if note != "" else ""))
    return "\n".join(lines) + "\n"


def spelt(recording, operation):
    # type: (Recording, Operation) -> str
    """As in RPython's own log, but with constants by their names, and without what only the backend needs."""
    arguments = [_spelt_argument(recording, argument) for argument in _worth_showing(operation)]
    if operation.field() != "":
        arguments.append("." + operation.field().split(".")[-1])
    elif operation.name == "new_with_vtable":
        arguments.append(_spelt_argument(recording, operation.detail))
    call = "%s(%s)" % (operation.name, ", ".join(arguments))
    return call if operation.result == "" else "%s = %s" % (operation.result, call)


def _worth_showing(operation):
    # type: (Operation) -> list[str]
    """An entry point takes every register of the engine, though most of them are idle."""
    if len(operation.arguments) < _ALL_THE_REGISTERS:
        return operation.arguments
    if operation.name == "jump":
        return [argument for argument in operation.arguments if argument[:1] in ["i", "f", "p"]]
    read = {}  # type: dict[str, None]
    for other in operation.step.trace.operations:
        if other.name != "label":
            for argument in other.arguments:
                read[argument] = None
    return [argument for argument in operation.arguments if argument in read]


def _spelt_argument(recording, argument):
    # type: (Recording, str) -> str
    if argument in recording.constants:
        return "<%s>" % recording.constants[argument].name
    if argument in recording.spots:
        return "<%s %d>" % (recording.spots[argument].line.name, recording.spots[argument].pc)
    if argument.startswith("ConstClass("):
        return argument[len("ConstClass(") :].rstrip(")")
    return words.short_name(argument) if argument.startswith("smilang.") else argument


def note_on(recording, operation):
    # type: (Recording, Operation) -> str
    bridge, target = operation.bridge, operation.step.trace.goes_to
    if bridge is not None:
        return "else to trace %d, %s: %s" % (
            bridge.number,
            words.times(bridge.entered),
            reasons.for_bridge(recording, bridge),
        )
    if operation.exits > 0:
        return "else back to the interpreter, " + words.times(operation.exits)
    if operation.name == "label":
        return "reached " + words.times(operation.runs) if operation.runs > 0 else "never reached"
    if operation.name == "jump" and target is not None:
        return "to trace %d" % target.number
    if operation.is_resume_point():
        return "nothing reads this: it marks where a bridge can start"
    if operation.name == "finish":
        return "leaves the machine code"
    if operation.name.startswith("new"):
        return "allocates " + findings.allocated_by(recording, operation)
    return ""
