"""The loop that the JIT watches: the shared dispatch, with entry points between its steps."""

from smilang.compiler import opcodes as ops
from smilang.compiler.code import Instruction  # noqa: F401
from smilang.engines import dispatch, signals
from smilang.engines.jit.entries import TUNING, has_left_its_loop, is_entry_point, note_entry
from smilang.engines.jit.frames import JitFrames  # noqa: F401
from smilang.engines.jit.layouts import Entry
from smilang.rlib import jit, translation
from smilang.runtime.errors import SmiError
from smilang.runtime.limit import StackExhausted


def _describe(instruction):
    # type: (Instruction) -> str
    """For PYPYLOG."""
    place = instruction.place
    entry = "entry to " if instruction.op == ops.ENTER else ""
    return "%s%s <%d> at %s:%d" % (entry, place.name, instruction.pc, place.source.name, place.line())


_driver = jit.JitDriver(
    greens=["instruction"],
    reds=["frames"],
    virtualizables=["frames"] if translation.HAS_JIT else [],
    get_printable_location=_describe,
)


def run(frames, instruction):
    # type: (JitFrames, Instruction) -> None
    entry = frames.pack(instruction)  # type: Instruction
    while True:
        entry = _run_from(entry, frames)


def step(frames, instruction):
    # type: (JitFrames, Instruction) -> Instruction
    """Spills at once, so that the tools find every caller in a page."""
    return _flush_before(frames, dispatch.step(frames, instruction))


def _run_from(instruction, frames):
    # type: (Instruction, JitFrames) -> Instruction
    """Returns only to end a trace that is getting too long. The JIT then starts another where this is called again."""
    while True:
        _driver.jit_merge_point(instruction=instruction, frames=frames)
        if instruction.op == ops.ENTER:
            assert isinstance(instruction, Entry)
            if jit.current_trace_length() >= 0:
                jit.promote(note_entry(instruction.next, jit.current_trace_length()))
            instruction = frames.unpack(instruction)
            if TUNING.self_pops == 0 and (instruction.op == ops.RETURN_TOP or instruction.op == ops.UNWIND):
                frames.pops = -1
        previous, instruction = instruction, dispatch.step(frames, instruction)
        length = jit.current_trace_length()  # -1 unless a trace is being made
        if length >= 0 and has_left_its_loop(instruction, frames.pending is not None, frames.pops, length):
            jit.abandon_trace()
        if is_entry_point(frames, previous, instruction):
            instruction = _flush_before(frames, instruction)
            if frames.pending is None:
                instruction = frames.pack(instruction)
                _driver.can_enter_jit(instruction=instruction, frames=frames)
        elif length >= 0 and length > TUNING.cut:
            frames.flush(False)
            return frames.pack(instruction)


def _flush_before(frames, instruction):
    # type: (JitFrames, Instruction) -> Instruction
    """Answers the instruction, or the one that signals a failure. Recursion is stopped here: by its depth, or Ctrl-C."""
    try:
        if instruction.op == ops.CALL or instruction.op == ops.ACTIVATE_CLOSURE:
            signals.poll(frames, instruction)
        frames.flush(True)
    except SmiError as error:
        return signals.signal(frames, instruction, error)
    except MemoryError:
        return signals.signal_no_memory(frames, instruction)
    except StackExhausted:
        raise signals.abort_exhausted(frames, instruction)
    return instruction
