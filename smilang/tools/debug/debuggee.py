"""The program under the debugger: it runs toward a goal, and then has a selected frame to look at."""

from smilang.activations.exceptions import as_message
from smilang.activations.host import Failure
from smilang.bytecode.code import Instruction
from smilang.compiler.linking import name_of
from smilang.rlib import interrupts
from smilang.running import reports
from smilang.running.console import SUCCESS, UNHANDLED_ERROR, Console
from smilang.running.launch import Launch
from smilang.syntax.nodes import Definition, Unit
from smilang.tools.debug import restart
from smilang.tools.debug.breakpoints import Breakpoints, is_stop_point
from smilang.tools.debug.errors import Interruption, Refusal
from smilang.tools.debug.goals import Goal, OneInstruction, OutOf
from smilang.tools.stepper import EXIT, OUTPUT, UNHANDLED, Event, Stepper


class FrameWalk(object):
    """Goes down the frames that have a number: the user's own, and the built-in one that `stepi` stands in."""

    def __init__(self, stepper, shows_built_in):
        # type: (Stepper, bool) -> None
        self.cursor = stepper.top()
        self.depth = stepper.depth
        self.number = 0
        if self.cursor.site().function.is_built_in and not shows_built_in:
            if not self.to_sender():  # `sender:` can leave only built-in frames
                self.cursor, self.depth = stepper.top(), stepper.depth
            self.number = 0

    def to_sender(self):
        # type: () -> bool
        """Move to the next of the user's frames. If there is none, this answers false, and the walk cannot go on."""
        while self.cursor.to_sender():
            self.depth -= 1
            if not self.cursor.site().function.is_built_in:
                self.number += 1
                return True
        return False


class Debuggee(object):
    """`selected` is the number of a frame; 0 is the innermost."""

    def __init__(self, unit, launch, console):
        # type: (Unit, Launch, Console) -> None
        self.unit = unit
        self.launch = launch
        self.console = console
        for definition in launch.compiler.definitions:  # A function that nothing calls can have a breakpoint too.
            launch.compiler.compile(definition)
        self.stepper = Stepper(launch)
        self.breakpoints = Breakpoints(launch.compiler.linker.functions)
        self.selected = 0
        self._by_instruction = False
        self._has_reported = False
        self._go_to_a_stop_point()

    def _go_to_a_stop_point(self):
        # type: () -> None
        while not self.stepper.finished and not is_stop_point(self.stepper.instruction):
            self.pass_on(self.stepper.step())

    def method_at(self, site):
        # type: (Instruction) -> Definition | None
        """The program's method that this instruction is in, or in a block of."""
        name = site.function.name
        for each in [] if site.function.is_built_in else self.launch.compiler.definitions:
            if each.class_name != "" and (name == name_of(each) or name == "[] in " + name_of(each)):
                return each
        return None

    def innermost(self):
        # type: () -> FrameWalk
        return FrameWalk(self.stepper, self._by_instruction)

    def frame_count(self):
        # type: () -> int
        walk, count = self.innermost(), 1
        while walk.to_sender():
            count += 1
        return count

    def frame(self):
        # type: () -> FrameWalk
        """A walk that stands at the selected frame."""
        walk = self.innermost()
        for _ in range(self.selected):
            walk.to_sender()
        return walk

    def run_to(self, goal):
        # type: (Goal) -> str
        """Answers the lines that say why it stopped short of the goal, or ''. The program may have finished."""
        self.selected, self._by_instruction = 0, isinstance(goal, OneInstruction)
        interrupts.divert_ctrl_c(True)
        try:
            for each in self.breakpoints.all:
                each.get_ready()
            return self._run_to(goal)
        except Interruption:
            return "Interrupted"
        finally:
            interrupts.divert_ctrl_c(False)
            interrupts.take_ctrl_c()

    def _run_to(self, goal):
        # type: (Goal) -> str
        stepper = self.stepper
        while True:
            previous = stepper.instruction
            events = stepper.step()
            self.pass_on(events)
            if stepper.finished:
                return ""
            if restart.has_unwound(events):
                return self._rewind()
            is_reached = goal.is_reached(stepper, previous, events)
            if stepper.is_about_to_report():
                return self._stop_at_error()
            reasons = self.breakpoints.reasons_to_stop(stepper.instruction)
            if reasons != "":
                return reasons
            if interrupts.take_ctrl_c():
                return "Interrupted"
            if is_reached:
                return ""

    def restart_frame(self):
        # type: () -> str
        """Restart the selected frame. Answers as `run_to` does, since `ensure:` blocks may run first."""
        frame = self.frame()
        if frame.cursor.site().function.is_built_in:
            raise Refusal("A built-in cannot be restarted; go `up` to your own code.")
        if not self._has_reported:  # An error that was about to be reported never will be.
            self.console.status = SUCCESS
        if frame.depth == self.stepper.depth:
            return self._rewind()
        restart.start_unwinding(self.stepper, frame.depth)
        return self.run_to(OutOf(frame.depth))

    def _rewind(self):
        # type: () -> str
        self.selected, self._by_instruction = 0, False
        restart.rewind(self.stepper)
        name = self.stepper.instruction.function.name
        self._go_to_a_stop_point()
        return "Restarted %s" % name

    def pass_on(self, events):
        # type: (list[Event]) -> None
        for event in events:
            if event.kind == OUTPUT:
                self.console.write(event.text)
            elif event.failure is not None:
                self._has_reported = self._has_reported or event.kind == UNHANDLED
                self.console.report(event.failure)
            elif event.kind == EXIT:
                self.console.start_line()
                self.console.write("The program exited with %d.\n" % event.count)

    def _stop_at_error(self):
        # type: () -> str
        self._by_instruction = False
        self.console.status = UNHANDLED_ERROR
        cursor = self.stepper.top()
        error, description = cursor.slot(cursor.site().base - 2), cursor.slot(cursor.site().base - 1)
        assert error is not None and description is not None
        failure = Failure(error.class_of().name, as_message(description), cursor.traceback())
        return reports.headline(failure, self.unit.source) + "The error is unhandled, and the stack is intact."
