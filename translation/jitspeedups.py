"""Changes to RPython's JIT that only make it, or its machine code, faster."""

from smilang.rlib import TYPE_CHECKING
from translation.patching import method, patch

if TYPE_CHECKING:
    from typing import Any


@patch
def pass_only_the_arguments_that_a_label_uses():
    # type: () -> None
    """Every trace takes all of the engine's registers as arguments, though an entry point reads only a few. So a jump
    from one trace to another would spend most of its time on storing zeros. An argument is dropped, from the label and
    from every jump to it, only if no later operation reads it and no guard saves it.
    """
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.history import TargetToken
    from rpython.jit.metainterp.resoperation import ResOperation, rop

    original = method(GcRewriterAssembler, "rewrite", "operations", "gcrefs_output_list")
    TargetToken.used_arguments = None

    def trimmed(operation):
        # type: (Any) -> Any
        label = operation.getdescr()
        if not isinstance(label, TargetToken) or label.used_arguments is None:
            return operation
        return ResOperation(operation.getopnum(), [operation.getarg(index) for index in label.used_arguments], label)

    def rewrite(rewriter, operations, gcrefs_output_list):
        # type: (Any, Any, Any) -> Any
        operations = operations[:]
        used = {}  # type: dict[Any, None]
        is_to_itself = False
        for index in range(len(operations)):
            is_to_itself |= operations[index].getopnum() == rop.LABEL and (
                operations[index].getdescr() is operations[-1].getdescr()
            )
        if operations[-1].getopnum() == rop.JUMP and not is_to_itself:
            operations[-1] = trimmed(operations[-1])
        for index in range(len(operations) - 1, -1, -1):
            operation = operations[index]
            if operation.getopnum() == rop.LABEL:
                label = operation.getdescr()
                assert isinstance(label, TargetToken)
                label.used_arguments = [each for each in range(operation.numargs()) if operation.getarg(each) in used]
                operation = operations[index] = trimmed(operation)
            for each in range(operation.numargs()):
                if not operation.getarg(each).is_constant():
                    used[operation.getarg(each)] = None
            if rop.is_guard(operation.getopnum()):
                for argument in operation.getfailargs():
                    if argument is not None:
                        used[argument] = None
        if is_to_itself:
            operations[-1] = trimmed(operations[-1])
        return original(rewriter, operations, gcrefs_output_list)

    GcRewriterAssembler.rewrite = rewrite


@patch
def compare_and_store_constants_in_place():
    # type: () -> None
    """The back end loads each constant object into a register, from a table that the collector can update. One that
    no longer moves, such as nil or a class, can be an operand of the machine's instruction instead. This collector
    moves only what is in the nursery, and the write barriers have been placed by then.
    """
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.history import ConstPtr
    from rpython.jit.metainterp.resoperation import rop
    from rpython.rlib import rgc

    emit = method(GcRewriterAssembler, "emit_op", "op")
    load = method(GcRewriterAssembler, "remove_constptr", "c")
    seconds = [rop.GUARD_VALUE, rop.PTR_EQ, rop.PTR_NE, rop.INSTANCE_PTR_EQ, rop.INSTANCE_PTR_NE]
    positions = dict([(number, 1) for number in seconds] + [(rop.GC_STORE, 2), (rop.GC_STORE_INDEXED, 2)])
    GcRewriterAssembler.operand = None

    def emit_op(rewriter, op):
        # type: (Any, Any) -> None
        rewriter.operand = None
        if op.getopnum() in positions:
            operand = op.getarg(positions[op.getopnum()])
            if isinstance(operand, ConstPtr) and operand is not op.getarg(0):
                rewriter.operand = operand
        emit(rewriter, op)

    def remove_constptr(rewriter, c):
        # type: (Any, Any) -> Any
        if c is not rewriter.operand or rgc.can_move(c.value):
            return load(rewriter, c)
        rewriter._gcref_index(c.value)  # The table still has to keep it alive.
        return c

    GcRewriterAssembler.emit_op, GcRewriterAssembler.remove_constptr = emit_op, remove_constptr


