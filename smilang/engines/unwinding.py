"""Returning from a context further down the stack: `^` in a block, and the end of a handler.

The context to return from is the *target*. Unwinding ends one activation at a time: each hands an Unwinding to its
sender, as it would a value, and the sender ends in its turn, until the target does. The call inside `ensure:` is a
*guarded* site, which takes the Unwinding as an ordinary answer. So `ensure:` can run its block, and then let the
Unwinding proceed.
"""

from smilang.activations.contexts import Context, Unwinding
from smilang.activations.host import Finished
from smilang.bytecode.code import Instruction
from smilang.engines.frames import Frames
from smilang.library.primitives.objects import as_class
from smilang.library.primitives.reflection import as_context
from smilang.rlib.objectmodel import specialize
from smilang.values.classes import BLOCK_CANNOT_RETURN
from smilang.values.errors import SmiError, home_is_dead
from smilang.values.simple import NIL, or_nil
from smilang.values.value import Value


@specialize.argtype(0)
def return_from_home(frames, at):
    # type: (Frames, Instruction) -> Instruction
    return _start(frames, at, frames.home(), frames.pop())


@specialize.argtype(0)
def return_from_context(frames, at):
    # type: (Frames, Instruction) -> Instruction
    value = frames.pop()
    target = frames.pop()
    return _start(frames, at, None if target is NIL else as_context(target), value)


@specialize.argtype(0)
def proceed(frames, at):
    # type: (Frames, Instruction) -> Instruction
    unwinding = frames.peek(0)
    assert isinstance(unwinding, Unwinding)
    if unwinding.switches == frames.stack.switches:
        return at.as_unwinder()
    frames.pop()
    return _start(frames, at, unwinding.target, unwinding.value)


@specialize.argtype(0)
def _start(frames, at, target, value):
    # type: (Frames, Instruction, Context | None, Value) -> Instruction
    if target is not None:
        if target.is_dead():
            raise home_is_dead()
        if not frames.reaches(target):
            raise SmiError(BLOCK_CANNOT_RETURN, "the function that this would return from is not among the senders")
    frames.push(Unwinding(target, value, frames.stack.switches))
    return at.as_unwinder()


@specialize.argtype(0)
def unwind(frames):
    # type: (Frames) -> Instruction
    unwinding = frames.peek(0)
    assert isinstance(unwinding, Unwinding)
    target = unwinding.target
    if target is not None and frames.is_active(target):
        site = frames.leave(unwinding.value)
        frames.stack.limit.forget_ended_loan()
        return site.next
    try:
        site = frames.leave(unwinding)
    except (Finished, SmiError):  # The bottom or a dead sender was reached, so this Unwinding has no target.
        raise Finished(None)
    return site.next if site.guarded else site.as_unwinder()


@specialize.argtype(0)
def end_script(frames):
    # type: (Frames) -> Instruction
    try:
        return frames.leave(NIL).next
    except Finished:
        raise Finished(None)


@specialize.argtype(0)
def next_catcher(frames):
    # type: (Frames) -> None
    kind = as_class(frames.pop())
    start = as_context(frames.pop())
    frames.stack.limit.note_signaller(start)
    frames.push(NIL if start.is_dead() else or_nil(frames.next_catcher(start, kind)))
