"""The instructions at which a program may stop, and those at which the user has asked it to."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.tools.debug.errors import Refusal
from smilang.tools.stepper import is_failure

_TIDYING = [ops.POP, ops.JUMP, ops.JUMP_BACK, ops.END_SCRIPT, ops.UNWIND]


def is_stop_point(instruction):
    # type: (Instruction) -> bool
    """Whether the instruction does something that the user wrote, and is not just the compiler's tidying."""
    function = instruction.function
    if function.is_built_in or instruction.op in _TIDYING or is_failure(instruction):
        return False
    first = function.code[0]
    makes_vector = first.op == ops.CREATE_TEMP_VECTOR and instruction.place is first.place
    return not makes_vector  # The shared variables cannot be shown until their vector is made.


class Breakpoint(object):
    def __init__(self, number, instructions):
        # type: (int, list[Instruction]) -> None
        self.number = number
        self.instructions = instructions

    def describe(self):
        # type: () -> str
        place = self.instructions[0].place
        return "Breakpoint %d in %s (%s:%d)" % (self.number, place.name, place.source.name, place.line())


class Breakpoints(object):
    def __init__(self, functions):
        # type: (list[Function]) -> None
        self.all = []  # type: list[Breakpoint]
        self._functions = [function for function in functions if not function.is_built_in]
        # The compiler finishes a block before its home. Reversed, a line that has both is described as the home's.
        self._functions.reverse()
        self._at = {}  # type: dict[Instruction, Breakpoint]
        self._made = 0

    def at(self, instruction):
        # type: (Instruction) -> Breakpoint | None
        return self._at.get(instruction, None)

    def add_on_function(self, name):
        # type: (str) -> Breakpoint
        for spelling in [name, name + ":"]:
            entries = []  # type: list[Instruction]
            for function in self._functions:
                if function.name == spelling:
                    entries.extend(_stop_points(function)[:1])
            if len(entries) > 0:
                return self._add(entries)
        raise Refusal("The program has no function `%s`." % name)

    def add_on_line(self, wanted):
        # type: (int) -> Breakpoint
        """If that line has no code, the breakpoint goes on the next that has."""
        line = 0
        for function in self._functions:
            for instruction in _stop_points(function):
                if instruction.place.line() >= wanted and (line == 0 or instruction.place.line() < line):
                    line = instruction.place.line()
        if line == 0:
            raise Refusal("There is no code on line %d or after it." % wanted)
        starts = []  # type: list[Instruction]
        for function in self._functions:
            starts.extend(_starts_of_line(function, line))
        return self._add(starts)

    def _add(self, instructions):
        # type: (list[Instruction]) -> Breakpoint
        self._made += 1
        self._keep(self.all + [Breakpoint(self._made, instructions)])
        return self.all[-1]

    def delete(self, number):
        # type: (int) -> None
        others = [each for each in self.all if each.number != number]
        if len(others) == len(self.all):
            raise Refusal("There is no breakpoint %d." % number)
        self._keep(others)

    def delete_all(self):
        # type: () -> None
        self._keep([])

    def _keep(self, breakpoints):
        # type: (list[Breakpoint]) -> None
        self.all = breakpoints
        self._at.clear()
        for each in breakpoints:
            for instruction in each.instructions:
                self._at[instruction] = each


def _stop_points(function):
    # type: (Function) -> list[Instruction]
    return [instruction for instruction in function.code if is_stop_point(instruction)]


def _starts_of_line(function, line):
    # type: (Function, int) -> list[Instruction]
    """The ways into a line: its first instruction, and the targets of loops and of jumps from other lines."""
    starts = [instruction for instruction in _stop_points(function) if instruction.place.line() == line][:1]
    for jump in function.code:
        if ops.OPCODES[jump.op].flow & ops.TARGET and (jump.goes_back() or jump.place.line() != line):
            if jump.target.place.line() == line and is_stop_point(jump.target):
                starts.append(jump.target)
    return starts
