"""A trace for people: a line for each instruction, and under it a line for each event."""

from smilang.activations.callstack import Cursor
from smilang.bytecode.code import Instruction
from smilang.bytecode.listing import spell
from smilang.compiler.scopes import VECTORS
from smilang.tools import stepper as kinds
from smilang.tools.columns import counted, left, right
from smilang.tools.jsontext import quoted
from smilang.tools.sends import SiteTable
from smilang.tools.slots import show, slot_names
from smilang.tools.stepper import Event, Stepper
from smilang.tools.trace.tracer import Format

_MOST_SLOTS = 12  # of the variables, and again of the values above them
_FUNCTION_WIDTH, _INSTRUCTION_WIDTH = 20, 28
_HEADINGS = [" step depth line ", left("function", _FUNCTION_WIDTH), left("instruction", _INSTRUCTION_WIDTH), "frame"]


class TextFormat(Format):
    def start(self):
        # type: () -> None
        self.console.write(" ".join(_HEADINGS) + "\n")

    def instruction(self, stepper):
        # type: (Stepper) -> None
        at = stepper.instruction
        is_built_in = at.function.is_built_in
        columns = [
            right(stepper.steps + 1, 5),
            right(stepper.depth, 5),
            ("   -" if is_built_in else right(at.place.line(), 4)) + " ",
            left("(%s)" % at.function.name if is_built_in else at.function.name, _FUNCTION_WIDTH),
            left(numbered(at, self.launch.compiler.options.scheme), _INSTRUCTION_WIDTH),
            frame_line(stepper.top()),
        ]
        self.console.write(" ".join(columns) + "\n")

    def event(self, event):
        # type: (Event) -> None
        self.console.write("%s-- %s\n" % (" " * 18, describe(event)))

    def write(self, text):
        # type: (str) -> None
        self.console.write(text)

    def sites(self, table):
        # type: (SiteTable) -> None
        if len(table.rows) > 0:
            self.console.write("\n%s\n\n" % table.as_text())

    def end(self, steps, is_cut_off):
        # type: (int, bool) -> None
        if is_cut_off:
            self.console.write("stopped after %s, by --steps\n" % counted(steps, "step"))


def numbered(instruction, scheme):
    # type: (Instruction, int) -> str
    return "<%d> %s" % (instruction.pc, spell(instruction, scheme == VECTORS))


def frame_line(cursor):
    # type: (Cursor) -> str
    """`[n=3 sum=0 | 3 1]`: the variables' slots, and then what has been pushed."""
    site = cursor.site()
    names, count = slot_names(site), min(site.function.slot_count, site.base)
    words = []  # type: list[str]
    for slot in range(min(count, _MOST_SLOTS)):
        words.append((names[slot] + "=" if names[slot] != "" else "") + show(cursor.slot(slot)))
    if count > _MOST_SLOTS:
        words.append("...")
    words.append("| ..." if site.base - count > _MOST_SLOTS else "|")
    for slot in range(max(count, site.base - _MOST_SLOTS), site.base):
        words.append(show(cursor.slot(slot)))
    return "[%s]" % " ".join(words)


def describe(event):
    # type: (Event) -> str
    kind = event.kind
    if event.send is not None:
        return event.send.describe()
    if kind == kinds.CALL or kind == kinds.UNWIND:
        return "%s %s" % (kind, event.name)
    if kind == kinds.RETURN:
        return "return%s from %s" % ("" if event.value is None else " " + show(event.value), event.name)
    if kind == kinds.NON_LOCAL_RETURN:
        if event.name == "":
            return "unwind the whole stack"
        return "non-local return of %s from %s" % (show(event.value), event.name)
    if kind == kinds.SWITCH:
        return "switch to %s" % event.name
    if kind == kinds.OUTPUT:
        return "output %s" % quoted(event.text, False)
    if kind == kinds.ERROR or kind == kinds.UNHANDLED or kind == kinds.WARNING:
        return "%s %s %s" % (kind, event.name, quoted(event.text, False))
    if kind == kinds.EXIT:
        return "exit with %d" % event.count
    if kind == kinds.FRAMES_MOVED:
        return "frames moved: %d" % event.count
    if kind == kinds.SERIALIZE or kind == kinds.MATERIALIZE:
        return "%s %s" % (kind, counted(event.count, "page"))
    return "page overflow" if kind == kinds.PAGE_OVERFLOW else "page underflow"
