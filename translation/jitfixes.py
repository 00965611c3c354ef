"""Mends faults of RPython's optimizer, each of which gives a wrong answer or a crash.

Every one is sound for the same reason: it only makes the optimizer assume less, store sooner, or give up on peeling a
loop. `InvalidLoop` is the optimizer's own way to give up, after which RPython compiles the loop as it was traced.
"""

from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
from rpython.jit.metainterp.optimize import InvalidLoop
from rpython.jit.metainterp.optimizeopt import unroll, virtualstate
from rpython.jit.metainterp.optimizeopt.heap import OptHeap
from rpython.jit.metainterp.optimizeopt.intbounds import OptIntBounds
from rpython.jit.metainterp.optimizeopt.optimizer import Optimizer
from rpython.jit.metainterp.optimizeopt.pure import OptPure, RecentPureOps
from rpython.jit.metainterp.optimizeopt.rewrite import OptRewrite
from rpython.jit.metainterp.optimizeopt.shortpreamble import ExtendedShortPreambleBuilder, ShortBoxes
from rpython.jit.metainterp.resoperation import ResOperation, opclasses, rop

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.arithmetic import MIN_INT, ovfcheck
from translation.patching import IS_THE_RELEASE, method, only_for_the_release, patch

if TYPE_CHECKING:
    from typing import Any

_Unroller = unroll.UnrollOptimizer if IS_THE_RELEASE else unroll.OptUnroll
_LARGEST_CACHED_INDEX = 2**15 - 1

# Floats. The optimizer has three more rules for them, which hold for every float: dividing by a power of two is
# multiplying by its reciprocal, two negations cancel, and so do a conversion to bits and back. It also takes a product
# for the same whichever way round, which only changes which nan it is, and SmiLang has one nan.


@patch
def compare_nan_as_unordered():
    # type: () -> None
    """The optimizer takes `<` and `>=` for opposites, and `>` and `<=`. With nan, both are false."""
    for number in [rop.FLOAT_LT, rop.FLOAT_LE, rop.FLOAT_GT, rop.FLOAT_GE]:
        opclasses[number].boolinverse = -1


@patch
def guard_floats_by_their_bits():
    # type: () -> None
    """Before a bridge jumps into a loop that has a constant float, it guards on that value. The back end's comparison
    lets nan pass for any constant, and -0.0 for 0.0.
    """
    from rpython.jit.codewriter.longlong import extract_bits
    from rpython.jit.metainterp.history import ConstInt
    from rpython.rlib.rarithmetic import intmask

    original = method(GcRewriterAssembler, "rewrite", "operations", "gcrefs_output_list")

    def rewrite(rewriter, operations, gcrefs_output_list):
        # type: (Any, Any, Any) -> Any
        exact = []
        for operation in operations:
            if operation.getopnum() == rop.GUARD_VALUE and operation.getarg(0).type == "f":
                bits = ResOperation(rop.CONVERT_FLOAT_BYTES_TO_LONGLONG, [operation.getarg(0)])
                exact.append(bits)
                operation.setarg(0, bits)
                operation.setarg(1, ConstInt(intmask(extract_bits(operation.getarg(1).getfloatstorage()))))
            exact.append(operation)
        return original(rewriter, exact, gcrefs_output_list)

    GcRewriterAssembler.rewrite = rewrite


@patch
def leave_odd_products_alone():
    # type: () -> None
    """The optimizer makes a negation of a product with -1.0, which changes a nan's bits. And it takes the smallest
    integer for a power of two, and shifts it for ever in search of its bit.
    """
    original = method(OptRewrite, "propagate_forward", "op")

    def is_smallest(stage, factor):
        # type: (Any, Any) -> bool
        constant = stage.optimizer.get_constant_box(factor)
        return constant is not None and constant.getint() == MIN_INT

    def propagate_forward(stage, op):
        # type: (Any, Any) -> Any
        if op.getopnum() == rop.FLOAT_MUL:
            return stage.emit(op)
        if op.getopnum() == rop.INT_MUL and (is_smallest(stage, op.getarg(0)) or is_smallest(stage, op.getarg(1))):
            return stage.emit(op)
        return original(stage, op)

    OptRewrite.propagate_forward = propagate_forward


# Integers. With these the optimizer is right about arithmetic that wraps: ours, rbigint's, and that which it writes
# itself to divide by a constant.


