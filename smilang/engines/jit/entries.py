"""Where compiled code starts and stops. A trace runs from one entry point to another, through calls and returns.

Too few, and traces never close, or each path through a program gets a copy of all that follows it. Too many, and
activations that could have vanished are spilled to the page.
"""

from smilang.compiler import opcodes as ops
from smilang.compiler.code import Function, Instruction  # noqa: F401
from smilang.engines.jit.frames import JitFrames  # noqa: F401
from smilang.engines.jit.layouts import live_indexes, notes_on
from smilang.rlib import jit, system
from smilang.rlib.objectmodel import unrolling_iterable
from smilang.runtime.closures import Closure


class Tuning(object):
    _immutable_fields_ = ["activations?", "pending?", "pops?", "self_pops?", "copies?", "inlined_copies?", "cut?", "barrier?"]

    def __init__(self):
        self.activations = 2
        self.pending = 24
        self.pops = 2
        self.self_pops = 1
        self.copies = 12
        self.inlined_copies = 1000
        self.cut = 10000
        self.barrier = 1
        self.most_registers = 24


TUNING = Tuning()
_NAMES = unrolling_iterable(list(vars(TUNING)))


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


def registers_for(functions):
    # type: (list[Function]) -> int
    """Each register costs a little in every guard, so there are only as many as the program's entry points can use."""
    most = 1
    for function in functions:
        for instruction in function.code:
            if instruction.goes_back():
                most = max(most, len(live_indexes(instruction.target, False)))
            elif instruction.op == ops.CALL or instruction.op == ops.ACTIVATE_CLOSURE or instruction.joins:
                most = max(most, len(live_indexes(instruction, False)))
    return min(most + 1, TUNING.most_registers)


def is_entry_point(frames, previous, instruction):
    # type: (JitFrames, Instruction, Instruction) -> bool
    op = instruction.op
    if previous.goes_back() and instruction is previous.target:
        return True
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


def is_trace_too_long():
    # type: () -> bool
    length = jit.current_trace_length()
    return length >= 0 and length > TUNING.cut
