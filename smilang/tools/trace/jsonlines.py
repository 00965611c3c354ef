"""A trace for programs: one JSON object a line. `docs/trace.md` defines them."""

from smilang.bytecode.listing import spell
from smilang.compiler.scopes import VECTORS
from smilang.tools import stepper as kinds
from smilang.tools.contents import own_fields
from smilang.tools.debug.variables import FrameVariables
from smilang.tools.jsontext import NULL, array, boolean, quoted, record
from smilang.tools.sends import Send, entries, function_name
from smilang.tools.slots import show, slot_names
from smilang.tools.stepper import Event, Stepper
from smilang.tools.trace.tracer import Format
from smilang.values.instances import read_field
from smilang.values.value import Value

VERSION = 1


class JsonFormat(Format):
    _step = 0

    def _write(self, event, members):
        # type: (str, list[tuple[str, str]]) -> None
        self.console.write(record([("event", quoted(event))] + members) + "\n")

    def start(self):
        # type: () -> None
        settings = self.launch.settings
        members = [
            ("version", str(VERSION)),
            ("file", quoted(self.console.source.name)),
            ("engine", quoted(settings.engine)),
            ("closures", quoted(settings.closures)),
            ("page_size", str(settings.page_size)),
            ("pages", str(settings.pages)),
        ]
        self._write("start", members)

    def instruction(self, stepper):
        # type: (Stepper) -> None
        at, cursor = stepper.instruction, stepper.top()
        names, is_built_in = slot_names(cursor.site()), at.function.is_built_in
        variables = min(len(names), at.function.slot_count)
        self._step = stepper.steps + 1
        members = [
            ("step", str(self._step)),
            ("depth", str(stepper.depth)),
            ("function", quoted(at.function.name)),
            ("built_in", boolean(is_built_in)),
            ("line", NULL if is_built_in else str(at.place.line())),
            ("column", NULL if is_built_in else str(at.place.column())),
            ("pc", str(at.pc)),
            ("instruction", quoted(spell(at, self.launch.compiler.options.scheme == VECTORS))),
            ("slots", array([_variable(names[slot], cursor.slot(slot)) for slot in range(variables)])),
            ("stack", array([quoted(show(cursor.slot(slot))) for slot in range(variables, len(names))])),
            ("file", NULL if is_built_in else quoted(at.place.source.name)),
            ("receiver", _receiver(FrameVariables(stepper.frames.stack, cursor).receiver())),
        ]
        self._write("step", members)

    def event(self, event):
        # type: (Event) -> None
        self._write(event.kind, [("step", str(self._step))] + _details(event))

    def write(self, text):
        # type: (str) -> None
        self.event(Event(kinds.OUTPUT, text=text))

    def end(self, steps, is_cut_off):
        # type: (int, bool) -> None
        status = self.console.status
        self._write("end", [("steps", str(steps)), ("cut_off", boolean(is_cut_off)), ("status", str(status))])


def _details(event):
    # type: (Event) -> list[tuple[str, str]]
    kind = event.kind
    if event.send is not None:
        return _send(event.send)
    if kind == kinds.OUTPUT:
        return [("text", quoted(event.text))]
    if kind == kinds.ERROR or kind == kinds.UNHANDLED or kind == kinds.WARNING:
        return [("kind", quoted(event.name)), ("message", quoted(event.text))]
    if kind == kinds.EXIT:
        return [("status", str(event.count))]
    if event.count > 0:
        return [("count", str(event.count))]
    if kind == kinds.RETURN or kind == kinds.NON_LOCAL_RETURN:
        return [("function", _name(event.name)), ("value", NULL if event.value is None else quoted(show(event.value)))]
    return [("function", _name(event.name))]


def _send(send):
    # type: (Send) -> list[tuple[str, str]]
    cache = [
        record([("class", quoted(each.klass.name)), ("function", _name(function_name(each)))])
        for each in entries(send.cache)
    ]
    return [
        ("selector", quoted(send.site.selector.name)),
        ("class", quoted(send.klass.name)),
        ("hit", boolean(send.is_hit)),
        ("found_by", quoted(send.found_by)),
        ("walk", array([quoted(name) for name in send.walk()])),
        ("cache", array(cache)),
    ]


def _receiver(value):
    # type: (Value | None) -> str
    if value is None:
        return NULL
    variables = array([_variable(field.name, read_field(value, field)) for field in own_fields(value)])
    return record([("class", quoted(value.class_of().name)), ("value", quoted(show(value))), ("variables", variables)])


def _variable(name, value):
    # type: (str, Value | None) -> str
    return record([("name", _name(name)), ("value", quoted(show(value)))])


def _name(name):
    # type: (str) -> str
    return NULL if name == "" else quoted(name)
