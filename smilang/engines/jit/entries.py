"""Where compiled code starts and stops. A trace runs from one entry point to another, through calls and returns.

Too few, and traces never close, or each path through a program gets a copy of all that follows it. Too many, and
activations that could have vanished are spilled to the page.
"""

from smilang.compiler import opcodes as ops
from smilang.compiler.code import Function, Instruction  # noqa: F401
from smilang.engines.jit.frames import JitFrames  # noqa: F401
from smilang.engines.jit.layouts import live_indexes, notes_on
from smilang.engines.jit.tune import _NAMES, TUNING
from smilang.rlib import jit, system
from smilang.rlib.objectmodel import always_inline
from smilang.runtime.closures import Closure


_CALLS_AND_RETURNS = sum(
    1 << op for op in [ops.CALL, ops.ACTIVATE_CLOSURE, ops.RETURN_TOP, ops.UNWIND, ops.STACK_PRIMITIVE]
)


def configure(parameters):
    # type: (str) -> None
    """`parameters` are the user's, which have been checked."""
    jit.set_parameters("trace_limit=16000,function_threshold=3")
    if parameters != "" and parameters != "default":
        jit.set_parameters(parameters)
    for setting in parameters.split(","):
        if setting.strip(" ").startswith("trace_limit="):
            TUNING.cut = int(setting.split("=")[1]) * 5 // 8
    for setting in system.environment("TUNE").split(","):
        parts = setting.split("=")
        for name in _NAMES:
            if parts[0] == name:
                setattr(TUNING, name, int(parts[1]))
    jit._scratch.labels = TUNING.labels


def registers_for(functions):
    # type: (list[Function]) -> int
    """Each register costs a little in every guard, so there are only as many as the program's entry points can use."""
    most = 4
    for function in functions:
        for instruction in function.code:
            if instruction.goes_back():
                most = max(most, len(live_indexes(instruction.target, False)))
            elif _may_be_entry_point(instruction) and not function.is_built_in:
                most = max(most, len(live_indexes(instruction, False)))
    return min(most, TUNING.most_registers)


@always_inline
def is_entry_point(frames, previous, instruction):
    # type: (JitFrames, Instruction, Instruction) -> bool
    if instruction is previous.target and previous.goes_back():
        return True
    return _may_be_entry_point(instruction) and _is_entry_point_now(frames, instruction)


@always_inline
def _may_be_entry_point(instruction):
    # type: (Instruction) -> bool
    return (_CALLS_AND_RETURNS >> instruction.op & 1) != 0 or instruction.joins


def _is_entry_point_now(frames, instruction):
    # type: (JitFrames, Instruction) -> bool
    op = instruction.op
    if op == ops.CALL:
        if _goes_too_deep(frames, instruction, instruction.callee):
            return True
    elif op == ops.ACTIVATE_CLOSURE:
        closure = frames.peek(instruction.operand)
        if TUNING.barrier and not jit.isvirtual(closure):
            jit.barrier()
        if isinstance(closure, Closure) and _goes_too_deep(frames, instruction, jit.promote(closure.function)):
            return True
    elif op == ops.RETURN_TOP or op == ops.UNWIND:
        if frames.pending is None and frames.pops >= _most_pops(instruction.function):
            return True
    elif op == ops.STACK_PRIMITIVE and frames.pops >= 12:
        return True
    return instruction.joins and _merges(instruction, frames.pending is not None, jit.current_trace_length() >= 0)


def _most_pops(function):
    return TUNING.self_pops if function.calls_itself else TUNING.pops


@jit.unroll_safe  # the pending callers are virtual, so this leaves nothing in the trace
def _goes_too_deep(frames, site, callee):
    # type: (JitFrames, Instruction, Function) -> bool
    """Recursion is found as it happens, so it is found through blocks too."""
    length, activations, caller = 0, int(site.function is callee), frames.pending
    while caller is not None:
        length += 1
        activations += int(caller.site().function is callee)
        caller = caller.sender
    return length >= TUNING.pending or (activations >= TUNING.activations and not callee.is_built_in)


@jit.elidable  # it runs while the trace is made, and is not part of it. Either answer is correct
def _merges(join, inlined, tracing):
    # type: (Instruction, bool, bool) -> bool
    """Ten unpredictable branches in a row make a thousand paths. A join that too many have passed becomes an entry."""
    if not tracing and join.notes is None:
        return False
    notes = notes_on(join)
    if inlined:
        notes.traced_inlined += int(tracing)
        return notes.traced_inlined > TUNING.inlined_copies
    notes.traced += int(tracing)
    return notes.traced > TUNING.copies


class _FirstTurn(object):
    """The loop at whose top the trace started, until the trace meets an entry point."""

    def __init__(self):
        # type: () -> None
        self.top = None  # type: Instruction | None
        self.end = 0


_first_turn = _FirstTurn()


@jit.elidable  # it runs while the trace is made, and is not part of it
def note_entry(instruction, trace_length):
    # type: (Instruction, int) -> bool
    _first_turn.top = None
    if trace_length <= 3 and notes_on(instruction).restarts < TUNING.restarts:
        for other in instruction.function.code:
            if other.goes_back() and other.target is instruction:
                _first_turn.top, _first_turn.end = instruction, other.pc
    return True


@jit.elidable  # likewise
def has_left_its_loop(instruction, inlined, pops, trace_length):
    # type: (Instruction, bool, int, int) -> bool
    """The first trace of a loop is the one that gets optimized as a loop. It should not be of the turn that ends it."""
    top = _first_turn.top
    if top is None or (pops == 0 and (inlined or top.pc <= instruction.pc <= _first_turn.end)):
        return False
    notes_on(top).restarts += 1
    _first_turn.top = None
    return True
