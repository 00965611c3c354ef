"""The checks of jitoperations.py and jitjumps.py."""

import struct

from translation.checks.standins import Anything, names_of, replaced, rewritten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def pass_only_the_arguments_that_a_label_uses():
    # type: () -> None
    text = "[i0, i1, i2]\nlabel(i0, i1, i2, descr=top)\nguard_true(i0) [i2]\njump(i0, 0, 0, descr=top)"
    operations = rewritten(text)
    assert [operations[0].numargs(), operations[-1].numargs()] == [2, 2], "a jump passes what its label never reads"


def compare_and_store_constants_in_place():
    # type: () -> None
    from rpython.rlib import rgc

    for moves in [True, False]:
        with replaced(rgc, can_move=lambda thing, moves=moves: moves):
            for operation in ["guard_value(p0, ConstPtr(thing)) []", "setfield_gc(p0, ConstPtr(thing), descr=field)"]:
                names = names_of(rewritten("[p0]\n%s\njump()" % operation))
                assert ("load_from_gc_table" in names) == moves, "only a constant that can move should be loaded"


def load_and_store_floats_directly():
    # type: () -> None
    text = """
        [p0]
        i1 = gc_load_i(p0, 8, -8)
        f2 = convert_longlong_bytes_to_float(i1)
        i3 = convert_float_bytes_to_longlong(f2)
        gc_store(p0, 8, i3, 8)
        f4 = convert_longlong_bytes_to_float(i1)
        jump(f4)
        """
    _, load, _, store, after_the_store, _ = rewritten(text)
    assert load.getopname() == "gc_load_f" and store.getarg(2) is load, "a float goes through an integer register"
    assert after_the_store.getopname() == "convert_longlong_bytes_to_float", "a word is loaded again after it changed"


def drop_the_stores_that_nothing_reads():
    # type: () -> None
    stores = rewritten("[i0]\nsetfield_raw(i0, 1, descr=unread)\nsetfield_raw(i0, 2, descr=field)\njump()")[:-1]
    assert [store.getarg(2).getint() for store in stores] == [2], "a resume point reaches the machine code"


def leave_conditions_in_the_flags():
    # type: () -> None
    for guard, answer in [("guard_true", 1), ("guard_false", 0)]:
        operations = rewritten("[i0]\ni1 = int_lt(i0, 5)\n%s(i1) [i1]\nguard_value(i0, 3) [i1]\njump()" % guard)
        saved = [each.getfailargs()[0] for each in operations if each.is_guard()]
        assert names_of(saved) == ["same_as_i"] * 2, "a guard saves the answer of a comparison"
        assert [each.getarg(0).getint() for each in saved] == [1 - answer, answer], "a guard saves the wrong answer"


def fold_constants_into_addresses():
    # type: () -> None
    text = """
        [p0, i0]
        i1 = int_sub(i0, 1)
        i2 = gc_load_indexed_i(p0, i1, 8, 16, 8)
        i3 = int_add(i0, 3)
        gc_store_indexed(p0, i3, i2, 4, 16, 4)
        label(p0, i3, descr=top)
        gc_store_indexed(p0, i3, 0, 4, 16, 4)
        jump(p0, 0, descr=top)
        """
    difference, load, total, store, _, later, _ = rewritten(text)
    assert load.getarg(1) is store.getarg(1) is difference.getarg(0), "an index is summed before it is used"
    assert [load.getarg(3).getint(), store.getarg(4).getint()] == [8, 28], "an address has changed"
    assert later.getarg(1) is total, "a term is used past a label that does not pass it"


def store_prebuilt_objects_without_a_barrier():
    # type: () -> None
    from rpython.memory.gc.incminimark import GCFLAG_NO_HEAP_PTRS, GCFLAG_TRACK_YOUNG_PTRS

    from translation import jitoperations

    for flags, needs_one in [(GCFLAG_NO_HEAP_PTRS, False), (GCFLAG_TRACK_YOUNG_PTRS, True), (0, True)]:
        with replaced(jitoperations, _header_of=lambda thing, flags=flags: flags):
            names = names_of(rewritten("[p0]\nsetfield_gc(p0, ConstPtr(thing), descr=field)\njump()"))
        assert ("cond_call_gc_wb" in names) == needs_one, "only what the collector can free should have a barrier"


def _assembler():
    # type: () -> Any
    """One that has begun a trace, on a processor that only gives it memory."""
    from rpython.jit.backend.llsupport.asmmemmgr import AsmMemoryManager
    from rpython.jit.backend.x86.assembler import Assembler386

    assembler = Assembler386.__new__(Assembler386)
    assembler.cpu = Anything(asmmemmgr=AsmMemoryManager(), HAS_CODEMAP=False, codemap=None)
    assembler.cpu.unpack_fielddescr = lambda field: 72
    assembler.cpu.gc_ll_descr = Anything(gcrootmap=None)
    assembler.memcpy_addr = 1
    assembler.setup(Anything(compiled_loop_token=Anything(asmmemmgr_blocks=[])))
    return assembler


def _finished(assembler):
    # type: (Any) -> int
    """Answers the address of its code."""
    return int(assembler.materialize_loop(Anything(compiled_loop_token=assembler.current_clt)))


def _target_of(distance_address):
    # type: (int) -> int
    from rpython.rtyper.lltypesystem import rffi

    (distance,) = struct.unpack("<i", rffi.charpsize2str(rffi.cast(rffi.CCHARP, distance_address), 4))
    return distance_address + 4 + int(distance)


def enter_bridges_past_their_check_for_room():
    # type: () -> None
    depths = []  # type: list[int]
    assembler = _assembler()
    assembler.current_clt.frame_info = Anything(update_frame_depth=lambda base, depth: depths.append(depth))
    assembler.update_frame_depth(30)
    for needed, is_checked in [(depths[0], False), (depths[0] + 1, True)]:
        assembler = _assembler()
        assembler._check_frame_depth(assembler.mc, None)
        size = assembler.mc.get_relative_pos()
        assembler.mc.JMP_l(0)  # It stands for the guard.
        start = _finished(assembler)
        assembler.patch_stack_checks(needed, start)
        assembler.patch_jump_for_descr(Anything(adr_jump_offset=start + size + 1), start)
        entry = _target_of(start + size + 1)
        assert entry == (start if is_checked else start + size), "only a bridge that may lack room should check"


def jump_straight_to_other_traces():
    # type: () -> None
    from rpython.rtyper.lltypesystem import rffi

    for distance, is_direct in [(1 << 20, True), (1 << 40, False)]:
        assembler = _assembler()
        target = assembler.cpu.asmmemmgr.malloc(16, 16)[0] + distance
        assembler.closing_jump(Anything(_ll_loop_code=target))
        start = _finished(assembler)
        assert (rffi.cast(rffi.CCHARP, start)[0] == "\xe9") == is_direct, "only a far jump should use a register"
        assert not is_direct or _target_of(start + 1) == target, "a jump goes to the wrong place"


def jump_only_for_nan():
    # type: () -> None
    from rpython.rtyper.lltypesystem import rffi

    assembler = _assembler()
    assembler._if_parity_clear_zero_and_carry()
    assembler.flush_pending_slowpaths(assembler.mc)
    start = _finished(assembler)
    code = rffi.charpsize2str(rffi.cast(rffi.CCHARP, start), 11)
    assert code == "\x0f\x8a\0\0\0\0\x48\x83\xfd\0\xe9", "the code is not: jp; cmp rbp, 0; jmp"
    assert _target_of(start + 11) == start + 6, "the way for nan does not come back"
