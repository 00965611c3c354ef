"""The checks of jitfixes.py."""

from translation.checks.standins import Anything, names_of, optimized, optimizer_test, rewritten


def store_immutable_fields_before_calls():
    # type: () -> None
    names = names_of(
        optimized("""
        [i0]
        p1 = new_with_vtable(descr=nodesize3)
        setfield_gc(p1, i0, descr=valuedescr3)
        call_n(123, p1, descr=writevalue3descr)
        jump(i0)
        """)
    )
    assert names.index("setfield_gc") < names.index("call_n"), "the callee is given an object that is half made"


def store_before_closing_a_peeled_loop():
    # type: () -> None
    """In the turn that repeats, the last store is the only use of a value that the turn before left in a field."""
    operations = optimized("""
        [p0, p1, i0]
        i1 = getfield_gc_i(p0, descr=valuedescr)
        i2 = int_mul(i0, i0)
        setfield_gc(p0, i2, descr=valuedescr)
        setfield_gc(p1, i1, descr=chardescr)
        jump(p0, p1, i0)
        """)
    defined = set(operations[0].getarglist())
    for operation in operations:
        for argument in operation.getarglist():
            assert argument.is_constant() or argument in defined, "%s uses a value that nothing defines" % operation
        defined.add(operation)


def compare_nan_as_unordered():
    # type: () -> None
    for first, second in ["lt", "ge"], ["le", "gt"], ["gt", "le"], ["ge", "lt"]:
        text = "[f0]\ni1 = float_%s(f0, 0.5)\nguard_false(i1) []\ni2 = float_%s(f0, 0.5)\nguard_true(i2) []\njump(f0)"
        assert "float_" + second in names_of(optimized(text % (first, second))), "nan is taken to be in order"


def guard_floats_by_their_bits():
    # type: () -> None
    guard = rewritten("[f0]\nguard_value(f0, 2.0) []\njump()")[-2]
    assert guard.getarg(0).type == "i" and guard.getarg(1).getint() == 1 << 62, "nan passes for any constant"


def leave_odd_products_alone():
    # type: () -> None
    assert "float_mul" in names_of(optimized("[f0]\nf1 = float_mul(f0, -1.0)\njump(f1)")), "a nan changes its sign"
    assert "int_mul" in names_of(optimized("[i0]\ni1 = int_mul(i0, %d)\njump(i1)" % -(2**63))), "a product is a shift"


def reason_backward_only_where_it_holds():
    # type: () -> None
    """The largest integer is not negative, though its successor is."""
    wraps = """
        [i0]
        i1 = int_add(i0, 1)
        i2 = int_lt(i1, 0)
        guard_true(i2) []
        i3 = int_le(i0, 0)
        escape_n(i3)
        jump(i0)
        """
    assert "int_le" in names_of(optimized(wraps)), "an addition is taken not to wrap"
    related_at_first = """
        [i0, i1, i9]
        i2 = int_lt(i1, 5)
        guard_true(i2) []
        i3 = int_le(i0, 9)
        escape_n(i3)
        i4 = escape_i()
        i5 = int_add_ovf(i4, 1)
        guard_no_overflow() []
        jump(i4, i5, i9)
        """
    assert names_of(optimized(related_at_first)).count("int_le") == 2, "what held in the first turn is assumed in all"


def check_overflow_even_after_wrapping():
    # type: () -> None
    text = "[i0]\ni1 = int_sub(i0, 1)\ni2 = int_sub_ovf(i0, 1)\nguard_no_overflow() []\nescape_n(i1)\njump(i2)"
    assert "int_sub_ovf" in names_of(optimized(text)), "an overflow goes unnoticed"


def fold_no_overflow():
    # type: () -> None
    from rpython.jit.metainterp.optimize import InvalidLoop

    try:
        optimized("[i0]\ni1 = int_add_ovf(i0, 1)\nguard_no_overflow() []\nescape_n(i1)\njump(%d)" % (2**63 - 1))
    except InvalidLoop:
        return
    raise AssertionError("an overflow was folded")


def divide_by_no_empty_range():
    # type: () -> None
    from rpython.jit.metainterp.optimizeopt.intutils import IntBound

    assert not IntBound(4, 8).py_div_bound(IntBound(1, 0)).bounded()
    assert IntBound(4, 8).py_div_bound(IntBound(2, 2)).upper == 4


