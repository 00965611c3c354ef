"""Where compiled code starts and stops. A trace runs from one entry point to another, through calls and returns.

Too few, and traces never close, or each path through a program gets a copy of all that follows it. Too many, and
activations that could have vanished are shelved in the page.
"""

from smilang.activations.closures import Closure
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.bytecode.methods import SendSite
from smilang.engines import lookup
from smilang.engines.jit.frames import JitFrames
from smilang.engines.jit.shapes import live_indexes
from smilang.jit.watcher import is_merge_point
from smilang.rlib import jit
from smilang.rlib.objectmodel import always_inline
from smilang.tuning.opcodes import mask_of

_CALLS_AND_RETURNS = [ops.CALL, ops.SEND, ops.ACTIVATE_CLOSURE, ops.RETURN_TOP, ops.UNWIND, ops.STACK_PRIMITIVE]
_MASK = mask_of(_CALLS_AND_RETURNS)

# Each of these trades the cost of an entry point against the time to compile longer traces, and more of them.
_MOST_PENDING = 24
_SMALL_FUNCTION = 45  # instructions. One of these may be active three times in a trace, and any other twice
_MOST_FETCHED = 2  # but 1 in a function that calls itself, whose returns form a loop
_MOST_SWITCHES = 12  # frames fetched, in a loop that is made of stack primitives alone

_FEWEST_REGISTERS = 10  # enough for the library's loops
_REGISTERS_FOR_METHODS = 16  # A method is compiled when it is first sent, which is too late to count its slots.
MOST_REGISTERS = 24
FLOAT_REGISTERS = 8


@jit.elidable  # A function's code never changes, so a trace need not read it.
def _calls_itself(function):
    # type: (Function) -> bool
    selector = function.name.split(">")[-1]
    for instruction in function.code:
        literal = instruction.literal
        if literal is function or (isinstance(literal, SendSite) and literal.selector.name == selector):
            return True
    return False


@jit.elidable  # A function's code never changes, so a trace need not read it.
def _is_small(function):
    # type: (Function) -> bool
    return len(function.code) <= _SMALL_FUNCTION


def registers_for(functions, has_classes):
    # type: (list[Function], bool) -> int
    """Each register costs a little in every guard, so there are only as many as the program's entry points can use."""
    most = _REGISTERS_FOR_METHODS if has_classes else _FEWEST_REGISTERS
    for function in functions:
        for instruction in function.code:
            if instruction.goes_back():
                most = max(most, len(live_indexes(instruction.target, False)))
            elif may_be_entry_point(instruction) and not function.is_built_in:
                most = max(most, len(live_indexes(instruction, False)))
    return min(most, MOST_REGISTERS)


@always_inline
def closes_a_loop(previous, instruction):
    # type: (Instruction, Instruction) -> bool
    return instruction is previous.target and previous.goes_back()


@always_inline
def may_be_entry_point(instruction):
    # type: (Instruction) -> bool
    return (_MASK >> instruction.op & 1) != 0 or instruction.joins


def is_entry_point_now(frames, instruction):
    # type: (JitFrames, Instruction) -> bool
    op, caller = instruction.op, frames.pending
    if op == ops.CALL:
        if _goes_too_deep(frames, instruction, instruction.callee()):
            return True
    elif op == ops.SEND:
        site, receiver = lookup.send_site_of(instruction), frames.peek(instruction.operand)
        if jit.we_are_jitted() and not jit.isvirtual(receiver) and is_polymorphic(site):
            jit.barrier()  # The guard on its class will fail often.
        target = lookup.known_target(site, receiver.class_of())
        if _goes_too_deep(frames, instruction, target or instruction.function):  # `doesNotUnderstand:` recurses too.
            return True
    elif op == ops.ACTIVATE_CLOSURE:
        closure = frames.peek(instruction.operand)
        if not jit.isvirtual(closure):
            jit.barrier()  # The guards on the block are the ones that fail most.
        if isinstance(closure, Closure):
            function = jit.promote(closure.function)  # A trace is for one block.
            if _goes_too_deep(frames, instruction, function):
                return True
    elif op == ops.RETURN_TOP or op == ops.UNWIND:
        if caller is None and frames.fetched >= (1 if _calls_itself(instruction.function) else _MOST_FETCHED):
            return True
    elif op == ops.STACK_PRIMITIVE and frames.fetched >= _MOST_SWITCHES:
        return True
    return instruction.joins and is_merge_point(instruction, instruction if caller is None else caller.site())


@jit.advice
def is_polymorphic(site):
    # type: (SendSite) -> bool
    return site.cache is not None and site.cache.count > 1


@jit.unroll_safe  # The pending callers are never allocated, so this leaves nothing in the trace.
def _goes_too_deep(frames, site, callee):
    # type: (JitFrames, Instruction, Function) -> bool
    """Recursion is found as it happens, so it is found through blocks too."""
    length, activations, caller = 0, int(site.function is callee), frames.pending
    while caller is not None:
        length += 1
        activations += int(caller.site().function is callee)
        caller = caller.sender
    most = 3 if _is_small(callee) else 2
    return length >= _MOST_PENDING or (activations >= most and not callee.is_built_in)
