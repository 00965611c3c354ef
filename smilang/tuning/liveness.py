"""Finds, for each instruction, the variables that will be read before they are next written.

The `jit` engine saves no others when it spills a frame.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import MOST_SLOTS, Function, Instruction


def find_live_slots(function):
    # type: (Function) -> None
    if function.keeps_slots or function.slot_count > MOST_SLOTS:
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
    opcode = ops.OPCODES[instruction.op]
    live = instruction.next.live if opcode.flow & ops.NEXT else 0
    if opcode.flow & ops.TARGET:
        live |= instruction.target.live
    if opcode.writes_slot:
        live &= ~(1 << instruction.operand)
    elif opcode.reads_slot:
        live |= 1 << instruction.operand
    elif opcode.counts:  # It reads the counter and the limit, and the step unless that is its second operand.
        live |= (0b111 if instruction.second == 0 else 0b11) << instruction.operand
    if instruction.op == ops.CREATE_CLOSURE:
        for slot in instruction.callee().captures:
            live |= 1 << slot
    return live