@patch
def load_and_store_floats_directly():
    # type: () -> None
    """We keep a Float's bits in a word that can also hold a Smi. RPython would move them through an integer register,
    which takes several cycles each way. A word is loaded again, as a float, only if nothing can have written to memory.
    """
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.history import ConstInt
    from rpython.jit.metainterp.resoperation import AbstractResOp, ResOperation, rop

    original = method(GcRewriterAssembler, "rewrite", "operations", "gcrefs_output_list")
    as_floats = {rop.GC_LOAD_I: rop.GC_LOAD_F, rop.GC_LOAD_INDEXED_I: rop.GC_LOAD_INDEXED_F}

    def substitute(operation, replaced):
        # type: (Any, dict[Any, Any]) -> None
        for index in range(operation.numargs()):
            operation.setarg(index, replaced.get(operation.getarg(index), operation.getarg(index)))
        if rop.is_guard(operation.getopnum()):
            operation.setfailargs([replaced.get(each, each) for each in operation.getfailargs()])

    def rewrite(rewriter, operations, gcrefs_output_list):
        # type: (Any, Any, Any) -> Any
        operations = original(rewriter, operations, gcrefs_output_list)
        replaced = {}  # type: dict[Any, Any]
        words = {}  # type: dict[Any, Any]  # each that holds the bits of a float, since the last label
        loads = {}  # type: dict[Any, None]  # those since memory last changed
        for index in range(len(operations)):
            operation = operations[index]
            number = operation.getopnum()
            if len(replaced) > 0:
                substitute(operation, replaced)
            if number in as_floats and abs(operation.getarg(operation.numargs() - 1).getint()) == 8:
                loads[operation] = None
            elif number == rop.CONVERT_LONGLONG_BYTES_TO_FLOAT and operation.getarg(0) in loads:
                load = operation.getarg(0)
                assert isinstance(load, AbstractResOp)
                place = [load.getarg(each) for each in range(load.numargs() - 1)] + [ConstInt(8)]
                replaced[operation] = operations[index] = ResOperation(as_floats[load.getopnum()], place[:])
            elif number == rop.CONVERT_FLOAT_BYTES_TO_LONGLONG:
                words[operation] = operation.getarg(0)
            elif number == rop.LABEL:
                words, loads = {}, {}
            elif not rop.has_no_side_effect(number) and not rop.is_guard(number):
                if (number == rop.GC_STORE or number == rop.GC_STORE_INDEXED) and operation.getarg(2) in words:
                    if operation.getarg(operation.numargs() - 1).getint() == 8:
                        operation.setarg(2, words[operation.getarg(2)])
                if len(loads) > 0:
                    loads = {}
        return operations

    GcRewriterAssembler.rewrite = rewrite


@patch
def hash_values_by_a_serial_number():
    # type: () -> None
    """The optimizer and the back end keep the values of a trace in many small dictionaries. To hash a young object by
    its identity, the collector has to reserve its future address, and look that up each time. A number is quicker,
    and keys are still compared by identity.
    """
    from rpython.annotator.classdesc import FORCE_ATTRIBUTES_INTO_CLASSES
    from rpython.annotator.model import SomeInteger
    from rpython.jit.metainterp.resoperation import AbstractValue
    from rpython.rtyper.lltypesystem import lltype
    from rpython.rtyper.rclass import InstanceRepr, getinstancerepr
    from rpython.rtyper.rdict import AbstractDictRepr

    hash_function = method(InstanceRepr, "get_ll_hash_function")
    key_types = method(AbstractDictRepr, "pickkeyrepr", "item_repr")
    last = lltype.malloc(lltype.Struct("serials", ("number", lltype.Signed)), immortal=True, zero=True)
    AbstractValue._attrs_, AbstractValue.serial = ("serial",), 0
    FORCE_ATTRIBUTES_INTO_CLASSES[AbstractValue] = {"serial": SomeInteger()}

    def class_behind(kind):
        # type: (Any) -> Any
        return kind.classdef.classdesc.pyobj if isinstance(kind, InstanceRepr) and kind.classdef else object

    def pickkeyrepr(dictionary, keys):
        # type: (Any, Any) -> Any
        """RPython would keep them as plain objects, so that all such dictionaries share their code."""
        if dictionary.custom_eq_hash or not issubclass(class_behind(keys), AbstractValue):
            return key_types(dictionary, keys)
        values = dictionary.rtyper.annotator.bookkeeper.getuniqueclassdef(AbstractValue)
        return keys, getinstancerepr(dictionary.rtyper, values)

    def ll_serial(value):
        # type: (Any) -> Any
        if value and value.inst_serial == 0:
            last.number += 1
            value.inst_serial = last.number
        return value.inst_serial if value else 0

    def get_ll_hash_function(keys):
        # type: (Any) -> Any
        return ll_serial if class_behind(keys) is AbstractValue else hash_function(keys)

    AbstractDictRepr.pickkeyrepr = pickkeyrepr
    InstanceRepr.get_ll_hash_function = InstanceRepr.get_ll_fasthash_function = get_ll_hash_function


class _Markers(object):
    def __init__(self):
        # type: () -> None
        self.are_wanted = False


markers = _Markers()


@patch
def mark_instructions_only_for_a_reader():
    # type: () -> None
    """A trace has a marker for each instruction, which every later stage has to pass on. Only logs need them."""
    from rpython.jit.metainterp.pyjitpl import MIFrame
    from rpython.rlib import debug

    original = method(
        MIFrame, "debug_merge_point", "jitdriver_sd", "jd_index", "portal_call_depth", "current_call_id", "greenkey"
    )

    def debug_merge_point(frame, jitdriver_sd, jd_index, portal_call_depth, current_call_id, greenkey):
        # type: (Any, Any, int, int, int, Any) -> None
        if markers.are_wanted or debug.have_debug_prints_for("jit-log"):
            original(frame, jitdriver_sd, jd_index, portal_call_depth, current_call_id, greenkey)

    MIFrame.debug_merge_point = debug_merge_point
