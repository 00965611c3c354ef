"""Changes to a trace's operations on their way to the back end, which only make the machine code shorter."""

from rpython.rtyper.lltypesystem import rffi

from smilang.rlib import TYPE_CHECKING
from translation.patching import method, only_for_the_release, patch

if TYPE_CHECKING:
    from typing import Any

_MOST_FOLDED = 4096  # elements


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
        rewriter.operand, op = None, rewriter.get_box_replacement(op)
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


@only_for_the_release
def drop_the_stores_that_nothing_reads():
    # type: () -> None
    """`jit.resume_point` has done its work once the optimizer has given each guard its place to resume from."""
    from rpython.jit.backend.llsupport.descr import FieldDescr
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.resoperation import rop

    original = method(GcRewriterAssembler, "transform_to_gc_load", "op")

    def transform_to_gc_load(rewriter, op):
        # type: (Any, Any) -> Any
        """Answers whether it has dealt with the operation."""
        field = op.getdescr()
        if op.getopnum() == rop.SETFIELD_RAW and isinstance(field, FieldDescr) and field.name.endswith(".unread"):
            return True
        return original(rewriter, op)

    GcRewriterAssembler.transform_to_gc_load = transform_to_gc_load


@only_for_the_release
def leave_conditions_in_the_flags():
    # type: () -> None
    """A comparison's answer has to be put in a register, and tested there, if a later guard saves it. But past its own
    guard the answer is known, so the later ones can save a constant.
    """
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.history import ConstInt
    from rpython.jit.metainterp.resoperation import ResOperation, rop

    original = method(GcRewriterAssembler, "rewrite", "operations", "gcrefs_output_list")

    def rewrite(rewriter, operations, gcrefs_output_list):
        # type: (Any, Any, Any) -> Any
        changed = []  # type: list[Any]
        known = {}  # type: dict[Any, Any]
        for operation in operations:
            number = operation.getopnum()
            is_of_the_last = len(changed) > 0 and operation.numargs() > 0 and operation.getarg(0) is changed[-1]
            changed.append(operation)
            if number == rop.LABEL:
                known = {}
            elif rop.is_guard(number):
                saved = operation.getfailargs()
                if len(known) > 0:
                    operation.setfailargs([known.get(each, each) for each in saved])
                if is_of_the_last and number in (rop.GUARD_TRUE, rop.GUARD_FALSE) and changed[-2] in saved:
                    answer = ResOperation(rop.SAME_AS_I, [ConstInt(int(number == rop.GUARD_TRUE))])
                    if rop.is_comparison(changed[-2].getopnum()):
                        known[changed[-2]] = answer
                        changed.append(answer)
        return original(rewriter, changed, gcrefs_output_list)

    GcRewriterAssembler.rewrite = rewrite


@only_for_the_release
def fold_constants_into_addresses():
    # type: () -> None
    """To reach the element `i + 2`, the processor can add the 2 itself. Addresses wrap just as that sum does."""
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.history import ConstInt
    from rpython.jit.metainterp.resoperation import rop

    original = method(GcRewriterAssembler, "rewrite", "operations", "gcrefs_output_list")
    loads = [rop.GC_LOAD_INDEXED_I, rop.GC_LOAD_INDEXED_R, rop.GC_LOAD_INDEXED_F]
    scales = dict([(number, 2) for number in loads] + [(rop.GC_STORE_INDEXED, 3)])  # The offset follows the scale.

    def rewrite(rewriter, operations, gcrefs_output_list):
        # type: (Any, Any, Any) -> Any
        operations = original(rewriter, operations, gcrefs_output_list)
        sums = {}  # type: dict[Any, tuple[Any, int]]  # the terms of each, since the last label
        for operation in operations:
            number = operation.getopnum()
            if number == rop.LABEL:
                sums = {}
            elif number == rop.INT_ADD or number == rop.INT_SUB:
                variable, constant = operation.getarg(0), operation.getarg(1)
                if not variable.is_constant() and constant.is_constant():
                    if -_MOST_FOLDED < constant.getint() < _MOST_FOLDED:
                        sums[operation] = (variable, constant.getint() * (1 if number == rop.INT_ADD else -1))
            elif number in scales and operation.getarg(1) in sums:
                (variable, added), scale = sums[operation.getarg(1)], scales[number]
                offset = operation.getarg(scale + 1).getint() + added * operation.getarg(scale).getint()
                operation.setarg(1, variable)
                operation.setarg(scale + 1, ConstInt(offset))
        return operations

    GcRewriterAssembler.rewrite = rewrite


def _header_of(reference):
    # type: (Any) -> Any
    return rffi.cast(rffi.SIGNEDP, reference)[0]


@only_for_the_release
def store_prebuilt_objects_without_a_barrier():
    # type: () -> None
    """The write barrier tells the collector of a reference to something that it might move or free. It does neither to
    an object that is part of the binary, such as nil, and only those have this flag.
    """
    from rpython.memory.gc.incminimark import GCFLAG_NO_HEAP_PTRS
    from rpython.rlib import rgc

    def needs_write_barrier(reference):
        # type: (Any) -> bool
        return bool(reference) and _header_of(reference) & GCFLAG_NO_HEAP_PTRS == 0

    rgc.needs_write_barrier = needs_write_barrier
