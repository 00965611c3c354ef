"""Makes a function take fewer turns of the dispatch loop.

The plain instructions stay as they are, so every pc keeps its meaning. Tuning only changes what they point to: past
the instructions that do nothing, and at fused instructions that do the work of several.

    plain    <1> pushTemp: 1  --> <2> push 2  --> <3> primitive: <  --> <4> jumpIfFalse 7
    tuned    <1> primitive: < on temp 1 with 2  ------------------------^
"""

from smilang.compiler import opcodes as ops
from smilang.compiler.code import ALL_LIVE, Function, Instruction
from smilang.runtime.values import FALSE, NIL, TRUE


def tune(function):
    # type: (Function) -> None
    code = function.code
    best = code[:]  # what to run in place of each. Forward jumps need later ones, so it is filled from the end
    for index in range(len(code) - 1, -1, -1):
        skipped_to = _shortcut(code[index], best)
        best[index] = _fused(code[index], best) if skipped_to is None else skipped_to
    for instruction in code:
        instruction.next = best[instruction.next.pc - 1]
        instruction.target = best[instruction.target.pc - 1]
    for instruction in best:
        instruction.branches = instruction.next.op == ops.JUMP_IF_TRUE or instruction.next.op == ops.JUMP_IF_FALSE
    function.set_entry(best[0])
    _mark_joins(function)


def _shortcut(first, best):
    # type: (Instruction, list[Instruction]) -> Instruction | None
    """Where to go instead, if the instructions from here on have no effect."""
    if first.op == ops.JUMP:
        return best[first.target.pc - 1]
    if first.op != ops.PUSH:
        return None
    second = best[first.pc]
    if second.op == ops.POP:
        return best[second.pc]
    if second.op == ops.POP_INTO_TEMP and second.next.live != ALL_LIVE and not second.next.live >> second.operand & 1:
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
        fused = _replace(first, second, ops.POP_INTO_TEMP, best)
        fused.operand = first.operand
        return fused
    if _calls_a_getter(first):
        fused = _replace(first, first, ops.APPLY_TO_LITERAL, best)
        fused.literal = first.literal
        return fused
    if first.op == ops.PUSH_TEMP and _calls_a_getter(second):
        fused = _replace(first, second, ops.APPLY_TEMP_TO_LITERAL, best)
        fused.operand, fused.literal = first.operand, second.literal
        return fused
    if first.op != ops.PUSH and first.op != ops.PUSH_TEMP:
        return first
    if _is_binary(second):
        fused = _replace(first, second, ops.APPLY_TO_LITERAL if first.op == ops.PUSH else ops.APPLY_TO_TEMP, best)
        fused.literal, fused.second = first.literal, first.operand
        return fused
    if first.op == ops.PUSH_TEMP and (second.op == ops.PUSH or second.op == ops.PUSH_TEMP) and _is_binary(second.next):
        op = ops.APPLY_TEMP_TO_LITERAL if second.op == ops.PUSH else ops.APPLY_TEMP_TO_TEMP
        fused = _replace(first, second.next, op, best)
        fused.operand, fused.literal, fused.second = first.operand, second.literal, second.operand
        return fused
    return first


def _calls_a_getter(instruction):
    # type: (Instruction) -> bool
    """If the read fails, the real call is made after all, so the traceback names the getter."""
    return instruction.op == ops.CALL and instruction.literal is not NIL


def _is_binary(instruction):
    # type: (Instruction) -> bool
    return instruction.op == ops.PRIMITIVE and instruction.operand == 2


def _replace(first, last, op, best):
    # type: (Instruction, Instruction, int, list[Instruction]) -> Instruction
    fused = first.sibling(op, first.depth, first.depth - ops.OPCODES[op].pops)
    fused.plain = first
    fused.primitive = last.primitive
    fused.next = best[last.pc]
    return fused


def reachable(function):
    # type: (Function) -> list[Instruction]
    """The instructions that run, in the order of their pcs."""
    found = [None] * len(function.code)  # type: list[Instruction | None]
    waiting = [function.entry]
    while len(waiting) > 0:
        instruction = waiting.pop()
        if found[instruction.pc - 1] is None:
            found[instruction.pc - 1] = instruction
            waiting.extend(_successors(instruction))
    return [each for each in found if each is not None]


def _successors(instruction):
    # type: (Instruction) -> list[Instruction]
    flow = ops.OPCODES[instruction.op].flow
    successors = [instruction.next] if flow & ops.NEXT else []
    if flow & ops.TARGET:
        successors.append(instruction.target)
    return successors


def _mark_joins(function):
    # type: (Function) -> None
    """All the paths through a callee meet after its call, so that is a join too."""
    entered = [False] * len(function.code)
    for instruction in reachable(function):
        calls = instruction.op == ops.CALL or instruction.op == ops.ACTIVATE_CLOSURE
        for successor in _successors(instruction):
            if successor.pc > instruction.pc:
                successor.joins = successor.joins or calls or entered[successor.pc - 1]
                entered[successor.pc - 1] = True
