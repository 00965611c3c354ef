"""Finds, for each instruction, the variables that will be read before they are next written.

The `jit` engine saves no others when it spills a frame.
"""

from smilang.compiler import opcodes as ops
from smilang.compiler.code import Function, Instruction

MOST_SLOTS = 60  # the sets are the bits of one integer


def find_live_slots(function):
    # type: (Function) -> None
    if function.reflective or function.slot_count > MOST_SLOTS:
        return
    code = function.code
    for instruction in code:
        instruction.live = 0
    changed = True
    while changed:
        changed = False
        for index in range(len(code) - 1, -1, -1):
            live = _live_before(code[index])
            if live != code[index].live:
                code[index].live = live
                changed = True


def _live_before(instruction):
    # type: (Instruction) -> int
    op, flow = instruction.op, ops.OPCODES[instruction.op].flow
    live = instruction.next.live if flow & ops.NEXT else 0
    if flow & ops.TARGET:
        live |= instruction.target.live
    if op == ops.STORE_TEMP:
        live &= ~(1 << instruction.operand)
    elif op == ops.PUSH_TEMP or op == ops.PUSH_VECTOR_TEMP or op == ops.STORE_VECTOR_TEMP:
        live |= 1 << instruction.operand
    elif op == ops.START_COUNT or op == ops.NEXT_COUNT:
        live |= (7 if instruction.second == 0 else 3) << instruction.operand
    for slot in instruction.captures:
        live |= 1 << slot
    return live
