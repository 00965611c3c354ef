"""The debugger's commands: what each does with the rest of its line."""

from smilang.running import reports
from smilang.tools.columns import left, right
from smilang.tools.debug import goals
from smilang.tools.debug.breakpoints import Breakpoint
from smilang.tools.debug.conditions import ConditionalBreakpoint, Watch
from smilang.tools.debug.debuggee import Debuggee, FrameWalk
from smilang.tools.debug.errors import Refusal
from smilang.tools.debug.evaluation import Evaluator
from smilang.tools.debug.frame import frame_rows
from smilang.tools.debug.pages import page_rows
from smilang.tools.debug.places import entries_of, source_named
from smilang.tools.debug.variables import FrameVariables
from smilang.tools.disassembler import disassemble
from smilang.tools.naming import definitions_named
from smilang.tools.slots import show
from smilang.tools.stepper import EXIT, OUTPUT
from smilang.tools.trace.text import describe, frame_line, numbered

_FRAMES_AT_EACH_END = 15
_VARIABLES_IN_A_HEADING = 6
_LINES_LISTED = 10
_INSTRUCTION_WIDTH = 36


class Commands(object):
    def __init__(self, debuggee):
        # type: (Debuggee) -> None
        self.debuggee = debuggee
        self._next_listed = 0  # the line at which another `list` goes on, or 0 to list around the frame's own

    def say(self, line):
        # type: (str) -> None
        self.debuggee.console.start_line()
        self.debuggee.console.write(line + "\n")

    # Running

    def continue_(self, text):
        # type: (str) -> None
        _expect_nothing(text)
        self._go(goals.Goal())
        self.show_place()

    def step(self, text):
        # type: (str) -> None
        self._go_by_lines(_count(text), True)

    def next(self, text):
        # type: (str) -> None
        self._go_by_lines(_count(text), False)

    def _go_by_lines(self, count, enters):
        # type: (int, bool) -> None
        for _ in range(count):
            frame = self.debuggee.frame()
            if not self._go(goals.AnotherLine(frame.depth, frame.cursor.site().place.line(), enters)):
                break
        self.show_place()

    def stepi(self, text):
        # type: (str) -> None
        for _ in range(_count(text)):
            goal = goals.OneInstruction()
            is_reached = self._go(goal)
            for event in goal.events:
                if event.kind != OUTPUT and event.kind != EXIT and event.failure is None:
                    self.say("-- " + describe(event))
            if not is_reached:
                break
        stepper = self.debuggee.stepper
        self.show_place()
        if not stepper.finished and not stepper.is_about_to_report():
            scheme = self.debuggee.launch.compiler.options.scheme
            self.say("%s   %s" % (numbered(stepper.instruction, scheme), frame_line(stepper.top())))

    def finish(self, text):
        # type: (str) -> None
        _expect_nothing(text)
        frame = self.debuggee.frame()
        name, goal = frame.cursor.site().function.name, goals.OutOf(frame.depth)
        self._go(goal)
        if goal.answer is not None:
            self.say("%s returned %s" % (name, show(goal.answer)))
        self.show_place()

    def restart(self, text):
        # type: (str) -> None
        _expect_nothing(text)
        self.say(self.debuggee.restart_frame() or "An ensure: block left the frame, so it was not restarted.")
        self.show_place()

    def _go(self, goal):
        # type: (goals.Goal) -> bool
        """Run toward the goal. Answers true if the program got there, and has not ended."""
        reason = self.debuggee.run_to(goal)
        if reason != "":
            self.say(reason)
        return reason == "" and not self.debuggee.stepper.finished

    # Breakpoints

    def break_(self, text):
        # type: (str) -> None
        breakpoints = self.debuggee.breakpoints
        if text == "":
            self.say("\n".join([each.describe() for each in breakpoints.all]) or "There are no breakpoints.")
            return
        where, condition = _place_and_condition(text)
        parts = where.split(":")
        line = parts.pop()
        if _is_number(line):
            instructions = breakpoints.starts_of_line(source_named(self.debuggee, ":".join(parts)), _count(line))
        else:
            instructions = entries_of(self.debuggee, where)
        if condition == "":
            new = Breakpoint(instructions)
        else:
            new = ConditionalBreakpoint(instructions, self.debuggee, condition)
        self.say(breakpoints.add(new).describe())

    def watch(self, text):
        # type: (str) -> None
        if text == "":
            raise Refusal("Write `watch EXPRESSION`.")
        self.say(self.debuggee.breakpoints.add(Watch(self.debuggee, text)).describe())

    def delete(self, text):
        # type: (str) -> None
        if text == "":
            self.debuggee.breakpoints.delete_all()
        else:
            self.debuggee.breakpoints.delete(_count(text))
        self.break_("")

    # The stack

    def show_place(self):
        # type: () -> None
        self._next_listed = 0
        if not self.debuggee.stepper.finished:
            frame = self.debuggee.frame()
            place = frame.cursor.site().place
            self.say(self._heading(frame))
            self.debuggee.console.write(reports.marked_line(place.source, place.start, place.end))

    def _heading(self, frame):
        # type: (FrameWalk) -> str
        site, variables = frame.cursor.site(), self._variables_of(frame)
        where = "built-in" if site.function.is_built_in else "%s:%d" % (site.place.source.name, site.place.line())
        shown = ["%s = %s" % (name, show(variables.read(name))) for name in variables.names[:_VARIABLES_IN_A_HEADING]]
        if len(variables.names) > _VARIABLES_IN_A_HEADING:
            shown.append("...")
        return ("#%d %s (%s)  %s" % (frame.number, site.function.name, where, ", ".join(shown))).rstrip(" ")

    def backtrace(self, text):
        # type: (str) -> None
        _expect_nothing(text)
        count, frame = self.debuggee.frame_count(), self.debuggee.innermost()
        hidden = count - 2 * _FRAMES_AT_EACH_END
        for number in range(count):
            if not 0 <= number - _FRAMES_AT_EACH_END < hidden:
                self.say(("> " if number == self.debuggee.selected else "  ") + self._heading(frame))
            elif number == _FRAMES_AT_EACH_END:
                self.say("  ... %d more" % hidden)
            frame.to_sender()

    def up(self, text):
        # type: (str) -> None
        outermost = self.debuggee.frame_count() - 1
        if self.debuggee.selected == outermost:
            raise Refusal("This is the outermost frame.")
        self.debuggee.selected = min(self.debuggee.selected + _count(text), outermost)
        self.show_place()

    def down(self, text):
        # type: (str) -> None
        if self.debuggee.selected == 0:
            raise Refusal("This is the innermost frame.")
        self.debuggee.selected = max(self.debuggee.selected - _count(text), 0)
        self.show_place()

    def frame(self, text):
        # type: (str) -> None
        if text != "":
            number = 0 if text == "0" else _count(text)
            if number >= self.debuggee.frame_count():
                raise Refusal("There is no frame %d." % number)
            self.debuggee.selected, self._next_listed = number, 0
        frame, stepper = self.debuggee.frame(), self.debuggee.stepper
        rows = frame_rows(stepper.frames.stack, frame.cursor, frame.depth == stepper.depth)
        self.say("\n".join([self._heading(frame)] + rows))

    def pages(self, text):
        # type: (str) -> None
        _expect_nothing(text)
        self.say("\n".join(page_rows(self.debuggee.stepper)))

    def sends(self, text):
        # type: (str) -> None
        _expect_nothing(text)
        sites = self.debuggee.stepper.sites
        if sites.latest is None:
            raise Refusal("Your code has sent nothing yet.")
        self.say("%s\n-- %s" % (sites.as_text(), sites.latest.describe()))

    def list_(self, text):
        # type: (str) -> None
        place = self.debuggee.frame().cursor.site().place
        source, first = place.source, self._next_listed
        if text != "" or first == 0:
            first = max((place.line() if text == "" else _count(text)) - _LINES_LISTED // 2, 1)
        last = source.line_at(max(len(source.text) - 1, 0))
        if first > last:
            self._next_listed = 0
            raise Refusal("%s ends at line %d." % (source.name, last))
        self._next_listed = min(first + _LINES_LISTED, last + 1)
        for line in range(first, self._next_listed):
            self.say("%s%s  %s" % ("->" if line == place.line() else "  ", right(line, 4), source.line_text(line)))

    def disassemble(self, text):
        # type: (str) -> None
        compiler = self.debuggee.launch.compiler
        if text != "":
            for definition in definitions_named(self.debuggee.unit, text):
                self.debuggee.console.write(disassemble(compiler.compile(definition), compiler.options))
            return
        site, line = self.debuggee.frame().cursor.site(), 0
        self.say(site.function.name)
        for instruction in site.function.code:
            row = "%s %s" % (
                "->" if instruction.pc == site.pc else "  ",
                numbered(instruction, compiler.options.scheme),
            )
            if not site.function.is_built_in and instruction.place.line() != line:
                line = instruction.place.line()
                row = "%s line %d" % (left(row, _INSTRUCTION_WIDTH), line)
            self.say(row)

    # Variables

    def _variables_of(self, frame):
        # type: (FrameWalk) -> FrameVariables
        return FrameVariables(self.debuggee.stepper.frames.stack, frame.cursor)

    def print_(self, text):
        # type: (str) -> None
        evaluator = Evaluator(self.debuggee)
        if text != "":
            self.say(evaluator.printed(text))
        else:
            self.say("\n".join(evaluator.every_variable()) or "This frame has no variables.")

    def set(self, text):
        # type: (str) -> None
        name, expression = _name_and_expression(text)
        evaluator = Evaluator(self.debuggee)
        if name == "var" and not evaluator.has(name):  # gdb's users write `set var x = 3`.
            name, expression = _name_and_expression(expression)
        self.say("%s = %s" % (name, show(evaluator.set(name, expression))))

    def info(self, text):
        # type: (str) -> None
        if text != "" and "breakpoints".startswith(text):
            self.break_("")
        elif text == "locals" or text == "args":
            self.print_("")
        else:
            raise Refusal("Write `info breakpoints` or `info locals`.")


def _place_and_condition(text):
    # type: (str) -> tuple[str, str]
    """Splits `12 if n > 3`. Without `if`, the condition is ''."""
    words = text.split(" ")
    if "if" not in words:
        return text, ""
    index = words.index("if")
    where, condition = " ".join(words[:index]).strip(" "), " ".join(words[index + 1 :]).strip(" ")
    if where == "" or condition == "":
        raise Refusal("Write `break LINE if CONDITION` or `break NAME if CONDITION`.")
    return where, condition


def _name_and_expression(text):
    # type: (str) -> tuple[str, str]
    """Splits `x 3`, `x = 3` or `x := 3`."""
    end = 0
    while end < len(text) and text[end] not in " :=":
        end += 1
    expression = text[end:].lstrip(" ").lstrip(":").lstrip("=").lstrip(" ")
    if end == 0 or expression == "":
        raise Refusal("Write `set NAME VALUE`.")
    return text[:end], expression


def _is_number(text):
    # type: (str) -> bool
    return 0 < len(text) < 16 and len([digit for digit in text if "0" <= digit <= "9"]) == len(text)


def _count(text):
    # type: (str) -> int
    """The number that follows a command, or 1 if there is none."""
    if text == "":
        return 1
    if not _is_number(text) or int(text) == 0:
        raise Refusal("Expected a number from 1 up, not `%s`." % text)
    return int(text)


def _expect_nothing(text):
    # type: (str) -> None
    if text != "":
        raise Refusal("This command takes nothing after it.")
