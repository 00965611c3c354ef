"""Makes a function take fewer turns of the dispatch loop.

The plain instructions stay as they are, so every pc keeps its meaning. Tuning only changes what they point to: past
the instructions that do nothing, and at fused instructions that do the work of several.

    plain    <1> pushTemp: 1  --> <2> push 2  --> <3> primitive: <  --> <4> jumpIfFalse 7
    tuned    <1> primitive: < on temp 1 with 2  ------------------------^
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import ALL_LIVE, Function, Instruction
from smilang.library.primitives.table import primitive_of
from smilang.tuning.getters import AT, index_read_by
from smilang.tuning.opcodes import (
    APPLY_TEMP,
    APPLY_TEMP_TO_LITERAL,
    APPLY_TEMP_TO_TEMP,
    APPLY_TO_LITERAL,
    APPLY_TO_STACK,
    APPLY_TO_TEMP,
    POP_INTO_FIELD,
    POP_INTO_TEMP,
    PUSH_FIELD,
    PUSHES,
    Fused,
)
from smilang.values.simple import FALSE, TRUE


def fuse(function):
    # type: (Function) -> None
    code = function.code
    best = code[:]  # what to run in place of each. Forward jumps need later ones, so it is filled from the end
    for index in range(len(code) - 1, -1, -1):
        skipped_to = _skip_to(code[index], best)
        best[index] = _fused(code[index], best) if skipped_to is None else skipped_to
    for instruction in code:
        instruction.next = best[instruction.next.pc - 1]
        instruction.target = best[instruction.target.pc - 1]
    function.set_entry(best[0])


def _skip_to(first, best):
    # type: (Instruction, list[Instruction]) -> Instruction | None
    """Where to go instead, if the instructions from here on have no effect."""
    if first.op == ops.JUMP:
        return best[first.target.pc - 1]
    if first.op != ops.PUSH:
        return None
    second = best[first.pc]
    if second.op == ops.POP:
        return best[second.pc]
    if second.op == POP_INTO_TEMP and second.next.live != ALL_LIVE and not second.next.live >> second.operand & 1:
        return second.next
    if (second.op == ops.JUMP_IF_TRUE or second.op == ops.JUMP_IF_FALSE) and (
        first.literal is TRUE or first.literal is FALSE
    ):
        jumps = (first.literal is TRUE) == (second.op == ops.JUMP_IF_TRUE)
        return best[second.target.pc - 1] if jumps else best[second.pc]
    return None


def _fused(first, best):
    # type: (Instruction, list[Instruction]) -> Instruction
    second = first.next
    if first.op == ops.STORE_TEMP and second.op == ops.POP:
        fused = Fused(POP_INTO_TEMP, first, AT, best[second.pc])
        fused.operand = first.operand
        return fused
    if first.op == ops.PRIMITIVE:
        fused = Fused(APPLY_TO_STACK, first, primitive_of(first), best[first.pc])
        fused.operand, fused.literal = first.operand, first.literal
        return first if fused.use == PUSHES else fused
    if first.op == ops.PUSH_TEMP:
        is_store = second.op == ops.STORE_INST_VAR and second.next.op == ops.POP
        if is_store or second.op == ops.PUSH_INST_VAR:
            following = best[second.next.pc if is_store else second.pc]
            fused = Fused(POP_INTO_FIELD if is_store else PUSH_FIELD, first, AT, following)
            fused.operand, fused.literal = first.operand, second.literal
            return fused
        if second.op == ops.PRIMITIVE and second.operand == 1:
            fused = Fused(APPLY_TEMP, first, primitive_of(second), best[second.pc])
            fused.operand = first.operand
            return fused
    call = second if first.op == ops.PUSH_TEMP else first
    index = index_read_by(call)
    if index is not None:
        fused = Fused(APPLY_TO_LITERAL if call is first else APPLY_TEMP_TO_LITERAL, first, AT, best[call.pc])
        fused.operand, fused.literal = first.operand, index
        return fused
    if first.op != ops.PUSH and first.op != ops.PUSH_TEMP:
        return first
    if _is_binary(second):
        op = APPLY_TO_LITERAL if first.op == ops.PUSH else APPLY_TO_TEMP
        fused = Fused(op, first, primitive_of(second), best[second.pc])
        fused.literal, fused.second = first.literal, first.operand
        return fused
    if first.op == ops.PUSH_TEMP and (second.op == ops.PUSH or second.op == ops.PUSH_TEMP) and _is_binary(second.next):
        op = APPLY_TEMP_TO_LITERAL if second.op == ops.PUSH else APPLY_TEMP_TO_TEMP
        fused = Fused(op, first, primitive_of(second.next), best[second.next.pc])
        fused.operand, fused.literal, fused.second = first.operand, second.literal, second.operand
        return fused
    return first


def _is_binary(instruction):
    # type: (Instruction) -> bool
    return instruction.op == ops.PRIMITIVE and instruction.operand == 2


def reachable(function):
    # type: (Function) -> list[Instruction]
    """The instructions that run, in the order of their pcs."""
    found = [None] * len(function.code)  # type: list[Instruction | None]
    waiting = [function.entry]
    while len(waiting) > 0:
        instruction = waiting.pop()
        if found[instruction.pc - 1] is None:
            found[instruction.pc - 1] = instruction
            waiting.extend(successors_of(instruction))
    return [each for each in found if each is not None]


def successors_of(instruction):
    # type: (Instruction) -> list[Instruction]
    flow = ops.OPCODES[instruction.op].flow
    successors = [instruction.next] if flow & ops.NEXT else []
    if flow & ops.TARGET:
        successors.append(instruction.target)
    return successors
