"""`smilang.api`."""

import sys

import pytest

from smilang.api import Opaque, run


@pytest.mark.parametrize("engine", ["ast", "context", "stack", "jit"])
def test_a_run_gives_its_value_and_its_output(engine):
    result = run("'café' displayNl. { 1. 'é'. true. nil. #(2). 5 to: 1 by: -2. [ ] }", engine=engine)
    assert result.value == [1, "é", True, None, [2], range(5, 0, -2), Opaque("a Closure")]
    assert result.output == "café\n"
    assert result.error is None


def test_an_entry_takes_integers():
    assert run("take: a from: b [ ^ b - a ]", entry="take:from:", arguments=[-3, 10]).value == 13


def test_an_error_keeps_the_output_before_it():
    result = run("'é' displayNl.\n'é' size // 0", name="half.smi")
    assert result.output == "é\n"
    assert (result.error.kind, result.error.line, result.error.column) == ("ZeroDivide", 2, 10)
    assert result.error.report.startswith("half.smi:2:10: ZeroDivide: 1 // 0 divides by zero\n")


def test_a_compile_error_is_a_result_too():
    result = run("1 printNl. total")
    assert (result.error.kind, result.error.column, result.output) == ("CompileError", 12, "")


def test_bytes_are_read_as_a_file_is():
    assert run("^ 'é' size".encode("utf-16")).value == 1


@pytest.mark.parametrize("engine", ["context", "stack", "jit"])
def test_a_step_limit_ends_an_endless_program(engine):
    result = run("1 printNl.\n[ ] repeat", engine=engine, max_steps=500)
    assert (result.error.kind, result.error.line, result.output) == ("StepLimit", 2, "1\n")
    assert run("3 + 4", engine=engine, max_steps=500).value == 7


@pytest.mark.parametrize(
    "options", [{"engine": "jet"}, {"page_size": 5}, {"entry": "nothing"}, {"engine": "ast", "max_steps": 1}]
)
def test_a_wrong_option_raises(options):
    with pytest.raises(ValueError):
        run("1", **options)


def test_an_array_may_contain_itself_and_nest_deeply():
    circle = run("| a | a := { 1 }. a at: 1 put: a. a").value
    assert circle[0] is circle
    nest, depth = run("| a | 30000 timesRepeat: [ a := { a } ]. a").value, 0
    while nest != 0:
        nest, depth = nest[0], depth + 1
    assert depth == 30000


def test_the_recursion_limit_is_put_back():
    limit = sys.getrecursionlimit()
    assert run("(" * 200 + "1" + ")" * 200).value == 1
    assert sys.getrecursionlimit() == limit
