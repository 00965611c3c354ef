"""Tries each of our changes to RPython on the toolchain at hand, untranslated. It runs on Python 2.7.

A check has the name of its patch in translation/jitpatches.py, and raises an exception if the JIT does not behave as
the patch intends. It drives the real optimizer, through the stand-ins of RPython's own tests.
The first check to fail is named on standard output.
"""

import argparse
import sys
import traceback

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Anything(object):
    """Stands in for a logger, a profiler or a back end. Each attribute, and the answer to each call, is another."""

    def __init__(self, **attributes):
        # type: (Any) -> None
        vars(self).update(attributes)

    def __getattr__(self, name):
        # type: (str) -> Any
        return Anything()

    def __call__(self, *arguments, **keywords):
        # type: (Any, Any) -> Any
        return Anything()


def optimized(text, leaving_out=()):
    # type: (str, Any) -> Any
    """The operations that a loop is compiled to: a label, the first turn, another label, and the turn that repeats."""
    from rpython.jit.codewriter.effectinfo import compute_bitstrings
    from rpython.jit.metainterp.optimizeopt import ALL_OPTS_DICT
    from rpython.jit.metainterp.optimizeopt.test import test_util

    # The stand-ins share a module with tests that need Hypothesis, which the toolchain lacks.
    for name in ["hypothesis", "rpython.jit.metainterp.test.strategies"]:
        sys.modules[name] = Anything()  # type: ignore[assignment]

    class Optimizing(test_util.BaseTest, test_util.LLtypeMixin):  # type: ignore[misc]
        enable_opts = dict.fromkeys(set(ALL_OPTS_DICT) - set(leaving_out))

    test = Optimizing()
    test.metainterp_sd = test_util.FakeMetaInterpStaticData(test.cpu)
    test.jitdriver_sd = test_util.FakeJitDriverStaticData()
    compute_bitstrings(test.cpu.fetch_all_descrs())
    loop = test.parse(text)
    return test.unroll_and_optimize(loop).preamble.operations[:-1] + loop.operations


def names_of(operations):
    # type: (Any) -> list[str]
    return [operation.getopname() for operation in operations]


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


def let_traces_jump_to_any_entry_point():
    # type: () -> None
    from rpython.jit.metainterp import compile
    from rpython.jit.metainterp.history import TreeLoop
    from rpython.jit.tool.oparser import parse

    tokens = []

    def send_to_backend(key, driver, shared, trace, *rest):
        # type: (Any, Any, Any, Any, Any) -> None
        token = trace.original_jitcell_token
        token.compiled_loop_token, token.generation = Anything(), 1
        tokens.append(token)

    compile.send_loop_to_backend = send_to_backend
    parsed, trace = parse("[i0]\nfinish(i0)"), TreeLoop("entry")
    trace.inputargs, trace.operations = parsed.inputargs, parsed.operations
    compile.ResumeFromInterpDescr([]).compile_and_attach(Anything(), trace, trace.inputargs)
    (token,) = tokens
    assert token.target_tokens, "the compiled entry point has no label to jump to"
    assert token.target_tokens[0].targeting_jitcell_token is token


def start_the_counters_at_zero():
    # type: () -> None
    from rpython.jit.metainterp.jitprof import Profiler
    from rpython.rlib.jit import Counters

    assert Profiler().get_counter(Counters.ABORT_TOO_LONG) == 0


def force_objects_without_earlyforce():
    # type: () -> None
    """A virtual string can't be carried from one turn to the next, so the first turn ends by making it."""
    text = """
        [p0, i0]
        p1 = newstr(1)
        strsetitem(p1, 0, i0)
        jump(p1, i0)
        """
    assert "newstr" in names_of(optimized(text, leaving_out=["earlyforce"]))


def load_unfolded_constants_into_registers():
    # type: () -> None
    compiled = rewritten("[]\ni1 = int_lt(1, 2)\nguard_true(1) []\nguard_isnull(NULL) []\njump()")
    tests = [operation for operation in compiled if operation.getopname() in ("int_lt", "guard_true", "guard_isnull")]
    assert [test.getarg(0).is_constant() for test in tests] == [False] * 3, "a constant reaches the back end"


def number_each_float_constant_once():
    # type: () -> None
    from rpython.jit.metainterp.history import ConstFloat
    from rpython.jit.metainterp.opencoder import Trace

    trace = Trace.__new__(Trace)  # The two toolchains make one in different ways.
    trace._floats, trace._consts_float = [], 0
    numbers = [trace._encode(ConstFloat(value)) for value in [0.0, -0.0, 1.5] * 2]
    assert len(set(numbers)) == 3 and numbers[:3] == numbers[3:], "a float constant has a number for each use"


