"""Runs a program, and answers a *recording*: the JIT's journal, with a description of each object that it names.

A recording is plain text, so all that reads it can be tested without a JIT.
To the lines of translation/jithooks.py it adds:

    source      NUMBER IS_BUILT_IN NAME
    line        SOURCE NUMBER TEXT         every line of the user's, and those of the library that were traced
    instruction @N FUNCTION PC ROLE FLAGS PLACE SELECTOR SPELLING
    made-for    @N PLACE                   the instruction is in a built-in's copy, which was made for this call
    after       @N PLACE                   this call returns to the instruction
    caller      @N PLACE SAMPLES           this built-in function was seen that often to work for this call
    object      @N KIND NAME [START]       a function with its first instruction, a class, or another value
    run         NANOSECONDS

One of RPython's classes goes by its name, or as the class of the program that it stands for.
A place is SOURCE LINE COLUMN NAME. The flags are `e` for an entry point, and `f` for a function's first instruction.
"""

from smilang.activations.counters import Counters
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.bytecode.listing import spell
from smilang.bytecode.places import Place
from smilang.engines.jit.shapes import EntryPoint
from smilang.jit.callers import samples
from smilang.rlib import journal, system
from smilang.running.console import Console
from smilang.running.launch import Launch
from smilang.syntax.source import Source
from smilang.tools.explain.recording import CALLS
from smilang.tuning.opcodes import QUICK_SEND, FusedPrimitive
from smilang.values.classes import BUILT_IN_CLASSES
from smilang.values.printing import brief
from smilang.values.value import Class, Value

_ROLES = {
    ops.PRIMITIVE: "primitive",
    ops.CALL: "call",
    ops.SEND: "send",
    QUICK_SEND: "send",
    ops.ACTIVATE_CLOSURE: "activate",
    ops.RETURN_TOP: "return",
    ops.UNWIND: "return",
    ops.JUMP_IF_TRUE: "branch",
    ops.JUMP_IF_FALSE: "branch",
    ops.START_COUNT: "count",
    ops.NEXT_COUNT: "count",
}


def record(launch, console, counters):
    # type: (Launch, Console, Counters) -> str
    began = system.clock()
    samples.are_wanted = True
    journal.start()
    value = launch.run(console, counters)
    took = system.clock() - began
    facts = journal.finish()
    launch.print_result(console, value)
    describer = _Describer(list(BUILT_IN_CLASSES.values()) + list(launch.world.classes.values()))
    describer.number_of_source(console.source, False)
    lines = [describer.renamed(line) for line in facts.split("\n")]
    return "\n".join(describer.lines + lines + ["run\t%d\n" % int(took * 1e9)])


class _Describer(object):
    """The journal gives an object a new name each time it meets it. This gives each one name, and describes it."""

    def __init__(self, classes):
        # type: (list[Class]) -> None
        self.lines = []  # type: list[str]
        self.names = {}  # type: dict[Value, str]
        self.sources = {}  # type: dict[Source, int]
        self.calls_before = {}  # type: dict[Instruction, Instruction | None]
        self.owners = {}  # type: dict[int, Class | None]  # of RPython's classes; None if several share one
        for klass in classes:
            if klass.prototype is not None:
                number = journal.class_number(klass.prototype)
                self.owners[number] = None if number in self.owners else klass

    def renamed(self, line):
        # type: (str) -> str
        fields = line.split("\t")
        for index in range(len(fields)):
            if fields[index].startswith("@"):
                value = journal.constant(Value, int(fields[index][1:]))
                fields[index] = "object" if value is None else self.name_of(value)
            elif fields[index].startswith("&"):
                number, name = fields[index][1:].split(" ", 1)
                owner = self.owners.get(int(number), None)
                fields[index] = name if owner is None else self.name_of(owner)
        return "\t".join(fields)

    def name_of(self, value):
        # type: (Value) -> str
        if value not in self.names:
            name = self.names[value] = "@%d" % len(self.names)
            if isinstance(value, Instruction):
                self.add_instruction(name, value)
            elif isinstance(value, Function):
                self.add_function(name, value)
            elif isinstance(value, Class):
                self.add(["object", name, "class", value.name])
            else:
                self.add(["object", name, "value", brief(value)])
        return self.names[value]

    def add_instruction(self, name, given):
        # type: (str, Instruction) -> None
        instruction = given.next if isinstance(given, EntryPoint) else given
        function, place = instruction.function, instruction.place
        flags = ("e" if instruction is not given else "") + ("f" if instruction is function.entry else "")
        fields = ["instruction", name, self.name_of(function), str(instruction.pc), _role_of(instruction), flags]
        fields += self.fields_of(place, function.is_built_in)
        self.add(fields + [_selector_of(instruction), spell(instruction, False)])
        if function.made_for is not None:
            self.add(["made-for", name] + self.fields_of(function.made_for, False))
        call = self.calls_before.get(instruction, None)
        if call is not None:
            self.add(["after", name] + self.fields_of(call.place, function.is_built_in))

    def add_function(self, name, function):
        # type: (str, Function) -> None
        for instruction in function.code:
            if _role_of(instruction) in CALLS:  # Where two calls go on at one instruction, neither is named.
                self.calls_before[instruction.next] = None if instruction.next in self.calls_before else instruction
        self.add(["object", name, "function", function.name, self.name_of(function.entry)])
        if function in samples.counts:
            for place, count in samples.counts[function].items():
                self.add(["caller", name] + self.fields_of(place, False) + [str(count)])

    def fields_of(self, place, is_built_in):
        # type: (Place, bool) -> list[str]
        source = self.number_of_source(place.source, is_built_in)
        if is_built_in:
            self.add_line(source, place.source, place.line())
        return [str(source), str(place.line()), str(place.column()), place.name]

    def number_of_source(self, source, is_built_in):
        # type: (Source, bool) -> int
        if source not in self.sources:
            number = self.sources[source] = len(self.sources)
            self.add(["source", str(number), str(int(is_built_in)), source.name])
            if not is_built_in:
                for line in range(1, source.line_count() + 1):
                    self.add_line(number, source, line)
        return self.sources[source]

    def add_line(self, number, source, line):
        # type: (int, Source, int) -> None
        self.add(["line", str(number), str(line), source.line_text(line)])

    def add(self, fields):
        # type: (list[str]) -> None
        self.lines.append("\t".join(["    ".join(" ".join(field.split("\n")).split("\t")) for field in fields]))


def _selector_of(instruction):
    # type: (Instruction) -> str
    """A fused instruction has the place of its first push. In a built-in, the program's own selector says more."""
    if isinstance(instruction, FusedPrimitive) and not instruction.function.is_built_in:
        return instruction.primitive.selector
    return instruction.place.selector


def _role_of(instruction):
    # type: (Instruction) -> str
    if isinstance(instruction, FusedPrimitive):
        return "branch" if _ROLES.get(instruction.next.op, "") == "branch" else "primitive"
    return _ROLES.get(instruction.op, "other")
