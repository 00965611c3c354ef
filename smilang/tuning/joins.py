"""Marks the *joins*: the instructions where several paths meet. The JIT may share the code that follows one."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.tuning.fusing import reachable, successors_of


def is_call(instruction):
    # type: (Instruction) -> bool
    return instruction.op == ops.CALL or instruction.op == ops.SEND or instruction.op == ops.ACTIVATE_CLOSURE


def mark_joins(function):
    # type: (Function) -> None
    """All the paths through a callee meet after its call, so that is a join too."""
    entered = [False] * len(function.code)
    for instruction in reachable(function):
        calls = is_call(instruction)
        for successor in successors_of(instruction):
            if successor.pc > instruction.pc:
                if calls or entered[successor.pc - 1]:
                    successor.joins = True
                entered[successor.pc - 1] = True