def multiply_by_the_smallest_integer():
    # type: () -> None
    """Only a translated optimizer takes that integer for a power of two, so this asks its helper directly."""
    from rpython.jit.metainterp.optimizeopt.rewrite import highest_bit

    assert [highest_bit(number) for number in [1, 2, 2**62, -(2**63)]] == [0, 1, 62, 63], "a shift has the wrong count"


def rewritten(text):
    # type: (str) -> Any
    """The operations as the back end gets them."""
    from rpython.jit.backend.llsupport.rewrite import GcRewriterAssembler
    from rpython.jit.metainterp.history import TargetToken
    from rpython.jit.tool.oparser import parse
    from rpython.rtyper.lltypesystem import llmemory, lltype

    thing = lltype.cast_opaque_ptr(llmemory.GCREF, lltype.malloc(lltype.GcStruct("thing")))
    trace = parse(text, namespace={"top": TargetToken(), "thing": thing})
    return GcRewriterAssembler(Anything(), Anything()).rewrite(trace.operations, [])


def pass_only_the_arguments_that_a_label_uses():
    # type: () -> None
    text = "[i0, i1, i2]\nlabel(i0, i1, i2, descr=top)\nguard_true(i0) [i2]\njump(i0, 0, 0, descr=top)"
    operations = rewritten(text)
    assert [operations[0].numargs(), operations[-1].numargs()] == [2, 2], "a jump passes what its label never reads"


def compare_and_store_constants_in_place():
    # type: () -> None
    from rpython.rlib import rgc

    for moves in [True, False]:
        rgc.can_move = lambda thing, moves=moves: moves
        names = names_of(rewritten("[p0]\nguard_value(p0, ConstPtr(thing)) []\njump()"))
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


def hash_values_by_a_serial_number():
    # type: () -> None
    from rpython.jit.metainterp.resoperation import InputArgInt, InputArgRef
    from rpython.rtyper.test.test_llinterp import interpret

    def fill():
        # type: () -> Any
        first, second, only_integers = InputArgInt(), InputArgRef(), {}
        numbers = {first: 1}
        numbers[second] = 2
        only_integers[first] = 3
        return (second.serial - first.serial) * 100 + numbers[second] * 10 + only_integers[first]

    assert hasattr(InputArgInt, "serial") and interpret(fill, []) == 123, "a value is hashed by its address"


def mark_instructions_only_for_a_reader():
    # type: () -> None
    from rpython.jit.metainterp.pyjitpl import MIFrame
    from rpython.rlib import debug

    from translation.jitspeedups import markers

    debug.have_debug_prints_for = lambda section: False
    for markers.are_wanted in [False, True]:
        recorded = []  # type: list[Any]
        history = Anything(record=lambda *operation: recorded.append(operation))  # noqa: B023
        MIFrame(Anything(history=history, force_finish_trace=False)).debug_merge_point(Anything(), 0, 0, 0, [])
        assert len(recorded) == int(markers.are_wanted), "a trace has markers that nothing reads"


def watch_the_heap():
    # type: () -> None
    """Of collector.py: the collection that a full nursery starts, called in each way that RPython calls it."""
    from rpython.config.translationoption import get_combined_translation_config
    from rpython.memory.gc import incminimark

    from smilang.rlib import interrupts, memory
    from translation.patching import parameters_of

    heap = incminimark.IncrementalMiniMarkGC(get_combined_translation_config(translating=True).translation)
    heap.set_root_walker(Anything())
    heap.setup()
    heap._minor_collection = heap.major_collection_step = heap.minor_and_major_collection = lambda *arguments: None
    heap.get_total_memory_used = lambda: 700
    name = "minor_collection_with_major_progress"
    (theirs,) = [each for each in type(heap).__mro__ if each.__module__ == incminimark.__name__]
    for parameter in parameters_of(theirs, name):
        memory._set_room(1000)
        getattr(heap, name)(**{parameter: 0})
        assert interrupts.take() == interrupts.LOW_MEMORY, "a heap that has outgrown its room goes unnoticed"


def main():
    # type: () -> int
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-jit", action="store_true", help="only the collector's patch")
    parser.add_argument("--without", metavar="NAME", help="leave that patch out, and run only its check")
    options = parser.parse_args()
    name = "watch_the_heap"  # importing the collector is the first thing that can go wrong
    try:
        from translation import collector, jitpatches

        patches = [(name, collector.install)]
        if not options.no_jit:
            patches += [(patch.__name__, patch) for patch in jitpatches.PATCHES]
        for name, patch in patches:
            if name != options.without:
                patch()
        for name in [options.without] if options.without else [each for each, _ in patches]:
            globals()[name]()
    except Exception:
        traceback.print_exc()
        print("%s: %s" % (name, traceback.format_exc().splitlines()[-1]))
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