@only_for_the_release
def reason_backward_only_where_it_holds():
    # type: () -> None
    """From the bounds of a result, the optimizer infers those of its operands. That is wrong if the operation wrapped,
    and if it ran before a loop's label, since in later turns the label's arguments are no longer related by it.
    """
    original = method(OptIntBounds, "propagate_bounds_backward", "box")
    Optimizer.inparg_dict = None  # the values that a peeled loop has from before its label

    def may_wrap(stage, value):
        # type: (Any, Any) -> bool
        number = value.getopnum()
        if number != rop.INT_ADD and number != rop.INT_SUB and number != rop.INT_MUL and number != rop.INT_LSHIFT:
            return False
        a, b = stage.getintbound(value.getarg(0)), stage.getintbound(value.getarg(1))
        if number == rop.INT_ADD:
            return not a.add_bound(b).bounded()
        if number == rop.INT_SUB:
            return not a.sub_bound(b).bounded()
        return not (a.mul_bound(b) if number == rop.INT_MUL else a.lshift_bound(b)).bounded()

    def propagate_bounds_backward(stage, box):
        # type: (Any, Any) -> None
        from rpython.jit.metainterp.resoperation import AbstractResOp

        inputs = stage.optimizer.inparg_dict
        if not isinstance(box, AbstractResOp) or not ((inputs is not None and box in inputs) or may_wrap(stage, box)):
            original(stage, box)
        elif stage.getintbound(box).is_constant():
            stage.make_constant_int(box, stage.getintbound(box).getint())

    OptIntBounds.propagate_bounds_backward = propagate_bounds_backward


@only_for_the_release
def check_overflow_even_after_wrapping():
    # type: () -> None
    """The optimizer remembers checked and wrapping arithmetic together, and would drop a check for an earlier wrap."""
    original = method(OptPure, "getrecentops", "opnum")
    OptPure.recent_checked = None

    def getrecentops(stage, opnum):
        # type: (Any, int) -> Any
        if not rop.is_ovf(opnum):
            return original(stage, opnum)
        if stage.recent_checked is None:
            stage.recent_checked = [RecentPureOps(), RecentPureOps(), RecentPureOps()]
        return stage.recent_checked[opnum - rop.INT_ADD_OVF]

    OptPure.getrecentops = getrecentops


@patch
def fold_no_overflow():
    # type: () -> None
    """In a loop's second turn, checked arithmetic can meet constants that overflow, and folding it would crash."""
    original = method(Optimizer, "constant_fold", "op")

    def constant_fold(optimizer, op):
        # type: (Any, Any) -> Any
        if rop.is_ovf(op.getopnum()):
            a, b = optimizer.get_constant_box(op.getarg(0)).getint(), optimizer.get_constant_box(op.getarg(1)).getint()
            try:
                if op.getopnum() == rop.INT_ADD_OVF:
                    ovfcheck(a + b)
                elif op.getopnum() == rop.INT_SUB_OVF:
                    ovfcheck(a - b)
                else:
                    ovfcheck(a * b)
            except OverflowError:
                raise InvalidLoop("constants that overflow")
        return original(optimizer, op)

    Optimizer.constant_fold = constant_fold


@only_for_the_release
def divide_by_no_empty_range():
    # type: () -> None
    """A bridge can contradict a loop's guards, and leave a value with bounds such as 1 to 0. Those hold no 0, and yet
    dividing by them crashes. No other rule on bounds divides.
    """
    from rpython.jit.metainterp.optimizeopt.intutils import IntBound, IntUnbounded

    original = method(IntBound, "py_div_bound", "other")

    def py_div_bound(bounds, divisor):
        # type: (Any, Any) -> Any
        return IntUnbounded() if divisor.lower > divisor.upper else original(bounds, divisor)

    IntBound.py_div_bound = py_div_bound


@only_for_the_release
def refuse_a_boolean_that_is_neither():
    # type: () -> None
    """A bridge can bring a 0 or 1 to a loop that guards on another constant, and the optimizer would abort."""
    original = method(Optimizer, "_maybe_replace_guard_value", "op", "descr")

    def _maybe_replace_guard_value(optimizer, op, descr):
        # type: (Any, Any, Any) -> Any
        if op.getarg(0).type == "i" and not 0 <= op.getarg(1).getint() <= 1:
            return op
        return original(optimizer, op, descr)

    Optimizer._maybe_replace_guard_value = _maybe_replace_guard_value


# The heap


@only_for_the_release
def store_immutable_fields_before_calls():
    # type: () -> None
    """The optimizer delays stores, and does them before a call that may read them. But it takes a field that the callee
    may also write as only written, and skips it if it is immutable. Such a callee would read a new object half made.
    """
    original = method(OptHeap, "force_from_effectinfo", "effectinfo")

    def force_from_effectinfo(heap, effects):
        # type: (Any, Any) -> None
        for field, cache in heap.cached_fields.items():
            if field.is_always_pure() and effects.check_write_descr_field(field):
                cache.force_lazy_set(heap, field)
        original(heap, effects)

    OptHeap.force_from_effectinfo = force_from_effectinfo


