"""What to call a function, and a slot: that depends on the instruction at which the slot's activation stands."""

from collections import Counter
from typing import Iterator

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.bytecode.variables import NOT_IN_A_VECTOR, Names

_VECTOR = "vector"


class Labels:
    """Slots count from 0 here, and from 1 in a label, as they do in a listing."""

    def __init__(self) -> None:
        self._variables: dict[Names, dict[tuple[int, int, int], str]] = {}
        self._loops: dict[Function, list[Instruction]] = {}
        self._block_lines: dict[Function, str] = {}

    def note_blocks_of(self, function: Function) -> None:
        """A block does not know where it starts, but the instruction that makes its closure does."""
        if function in self._block_lines:
            return
        self._block_lines[function] = ""
        makers = [] if function.is_built_in else list(_closure_makers(function))
        on_line = Counter(maker.place.line() for maker in makers)
        for maker in makers:
            line, column = maker.place.line(), maker.place.column()
            self._block_lines[maker.callee()] = f"line {line}" if on_line[line] == 1 else f"line {line}:{column}"

    def line_of(self, block: Function) -> str:
        """Such as `line 6`, with the column if two blocks share the line. It is '' but for the program's own blocks."""
        return self._block_lines.get(block, "")

    def function(self, function: Function) -> str:
        """All the blocks of a function have one name, so this adds the line."""
        line = self.line_of(function)
        return f"{function.name} ({line})" if line else function.name

    def variable(self, site: Instruction, slot: int, index: int = NOT_IN_A_VECTOR, hops: int = 0) -> str:
        """The name of what is kept there, or ''."""
        if site.names not in self._variables:
            places = self._variables[site.names] = {}
            for location in reversed(site.names.visible()):
                places[location.slot, location.index, location.hops] = location.name
                if location.index != NOT_IN_A_VECTOR:
                    places[location.slot, NOT_IN_A_VECTOR, 0] = _VECTOR
        return self._variables[site.names].get((slot, index, hops), "")

    def name(self, site: Instruction, slot: int) -> str:
        """Like `variable`, but it also names the slots in which an inlined loop keeps its counter and limit."""
        return self.variable(site, slot) or self._loop_slot(site, slot)

    def slot(self, site: Instruction, slot: int) -> str:
        """Such as `arg 1: n`."""
        function = site.function
        if slot >= function.slot_count:
            return "spilled"
        is_copied = slot < function.arity + function.copied_count
        sort = "arg" if slot < function.arity else "copied" if is_copied else "temp"
        name = self.name(site, slot)
        return f"{sort} {slot + 1}: {name}" if name else f"{sort} {slot + 1}"

    def _loop_slot(self, site: Instruction, slot: int) -> str:
        function = site.function
        if function not in self._loops:
            self._loops[function] = [each for each in function.code if each.op == ops.START_COUNT]
        for start in self._loops[function]:
            names = ["counter", "limit"] if start.second != 0 else ["counter", "limit", "step"]
            if start.pc <= site.pc < start.target.pc and 0 <= slot - start.operand < len(names):
                return f"({names[slot - start.operand]})"
        return ""


def _closure_makers(function: Function) -> Iterator[Instruction]:
    """Those in its blocks too."""
    for instruction in function.code:
        if instruction.op == ops.CREATE_CLOSURE:
            yield instruction
            yield from _closure_makers(instruction.callee())
