"""What to call a slot, from what the compiler recorded about the instruction at which its activation stands."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.bytecode.variables import NOT_IN_A_VECTOR, Names

_VECTOR = "vector"


class Labels:
    """Slots count from 0 here, and from 1 in a label, as they do in a listing."""

    def __init__(self) -> None:
        self._variables: dict[Names, dict[tuple[int, int, int], str]] = {}
        self._loops: dict[Function, list[Instruction]] = {}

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
        """Like `variable`, but it also knows the slots that the compiler added, and arguments that moved."""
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