@only_for_the_release
def cache_only_near_elements():
    # type: () -> None
    """The optimizer keeps an element with a constant index in a list of that length, and tells bridges the index in 16
    bits. So one that is large, or negative in a turn that will never run, has to be treated as if it were unknown.
    """
    forward, postprocess = method(OptHeap, "propagate_forward", "op"), method(OptHeap, "propagate_postprocess", "op")

    def is_far(heap, op):
        # type: (Any, Any) -> bool
        if not (rop.is_getarrayitem(op.getopnum()) or op.getopnum() == rop.SETARRAYITEM_GC):
            return False
        index = heap.getintbound(op.getarg(1))
        return bool(index.is_constant() and not 0 <= index.getint() <= _LARGEST_CACHED_INDEX)

    def propagate_forward(heap, op):
        # type: (Any, Any) -> Any
        return heap.emit(op) if is_far(heap, op) else forward(heap, op)

    def propagate_postprocess(heap, op):
        # type: (Any, Any) -> None
        if not is_far(heap, op):
            postprocess(heap, op)

    OptHeap.propagate_forward, OptHeap.propagate_postprocess = propagate_forward, propagate_postprocess


@only_for_the_release
def store_at_a_constant_index():
    # type: () -> None
    """The optimizer delays a store if its index's bounds allow one value. A guard then asks for that as a constant."""
    original = method(OptHeap, "propagate_forward", "op")

    def propagate_forward(heap, op):
        # type: (Any, Any) -> Any
        if op.getopnum() == rop.SETARRAYITEM_GC and heap.getintbound(op.getarg(1)).is_constant():
            heap.make_constant_int(op.getarg(1), heap.getintbound(op.getarg(1)).getint())
        return original(heap, op)

    OptHeap.propagate_forward = propagate_forward


# Peeled loops


@patch
def match_no_object_that_was_forced_meanwhile():
    # type: () -> None
    """To jump into a loop, the optimizer walks each virtual object's fields, and makes real those that the loop wants
    real. If one points back at its owner, the owner becomes real too, and the walk finds its other fields gone.
    """
    for kind in ["AbstractVirtualStruct", "VArray", "VArrayStruct"]:
        _refuse_a_missing_field(getattr(virtualstate, kind + "StateInfo"))
    _refuse_a_missing_field(virtualstate.NotVirtualStateInfo)


def _refuse_a_missing_field(owner):
    # type: (Any) -> None
    original = method(owner, "enum_forced_boxes", "boxes", "box", "optimizer", "force_boxes")

    def enum_forced_boxes(self, boxes, box, optimizer, force_boxes=False):  # RPython wants the same names in each.
        # type: (Any, Any, Any, Any, bool) -> None
        if box is None:
            raise virtualstate.VirtualStatesCantMatch("a field is gone")
        original(self, boxes, box, optimizer, force_boxes)

    owner.enum_forced_boxes = enum_forced_boxes


@patch
def store_before_closing_a_peeled_loop():
    # type: () -> None
    """The optimizer fixes a peeled loop's label while stores are still delayed. Doing one later can need another
    argument for the label, which then has no definition, or is added to a list that does not exist yet.
    """
    state_of = method(_Unroller, "get_virtual_state", "args")
    finalize = method(_Unroller, "finalize_short_preamble", "label_op", "virtual_state")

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

    _Unroller.get_virtual_state, _Unroller.finalize_short_preamble = get_virtual_state, finalize_short_preamble


@only_for_the_release
def jump_with_all_of_a_labels_arguments():
    # type: () -> None
    """Passing a value round a loop can add an argument to its label, and that one another. The optimizer stops after
    the first, and then the jump has fewer than the label. Asking again repeats only guards and loads.
    """
    names = ["jump_args", "args_no_virtuals", "short", "patchguardop", "target_token", "label_op"]
    original = method(_Unroller, "inline_short_preamble", *names)

    def inline_short_preamble(unroller, arguments, reals, short, guard, target, label):
        # type: (Any, Any, Any, Any, Any, Any, Any) -> Any
        while True:
            extra = original(unroller, arguments, reals, short, guard, target, label)
            for value in extra:
                unroller.optimizer.force_box(value)
            if len(extra) == short[-1].numargs():
                return extra

    _Unroller.inline_short_preamble = inline_short_preamble


@only_for_the_release
def carry_no_forgotten_field():
    # type: () -> None
    """The optimizer can list a constant object's field as known after it has forgotten the value."""
    original = method(ShortBoxes, "add_heap_op", "op", "getfield_op")

    def add_heap_op(boxes, value, load):
        # type: (Any, Any, Any) -> None
        if value is not None:
            original(boxes, value, load)

    ShortBoxes.add_heap_op = add_heap_op
