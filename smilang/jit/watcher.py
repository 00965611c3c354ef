"""Watches traces while they are being made, and says where each should end.

Too few entry points, and each path through a program gets a copy of all that follows it. Too many, and activations that
could have vanished are spilled to the page.

The functions run `while_tracing`, and their arguments are constants: so they leave nothing in the trace.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines.lookup import send_site_of
from smilang.jit import budget, callers
from smilang.jit.profiles import AT_ONCE, is_choice, is_send, profile_of, share_of, survey
from smilang.jit.returns import is_return
from smilang.rlib import jit

# A verdict on an instruction that is about to run.
GO_ON = 0
ENTER = 1  # Put an entry point before it.
LEAVE = 2  # The same, and go there by way of `driver.run`.
START_AGAIN = 4  # Drop this trace.
SEVERAL_WAYS = 8  # Its guard will fail often.
MANY_WAYS = 16
SAMPLE = 32  # See `callers.py`.

_AT_THE_START = 3  # operations in a trace that has only just begun
_MOST_RESTARTS = 4
_MOST_COPIES = 5
_MOST_RESTORED = 2
_MOST_SWITCHES = 12  # frames restored, in a loop that is made of stack primitives alone
_TINY_FUNCTION = 10  # instructions. An entry point in one would cost its inlined callers more than it could save
_RARE, _NEGLIGIBLE = 0.25, 0.02  # shares of a branch's passes
_MANY = 10


class _Trace(object):
    """What is known of the trace that is being made."""

    def __init__(self):
        # type: () -> None
        self.number = 0
        self.last = None  # type: Instruction | None
        self.loop_top = None  # type: Instruction | None  # where it began, until it meets another entry point

    def move_to(self, at):
        # type: (Instruction) -> Instruction | None
        """Answers the last instruction that was watched."""
        survey(at.function)
        if self.number != jit.traces.begun:
            self.number, self.last, self.loop_top = jit.traces.begun, None, None
        last, self.last = self.last, at
        return last


_trace = _Trace()


@jit.while_tracing
def watch_entry(at, length):
    # type: (Instruction, int) -> int
    """A trace goes straight through an entry point that has no code yet, so that should get its own soon."""
    _trace.move_to(at)
    profile, at.next_look = profile_of(at), AT_ONCE
    starts_loop = length <= _AT_THE_START and profile.loop_end > 0 and profile.restarts < _MOST_RESTARTS
    _trace.loop_top = at if starts_loop else None
    return _ways_of(at) | (SAMPLE if callers.needs_samples(at.function) else GO_ON)


@jit.while_tracing
def watch_step(at, caller, is_deep, restored, length):
    # type: (Instruction, Instruction | None, bool, int, int) -> int
    """`at` is the next to run, and `caller` the site of the newest pending frame, if there is one."""
    last, top, profile = _trace.move_to(at), _trace.loop_top, profile_of(at)
    if top is not None and _is_an_unusual_turn(top, last, at, caller is None, restored):
        _trace.loop_top = None
        profile_of(top).restarts += 1
        return START_AGAIN
    if profile.loop_end > 0 and (last is None or last.goes_back()):
        return ENTER
    if is_deep or (has_restored_enough(at, restored) and (caller is None or not is_return(at))):
        return ENTER
    if profile.is_join and (caller is None or len(at.function.code) > _TINY_FUNCTION):
        context = at if caller is None else caller
        profile.copies[context] = profile.copies.get(context, 0) + 1
        if profile.copies[context] > _MOST_COPIES:
            profile.is_shared = True
            return ENTER
    return LEAVE if budget.is_too_long(length) else _ways_of(at)


def _is_an_unusual_turn(top, last, at, is_outermost, restored):
    # type: (Instruction, Instruction | None, Instruction, bool, int) -> bool
    """Only a loop's first trace is optimized as a loop, so it should neither take a rare branch, nor end the loop."""
    if last is not None and last.branch() is not None and share_of(last, at) < _RARE:
        return True
    return restored > 0 or (is_outermost and not top.pc <= at.pc <= profile_of(top).loop_end)


def has_restored_enough(at, restored):
    # type: (Instruction, int) -> bool
    if is_return(at):
        return restored >= _MOST_RESTORED
    return at.op == ops.STACK_PRIMITIVE and restored >= _MOST_SWITCHES


def _ways_of(at):
    # type: (Instruction) -> int
    jump = at.branch()
    if jump is not None:
        return SEVERAL_WAYS if _NEGLIGIBLE <= share_of(at, jump.next) <= 1.0 - _NEGLIGIBLE else GO_ON
    if not is_choice(at):
        return GO_ON
    choices = profile_of(at).choices
    if len([bit for bit in range(61) if choices >> bit & 1]) >= _MANY:
        return MANY_WAYS
    if is_send(at):
        cache = send_site_of(at).cache
        return SEVERAL_WAYS if cache is not None and cache.count > 1 else GO_ON
    return SEVERAL_WAYS


def is_shared(entry):
    # type: (Instruction) -> bool
    profile = profile_of(entry.next)
    return profile.is_shared and profile.loop_end == 0


def is_worth_peeling(entry):
    # type: (Instruction) -> bool
    return not is_shared(entry)
