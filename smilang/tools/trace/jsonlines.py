"""A trace for programs: one JSON object a line. `docs/trace.md` defines them."""

from smilang.bytecode.listing import spell
from smilang.compiler.scopes import VECTORS
from smilang.tools import stepper as kinds
from smilang.tools.contents import own_fields
from smilang.tools.debug.variables import FrameVariables
from smilang.tools.slots import show, slot_names
from smilang.tools.stepper import Event, Stepper
from smilang.tools.trace.quoting import quoted
from smilang.tools.trace.tracer import Format
from smilang.values.instances import read_field
from smilang.values.value import Value

VERSION = 1


class _Record(object):
    def __init__(self, event):
        # type: (str) -> None
        self._members = []  # type: list[str]
        self.text("event", event)

    def add(self, key, json):
        # type: (str, str) -> None
        self._members.append('"%s": %s' % (key, json))

    def text(self, key, text):
        # type: (str, str) -> None
        self.add(key, quoted(text))

    def number(self, key, number):
        # type: (str, int) -> None
        self.add(key, str(number))

    def flag(self, key, flag):
        # type: (str, bool) -> None
        self.add(key, "true" if flag else "false")

    def line(self):
        # type: () -> str
        return "{%s}\n" % ", ".join(self._members)


def _text_or_null(text):
    # type: (str) -> str
    return "null" if text == "" else quoted(text)


def _receiver(value):
    # type: (Value | None) -> str
    if value is None:
        return "null"
    variables = [_variable(field.name, read_field(value, field)) for field in own_fields(value)]
    members = quoted(value.class_of().name), quoted(show(value)), ", ".join(variables)
    return '{"class": %s, "value": %s, "variables": [%s]}' % members


def _variable(name, value):
    # type: (str, Value | None) -> str
    return '{"name": %s, "value": %s}' % (_text_or_null(name), quoted(show(value)))


class JsonFormat(Format):
    _step = 0

    def start(self):
        # type: () -> None
        record, settings = _Record("start"), self.launch.settings
        record.number("version", VERSION)
        record.text("file", self.console.source.name)
        record.text("engine", settings.engine)
        record.text("closures", settings.closures)
        record.number("page_size", settings.page_size)
        record.number("pages", settings.pages)
        self.console.write(record.line())

    def instruction(self, stepper):
        # type: (Stepper) -> None
        record, at, cursor = _Record("step"), stepper.instruction, stepper.top()
        self._step = stepper.steps + 1
        record.number("step", self._step)
        record.number("depth", stepper.depth)
        record.text("function", at.function.name)
        record.flag("built_in", at.function.is_built_in)
        record.add("line", "null" if at.function.is_built_in else str(at.place.line()))
        record.add("column", "null" if at.function.is_built_in else str(at.place.column()))
        record.number("pc", at.pc)
        record.text("instruction", spell(at, self.launch.compiler.options.scheme == VECTORS))
        names, slots, pushed = slot_names(cursor.site()), [], []  # type: (list[str], list[str], list[str])
        for slot in range(len(names)):
            if slot < at.function.slot_count:
                slots.append(_variable(names[slot], cursor.slot(slot)))
            else:
                pushed.append(quoted(show(cursor.slot(slot))))
        record.add("slots", "[%s]" % ", ".join(slots))
        record.add("stack", "[%s]" % ", ".join(pushed))
        record.add("file", "null" if at.function.is_built_in else quoted(at.place.source.name))
        record.add("receiver", _receiver(FrameVariables(stepper.frames.stack, cursor).receiver()))
        self.console.write(record.line())

    def event(self, event):
        # type: (Event) -> None
        record, kind = _Record(event.kind), event.kind
        record.number("step", self._step)
        if kind == kinds.OUTPUT:
            record.text("text", event.text)
        elif kind == kinds.ERROR or kind == kinds.UNHANDLED or kind == kinds.WARNING:
            record.text("kind", event.name)
            record.text("message", event.text)
        elif kind == kinds.EXIT:
            record.number("status", event.count)
        elif event.count > 0:
            record.number("count", event.count)
        else:
            record.add("function", _text_or_null(event.name))
            if kind == kinds.RETURN or kind == kinds.NON_LOCAL_RETURN:
                record.add("value", "null" if event.value is None else quoted(show(event.value)))
        self.console.write(record.line())

    def write(self, text):
        # type: (str) -> None
        self.event(Event(kinds.OUTPUT, text=text))

    def end(self, steps, is_cut_off):
        # type: (int, bool) -> None
        record = _Record("end")
        record.number("steps", steps)
        record.flag("cut_off", is_cut_off)
        record.number("status", self.console.status)
        self.console.write(record.line())
