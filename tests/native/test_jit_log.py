"""What the JIT makes of hot loops, read from its own log."""

import os
import re
import subprocess

import pytest

ALLOCATIONS_AND_CALLS = re.compile(r"new|call|cond_call")


def main_loop(binary, folder, source):
    """The log of the one compiled loop, and the names of the operations between its last label and its jump."""
    program, log = folder / "hot.smi", folder / "log"
    program.write_text(source)
    environment = {**os.environ, "PYPYLOG": f"jit-log-opt:{log}"}
    done = subprocess.run([binary, program, "--stats"], env=environment, capture_output=True, text=True, check=True)
    assert "jit-aborts: 0\n" in done.stderr
    (loop,) = re.findall(r"\{jit-log-opt-loop\n(.*?)jit-log-opt-loop\}", log.read_text(), re.S)
    operations = re.findall(r"^(?:\+\d+: )?(?!debug_merge_point)(?:\w+ = )?(\w+)\(", loop.rpartition("label(")[2], re.M)
    assert operations[-1] == "jump"
    return done.stdout, loop, operations


@pytest.mark.parametrize(
    "body",
    [
        "sum := (call adder: i) value: sum",
        "[ sum := sum + i ] value",
        "sum := call early: sum + i",
        "[ sum := sum + i ] ensure: [ turns := turns + 1 ]",
        "sum := [ sum + i ] on: Error do: [ 0 ]",
        "sum := [ Error signal: sum + i ] on: Error do: [ :error | error messageText ]",
    ],
)
def test_a_hot_loop_has_no_allocation_and_no_call(smilang_c, tmp_path, body):
    source = f"""adder: n [ ^ [ :x | x + n ] ]
        early: n [ [ ^ n ] value. ^ 0 ]
        | sum turns |
        1 to: 100000 do: [ :i | {body} ].
        ^ sum"""
    output, _, operations = main_loop(smilang_c, tmp_path, source)
    assert output == "5000050000\n"
    assert "int_add_ovf" in operations
    assert [name for name in operations if ALLOCATIONS_AND_CALLS.match(name)] == []


def test_the_check_sees_an_allocation_that_has_to_happen(smilang_c, tmp_path):
    source = "| box | box := { nil }. 1 to: 100000 do: [ :i | box at: 1 put: [ i ] ]"
    _, _, operations = main_loop(smilang_c, tmp_path, source)
    assert "new_with_vtable" in operations


@pytest.mark.parametrize("length", [300, 550, 700, 1400, 3000])
@pytest.mark.parametrize("fraction", ["", ".5"])
def test_a_long_loop_is_compiled_wherever_it_is_cut(smilang_c, tmp_path, length, fraction):
    terms = [f"{number}{fraction}" for number in range(length)]
    body = ".\n".join(f"total := total + (turn + {term})" for term in terms)
    program = tmp_path / "long.smi"
    program.write_text(f"| total | 1 to: 400 do: [ :turn | {body} ]. ^ total")
    done = subprocess.run([smilang_c, program, "--stats"], capture_output=True, text=True, check=True)
    assert float(done.stdout) == length * sum(range(401)) + 400 * sum(map(float, terms))
    assert "jit-aborts: 0\n" in done.stderr
    assert "jit-loops: 0\n" not in done.stderr


def test_all_the_loops_of_a_large_program_are_compiled(smilang_c, tmp_path):
    """Each is reached so seldom that its count would never get to the threshold, if counts decayed."""
    functions = "".join(f"f{each}: x [ | t | 1 to: 3 do: [ :i | t := t + i ]. ^ x + t ]\n" for each in range(900))
    calls = ". ".join(f"sum := call f{each}: sum" for each in range(900))
    program = tmp_path / "large.smi"
    program.write_text(f"{functions}| sum | 1300 timesRepeat: [ {calls} ]. ^ sum")
    done = subprocess.run([smilang_c, program, "--stats"], capture_output=True, text=True, check=True)
    assert int(done.stdout) == 1300 * 900 * 6
    assert int(re.search(r"jit-loops: (\d+)", done.stderr)[1]) >= 900


@pytest.mark.parametrize("options", [[], ["--jit", "off"], ["--engine", "stack"]])
def test_the_counters_are_0_when_nothing_was_traced(smilang_c, options):
    done = subprocess.run([smilang_c, "-e", "1", "--stats", *options], capture_output=True, text=True, check=True)
    assert done.stderr.endswith("jit-loops: 0\njit-bridges: 0\njit-aborts: 0\n")


def test_the_log_names_the_function_and_the_line(smilang_c, tmp_path):
    source = "double: n [\n^ n * 2 ]\n1 to: 100000 do: [ :i | call double: i ]"
    _, loop, _ = main_loop(smilang_c, tmp_path, source)
    assert re.search(r"double: <\d+> at .*hot\.smi:2", loop)
    assert re.search(r"script <\d+> at .*hot\.smi:3", loop)
