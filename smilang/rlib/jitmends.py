"""Changes to RPython's JIT, made while translating. Each wraps a method, and leaves the toolchain's files alone."""

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


def install():
    # type: () -> None
    _store_immutable_fields_before_calls()
    _store_before_closing_a_peeled_loop()
    _let_traces_jump_to_any_entry_point()
    _start_the_counters_at_zero()


def _store_immutable_fields_before_calls():
    # type: () -> None
    """The optimizer delays stores, and does them before a call that may read them. But it takes a field that the callee
    may also write as only written, and skips it if it is immutable. Such a callee would read a new object half made.
    """
    from rpython.jit.metainterp.optimizeopt.heap import OptHeap

    original = OptHeap.force_from_effectinfo.im_func

    def force_from_effectinfo(heap, effects):
        # type: (Any, Any) -> None
        for field, cache in heap.cached_fields.items():
            if field.is_always_pure() and effects.check_write_descr_field(field):
                cache.force_lazy_set(heap, field)
        original(heap, effects)

    OptHeap.force_from_effectinfo = force_from_effectinfo


def _store_before_closing_a_peeled_loop():
    # type: () -> None
    """The optimizer fixes a peeled loop's label while stores are still delayed. Doing one later can need another
    argument for the label, which then has no definition, or is added to a list that does not exist yet.
    """
    from rpython.jit.metainterp.optimizeopt import unroll
    from rpython.jit.metainterp.optimizeopt.shortpreamble import ExtendedShortPreambleBuilder

    (owner,) = [each for each in vars(unroll).values() if "finalize_short_preamble" in getattr(each, "__dict__", ())]
    state_of, finalize = owner.get_virtual_state.im_func, owner.finalize_short_preamble.im_func

    def get_virtual_state(unroller, arguments):
        # type: (Any, Any) -> Any
        unroller.optimizer.flush()
        return state_of(unroller, arguments)

    def finalize_short_preamble(unroller, label, state):
        # type: (Any, Any, Any) -> Any
        target = finalize(unroller, label, state)
        builder = unroller.short_preamble_producer
        assert isinstance(builder, ExtendedShortPreambleBuilder)
        builder.setup(target.short_preamble[-1].getarglist(), target.short_preamble, label.getarglist())
        return target

    owner.get_virtual_state, owner.finalize_short_preamble = get_virtual_state, finalize_short_preamble


def _let_traces_jump_to_any_entry_point():
    # type: () -> None
    """A trace can end only at a label, and RPython gives one only to a trace that loops back to its own start.

    Any other entry point would be copied into every trace that passes it, with all that follows it.
    """
    from rpython.jit.metainterp.compile import ResumeFromInterpDescr
    from rpython.jit.metainterp.history import TargetToken
    from rpython.jit.metainterp.resoperation import ResOperation, rop

    original = ResumeFromInterpDescr.compile_and_attach.im_func

    def compile_and_attach(start, tracer, trace, arguments):
        # type: (Any, Any, Any, Any) -> None
        label = TargetToken(None)
        trace.operations = [ResOperation(rop.LABEL, trace.inputargs[:], descr=label)] + trace.operations
        original(start, tracer, trace, arguments)
        label.targeting_jitcell_token = trace.original_jitcell_token
        trace.original_jitcell_token.target_tokens = [label]

    ResumeFromInterpDescr.compile_and_attach = compile_and_attach


def _start_the_counters_at_zero():
    # type: () -> None
    """They are made by the first trace, and `--stats` reads them even if there was none."""
    from rpython.jit.metainterp.jitprof import Profiler
    from rpython.rlib.jit import Counters

    Profiler.counters = [0] * Counters.ncounters
