"""Where the interpreter lets compiled code take over: wherever a program goes round and round.

That is at the top of a loop, at the start of a function that recurses, and at the returns on the way back from a
recursion. An entry point costs the interpreter time, so it looks for them only now and then.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.engines.jit.frames import JitFrames
from smilang.jit import budget, choices, watcher
from smilang.jit.profiles import ALWAYS, AT_ONCE, CHOICE_BITS, is_choice, profile_of
from smilang.jit.returns import is_return
from smilang.rlib import jit
from smilang.rlib.arithmetic import MAX_INT
from smilang.rlib.objectmodel import dont_inline

_LONGEST_WAIT = 48  # passes between two looks


@dont_inline
def look(frames, at):
    # type: (JitFrames, Instruction) -> int
    """Answers one of the watcher's verdicts, and says when to look here again."""
    if at.next_look < 0:
        if is_return(at) and frames.pending is not None:
            return watcher.GO_ON
        return watcher.LEAVE if at.next_look == AT_ONCE else watcher.ENTER
    at.next_look = at.passes + 1 + min(at.passes >> 3, _LONGEST_WAIT + at.passes % 13)  # in step with no cycle
    is_hot, is_start = budget.is_hot(at.passes), at is at.function.entry
    if is_start and not budget.allows_inlining(at.function, count_activations(frames, at.function)):
        profile_of(at).recurses = not at.function.is_built_in
        if is_hot:
            at.next_look = ALWAYS
        return watcher.ENTER  # Even so, the depth of the stack has to be checked.
    if at.goes_back():
        if is_hot:
            at.target.next_look = min(at.target.next_look, ALWAYS)
            budget.note_hot_loop(at.function)
    elif is_choice(at):
        profile_of(at).choices |= 1 << choices.number_of_choice(frames, at) % CHOICE_BITS
    elif is_return(at) or at.op == ops.STACK_PRIMITIVE:
        if is_hot and watcher.has_restored_enough(at, frames.caller(), frames.restored):
            at.next_look = ALWAYS
    elif not is_start:
        at.next_look = MAX_INT
    return watcher.GO_ON


@jit.unroll_safe  # The pending callers are never allocated, so this leaves nothing in the trace.
def count_activations(frames, function):
    # type: (JitFrames, Function) -> int
    """Of the active function, with those that are pending. So recursion is found as it happens, through blocks too.
    If too many frames of any kind are pending, they all count.
    """
    depth, activations, caller = 0, 1, frames.pending
    while caller is not None:
        depth += 1
        activations += int(caller.site().function is function)
        caller = caller.sender
    return depth if depth >= budget.MOST_PENDING else activations
