"""Compiles one recording as several traces, so that nothing has to be traced twice.

RPython goes straight through an entry point that has no code yet, and later traces that entry point again. Then both
copies have the same guards, and each of those gets its own bridges. Here the recording is cut at such points instead:

    recorded    guard ----> A ----> B ----> C, which has code
    compiled                        B ----> C       first
                            A ----> B
                guard ----> A                       last

It is sound for the reason that RPython's own cut before a loop is. At an entry point the tracer forgets what it knows
of the heap, and gives each value that is still needed a name of its own, so what follows depends on those names alone.

On PyPy's current source the recording stays whole, which only costs time.
"""

from rpython.jit.metainterp import compile as compiling
from rpython.jit.metainterp.history import TargetToken
from rpython.jit.metainterp.pyjitpl import SwitchToBlackhole
from rpython.jit.metainterp.resoperation import rop

from smilang.rlib import TYPE_CHECKING
from translation.patching import method, only_for_the_release

if TYPE_CHECKING:
    from typing import Any

_START = (0, 0, 0)  # the position of the entry point that a recording began at


def _end_with_a_jump(tracer, position, values, token):
    # type: (Any, Any, list[Any], Any) -> None
    tracer.history.cut(position)
    tracer.history.record(rop.JUMP, values, None, descr=token)
    tracer.history.ends_with_jump = True


@only_for_the_release
def compile_in_pieces():
    # type: () -> None
    """The cuts are at the entry points for which the JitDriver's `can_never_inline` is true."""
    from rpython.jit.metainterp.opencoder import Trace

    whole, iterate = compiling.compile_trace, method(Trace, "get_iter")
    Trace.piece = None

    def get_iter(recording):
        # type: (Any) -> Any
        return iterate(recording) if recording.piece is None else recording.piece.get_iter()

    def compile_piece(tracer, key, position, inputs, outputs):
        # type: (Any, list[Any], Any, list[Any], list[Any]) -> Any
        history = tracer.history
        first_inputs, history.inputargs = history.inputargs, inputs
        history.trace.piece = history.trace.cut_trace_from(position, inputs)
        try:
            return whole(tracer, compiling.ResumeFromInterpDescr(key), outputs)
        finally:
            history.inputargs, history.trace.piece = first_inputs, None

    def compile_pieces(tracer, start, outputs):
        # type: (Any, Any, list[Any]) -> Any
        greens, end = tracer.jitdriver_sd.num_green_args, None
        for index in range(len(tracer.current_merge_points) - 1, -1, -1):
            values, position = tracer.current_merge_points[index]
            key, inputs = values[:greens], values[greens:]
            is_inlined = position == _START or tracer.jitdriver_sd.warmstate.can_inline_callable(key)
            if not is_inlined and not tracer.get_procedure_token(key):
                target = compile_piece(tracer, key, position, inputs, outputs)
                if target is None:
                    compiling.giveup()
                _end_with_a_jump(tracer, position, inputs, tracer.get_procedure_token(key))
                end, outputs = end or target, inputs
        target = whole(tracer, start, outputs)
        if end is not None and target is None:  # The recording has lost its end, so the tracer can't add to it.
            compiling.giveup()
        return end or target

    def compile_trace(tracer, start, outputs):
        # type: (Any, Any, list[Any]) -> Any
        try:
            return compile_pieces(tracer, start, outputs)
        except SwitchToBlackhole:
            # The tracer restores the recording's old length, and would decode what a cut has overwritten, for a hook.
            # It does not if it has passed no entry point.
            tracer.current_merge_points = []
            raise

    Trace.get_iter, compiling.compile_trace = get_iter, compile_trace


@only_for_the_release
def keep_the_way_into_a_loop():
    # type: () -> None
    """When a recording closes a loop in its middle, RPython throws away the part before. This compiles it too. And it
    peels a loop's first turn, which doubles its guards, only if the JitDriver's `should_unroll_one_iteration` says so.
    """
    original = compiling.compile_loop

    def compile_loop(tracer, key, position, inputs, outputs, try_disabling_unroll=False):
        # type: (Any, list[Any], Any, list[Any], list[Any], bool) -> Any
        state = tracer.jitdriver_sd.warmstate
        is_declined = "unroll" in state.enable_opts and not state.should_unroll_one_iteration(key)
        label = original(tracer, key, position, inputs, outputs, True, try_disabling_unroll or is_declined)
        if label is not None and position != _START:
            assert isinstance(label, TargetToken)
            _compile_the_way_in(tracer, position, inputs, label.targeting_jitcell_token)
        return label

    compiling.compile_loop = compile_loop


def _compile_the_way_in(tracer, position, inputs, token):
    # type: (Any, Any, list[Any], Any) -> None
    """It jumps to the loop's first turn. To match the later turns, the optimizer would look at a heap that is gone."""
    labels, token.target_tokens = token.target_tokens, token.target_tokens[:1]
    while len(tracer.current_merge_points) > 0 and tracer.current_merge_points[-1][1][0] >= position[0]:
        tracer.current_merge_points.pop()
    _end_with_a_jump(tracer, position, inputs, token)
    try:
        compiling.compile_trace(tracer, tracer.resumekey, inputs)
    except SwitchToBlackhole:
        pass  # The loop stands, and the way into it will be traced again.
    token.target_tokens = labels
