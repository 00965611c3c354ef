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
    QUICK_SEND,
    Fused,
    FusedPrimitive,
)
from smilang.tuning.shortcuts import Shortcuts
from smilang.values.simple import FALSE, TRUE


def fuse(function, shortcuts):
    # type: (Function, Shortcuts) -> None
    code = function.code
    best = code[:]  # what to run in place of each. Forward jumps need later ones, so it is filled from the end
    for index in range(len(code) - 1, -1, -1):
        skipped_to = _skip_to(code[index], best)
        best[index] = _fused(code[index], best, shortcuts) if skipped_to is None else skipped_to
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


def _fused(first, best, shortcuts):
    # type: (Instruction, list[Instruction], Shortcuts) -> Instruction
    second = first.next
    if first.op == ops.STORE_TEMP and second.op == ops.POP:
        return Fused(POP_INTO_TEMP, first, best[second.pc])
    if first.op == ops.SEND and shortcuts.may_serve(first):
        return Fused(QUICK_SEND, first, best[first.pc])
    is_store = second.op == ops.STORE_INST_VAR and second.next.op == ops.POP
    if first.op == ops.PUSH_TEMP and (is_store or second.op == ops.PUSH_INST_VAR):
        last = second.next if is_store else second
        fused = Fused(POP_INTO_FIELD if is_store else PUSH_FIELD, first, best[last.pc])
        fused.literal = second.literal
        return fused
    return _fused_primitive(first, best)


def _fused_primitive(first, best):
    # type: (Instruction, list[Instruction]) -> Instruction
    second, third = first.next, first.next.next
    if first.op == ops.PRIMITIVE:
        fused = FusedPrimitive(APPLY_TO_STACK, first, best[first.pc], primitive_of(first))
        return first if fused.use == PUSHES else fused
    if first.op == ops.PUSH_TEMP and second.op == ops.PRIMITIVE and second.operand == 1:
        return FusedPrimitive(APPLY_TEMP, first, best[second.pc], primitive_of(second))
    call = second if first.op == ops.PUSH_TEMP else first
    index = index_read_by(call)
    if index is not None:
        fused = FusedPrimitive(APPLY_TO_LITERAL if call is first else APPLY_TEMP_TO_LITERAL, first, best[call.pc], AT)
        fused.literal = index
        return fused
    if _is_push(first) and _is_binary(second):
        op = APPLY_TO_LITERAL if first.op == ops.PUSH else APPLY_TO_TEMP
        fused = FusedPrimitive(op, first, best[second.pc], primitive_of(second))
        fused.second = first.operand
        return fused
    if first.op == ops.PUSH_TEMP and _is_push(second) and _is_binary(third):
        op = APPLY_TEMP_TO_LITERAL if second.op == ops.PUSH else APPLY_TEMP_TO_TEMP
        fused = FusedPrimitive(op, first, best[third.pc], primitive_of(third))
        fused.literal, fused.second = second.literal, second.operand
        return fused
    return first


def _is_push(instruction):
    # type: (Instruction) -> bool
    return instruction.op == ops.PUSH or instruction.op == ops.PUSH_TEMP


def _is_binary(instruction):
    # type: (Instruction) -> bool
    return instruction.op == ops.PRIMITIVE and instruction.operand == 2
