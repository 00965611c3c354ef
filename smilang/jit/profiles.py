"""What the policy knows of each instruction.

The interpreter counts an instruction's `passes`, and calls `entries.look` when they reach its `next_look`. A trace
calls the watcher at each instruction that `is_watched`. The rest is in a Profile.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Annotation, Function, Instruction
from smilang.engines.lookup import send_site_of
from smilang.jit.returns import is_return
from smilang.rlib.objectmodel import always_inline
from smilang.tuning.opcodes import QUICK_SEND

ALWAYS, AT_ONCE = -1, -2  # As a `next_look`, both make an entry point. The second is traced with hardly any waiting.

_STRETCH = 32  # instructions. In straight code, the watcher looks at the trace's length only this often
_NEGLIGIBLE = 0.02  # of a branch's passes
CHOICE_BITS = 61


class Profile(Annotation):
    def __init__(self):
        # type: () -> None
        self.is_join = False  # several paths meet here
        self.choices = 0  # a bit for each class, block or selector that it was seen to choose
        self.bridges = 0  # that its copies in traces are expected to need
        self.copies = {}  # type: dict[Instruction, int]  # of a join: the traces that have passed it, by caller
        self.is_shared = False  # it is an entry point, whose code traces jump to
        self.is_loop_top = False
        # Of the top of a loop:
        self.is_peeled = False
        self.restarts = 0
        # Of the start of a function:
        self.is_surveyed = False
        self.recurses = False


def profile_of(at):
    # type: (Instruction) -> Profile
    profile = at.profile
    if profile is None:
        profile = at.profile = Profile()
    assert isinstance(profile, Profile)
    return profile


@always_inline
def is_send(at):
    # type: (Instruction) -> bool
    return at.op == ops.SEND or at.op == QUICK_SEND


def is_choice(at):
    # type: (Instruction) -> bool
    return is_send(at) or at.op == ops.ACTIVATE_CLOSURE or at.op == ops.PERFORM


def survey(function):
    # type: (Function) -> None
    """Finds the joins and the loops. All the paths through a callee meet after its call, so that is a join too."""
    if profile_of(function.entry).is_surveyed:
        return
    profile_of(function.entry).is_surveyed = True
    code, entered = function.reachable(), {}  # type: (list[Instruction], dict[Instruction, None])
    for at in code:
        for successor in at.successors():
            if successor.pc <= at.pc:
                profile_of(successor).is_loop_top = True
            elif is_choice(at) or at.op == ops.CALL or successor in entered:
                profile_of(successor).is_join = True
            entered[successor] = None
    for index in range(len(code)):
        at = code[index]
        is_turning = is_choice(at) or is_return(at) or at.op == ops.STACK_PRIMITIVE or at.goes_back()
        ends_stretch = index % _STRETCH < 2  # Two in a row, since a fused instruction may do the work of the next.
        at.is_watched = at.profile is not None or is_turning or at.branch() is not None or ends_stretch
    for at in code:
        if at.branch() is not None:  # The watcher wants to see which way it went.
            for arm in _jump_of(at).successors():
                arm.is_watched = True


def _jump_of(at):
    # type: (Instruction) -> Instruction
    jump = at.branch()
    assert jump is not None
    return jump


def share_of(at, arm):
    # type: (Instruction, Instruction) -> float
    """How often the interpreter went from a branch to this arm of it, from 0 to 1. A join counts other paths too."""
    jump = _jump_of(at)
    counted = jump.target if profile_of(jump.next).is_join and not jump.goes_back() else jump.next
    share = min(1.0, (counted.passes + 0.5) / (at.passes + 1.0))
    return share if arm is counted else 1.0 - share


def ways_from(at):
    # type: (Instruction) -> int
    """How many ways the interpreter saw the instruction go."""
    if at.branch() is not None:
        return 2 if _NEGLIGIBLE <= share_of(at, _jump_of(at).next) <= 1.0 - _NEGLIGIBLE else 1
    if not is_choice(at):
        return 1
    ways, choices = 0, profile_of(at).choices
    while choices != 0:
        ways, choices = ways + 1, choices & (choices - 1)
    cache = send_site_of(at).cache if is_send(at) else None
    return max(ways, 1 if cache is None else cache.count)
