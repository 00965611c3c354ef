"""Watches traces while they are being made, and says where each should end.

Wherever a program can go several ways, each copy of that place in a trace needs a bridge for each other way. So a place
that has been copied too often becomes *shared*: an entry point, which later traces jump to. The price is that its
callers are spilled to the page, and that what was known of its values has to be checked again.

The functions run `while_tracing`, and their arguments are constants: so they leave nothing in the trace.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.jit import budget, callers
from smilang.jit.profiles import AT_ONCE, Profile, profile_of, share_of, survey, ways_from
from smilang.jit.returns import is_return
from smilang.rlib import jit

# A verdict on an instruction that is about to run.
GO_ON = 0
ENTER = 1  # Put an entry point before it.
LEAVE = 2  # The same, and go there by way of `driver.run`.
START_AGAIN = 4  # Drop this trace.
SEVERAL_WAYS = 8  # See `choices.py` for this and the next.
MANY_WAYS = 16
SAMPLE = 32  # See `callers.py`.

_AT_THE_START = 3  # operations in a trace that has only just begun, before it unpacks its frame
_MOST_RESTARTS = 4
_RARE = 0.25  # of a branch's passes
_MANY = 10  # ways
_WAYS_BACK = 3  # what a return to a caller in the page is taken to have
_MOST_COPIES = 8  # of a join, for one caller
_TINY_FUNCTION = 20  # instructions. An entry point in one would cost its inlined callers more than it could save
_MOST_RESTORED = 2  # frames
_MOST_SWITCHES = 12  # frames restored, in a loop that is made of stack primitives alone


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
        if at.goes_back():
            turns = at.passes * (1.0 if at.branch() is None else share_of(at, at.target))
            profile_of(at.target).is_peeled = budget.allows_peeling(turns, at.target.passes)
        last, self.last = self.last, at
        return last


_trace = _Trace()


@jit.while_tracing
def watch_entry(at, length):
    # type: (Instruction, int) -> int
    """A trace goes straight through an entry point that has no code yet, so that should get its own soon."""
    _trace.move_to(at)
    profile, at.next_look = profile_of(at), AT_ONCE
    starts_loop = length <= _AT_THE_START and profile.is_loop_top and profile.restarts < _MOST_RESTARTS
    _trace.loop_top = at if starts_loop else None
    return _go_on(ways_from(at)) | (SAMPLE if callers.needs_samples(at.function) else GO_ON)


@jit.while_tracing
def watch_step(at, caller, is_settled, activations, restored, length):
    # type: (Instruction, Instruction | None, bool, int, int, int) -> int
    """`at` is the next to run, and `caller` the site of the newest pending frame, if there is one."""
    last, top, profile = _trace.move_to(at), _trace.loop_top, profile_of(at)
    if top is not None and _is_an_unusual_turn(last, at):
        _trace.loop_top = None
        profile_of(top).restarts += 1
        return START_AGAIN
    if profile.is_loop_top and (last is None or last.goes_back()):
        return ENTER
    ways = 1 if is_settled else ways_from(at)
    profile.recurses |= activations > 1 and not at.function.is_built_in
    is_deep = not budget.allows_inlining(at.function, activations)
    if is_deep or has_restored_enough(at, caller, restored) or _is_copied_too_often(at, caller, ways):
        profile.is_shared = True
        return ENTER
    return LEAVE if budget.is_too_long(length) else _go_on(ways)


def _go_on(ways):
    # type: (int) -> int
    return MANY_WAYS if ways >= _MANY else SEVERAL_WAYS if ways > 1 else GO_ON


def _is_an_unusual_turn(last, at):
    # type: (Instruction | None, Instruction) -> bool
    """Only a loop's first trace is optimized as a loop, so it should not take a rare branch."""
    return last is not None and last.branch() is not None and share_of(last, at) < _RARE


def has_restored_enough(at, caller, restored):
    # type: (Instruction, Instruction | None, int) -> bool
    """The way back from a recursion is a loop too."""
    if is_return(at):
        return caller is None and restored >= (1 if profile_of(at.function.entry).recurses else _MOST_RESTORED)
    return at.op == ops.STACK_PRIMITIVE and restored >= _MOST_SWITCHES


def _is_copied_too_often(at, caller, ways):
    # type: (Instruction, Instruction | None, int) -> bool
    """Some guards fail although no profile foretold it. Their bridges meet again at a join, so joins count too."""
    profile, is_tiny = profile_of(at), caller is not None and len(at.function.code) <= _TINY_FUNCTION
    if is_return(at):
        ways = _WAYS_BACK if caller is None and at.function.made_for is None else 1
    if not (is_tiny and at.branch() is not None):
        profile.bridges += ways - 1
        if ways > 1 and not budget.allows_bridges(profile.bridges):
            return True
    only_jumps_back = at.goes_back() and at.branch() is None  # to an entry point: one here too would save nothing
    if not profile.is_join or is_tiny or is_return(at) or only_jumps_back:
        return False
    key = at if caller is None else caller
    profile.copies[key] = profile.copies.get(key, 0) + 1
    return profile.copies[key] > _MOST_COPIES


def is_shared(entry):
    # type: (Instruction) -> bool
    profile = entry.next.profile
    return is_return(entry.next) or (isinstance(profile, Profile) and profile.is_shared and not profile.is_loop_top)


def is_peeled(entry):
    # type: (Instruction) -> bool
    profile = entry.next.profile
    return isinstance(profile, Profile) and profile.is_peeled
