"""Puts one function's instructions together, and keeps count of its slots and of the depth of its stack."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.bytecode.places import Place
from smilang.bytecode.variables import Names
from smilang.syntax import nodes
from smilang.syntax.expressions import MAX_ARGUMENTS
from smilang.values.value import Value

# An error's message names the selector that the program sent. In the library that is the method's, or one of these.
_SENT_AS = {
    "_try:do:": "on:do:",
    "_handleBelow:": "on:do:",
    "_generate": "on:",
    "_mergeSorted:": "sort:",
    "_best:keepIf:": "max",
    "_swap:with:": "swap:with:",
    "_has:at:": "a search by =",
    "_entryOf:": "a search by =",
    "_entryMadeFor:": "a search by =",
    "_entryOf:hash:from:": "a search by =",
}
# Their messages show the operands, so they keep their own names: `21 factorial` fails in a `*`.
_ARITHMETIC = dict.fromkeys("+ - * / // \\\\ quo: rem: abs".split(), True)


def sent_as(definition, sending):
    # type: (nodes.Definition, str) -> str
    """The name for a failure in one of the library's methods, while it is `sending` a selector."""
    if sending in _ARITHMETIC:
        return sending
    selector = _SENT_AS.get(definition.selector, definition.selector)
    return "a built-in" if selector.startswith("_") else selector


class Label(object):
    def __init__(self):
        # type: () -> None
        self.index = -1
        self.depth = -1


class Builder(object):
    """Until `finish`, depths leave out the variables' slots, whose number is not known yet."""

    def __init__(self, function, definition):
        # type: (Function, nodes.Definition) -> None
        self.function = function
        self.names = Names([], None)
        self.depth = 0
        self.slots_in_use = 0
        self._source = definition.source
        self._definition = definition
        self._deepest = 0
        self._slot_count = 0
        self._jumps = []  # type: list[tuple[Instruction, Label]]
        self._place = Place(function.name, definition.source, 0, 0)
        self._selector = ""

    def new_slot(self):
        # type: () -> int
        """An inlined scope gives its slots back by restoring `slots_in_use`."""
        self.slots_in_use += 1
        self._slot_count = max(self._slot_count, self.slots_in_use)
        return self.slots_in_use - 1

    def at(self, node):
        # type: (nodes.Node) -> None
        """Say which part of the source the next instructions are for."""
        if isinstance(node, nodes.Message):
            self._selector = node.selector
            self.at_text(node.start, node.selector_end)
        else:
            self.at_text(node.start, node.end)

    def at_text(self, start, end):
        # type: (int, int) -> None
        name = self.function.name
        selector = sent_as(self._definition, self._selector) if self.function.is_built_in else self._selector
        if start != self._place.start or end != self._place.end or selector != self._place.selector:
            self._place = Place(name, self._source, start, end, selector)

    def current_place(self):
        # type: () -> Place
        return self._place

    def emit(self, op, operand=0, second=0):
        # type: (int, int, int) -> Instruction
        opcode, function = ops.OPCODES[op], self.function
        base = self.depth - opcode.pops - (operand if opcode.variadic else 0)
        instruction = Instruction(op, function, len(function.code) + 1, self.depth, base, self._place, self.names)
        instruction.operand = operand
        instruction.second = second
        function.code.append(instruction)
        self.depth = base + opcode.pushes
        spreads = op == ops.SPREAD or op == ops.PERFORM
        self._deepest = max(self._deepest, self.depth + (MAX_ARGUMENTS if spreads else 0))
        return instruction

    def push(self, value):
        # type: (Value) -> None
        self.emit(ops.PUSH).literal = value

    def pop_into(self, slot):
        # type: (int) -> None
        self.emit(ops.STORE_TEMP, slot)
        self.emit(ops.POP)

    def assume_a_value(self):
        # type: () -> None
        """For the unreachable code after a `^`, so that both arms of a conditional end at one depth."""
        self.depth += 1

    def jump(self, op, label, operand=0, second=0):
        # type: (int, Label, int, int) -> None
        self._jumps.append((self.emit(op, operand, second), label))
        label.depth = self.depth

    def bind(self, label):
        # type: (Label) -> None
        """The label now stands for the next instruction."""
        label.index = len(self.function.code)
        if label.depth >= 0:
            self.depth = label.depth

    def finish(self):
        # type: () -> None
        function, code = self.function, self.function.code
        function.slot_count = self._slot_count
        function.frame_size = self._slot_count + self._deepest + 1  # any instruction may push an error
        for index in range(len(code)):
            code[index].depth += self._slot_count
            code[index].base += self._slot_count
            if index + 1 < len(code):
                code[index].next = code[index + 1]
        for instruction, label in self._jumps:
            instruction.target = code[label.index]
        function.set_entry(code[0])
