"""Counts which way each branch goes while it is interpreted, so that a trace can be made to suit what is usual."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines.jit.shapes import notes_on
from smilang.rlib import jit
from smilang.rlib.objectmodel import always_inline
from smilang.tuning.opcodes import APPLY_TO_STACK, BRANCHES, Fused, mask_of

_RARE = 4  # A way is rare if it is taken less than once in this many times
_NEGLIGIBLE = 50
_JUMPS = mask_of([ops.JUMP_IF_TRUE, ops.JUMP_IF_FALSE, ops.START_COUNT, ops.NEXT_COUNT])


@always_inline
def jump_made_by(instruction):
    # type: (Instruction) -> Instruction | None
    """The conditional jump that it is, or that it has been fused with."""
    if instruction.op >= APPLY_TO_STACK and isinstance(instruction, Fused):
        return instruction.next if instruction.use == BRANCHES else None
    return instruction if _JUMPS >> instruction.op & 1 else None


def count(jump, falls_through):
    # type: (Instruction, bool) -> None
    notes = notes_on(jump)
    notes.passes += 1
    notes.falls += int(falls_through)


@jit.advice
def is_rare(jump, falls_through):
    # type: (Instruction, bool) -> bool
    notes = notes_on(jump)
    return (notes.falls if falls_through else notes.passes - notes.falls) * _RARE < notes.passes


@jit.advice
def goes_both_ways(jump):
    # type: (Instruction) -> bool
    notes = notes_on(jump)
    return min(notes.falls, notes.passes - notes.falls) * _NEGLIGIBLE >= notes.passes
