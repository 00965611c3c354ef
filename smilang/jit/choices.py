"""Makes a choice cheaper in a trace: the choice of a branch, of a method or of a block."""

from smilang.activations.closures import Closure
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines.jit.frames import JitFrames
from smilang.jit.profiles import is_send
from smilang.jit.watcher import MANY_WAYS, SEVERAL_WAYS
from smilang.rlib import jit
from smilang.values.strings import Symbol

_SCATTER = 40503  # The blocks of one program can start at evenly spaced places.


def prepare(frames, at, verdict):
    # type: (JitFrames, Instruction, int) -> None
    """A guard that fails leads to the next, so 500 classes would make a chain of 500. Three digits make a tree."""
    if verdict & (SEVERAL_WAYS | MANY_WAYS):
        is_call = is_send(at) or at.op == ops.ACTIVATE_CLOSURE
        if not (is_call and jit.isvirtual(frames.peek(at.operand))):
            jit.resume_point()
    if verdict & MANY_WAYS:
        number = number_of_choice(frames, at)
        jit.promote(number & 0o7)
        jit.promote(number & 0o70)
        jit.promote(number & 0o700)


def number_of_choice(frames, at):
    # type: (JitFrames, Instruction) -> int
    """It tells apart most of the classes, blocks or selectors that the instruction can meet."""
    if is_send(at):
        return frames.peek(at.operand).class_of().number
    chosen = frames.peek(1 if at.op == ops.PERFORM else at.operand)
    if isinstance(chosen, Closure):
        return chosen.function.entry.place.start * _SCATTER >> 8
    return chosen.hash() if isinstance(chosen, Symbol) else 0
