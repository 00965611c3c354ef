"""The instructions at which a program may stop, and those at which the user has asked it to."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.syntax.source import Source
from smilang.tools.debug.errors import Refusal
from smilang.tools.stepper import is_failure

_TIDYING = [ops.POP, ops.JUMP, ops.JUMP_BACK, ops.END_SCRIPT, ops.UNWIND]


def is_stop_point(instruction):
    # type: (Instruction) -> bool
    """Whether the instruction does something that the user wrote, and is not just the compiler's tidying."""
    function = instruction.function
    if function.is_built_in or instruction.op in _TIDYING or is_failure(instruction):
        return False
    if instruction.place.start == instruction.place.end:  # It sets a script's undeclared variables to nil.
        return False
    first = function.code[0]
    makes_vector = first.op == ops.CREATE_TEMP_VECTOR and instruction.place is first.place
    return not makes_vector  # The shared variables cannot be shown until their vector is made.


class Breakpoint(object):
    """It is asked whether to stop before each of its instructions. A watch has none, and is asked before every one."""

    def __init__(self, instructions):
        # type: (list[Instruction]) -> None
        self.number = 0
        self.instructions = instructions

    def describe(self):
        # type: () -> str
        place = self.instructions[0].place
        text = "Breakpoint %d in %s (%s:%d)" % (self.number, place.name, place.source.name, place.line())
        others = [each.function.name for each in self.instructions[1:] if _is_elsewhere(each, self.instructions[0])]
        return text if len(others) == 0 else "%s, and in %s" % (text, ", ".join(others))

    def get_ready(self):
        # type: () -> None
        """The program is about to go on, and the user may have changed its variables."""

    def reason_to_stop(self):
        # type: () -> str
        """What to tell the user, or '' to let the program go on."""
        return "Breakpoint %d" % self.number


class Breakpoints(object):
    def __init__(self, functions):
        # type: (list[Function]) -> None
        self.all = []  # type: list[Breakpoint]
        self._functions = [function for function in functions if not function.is_built_in]
        # The compiler finishes a block before its home. Reversed, a line that has both is described as the home's.
        self._functions.reverse()
        self._made = 0

    def reasons_to_stop(self, instruction):
        # type: (Instruction) -> str
        """A line from each breakpoint that stops the program before this instruction, or ''."""
        if instruction.function.is_built_in or is_failure(instruction):
            return ""
        reasons = []  # type: list[str]
        for each in self.all:
            if len(each.instructions) == 0 or instruction in each.instructions:
                reasons.append(each.reason_to_stop())
        return "\n".join([reason for reason in reasons if reason != ""])

    def entries_of_functions(self, name):
        # type: (str) -> list[Instruction]
        """By the name that a backtrace shows, which is how to name `script` and `[] in NAME`."""
        return [each for function in self._functions if function.name == name for each in _stop_points(function)[:1]]

    def starts_of_line(self, source, wanted):
        # type: (Source, int) -> list[Instruction]
        """If that line has no code, the next that has stands in for it."""
        functions = [function for function in self._functions if function.entry.place.source is source]
        line = 0
        for function in functions:
            for instruction in _stop_points(function):
                if instruction.place.line() >= wanted and (line == 0 or instruction.place.line() < line):
                    line = instruction.place.line()
        if line == 0:
            raise Refusal("There is no code on line %d or after it." % wanted)
        starts = []  # type: list[Instruction]
        for function in functions:
            starts.extend(_starts_of_line(function, line))
        return starts

    def add(self, new):
        # type: (Breakpoint) -> Breakpoint
        self._made += 1
        new.number = self._made
        self.all.append(new)
        return new

    def delete(self, number):
        # type: (int) -> None
        others = [each for each in self.all if each.number != number]
        if len(others) == len(self.all):
            raise Refusal("There is no breakpoint %d." % number)
        self.all = others

    def delete_all(self):
        # type: () -> None
        self.all = []


def _is_elsewhere(one, other):
    # type: (Instruction, Instruction) -> bool
    """Whether it is in another method, as when several classes define the selector that the user named."""
    return one.function.name != other.function.name and not one.function.name.startswith("[]")


def entry_of(function):
    # type: (Function) -> Instruction
    return _stop_points(function)[0]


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