def refuse_a_boolean_that_is_neither():
    # type: () -> None
    from rpython.jit.metainterp.optimizeopt.optimizer import Optimizer
    from rpython.jit.tool.oparser import parse

    optimizer, guard = Optimizer(Anything(), None), parse("[i0]\nguard_value(i0, 5) []").operations[0]
    optimizer.getintbound(guard.getarg(0)).make_bool()
    assert optimizer._maybe_replace_guard_value(guard, None) is guard


def cache_only_near_elements():
    # type: () -> None
    for index, loads in [(7, 1), (40000, 4), (-1, 4)]:
        load = "getarrayitem_gc_i(p0, %d, descr=arraydescr)" % index
        names = names_of(optimized("[p0, i0]\ni1 = %s\ni2 = %s\ni3 = int_add(i1, i2)\njump(p0, i3)" % (load, load)))
        assert names.count("getarrayitem_gc_i") == loads, "the element at %d is loaded too seldom or often" % index


def store_at_a_constant_index():
    # type: () -> None
    from rpython.jit.metainterp.optimizeopt import heap, virtualize
    from rpython.jit.metainterp.optimizeopt.optimizer import Optimizer

    test = optimizer_test()
    optimizer = Optimizer(test.metainterp_sd, None, [virtualize.OptVirtualize(), heap.OptHeap()])
    (store,) = test.parse("[p0, i1, p2]\nsetarrayitem_gc(p0, i1, p2, descr=arraydescr2)").operations
    optimizer.getintbound(store.getarg(1)).make_eq_const(3)
    optimizer.send_extra_operation(store)
    assert optimizer.get_box_replacement(store.getarg(1)).is_constant(), "a delayed store has no constant index"


def match_no_object_that_was_forced_meanwhile():
    # type: () -> None
    """A loop takes a virtual object with two real fields. A bridge brings one whose first field points back at it."""
    from rpython.jit.metainterp.optimizeopt import earlyforce, heap, virtualize, virtualstate
    from rpython.jit.metainterp.optimizeopt.optimizer import Optimizer

    test = optimizer_test()
    stages = [virtualize.OptVirtualize(), earlyforce.OptEarlyForce(), heap.OptHeap()]
    optimizer = Optimizer(test.metainterp_sd, None, stages)
    operations = test.parse("""
        [p0, p1]
        p2 = new_with_vtable(descr=nodesize2)
        p3 = new_with_vtable(descr=nodesize2)
        p4 = new_with_vtable(descr=nodesize2)
        setfield_gc(p2, p0, descr=nextdescr)
        setfield_gc(p2, p1, descr=otherdescr)
        setfield_gc(p3, p4, descr=nextdescr)
        setfield_gc(p3, p1, descr=otherdescr)
        setfield_gc(p4, p3, descr=nextdescr)
        """).operations
    for operation in operations:
        optimizer.send_extra_operation(operation)
    of_the_loop = virtualstate.VirtualStateConstructor(optimizer).get_virtual_state([operations[0]])
    try:
        of_the_loop.make_inputargs([operations[1]], optimizer, force_boxes=True)
    except virtualstate.VirtualStatesCantMatch:
        return
    raise AssertionError("an object that is real was passed as a virtual one")


def jump_with_all_of_a_labels_arguments():
    # type: () -> None
    """Three objects take turns, so what is read from one is needed in the next turn, and in the one after."""
    operations = optimized("""
        [p0, p1, p2]
        i0 = getfield_gc_i(p0, descr=valuedescr3)
        i1 = getfield_gc_i(p1, descr=valuedescr3)
        i2 = getfield_gc_i(p2, descr=valuedescr3)
        escape_n(i0)
        jump(p1, p2, p0)
        """)
    label = [operation for operation in operations if operation.getopname() == "label"][-1]
    assert operations[-1].numargs() == label.numargs(), "a jump lacks some of its label's arguments"


def carry_no_forgotten_field():
    # type: () -> None
    from rpython.jit.metainterp.optimizeopt.shortpreamble import ShortBoxes

    boxes = ShortBoxes()
    boxes.potential_ops, boxes.const_short_boxes = {}, []
    boxes.add_heap_op(None, Anything())
    assert not boxes.potential_ops, "a field with no value is carried into the loop"
