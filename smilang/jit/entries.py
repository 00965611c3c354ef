"""Where the interpreter lets compiled code take over: wherever a program goes round and round.

That is at the top of a loop, at the start of a function that recurses, and at the returns on the way back from a
recursion. An entry point costs the interpreter time, so it looks for them only now and then.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.engines.jit.frames import JitFrames
from smilang.jit import budget, choices, watcher
from smilang.jit.profiles import ALWAYS, AT_ONCE, is_choice, profile_of
from smilang.jit.returns import is_return
from smilang.rlib import jit
from smilang.rlib.arithmetic import MAX_INT
from smilang.rlib.objectmodel import dont_inline

# Each of these trades the cost of an entry point against the time to compile longer traces, and more of them.
_MOST_PENDING = 24
_SMALL_FUNCTION = 45  # instructions. One of these may be active three times in a trace, and any other twice

_LONGEST_WAIT = 48  # passes between two looks


@dont_inline
def look(frames, at):
    # type: (JitFrames, Instruction) -> int
    """Answers one of the watcher's verdicts, and says when to look here again."""
    if at.next_look < 0:
        if is_return(at) and frames.pending is not None:
            return watcher.GO_ON
        budget.review()
        return watcher.LEAVE if at.next_look == AT_ONCE else watcher.ENTER
    at.next_look = at.passes + 1 + min(at.passes >> 3, _LONGEST_WAIT + at.passes % 13)  # in step with no cycle
    is_hot, is_start = budget.is_hot(at.passes), at is at.function.entry
    if is_start and goes_too_deep(frames, at.function):
        if is_hot:
            at.next_look = ALWAYS
        return watcher.ENTER  # Even so, the depth of the stack has to be checked.
    if at.goes_back():
        if is_hot:
            at.target.next_look = min(at.target.next_look, ALWAYS)
    elif is_choice(at):
        profile_of(at).choices |= 1 << choices.number_of_choice(frames, at) % 61
    elif is_return(at) or at.op == ops.STACK_PRIMITIVE:
        is_inlined = frames.pending is not None and is_return(at)
        if is_hot and not is_inlined and watcher.has_restored_enough(at, frames.restored):
            at.next_look = ALWAYS
    elif not is_start:
        at.next_look = MAX_INT
    return watcher.GO_ON


@jit.unroll_safe  # The pending callers are never allocated, so this leaves nothing in the trace.
def goes_too_deep(frames, function):
    # type: (JitFrames, Function) -> bool
    """The function has just been activated. Recursion is found as it happens, so it is found through blocks too."""
    depth, activations, caller = 0, 1, frames.pending
    while caller is not None:
        depth += 1
        activations += int(caller.site().function is function)
        caller = caller.sender
    return depth >= _MOST_PENDING or (activations > 2 and activations > _most_activations(function))


@jit.elidable  # A function's code never changes, so a trace need not read it.
def _most_activations(function):
    # type: (Function) -> int
    return _MOST_PENDING if function.is_built_in else 3 if len(function.code) <= _SMALL_FUNCTION else 2
