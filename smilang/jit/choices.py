"""Makes a choice cheaper in a trace: the choice of a branch, of a method or of a block."""

from smilang.activations.closures import Closure
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines.jit.frames import JitFrames
from smilang.jit.profiles import is_send
from smilang.jit.watcher import MANY_WAYS, SEVERAL_WAYS
from smilang.rlib import jit
from smilang.rlib.objectmodel import always_inline
from smilang.tuning.opcodes import QUICK_SEND
from smilang.values.strings import Symbol
from smilang.values.value import Value

_OPCODES = [ops.SEND, QUICK_SEND, ops.ACTIVATE_CLOSURE, ops.JUMP_IF_TRUE, ops.JUMP_IF_FALSE]
_SETTLED_BY_A_CLASS = sum(1 << op for op in _OPCODES)
_SCATTER = 40503  # The blocks of one program can start at evenly spaced places.


@always_inline
def is_settled(frames, at):
    # type: (JitFrames, Instruction) -> bool
    """Whether the trace knows already which way the instruction will go, and so needs no guard for it."""
    return _SETTLED_BY_A_CLASS >> at.op & 1 != 0 and jit.is_class_known(frames.peek(at.operand))


def prepare(frames, at, verdict):
    # type: (JitFrames, Instruction, int) -> None
    """A guard that fails leads to the next, so 500 classes would make a chain of 500. Three digits make a tree."""
    if verdict & (SEVERAL_WAYS | MANY_WAYS):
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
    if at.op == ops.PERFORM:
        return _hash_of(frames.peek(1))
    block = frames.peek(at.operand)
    return block.function.entry.place.start * _SCATTER >> 8 if isinstance(block, Closure) else 0


@jit.dont_look_inside  # The optimizer would move the guard on the selector up to one on its class, above the tree.
def _hash_of(selector):
    # type: (Value) -> int
    return selector.hash() if isinstance(selector, Symbol) else 0
