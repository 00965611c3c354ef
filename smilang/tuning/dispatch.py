"""The arms for tuned instructions, which `engines/dispatch.py` passes here."""

from smilang.activations.limit import StackExhausted
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines import failures, operations, sending
from smilang.engines.frames import Frames
from smilang.rlib.objectmodel import always_inline, specialize
from smilang.tuning import shortcuts
from smilang.tuning.opcodes import (
    APPLY_TEMP,
    APPLY_TEMP_TO_LITERAL,
    APPLY_TEMP_TO_TEMP,
    APPLY_TO_LITERAL,
    APPLY_TO_STACK,
    BRANCHES,
    DROPS,
    POP_INTO_FIELD,
    POP_INTO_TEMP,
    PUSH_FIELD,
    QUICK_SEND,
    STORES,
    Fused,
    FusedPrimitive,
)
from smilang.values.errors import SmiError
from smilang.values.instances import read_field, write_field
from smilang.values.simple import FALSE, TRUE


@always_inline
@specialize.argtype(0)
def arms(frames, at):
    # type: (Frames, Instruction) -> Instruction
    assert isinstance(at, Fused)
    op = at.op
    if op == POP_INTO_TEMP:
        frames.set_temp(at.operand, frames.pop())
        return at.next
    if op == QUICK_SEND:
        return _quick_send(frames, at.plain)
    try:
        if op == PUSH_FIELD:
            receiver = frames.temp(at.operand)
            frames.push(read_field(receiver, sending.field_of(at, receiver)))
            return at.next
        if op == POP_INTO_FIELD:
            receiver = frames.temp(at.operand)
            write_field(receiver, sending.field_of(at, receiver), frames.peek(0))
            frames.pop()
            return at.next
        assert isinstance(at, FusedPrimitive)
        if op == APPLY_TEMP_TO_LITERAL:
            answer = at.primitive.apply(frames.temp(at.operand), at.literal)
        elif op == APPLY_TEMP_TO_TEMP:
            answer = at.primitive.apply(frames.temp(at.operand), frames.temp(at.second))
        elif op == APPLY_TEMP:
            answer = at.primitive.apply(frames.temp(at.operand))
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
    user = at.next
    if at.use == BRANCHES and (answer is TRUE or answer is FALSE):
        return user.target if (answer is TRUE) == (user.op == ops.JUMP_IF_TRUE) else user.next
    if at.use == STORES:
        frames.set_temp(user.operand, answer)
    elif at.use != DROPS:
        frames.push(answer)
        return user
    return user.next


@always_inline
@specialize.argtype(0)
def _quick_send(frames, at):
    # type: (Frames, Instruction) -> Instruction
    """It can't leave a failure to the plain send, since an overflow or a Ctrl-C is not raised a second time."""
    try:
        return shortcuts.send(frames, at)
    except SmiError as error:
        return failures.signal(frames, at, error)
    except MemoryError:
        return failures.signal_no_memory(frames, at)
    except StackExhausted:
        raise failures.abort_exhausted(frames, at)
