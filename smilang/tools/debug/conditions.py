"""The breakpoints that evaluate an expression while the program runs: `break ... if`, and `watch`."""

from smilang.bytecode.code import Instruction
from smilang.tools.debug.breakpoints import Breakpoint
from smilang.tools.debug.debuggee import Debuggee
from smilang.tools.debug.errors import Refusal
from smilang.tools.debug.expression import Expression
from smilang.tools.debug.variables import FrameVariables
from smilang.tools.slots import show
from smilang.values.equality import identical
from smilang.values.printing import shortened
from smilang.values.simple import FALSE, NIL, TRUE
from smilang.values.value import Value

_LONGEST_COMPARED = 4000  # bytes


class ConditionalBreakpoint(Breakpoint):
    """A line may have code of a function and of its blocks, which see other variables. So each gets an expression."""

    def __init__(self, instructions, debuggee, text):
        # type: (list[Instruction], Debuggee, str) -> None
        Breakpoint.__init__(self, instructions)
        self._debuggee = debuggee
        self._text = text
        self._conditions = {}  # type: dict[Instruction, Expression]
        refusals = []  # type: list[Refusal]
        for each in instructions:
            try:
                self._conditions[each] = Expression(debuggee, each, text)
            except Refusal as refusal:
                refusals.append(refusal)
        if len(self._conditions) == 0:
            raise refusals[0]
        self.instructions = [each for each in instructions if each in self._conditions]

    def describe(self):
        # type: () -> str
        return "%s if %s" % (Breakpoint.describe(self), self._text)

    def reason_to_stop(self):
        # type: () -> str
        stepper = self._debuggee.stepper
        condition = self._conditions[stepper.instruction]
        variables = FrameVariables(stepper.frames.stack, stepper.top())
        try:
            answer = condition.value([variables.read(name) for name in condition.names])
        except Refusal as refusal:
            return "Breakpoint %d, whose condition failed: %s" % (self.number, refusal.message)
        if answer is not TRUE and answer is not FALSE:
            return "Breakpoint %d, whose condition answered %s, not true or false" % (self.number, show(answer))
        return Breakpoint.reason_to_stop(self) if answer is TRUE else ""


class Watch(Breakpoint):
    """Stops when an expression is shown differently, or when a variable comes to hold another object."""

    def __init__(self, debuggee, text):
        # type: (Debuggee, str) -> None
        Breakpoint.__init__(self, [])
        cursor = debuggee.frame().cursor
        variables = FrameVariables(debuggee.stepper.frames.stack, cursor)
        self._stepper = debuggee.stepper
        self._text = text
        self._expression = Expression(debuggee, cursor.site(), text)
        self._variables = [variables.follow(name) for name in self._expression.names]
        self._value = NIL  # type: Value
        self._shown = ""
        self.get_ready()

    def describe(self):
        # type: () -> str
        return "Watch %d on %s, which is %s" % (self.number, self._text, self._shown)

    def get_ready(self):
        # type: () -> None
        """An error counts as a value, since an expression such as `a at: 1` may make sense only later."""
        try:
            self._value = self._expression.value([each.value(self._stepper) for each in self._variables])
            self._shown = show(self._value, _LONGEST_COMPARED)
        except Refusal as refusal:
            self._value, self._shown = NIL, "(%s)" % shortened(refusal.message, _LONGEST_COMPARED)

    def reason_to_stop(self):
        # type: () -> str
        value, shown = self._value, self._shown
        self.get_ready()
        if shown == self._shown and (identical(value, self._value) or not self._expression.is_a_name()):
            return ""
        return "Watch %d: %s was %s, and is now %s" % (self.number, self._text, shown, self._shown)
