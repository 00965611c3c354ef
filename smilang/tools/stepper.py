"""Runs a program one instruction at a time on a real engine, and tells what each step did."""

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Unwinding
from smilang.activations.counters import Counters
from smilang.activations.exceptions import MESSAGE_TEXT, message_of
from smilang.activations.host import Failure, Finished, Host
from smilang.activations.world import World
from smilang.advice.misunderstanding import why_not_understood
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.compiler.linking import Options
from smilang.library.loader import LIBRARY_FUNCTIONS
from smilang.running import machine
from smilang.running.launch import Launch
from smilang.tools.contents import built_in_variable
from smilang.tools.cursors import cursor_before
from smilang.tools.sends import Send, SiteTable
from smilang.values import classes
from smilang.values.errors import SmiError
from smilang.values.layouts import Instance
from smilang.values.printing import print_string
from smilang.values.simple import NIL, or_nil
from smilang.values.strings import String, Symbol
from smilang.values.value import Value

# The kinds of event, and the fields that each one fills.
SEND = "send"  # send: how it found its method
CALL = "call"  # name: the callee
RETURN = "return"  # name: the function that ended; value: its answer, or None at the end of a script
NON_LOCAL_RETURN = "non-local-return"  # name: the function to return from, or "" for the whole stack; value
UNWIND = "unwind"  # name: the function that was ended on the way
SWITCH = "switch"  # name: the function that is on top now, since a generator or a continuation changed the stack
PAGE_OVERFLOW = "page-overflow"  # count, as for the next four
PAGE_UNDERFLOW = "page-underflow"
FRAMES_MOVED = "frames-moved"
SERIALIZE = "serialize"
MATERIALIZE = "materialize"
OUTPUT = "output"  # text
ERROR = "error"  # name: the kind; text: the message; value: the error. A handler may yet take it
UNHANDLED = "unhandled"  # name, text, failure. Ctrl-C too
WARNING = "warning"  # the same, for a Warning that no handler took. The program goes on
EXIT = "exit"  # count: the code that the program gave to `Smalltalk exit:`

_PAGING = [SERIALIZE, PAGE_OVERFLOW, PAGE_UNDERFLOW, MATERIALIZE, FRAMES_MOVED]
_SWITCHES = ["_resume", "_suspendAt:with:", "_jumpWith:"]


class Event(object):
    def __init__(self, kind, name="", value=None, text="", count=0):
        # type: (str, str, Value | None, str, int) -> None
        self.kind = kind
        self.name = name
        self.value = value
        self.text = text
        self.count = count
        self.failure = None  # type: Failure | None
        self.send = None  # type: Send | None


def for_stepping(options):
    # type: (Options) -> Options
    """The plain instructions that `dis` lists, with every slot kept and every call counted."""
    options.tuned = False
    options.reflective = options.counted = True
    return options


class _Recorder(Host):
    def __init__(self):
        # type: () -> None
        self.events = []  # type: list[Event]

    def write(self, text):
        # type: (str) -> None
        self.events.append(Event(OUTPUT, text=text))

    def report(self, failure):
        # type: (Failure) -> None
        event = Event(WARNING if failure.is_warning else UNHANDLED, failure.kind, text=failure.message)
        event.failure = failure
        self.events.append(event)


