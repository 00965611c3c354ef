"""Changes to RPython's JIT, made while translating. Each wraps a method, and leaves the toolchain's files alone.

To add one, list it in PATCHES, and give it a check of the same name in translation/checks.py. A build runs the checks
before it translates, and the tests see that each fails without its patch.
"""

from smilang.rlib import TYPE_CHECKING
from translation import jitspeedups
from translation.patching import method

if TYPE_CHECKING:
    from typing import Any


def install():
    # type: () -> None
    for patch in PATCHES:
        patch()


def store_immutable_fields_before_calls():
    # type: () -> None
    """The optimizer delays stores, and does them before a call that may read them. But it takes a field that the callee
    may also write as only written, and skips it if it is immutable. Such a callee would read a new object half made.
    PyPy's current source does this store itself.
    """
    from rpython.jit.metainterp.optimizeopt.heap import OptHeap

    original = method(OptHeap, "force_from_effectinfo", "effectinfo")

    def force_from_effectinfo(heap, effects):
        # type: (Any, Any) -> None
        for field, cache in heap.cached_fields.items():
            if field.is_always_pure() and effects.check_write_descr_field(field):
                cache.force_lazy_set(heap, field)
        original(heap, effects)

    OptHeap.force_from_effectinfo = force_from_effectinfo


def store_before_closing_a_peeled_loop():
    # type: () -> None
    """The optimizer fixes a peeled loop's label while stores are still delayed. Doing one later can need another
    argument for the label, which then has no definition, or is added to a list that does not exist yet.
    """
    from rpython.jit.metainterp.optimizeopt import unroll
    from rpython.jit.metainterp.optimizeopt.shortpreamble import ExtendedShortPreambleBuilder

    owner = getattr(unroll, "OptUnroll", unroll.UnrollOptimizer)  # its names in PyPy's source and in the release
    state_of = method(owner, "get_virtual_state", "args")
    finalize = method(owner, "finalize_short_preamble", "label_op", "virtual_state")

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


def let_traces_jump_to_any_entry_point():
    # type: () -> None
    """A trace can end only at a label, and RPython gives one only to a trace that loops back to its own start.

    Any other entry point would be copied into every trace that passes it, with all that follows it.
    """
    from rpython.jit.metainterp.compile import ResumeFromInterpDescr
    from rpython.jit.metainterp.history import TargetToken
    from rpython.jit.metainterp.resoperation import ResOperation, rop

    original = method(ResumeFromInterpDescr, "compile_and_attach", "metainterp", "new_loop", "orig_inputargs")

    def compile_and_attach(start, tracer, trace, arguments):
        # type: (Any, Any, Any, Any) -> None
        label = TargetToken(None)
        trace.operations = [ResOperation(rop.LABEL, trace.inputargs[:], descr=label)] + trace.operations
        original(start, tracer, trace, arguments)
        token = label.original_jitcell_token  # PyPy's current source has cleared the trace's own by now
        label.targeting_jitcell_token = token
        token.target_tokens = [label]

    ResumeFromInterpDescr.compile_and_attach = compile_and_attach


def start_the_counters_at_zero():
    # type: () -> None
    """They are made by the first trace, and `--stats` reads them even if there was none."""
    from rpython.jit.metainterp.jitprof import Profiler
    from rpython.rlib.jit import Counters

    Profiler.counters = [0] * Counters.ncounters


def force_objects_without_earlyforce():
    # type: () -> None
    """At the end of a loop's first turn, the optimizer makes some virtual objects real through its `earlyforce` stage,
    even if `--jit enable_opts` has left that out. Its last stage can do the same work.
    """
    from rpython.jit.metainterp.optimizeopt.optimizer import Optimizer

    original = method(Optimizer, "set_optimizations", "optimizations")

    def set_optimizations(optimizer, stages):
        # type: (Any, Any) -> None
        original(optimizer, stages)
        if optimizer.optearlyforce is None:
            optimizer.optearlyforce = optimizer

    Optimizer.set_optimizations = set_optimizations


def load_unfolded_constants_into_registers():
    # type: () -> None
    """The back end has no machine code to test a constant or to compare two, since the stages `rewrite` and `pure` fold
    those away. When `--jit enable_opts` leaves one of them out, the first constant has to go into a register.
    """
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.resoperation import OpHelpers, ResOperation, rop

    original = method(GcRewriterAssembler, "rewrite", "operations", "gcrefs_output_list")

    def is_unfolded(operation):
        # type: (Any) -> bool
        if operation.numargs() == 0 or not operation.getarg(0).is_constant():
            return False
        if operation.getarg(0).type == "r" and operation.getarg(0).getref_base():
            return False  # Any reference but null is loaded anyway, from a table that the collector knows.
        number = operation.getopnum()
        if rop.is_guard(number) or number == rop.COND_CALL or rop.is_cond_call_value(number):
            return True
        return bool(rop.is_always_pure(number) and operation.getarg(operation.numargs() - 1).is_constant())

    def rewrite(rewriter, operations, gcrefs_output_list):
        # type: (Any, Any, Any) -> Any
        loaded = []
        for operation in operations:
            if is_unfolded(operation):
                constant = operation.getarg(0)
                load = ResOperation(OpHelpers.same_as_for_type(constant.type), [constant])
                loaded.append(load)
                operation.setarg(0, load)
            loaded.append(operation)
        return original(rewriter, loaded, gcrefs_output_list)

    GcRewriterAssembler.rewrite = rewrite


def number_each_float_constant_once():
    # type: () -> None
    """A trace numbers its float constants in 13 bits, and gives a new number to every use of one. Each guard uses all
    of the engine's idle float registers, so the numbers would run out after a thousand guards, and the trace be lost.
    """
    from rpython.jit.codewriter.longlong import extract_bits
    from rpython.jit.metainterp.history import ConstFloat
    from rpython.jit.metainterp.opencoder import Trace

    original = method(Trace, "_encode", "box")
    Trace.float_numbers = None

    def _encode(trace, box):
        # type: (Any, Any) -> Any
        if not isinstance(box, ConstFloat):
            return original(trace, box)
        if trace.float_numbers is None:
            trace.float_numbers = {}
        bits = extract_bits(box.getfloatstorage())  # so that 0.0 is not -0.0, and a NaN is itself
        number = trace.float_numbers.get(bits, -1)
        if number == -1:
            number = trace.float_numbers[bits] = original(trace, box)
        return number

    Trace._encode = _encode


def multiply_by_the_smallest_integer():
    # type: () -> None
    """The optimizer makes a shift of a multiplication by a constant that has one bit set. The smallest integer is such
    a constant, but it is negative, and RPython shifts it for ever in search of that bit.
    """
    from rpython.jit.metainterp.optimizeopt import rewrite

    def highest_bit(number):
        # type: (int) -> int
        position = 0
        while number > 1 or number < -1:
            number >>= 1
            position += 1
        return position

    rewrite.highest_bit = highest_bit


PATCHES = [
    store_immutable_fields_before_calls,
    store_before_closing_a_peeled_loop,
    let_traces_jump_to_any_entry_point,
    start_the_counters_at_zero,
    force_objects_without_earlyforce,
    load_unfolded_constants_into_registers,
    number_each_float_constant_once,
    multiply_by_the_smallest_integer,
]
PATCHES += jitspeedups.PATCHES
