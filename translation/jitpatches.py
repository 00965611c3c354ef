"""What the `jit` engine and `--jit` need of RPython's JIT, and it lacks."""

from smilang.rlib import TYPE_CHECKING
from translation.patching import method, patch

if TYPE_CHECKING:
    from typing import Any


@patch
def let_traces_jump_to_any_entry_point():
    # type: () -> None
    """A trace can end only at a label, and RPython gives one only to a trace that loops back to its own start.

    Any other entry point would be copied into every trace that passes it, with all that follows it. The label is
    sound because it is at the very start, where the optimizer has assumed nothing of the arguments.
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


@patch
def ask_whether_a_class_is_known():
    # type: () -> None
    """An operation for `jit.is_class_known`, after the pattern of `isvirtual`. It only reads what the tracer knows."""
    from rpython.flowspace.model import SpaceOperation
    from rpython.jit.codewriter.jtransform import Transformer
    from rpython.jit.metainterp import blackhole, history, pyjitpl

    original = method(Transformer, "_handle_jit_call", "op", "oopspec_name", "args")

    def _handle_jit_call(transformer, op, name, arguments):
        # type: (Any, Any, str, Any) -> Any
        if name == "jit.isclassknown":
            return SpaceOperation("ref_isclassknown", arguments, op.result)
        return original(transformer, op, name, arguments)

    def while_tracing(frame, value):
        # type: (Any, Any) -> Any
        return history.ConstInt(isinstance(value, history.Const) or frame.metainterp.heapcache.is_class_known(value))

    def after_a_guard_failed(value):
        # type: (Any) -> bool
        return False

    Transformer._handle_jit_call = _handle_jit_call
    pyjitpl.MIFrame.opimpl_ref_isclassknown = pyjitpl.arguments("box")(while_tracing)
    blackhole.BlackholeInterpreter.bhimpl_ref_isclassknown = blackhole.arguments("r", returns="i")(after_a_guard_failed)


@patch
def start_the_counters_at_zero():
    # type: () -> None
    """They are made by the first trace, and `--stats` reads them even if there was none."""
    from rpython.jit.metainterp.jitprof import Profiler
    from rpython.rlib.jit import Counters

    Profiler.counters = [0] * Counters.ncounters


@patch
def load_unfolded_constants_into_registers():
    # type: () -> None
    """The back end has no machine code to test a constant or to compare two, since the optimizer folds those away.
    When `--jit enable_opts` leaves out its stage `pure`, the first constant has to go into a register, which changes
    no value.
    """
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.resoperation import OpHelpers, ResOperation, rop

    original = method(GcRewriterAssembler, "rewrite", "operations", "gcrefs_output_list")

    def is_unfolded(operation):
        # type: (Any) -> bool
        if operation.numargs() == 0 or not operation.getarg(0).is_constant() or operation.getopnum() == rop.SAME_AS_I:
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


@patch
def number_each_float_constant_once():
    # type: () -> None
    """A trace numbers its float constants in 13 bits, and gives a new number to every use of one. Each guard uses all
    of the engine's idle float registers, so the numbers would run out after a thousand guards, and the trace be lost.
    A number is shared only between floats with the same bits.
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