class Stepper(object):
    """The launch has code, and its options are `for_stepping`. The program's output and reports come only as events.

    `instruction` is about to run, in an activation that is `depth` from the bottom. `steps` have been taken.
    Once `finished`, there is no stack to look at, and `result` is the value to print, if there is one.

    If only its `printOn:` can tell how the result prints, then that runs too, step by step, before the run is finished.
    """

    def __init__(self, launch):
        # type: (Launch) -> None
        assert launch.definition is not None
        function = launch.compiler.compile(launch.definition)
        self._launch = launch
        self._recorder = _Recorder()
        self.counters = Counters()
        self.frames = machine.new_frames(launch.settings, self._recorder, self.counters, launch.compiler)
        self.instruction = self.frames.start(function, launch.arguments)
        self.sites = SiteTable(launch.definition.source)
        self.depth = 1
        self.steps = 0
        self.finished = False
        self.result = None  # type: Value | None
        self.prints_result = True
        self._is_printing = False

    def top(self):
        # type: () -> Cursor
        """Good until the next step. Each activation's slots are those below `site().base`, the active one's too."""
        return cursor_before(self.frames, self.instruction)

    def is_about_to_report(self):
        # type: () -> bool
        """Whether an error has found no handler. The stack is still as it was when the error was raised."""
        return is_report(self.instruction) and not self._reported().class_of().inherits_from(classes.WARNING)

    def _reported(self):
        # type: () -> Value
        return or_nil(self.top().slot(self.instruction.base))

    def start_printing(self, value):
        # type: (Value) -> None
        """Drop the stack, and go on with a send of `printString`. Its answer will be the result."""
        function = self._launch.compiler.compile(LIBRARY_FUNCTIONS["printString:"])
        self.instruction = self.frames.start(function, [value])
        self.finished, self.result, self.depth, self._is_printing = False, None, 1, True

    def print_result(self, host):
        # type: (Host) -> None
        if self._is_printing and isinstance(self.result, String):
            host.write(self.result.text() + "\n")
        else:
            self._launch.print_result(host, self.result)

    def step(self):
        # type: () -> list[Event]
        at, calls, paging = self.instruction, self.counters.calls, self._paging()
        operand = self._operand() if _needs_operand(at) else None
        ends_target = at.op == ops.UNWIND and self._is_target_of(operand)
        send = Send(at, or_nil(self.top().slot(at.base)), self.counters) if at.op == ops.SEND else None
        self.steps += 1
        try:
            self.instruction = machine.step(self.frames, at)
        except Finished as finished:
            self.finished, self.result = True, finished.value
        events, self._recorder.events = self._recorder.events, []
        was_aborted = self.finished and len(events) > 0
        failing = not self.finished and is_failure(self.instruction)

        if send is not None:
            events.append(self._sent(send))
        if _leaves(at) and not was_aborted and not (failing and self.instruction is at.as_failure()):
            events.append(_ending(at, operand, ends_target))
            self.depth -= 1
        self._add_paging(paging, events)
        if self.finished:
            self.depth = 0
        elif self.counters.calls > calls:
            events.append(Event(CALL, self.instruction.function.name))
            self.depth += 1
        elif not failing:
            self._add_transfer(at, events)
        if failing or (not self.finished and _starts_a_signal(self.instruction, at)):
            events.append(_error(self._operand() if failing else self.top().slot(0), self._launch.world))
        if self.finished and at.op == ops.WORLD_PRIMITIVE and not was_aborted:
            events.append(Event(EXIT, count=self._launch.world.exit_code))
        if self.result is not None and self.prints_result and needs_a_send(self.result):
            self.start_printing(self.result)
            events.append(Event(CALL, self.instruction.function.name))
        return events

    def abandon(self):
        # type: () -> None
        """End the run here, and kill its contexts."""
        self.frames.park(self.instruction.as_pause())
        self.frames.stack.discard()
        self.finished, self.depth = True, 0

    def _sent(self, send):
        # type: (Send) -> Event
        send.finish(self.counters)
        self.sites.count(send)
        event = Event(SEND)
        event.send = send
        return event

    def _operand(self):
        # type: () -> Value
        return or_nil(self.top().slot(self.instruction.depth - 1))

    def _is_target_of(self, unwinding):
        # type: (Value | None) -> bool
        assert isinstance(unwinding, Unwinding)
        return unwinding.target is not None and self.top().known_context() is unwinding.target

    def _paging(self):
        # type: () -> list[int]
        """In the order of _PAGING."""
        now = self.counters
        return [now.pages_serialized, now.page_overflows, now.page_underflows, now.pages_materialized, now.frames_moved]

    def _add_paging(self, before, events):
        # type: (list[int], list[Event]) -> None
        after = self._paging()
        for index in range(len(_PAGING)):
            if after[index] > before[index]:
                events.append(Event(_PAGING[index], count=after[index] - before[index]))

    def _add_transfer(self, at, events):
        # type: (Instruction, list[Event]) -> None
        """The ways to another activation that are neither calls nor returns."""
        selector = _primitive_of(at)
        if at.op == ops.NON_LOCAL_RETURN_TOP or at.op == ops.RETURN_FROM:
            unwinding = self._operand()
            assert isinstance(unwinding, Unwinding)
            name = "" if unwinding.target is None else unwinding.target.function.name
            events.append(Event(NON_LOCAL_RETURN, name, unwinding.value))
        elif selector in _SWITCHES:
            events.append(Event(SWITCH, self.instruction.function.name))
            self._count_activations()
        elif selector == "_sender:":
            self._count_activations()

    def _count_activations(self):
        # type: () -> None
        cursor, self.depth = self.top(), 1
        while cursor.to_sender():
            self.depth += 1


def is_failure(instruction):
    # type: (Instruction) -> bool
    """Whether it is the call of `raise:` that stands in for an instruction that failed."""
    return instruction.op == ops.CALL and instruction.next.op == ops.TRAP


def is_report(instruction):
    # type: (Instruction) -> bool
    """Whether it reports an error or a Warning that no handler took."""
    return _primitive_of(instruction) == "_report:"


def needs_a_send(value):
    # type: (Value) -> bool
    """Whether only a `printOn:` can tell how it prints."""
    try:
        return print_string(value) is None
    except SmiError:  # It is too deep or too long to print, as `print_result` will report.
        return False


def _starts_a_signal(instruction, previous):
    # type: (Instruction, Instruction) -> bool
    """Whether the program has just signalled an exception. An instruction's failure has been told already."""
    function = instruction.function
    is_raising = function.is_built_in and function.name == "Exception>>_raiseBelow:" and instruction is function.entry
    return is_raising and previous.function is not function.linkage.raise_function()


def _leaves(instruction):
    # type: (Instruction) -> bool
    return instruction.op == ops.RETURN_TOP or instruction.op == ops.UNWIND or instruction.op == ops.END_SCRIPT


def _needs_operand(instruction):
    # type: (Instruction) -> bool
    return instruction.op == ops.RETURN_TOP or instruction.op == ops.UNWIND


def _primitive_of(instruction):
    # type: (Instruction) -> str
    return instruction.name_of_callee() if instruction.op == ops.STACK_PRIMITIVE else ""


def _ending(at, operand, ends_target):
    # type: (Instruction, Value | None, bool) -> Event
    if at.op != ops.UNWIND:
        return Event(RETURN, at.function.name, operand)
    assert isinstance(operand, Unwinding)
    return Event(RETURN, at.function.name, operand.value) if ends_target else Event(UNWIND, at.function.name)


def _error(error, world):
    # type: (Value | None, World) -> Event
    assert isinstance(error, Instance)
    text = message_of(error)
    if error.class_of().inherits_from(classes.MESSAGE_NOT_UNDERSTOOD) and error.get(MESSAGE_TEXT) is NIL:
        message = built_in_variable(error, "message")  # The library makes up the text only when it is asked for.
        selector = built_in_variable(message, "selector") if isinstance(message, Instance) else NIL
        if isinstance(selector, Symbol):
            text = why_not_understood(world, built_in_variable(error, "receiver"), selector.name)
    return Event(ERROR, error.class_of().name, error, text)
