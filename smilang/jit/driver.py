"""The loop that the JIT watches: the shared dispatch, with entry points between its steps.

Compiled code starts and ends only at *entry points*. `entries.py` chooses them while the program is interpreted, and
`watcher.py` while it is traced.
"""

from smilang.activations.limit import StackExhausted
from smilang.bytecode.code import Instruction
from smilang.engines import dispatch, failures
from smilang.engines.jit.frames import JitFrames
from smilang.engines.jit.shapes import ENTER, EntryPoint
from smilang.jit import callers, choices, entries, watcher
from smilang.jit.returns import is_return, shared_return
from smilang.rlib import build, jit
from smilang.rlib.objectmodel import always_inline
from smilang.tuning import dispatch as tuned
from smilang.values.errors import SmiError
from smilang.values.simple import NIL


def _describe(at):
    # type: (Instruction) -> str
    """For PYPYLOG."""
    entry = "entry to " if at.op == ENTER else ""
    return "%s%s <%d> at %s:%d" % (entry, at.place.name, at.pc, at.place.source.name, at.place.line())


_driver = jit.JitDriver(
    greens=["at"],  # A trace knows which instruction it is at, and so all that the instruction holds.
    reds=["frames"],  # This is all that varies as a trace runs.
    virtualizables=["frames"] if build.HAS_JIT else [],  # Compiled code keeps its fields in registers.
    get_printable_location=_describe,
    can_never_inline=watcher.is_shared,  # What these two do here is in translation/jitpieces.py.
    should_unroll_one_iteration=watcher.is_peeled,
)


def run(frames, at):
    # type: (JitFrames, Instruction) -> None
    entry = frames.pack(at)  # type: Instruction
    while True:
        entry = _run_from(entry, frames)


def step(frames, at):
    # type: (JitFrames, Instruction) -> Instruction
    """Spills at once, so that the tools find every caller in a page."""
    frames = jit.hint(frames, access_directly=True)  # The hint below holds only if every caller of `step` gives it.
    return _spill_before(frames, dispatch.step(frames, at, tuned.arms))


def _run_from(at, frames):
    # type: (Instruction, JitFrames) -> Instruction
    """The JIT starts a trace where this is called after only `function_threshold` calls. So it returns to end a trace
    that is getting too long, and to get code soon for an entry point that other traces have had to pass through.
    """
    while True:
        _driver.jit_merge_point(at=at, frames=frames)
        frames = jit.hint(frames, access_directly=True)  # Or each use of a field would ask if compiled code has it.
        if at.op == ENTER:
            assert isinstance(at, EntryPoint)
            verdict = watcher.watch_entry(at.next, jit.current_trace_length()) if _is_tracing() else watcher.GO_ON
            at = frames.unpack(at)
        else:
            verdict = _verdict_before(frames, at)
        if verdict != watcher.GO_ON:
            if verdict & watcher.START_AGAIN:
                jit.abandon_trace()
            if verdict & (watcher.ENTER | watcher.LEAVE):
                at = _entry_before(frames, at)
                if at.op == ENTER:
                    if verdict & watcher.LEAVE:
                        jit.hint(frames, force_virtualizable=True)  # The next call will read its fields directly.
                        return at
                    _driver.can_enter_jit(at=at, frames=frames)
                continue
            if verdict & watcher.SAMPLE:
                callers.sample_caller(frames.pages, frames.top, at.function)
            choices.prepare(frames, at, verdict)
        at = dispatch.step(frames, at, tuned.arms)


@always_inline
def _is_tracing():
    # type: () -> bool
    """After a guard has failed, the rest of its instruction runs as jitted code, but is not traced."""
    return jit.we_are_jitted() and jit.current_trace_length() >= 0


@always_inline
def _verdict_before(frames, at):
    # type: (JitFrames, Instruction) -> int
    if not jit.we_are_jitted():
        at.passes += 1
        return watcher.GO_ON if at.passes < at.next_look else entries.look(frames, at)
    if not at.is_watched or jit.current_trace_length() < 0:
        return watcher.GO_ON
    activations = entries.count_activations(frames, at.function) if at is at.function.entry else 0
    is_settled, length = choices.is_settled(frames, at), jit.current_trace_length()
    return watcher.watch_step(at, frames.caller(), is_settled, activations, frames.restored, length)


def _entry_before(frames, at):
    # type: (JitFrames, Instruction) -> Instruction
    """Answers the entry point, or an instruction that signals why there can be none."""
    following = _spill_before(frames, at)
    if following is not at:
        return following
    if is_return(at) and shared_return(at) is not at:
        at = shared_return(at)
        frames.keep_only_answer(at.function)
    return frames.pack(at)


def _spill_before(frames, at):
    # type: (JitFrames, Instruction) -> Instruction
    """Answers the instruction, or one that signals a failure. This is where its depth, or Ctrl-C, stops a recursion."""
    try:
        frames.spill()
        if frames.restored > 0 and not is_return(at):
            failures.poll(frames, at)  # No recursion goes on for long without a return or a new page.
    except SmiError as error:
        if at is at.function.entry and frames.pending is not None:  # It is the call that has failed, so take it back.
            at = frames.leave(NIL)
        return failures.signal(frames, at, error)
    except MemoryError:
        return failures.signal_no_memory(frames, at)
    except StackExhausted:
        raise failures.abort_exhausted(frames, at)
    return at
