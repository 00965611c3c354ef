"""`smilang.api`."""

import subprocess
import sys
from pathlib import Path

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
    assert run("^ 'é' size".encode("utf-8-sig")).value == 1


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


@pytest.mark.parametrize("lookup", ["inline", "global", "none"])
def test_objects_print_themselves_and_floats_are_floats(lookup):
    source = "Object subclass: A [ printOn: s [ 1 printNl. s << 'é' ] ] { 0.5. A new. #a. $b. 1 -> 2 }"
    result = run(source, lookup=lookup)
    assert result.value == [0.5, Opaque("é"), Opaque("#a"), Opaque("$b"), Opaque("1->2")]
    assert (result.output, result.counters) == ("", run(source + ". 0", lookup=lookup).counters)
    assert (result.counters["cache-misses"] == 0) == (lookup == "none")


@pytest.mark.parametrize("body", ["1 // 0", "[ ] repeat", "Smalltalk exit: 3"])
def test_a_print_on_that_fails_is_no_error_of_the_program(body):
    result = run(f"Object subclass: A [ printOn: s [ {body} ] ] {{ A new. A new }}", max_steps=2000)
    assert (result.value, result.error, result.exit_code) == ([Opaque("an A")] * 2, None, None)


def test_arguments_and_input():
    source = "{ Smalltalk arguments. Stdin nextLine. Stdin nextLine. Stdin nextLine }"
    assert run(source, arguments=["--help", "é", 3], input="á\r\nb").value == [["--help", "é", "3"], "á", "b", None]
    with pytest.raises(ValueError):
        run(source, arguments="word")


def test_load_and_an_error_in_a_loaded_file(tmp_path):
    library = tmp_path / "é.smi"
    library.write_text("\nhalf: n [ ^ 1 // n ]")
    assert run("call half: 1", load=tmp_path).value == 1
    error = run("call half: 0", load=[library]).error
    assert (error.file, error.line, error.column) == (str(library), 2, 15)
    with pytest.raises(ValueError):
        run("1", load=tmp_path / "missing")


@pytest.mark.parametrize("options", [{}, {"engine": "ast"}, {"max_steps": 5000}])
def test_a_warning_is_no_error_and_an_exit_has_its_code(options):
    result = run("Warning signal: 'w'. 1 printNl. Smalltalk exit: 3. 2 printNl", **options)
    assert (result.error, result.output, result.exit_code) == (None, "1\n", 3)
    assert [(each.kind, each.message) for each in result.warnings] == [("Warning", "w")]


@pytest.mark.parametrize("wrong", [{"source": None}, {"input": None}, {"input": ["a"]}, {"load": None}, {"load": [1]}])
def test_an_option_of_the_wrong_type_is_named(wrong):
    with pytest.raises(ValueError, match=f"^{next(iter(wrong))} "):
        run(**{"source": "1", **wrong})


def test_it_runs_where_there_is_no_resource_module():
    program = "import sys; sys.modules['resource'] = None; from smilang import api, __main__; "
    program += "print(api.run('6 * 7').value, flush=True); sys.argv[1:] = ['-e', '3 + 4']; __main__.untranslated()"
    done = subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parents[1], capture_output=True)
    assert (done.stdout, done.stderr) == (b"42\n7\n", b"")
