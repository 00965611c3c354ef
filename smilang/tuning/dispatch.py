"""The arms for tuned instructions. Every other instruction goes on to the plain loop's."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines import dispatch, operations
from smilang.engines.frames import Frames
from smilang.rlib.objectmodel import always_inline, specialize
from smilang.tuning.opcodes import (
    APPLY_TEMP_TO_LITERAL,
    APPLY_TEMP_TO_TEMP,
    APPLY_TO_LITERAL,
    APPLY_TO_STACK,
    POP_INTO_TEMP,
    Fused,
)
from smilang.values.errors import SmiError
from smilang.values.simple import FALSE, TRUE


@specialize.argtype(0)
def run(frames, instruction):
    # type: (Frames, Instruction) -> None
    while True:
        instruction = step(frames, instruction)


@always_inline
@specialize.argtype(0)
def step(frames, at):
    # type: (Frames, Instruction) -> Instruction
    op = at.op
    if op < POP_INTO_TEMP:
        return dispatch.step(frames, at)
    if op == POP_INTO_TEMP:
        frames.set_temp(at.operand, frames.pop())
        return at.next
    assert isinstance(at, Fused)
    try:
        if op == APPLY_TEMP_TO_LITERAL:
            answer = at.primitive.apply(frames.temp(at.operand), at.literal)
        elif op == APPLY_TEMP_TO_TEMP:
            answer = at.primitive.apply(frames.temp(at.operand), frames.temp(at.second))
        elif op == APPLY_TO_STACK:
            answer = operations.apply_primitive(frames, at)
        else:
            argument = at.literal if op == APPLY_TO_LITERAL else frames.temp(at.second)
            answer = at.primitive.apply(frames.peek(0), argument)
            if answer is not None:
                frames.pop()
    except (SmiError, MemoryError):
        return at.plain
    if answer is None:
        return at.plain
    if at.branches and (answer is TRUE or answer is FALSE):
        jump = at.next
        return jump.target if (answer is TRUE) == (jump.op == ops.JUMP_IF_TRUE) else jump.next
    frames.push(answer)
    return at.next
