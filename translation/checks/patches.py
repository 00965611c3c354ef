"""The checks of jitpatches.py and jitspeedups.py."""

from translation.checks.standins import Anything, replaced, rewritten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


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

    parsed, trace = parse("[i0]\nfinish(i0)"), TreeLoop("entry")
    trace.inputargs, trace.operations = parsed.inputargs, parsed.operations
    with replaced(compile, send_loop_to_backend=send_to_backend):
        compile.ResumeFromInterpDescr([]).compile_and_attach(Anything(), trace, trace.inputargs)
    (token,) = tokens
    assert token.target_tokens, "the compiled entry point has no label to jump to"
    assert token.target_tokens[0].targeting_jitcell_token is token


def start_the_counters_at_zero():
    # type: () -> None
    from rpython.jit.metainterp.jitprof import Profiler
    from rpython.rlib.jit import Counters

    assert Profiler().get_counter(Counters.ABORT_TOO_LONG) == 0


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
