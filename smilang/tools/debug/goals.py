"""How far each command lets the program run. A breakpoint, an unhandled error or Ctrl-C may stop it sooner."""

from smilang.bytecode.code import Instruction
from smilang.tools.debug.breakpoints import is_stop_point
from smilang.tools.stepper import RETURN, Event, Stepper
from smilang.values.value import Value


class Goal(object):
    """The base class is the goal of `continue`, which is never reached."""

    def is_reached(self, stepper, previous, events):
        # type: (Stepper, Instruction, list[Event]) -> bool
        """Asked after every step, with the instruction that it ran and its events."""
        return False


class OneInstruction(Goal):
    def __init__(self):
        # type: () -> None
        self.events = []  # type: list[Event]

    def is_reached(self, stepper, previous, events):
        # type: (Stepper, Instruction, list[Event]) -> bool
        self.events = events
        return True


class AnotherLine(Goal):
    """`step` enters calls, and stops at each turn of a loop too. `next` does neither."""

    def __init__(self, depth, line, enters):
        # type: (int, int, bool) -> None
        self.depth = depth
        self.line = line
        self.enters = enters
        self._stops_anywhere = False

    def is_reached(self, stepper, previous, events):
        # type: (Stepper, Instruction, list[Event]) -> bool
        at = stepper.instruction
        loops = previous.goes_back() and at is previous.target and not at.function.is_built_in
        if stepper.depth < self.depth or (self.enters and loops):
            self._stops_anywhere = True
        if not is_stop_point(at):
            return False
        if self._stops_anywhere:
            return True
        return self.enters if stepper.depth > self.depth else at.place.line() != self.line


class OutOf(Goal):
    """`finish`. `answer` is what the activation at `depth` returned, unless it was left in some other way."""

    def __init__(self, depth):
        # type: (int) -> None
        self.depth = depth
        self.answer = None  # type: Value | None
        self._has_left = False

    def is_reached(self, stepper, previous, events):
        # type: (Stepper, Instruction, list[Event]) -> bool
        if stepper.depth < self.depth and not self._has_left:
            self._has_left = True
            for event in events:
                if event.kind == RETURN:
                    self.answer = event.value
        return self._has_left and is_stop_point(stepper.instruction)
