"""The loop that the JIT watches: the shared dispatch, with entry points between its steps."""

from smilang.activations.limit import StackExhausted
from smilang.bytecode.code import Instruction
from smilang.engines import failures
from smilang.engines.jit.frames import JitFrames
from smilang.engines.jit.shapes import ENTER, EntryPoint
from smilang.jit import branches, watcher
from smilang.jit.entries import closes_a_loop, is_entry_point_now, may_be_entry_point
from smilang.rlib import build, jit
from smilang.rlib.objectmodel import always_inline
from smilang.tuning import dispatch
from smilang.tuning.joins import is_call
from smilang.values.errors import SmiError

_STRETCH = 32  # instructions. In straight code, the watcher looks at the trace's length only this often
_TRACE_LIMIT = 16000
_TINY_LIMIT = 250
# Lower than RPython's own, since this engine is slow until it is compiled.
_DEFAULTS = "threshold=311,trace_eagerness=40,function_threshold=3,trace_limit=%d" % _TRACE_LIMIT


def configure(parameters):
    # type: (str) -> None
    """`parameters` are those of `--jit`, which have been checked."""
    limit = _TRACE_LIMIT
    for setting in parameters.split(","):
        if setting.strip(" ").startswith("trace_limit="):
            limit = int(setting.split("=")[1])
    watcher.set_trace_limit(limit)
    jit.set_parameters(_DEFAULTS)
    if limit < _TINY_LIMIT:  # Most traces will be given up, and to try again at every third pass would be ruinous.
        jit.set_parameters("function_threshold=311")
    if parameters != "" and parameters != "default":
        jit.set_parameters(parameters)


def _describe(instruction):
    # type: (Instruction) -> str
    """For PYPYLOG."""
    place = instruction.place
    entry = "entry to " if instruction.op == ENTER else ""
    return "%s%s <%d> at %s:%d" % (entry, place.name, instruction.pc, place.source.name, place.line())


_driver = jit.JitDriver(
    greens=["instruction"],
    reds=["frames"],
    virtualizables=["frames"] if build.HAS_JIT else [],
    get_printable_location=_describe,
)


def run(frames, instruction):
    # type: (JitFrames, Instruction) -> None
    entry = frames.pack(instruction)  # type: Instruction
    while True:
        entry = _run_from(entry, frames)


def step(frames, instruction):
    # type: (JitFrames, Instruction) -> Instruction
    """Shelves at once, so that the tools find every caller in a page."""
    return _flush_before(frames, dispatch.step(frames, instruction))


def _run_from(instruction, frames):
    # type: (Instruction, JitFrames) -> Instruction
    """The JIT starts a trace where this is called after only `function_threshold` calls. So it returns to end a trace
    that is getting too long, and to get code soon for an entry point that other traces have had to pass through.
    """
    while True:
        _driver.jit_merge_point(instruction=instruction, frames=frames)
        if instruction.op == ENTER:
            instruction = _enter(frames, instruction)
        previous, instruction = instruction, dispatch.step(frames, instruction)
        _note_branches(previous, instruction)
        is_loop_top = closes_a_loop(previous, instruction)
        if not is_loop_top and not may_be_entry_point(instruction) and previous.pc ^ instruction.pc < _STRETCH:
            continue
        verdict = _watch(frames, instruction) if jit.current_trace_length() >= 0 else watcher.GO_ON
        if verdict == watcher.START_AGAIN:
            jit.abandon_trace()
        if is_loop_top or is_entry_point_now(frames, instruction):
            instruction = _flush_before(frames, instruction)
            if frames.pending is None:
                if not jit.we_are_jitted() and watcher.is_in_a_trace(instruction):
                    return frames.pack(instruction)
                instruction = frames.pack(instruction)
                _driver.can_enter_jit(instruction=instruction, frames=frames)
        elif verdict == watcher.CUT_HERE:
            frames.flush(False)
            return frames.pack(instruction)


@always_inline
def _note_branches(previous, instruction):
    # type: (Instruction, Instruction) -> None
    jump = branches.jump_made_by(previous)
    if not jit.we_are_jitted():
        if jump is not None:
            branches.count(jump, instruction is jump.next)
    elif jit.current_trace_length() >= 0:
        if jump is not None and branches.is_rare(jump, instruction is jump.next):
            if watcher.watch_rarity() == watcher.START_AGAIN:
                jit.abandon_trace()
        jump = branches.jump_made_by(instruction)
        if jump is not None and branches.goes_both_ways(jump):
            jit.barrier()


def _enter(frames, entry):
    # type: (JitFrames, Instruction) -> Instruction
    assert isinstance(entry, EntryPoint)
    if jit.current_trace_length() >= 0:
        # The JIT drops an elidable call whose answer is unused, so promote the answer.
        jit.promote(watcher.watch_entry(entry.next, jit.current_trace_length()))
    return frames.unpack(entry)


def _watch(frames, instruction):
    # type: (JitFrames, Instruction) -> int
    caller = None if frames.pending is None else frames.pending.site()
    return watcher.watch_step(instruction, caller, frames.fetched, jit.current_trace_length())


def _flush_before(frames, instruction):
    # type: (JitFrames, Instruction) -> Instruction
    """Answers the instruction, or one that signals a failure. This is where its depth, or Ctrl-C, stops a recursion."""
    try:
        frames.flush(True)
        if frames.fetched > 0 and is_call(instruction):
            failures.poll(frames, instruction)  # No recursion goes on for long without a return or a new page.
    except SmiError as error:
        return failures.signal(frames, instruction, error)
    except MemoryError:
        return failures.signal_no_memory(frames, instruction)
    except StackExhausted:
        raise failures.abort_exhausted(frames, instruction)
    return instruction
