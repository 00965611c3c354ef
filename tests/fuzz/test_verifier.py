"""The bytecode checker accepts all that the compiler emits for the cases and the library, and rejects broken code."""

import sys

import pytest

from smilang.bytecode import opcodes as ops
from smilang.compiler.linking import name_of
from smilang.compiler.scopes import COPYING, OUTER_CONTEXTS
from smilang.library.loader import every_method
from smilang.rlib.hoststack import allow_deep_recursion
from smilang.syntax.encoding import read_source
from smilang.syntax.parser import parse
from smilang.tuning.opcodes import APPLY_TO_TEMP
from tests.fuzz.runners import parsed
from tests.fuzz.verifier import COMPILATIONS, BrokenCode, compile_all, verify
from tests.support.casefile import cases_in
from tests.support.inputs import generated_cases

CASES = [case for case in cases_in(".") + generated_cases(size=300) if case.error != "CompileError" and not case.files]

SAMPLE = """
twice: n [ ^ n * 2 ]
main [
    | shared copied |
    copied := 4.
    1 to: 3 do: [ :i | i odd ifTrue: [ copied printNl ] ].
    [ shared := shared + copied ] value.
    ^ call twice: shared ]
"""


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_the_code_of_a_case_is_sound(case, deep_recursion):
    unit = parse(read_source("case.smi", case.source.decode("latin-1")))
    for scheme, tuned in COMPILATIONS:
        verify(compile_all(unit, scheme, tuned))


@pytest.fixture
def deep_recursion():
    limit = sys.getrecursionlimit()
    allow_deep_recursion()
    yield
    sys.setrecursionlimit(limit)


@pytest.mark.parametrize("scheme, tuned", COMPILATIONS)
@pytest.mark.parametrize("script", ["1", "thisContext"])
def test_the_library_is_sound(script, scheme, tuned):
    definitions = [method.definition() for method in every_method()]
    functions = compile_all(parsed(script), scheme, tuned, definitions)
    assert {name_of(definition) for definition in definitions} <= {function.name for function in functions}
    verify(functions)


def _without_captures(block):
    block.captures = []
    return block


@pytest.mark.parametrize(
    "scheme, tuned, op, field, wrong, problem",
    [
        (COPYING, False, ops.POP, "op", lambda at: ops.DUP, "expects another depth"),
        (COPYING, False, ops.PUSH, "op", lambda at: ops.POP, "base is not below"),
        (COPYING, False, ops.PUSH_TEMP, "operand", lambda at: at.function.slot_count, "no slot"),
        (COPYING, False, ops.STORE_TEMP, "operand", lambda at: -1, "no slot"),
        (COPYING, False, ops.START_COUNT, "operand", lambda at: at.function.slot_count - 1, "no slot"),
        (COPYING, False, ops.PUSH_VECTOR_TEMP, "second", lambda at: 1, "no variable is at that place"),
        (COPYING, False, ops.CREATE_CLOSURE, "literal", lambda at: _without_captures(at.callee()), "other copied"),
        (COPYING, False, ops.CALL, "literal", lambda at: at.function, "number of arguments"),
        (COPYING, False, ops.JUMP_IF_FALSE, "target", lambda at: at.function.entry, "jumps backward"),
        (COPYING, False, ops.JUMP_IF_FALSE, "target", lambda at: at.function.code[-1], "expects another depth"),
        (COPYING, False, ops.RETURN_TOP, "op", lambda at: ops.STORE_TEMP, "runs off the end"),
        (OUTER_CONTEXTS, False, ops.PUSH_REMOTE_TEMP, "second", lambda at: 2, "not that many outer contexts"),
        (OUTER_CONTEXTS, False, ops.PUSH_REMOTE_TEMP, "operand", lambda at: 40, "no slot"),
        (COPYING, True, APPLY_TO_TEMP, "second", lambda at: 40, "no slot"),
        (COPYING, True, APPLY_TO_TEMP, "plain", lambda at: at.plain.next, "falls back on another place"),
    ],
)
def test_a_broken_instruction_is_rejected(scheme, tuned, op, field, wrong, problem):
    functions = compile_all(parsed(SAMPLE), scheme, tuned)
    verify(functions)
    own = [function for function in functions if function.name.endswith("main")]
    at = next(at for function in own for at in function.reachable() if at.op == op)
    setattr(at, field, wrong(at))
    with pytest.raises(BrokenCode, match=problem):
        verify(functions)


def test_a_frame_that_is_too_small_is_rejected():
    functions = compile_all(parsed(SAMPLE), COPYING, False)
    functions[0].frame_size = functions[0].slot_count
    with pytest.raises(BrokenCode, match="overflows the frame"):
        verify(functions)
