"""How a failure in the VM, or an event from outside, reaches the program."""

from smilang.activations.callstack import CallStack
from smilang.activations.exceptions import exception_for
from smilang.activations.host import INTERRUPTED, Failure, Finished
from smilang.bytecode.code import Instruction
from smilang.engines.frames import Frames
from smilang.rlib import interrupts, jit, memory
from smilang.rlib.objectmodel import specialize
from smilang.values.classes import OUT_OF_MEMORY, STACK_OVERFLOW
from smilang.values.errors import SmiError, out_of_memory


@specialize.argtype(0)
def signal(frames, at, error):
    # type: (Frames, Instruction, SmiError) -> Instruction
    """Turn the instruction that failed into a call of the library's `raise:`."""
    frames.drop_operands(at)
    frames.push(exception_for(error, at.place.selector))
    return at.as_failure()


@specialize.argtype(0)
def signal_no_memory(frames, at):
    # type: (Frames, Instruction) -> Instruction
    if _is_memory_exhausted():
        raise _abort_out_of_memory(frames, at)
    return signal(frames, at, out_of_memory())


@specialize.argtype(0)
def poll(frames, at):
    # type: (Frames, Instruction) -> None
    """Called wherever a program can go round and round."""
    if interrupts.pending():
        _take_event(frames, at)


@specialize.argtype(0)
def _take_event(frames, at):
    # type: (Frames, Instruction) -> None
    event = interrupts.take()
    if event == interrupts.CTRL_C:
        raise _abort(frames, at, INTERRUPTED, "stopped by Ctrl-C")
    if event == interrupts.LOW_MEMORY:
        if _is_memory_exhausted():
            raise _abort_out_of_memory(frames, at)
        raise out_of_memory()


@specialize.argtype(0)
def abort_exhausted(frames, at):
    # type: (Frames, Instruction) -> Finished
    return _abort(frames, at, STACK_OVERFLOW.name, "the handlers of a StackOverflow overflowed the stack in turn")


@specialize.argtype(0)
def _abort_out_of_memory(frames, at):
    # type: (Frames, Instruction) -> Finished
    return _abort(frames, at, OUT_OF_MEMORY.name, "there is no memory left, not even to run a handler")


@specialize.argtype(0)
def _abort(frames, at, kind, message):
    # type: (Frames, Instruction, str, str) -> Finished
    """End the program at once, with no handler and no `ensure:`."""
    frames.park(at.as_pause())
    _report(frames.stack, kind, message)
    return Finished(None)


@jit.dont_look_inside  # This ends the run, so a trace would gain nothing from it.
def _report(stack, kind, message):
    # type: (CallStack, str, str) -> None
    stack.host.report(Failure(kind, message, stack.top().traceback()))
    stack.discard()


@jit.dont_look_inside  # It asks the collector, which the JIT cannot trace.
def _is_memory_exhausted():
    # type: () -> bool
    return memory.is_exhausted()
