"""`explain` on the real JIT. Tuning changes how many traces there are, so these hold only lines, kinds and reasons."""

import json
import os
import re
import shlex
import sys

import pytest

from benchmarks.manifest import REALISTIC
from tests.support.processes import run
from tests.tools.driving import ROOT

INJECT = """| numbers sum |
numbers := (1 to: 1000) asArray.
1 to: 300 do: [ :turn |
    sum := numbers inject: 0 into: [ :total :each |
        each < 900
            ifTrue: [ total + each ]
            ifFalse: [ total - 1 ] ] ].
^ sum
"""
THREE_CLASSES = """Object subclass: Circle [ area [ ^ 1 + 2 ] ]
Object subclass: Square [ | side | area [ ^ 2 + 2 ] ]
Object subclass: Oval [ area [ ^ 3 + 2 ] ]
| shapes shape sum |
shapes := Array new: 3.
shapes at: 1 put: Circle new; at: 2 put: Square new; at: 3 put: Oval new.
0 to: 89999 do: [ :i |
    shape := shapes at: i // 30000 + 1.
    sum := sum + shape area ].
^ sum
"""
HOARD = "| all | 1 to: 3000000 do: [ :i | all := { all. i } ]. ^ 1"


@pytest.fixture
def explain(smilang_c, tmp_path):
    """`explain(source, *options)` answers what the command prints."""

    def explained(source, *options):
        (tmp_path / "a.smi").write_text(source)
        outcome = run(smilang_c.resolve(), "explain", "a.smi", *options, cwd=tmp_path)
        assert (outcome.status, outcome.err) == (0, "")
        return outcome.out

    return explained


@pytest.fixture
def facts(explain):
    return lambda source, *options: json.loads(explain(source, "--json", *options))


def reasons_in(report):
    return {(trace["line"], trace["reason"]) for trace in report["traces"] if trace["kind"] == "bridge"}


def left_in(findings):
    return {(each["line"], each["what"]) for each in findings}


def test_fib(facts):
    report = facts((ROOT / "examples" / "fib.smi").read_text(), "--entry", "fib:", "30")
    assert report["output"] == "832040\n"
    assert {(trace["function"], trace["line"]) for trace in report["traces"]} == {("fib:", 4), ("fib:", 5)}
    assert any("fib:" in trace["inlined"] for trace in report["traces"])
    assert (4, "the condition went the other way") in reasons_in(report)
    assert {line for line, reason in reasons_in(report) if reason.startswith("the return went to line 5")} <= {4, 5}
    assert [reason for _, reason in reasons_in(report) if "inside the VM" in reason] == []
    assert any(line == 5 and "not inlined" in what for line, what in left_in(report["calls"]))
    assert report["allocations"] == []


def test_a_loop_inside_a_built_in_goes_by_the_users_line(facts):
    report = facts(INJECT)
    loop = next(trace for trace in report["traces"] if trace["kind"] == "loop")
    assert (loop["file"], loop["line"], loop["function"]) == ("a.smi", 4, "script")
    assert "[] in script (line 5)" in loop["inlined"] or "[] in script (line 4)" in loop["inlined"]
    assert {each["file"] for each in report["traces"] + report["heat"]} == {"a.smi"}
    assert (5, "the condition went the other way") in reasons_in(report)
    assert any(line == 4 and reason.startswith("the loop ended") for line, reason in reasons_in(report))


def test_a_built_in_that_two_lines_share_is_divided_between_them(facts):
    """Both lines reach one loop of the library's, through other built-ins. The lines around them are idle."""
    report = facts("""| few many text |
        few := (1 to: 20000) collect: [ :i | i -> i ]. many := (1 to: 180000) collect: [ :i | i -> i ].
        text := few asSet.
        text := text size.
        text := many asSet.
        ^ text size""")
    work = {each["line"]: each["count"] for each in report["heat"] if each["file"] == "a.smi"}
    assert {each["file"] for each in report["heat"] if each["count"] > work[5] / 100} == {"a.smi"}
    assert 6 < work[5] / work[3] < 14
    assert work.get(4, 0) + work.get(6, 0) == 0


def test_a_send_that_sees_three_classes(facts):
    report = facts(THREE_CLASSES)
    assert report["output"] == "360000\n"
    reasons = {each for each in reasons_in(report) if "receiver" in each[1]}
    assert (9, "the receiver was a Circle, and is now a Square") in reasons
    assert {(line, reason.split(" now ")[1]) for line, reason in reasons} == {(9, "a Square"), (9, "an Oval")}
    for name in ["Circle", "Square", "Oval"]:
        runs = sum(trace["runs"] for trace in report["traces"] if f"{name}>>area" in trace["inlined"])
        assert runs > 29000
    assert report["calls"] == report["allocations"] == []


@pytest.mark.parametrize("program", REALISTIC, ids=lambda program: program.name)
def test_a_large_program_gets_a_reason_for_each_bridge(facts, explain, program):
    source, size = program.source(".smi").read_text(), program.small.size
    report = facts(source, size)
    assert report["output"] == program.small.result + "\n"
    assert all(trace["reason"] for trace in report["traces"] if trace["kind"] == "bridge")
    assert "Why there are bridges" in explain(source, size)
    assert explain(source, size, "--trace", len(report["traces"]) // 2).count("\n    ") > 0


@pytest.mark.parametrize("kept", ["0", "a + b + c + d"])
def test_a_loop_is_traced_on_a_usual_turn(facts, kept):
    """The turns that are rare include the one on which the loop becomes hot. Live numbers lengthen a trace's start."""
    source = f"""| x a b c d | x := a := b := c := d := 0. 1 to: 90000 do: [ :i |
        (i between: 300 and: 320)
            ifTrue: [ x := x + 1 ]
            ifFalse: [ x := x + 2 ] ].
        ^ x + {kept}"""
    [loop] = [trace for trace in facts(source)["traces"] if trace["kind"] == "loop"]
    assert {passage["line"] for passage in loop["passages"]} & {3, 4} == {4}


def test_the_arms_of_a_loop_go_straight_to_its_top(facts):
    arms = "".join(f"i % 12 = {k} ifTrue: [ x := x + {k} ] ifFalse: [ " for k in range(11)) + "x := 0" + " ]" * 11
    source = f"| x i | x := i := 0. [ (i := i + 1) > 90000 ifTrue: [ ^ x ]. {arms} ] repeat"
    assert {trace["kind"] for trace in facts(source)["traces"]} == {"loop", "bridge"}


@pytest.mark.parametrize(
    "change, reason",
    [
        ("x := i < 5000 ifTrue: [ 1 ] ifFalse: [ 2 ]", "the condition went the other way"),
        ("x := (numbers at: i // 5000 + 1) + 1", "an operand of `+` was a Smi, and is now a Float"),
        ("x := (blocks at: i // 5000 + 1) value", "the block was the one at line 2, and is now the one at line 3"),
        ("x := (arrays at: i // 5000 + 1) at: 1", "the array keeps its elements in another form"),
        ("x := (classes at: i // 5000 + 1) name", "the receiver was the class Set, and is now the class Dictionary"),
        ("x := [ i // 5000 + 16r7FFFFFFFFFFFFFFF ] on: Overflow do: [ 0 ]", "`+` overflowed"),
        ("x := [ 7 // (1 - (i // 5000)) ] on: ZeroDivide do: [ 0 ]", "`//` failed"),
    ],
)
def test_the_reason_for_a_bridge(facts, change, reason):
    source = f"""| x numbers blocks arrays classes | blocks := Array new: 2.
        blocks at: 1 put: [ 1 ].
        blocks at: 2 put: [ 2 ].
        numbers := (Array new: 3 withAll: #a) at: 1 put: 1; at: 2 put: 1.5; yourself.
        arrays := (Array new: 2) at: 1 put: (Array new: 9 withAll: 1); at: 2 put: (Array new: 9 withAll: #a); yourself.
        classes := (Array new: 2) at: 1 put: Set; at: 2 put: Dictionary; yourself.
        1 to: 9999 do: [ :i |
            {change} ]"""
    assert reasons_in(facts(source)) == {(8, reason)}


def test_what_is_left_in_a_loop_goes_by_class_and_line(facts):
    report = facts("""Object subclass: Box [ | item | item: thing [ item := thing ] ]
        | kept text | kept := Box new.
        1 to: 50000 do: [ :i |
            Box new item: i.
            kept item: Box new.
            text := i printString ].
        ^ text""")
    assert {line for line, what in left_in(report["allocations"]) if what == "a Box"} == {5}
    assert 49000 < sum(each["count"] for each in report["allocations"] if each["what"] == "a Box") <= 50000
    assert 6 in {each["line"] for each in report["calls"]}


def test_a_trace_that_is_given_up_has_a_line_and_a_reason(facts):
    report = facts("| sum |\n1 to: 9000 do: [ :i | sum := sum + (i * i) ]", "--jit", "trace_limit=1")
    assert (report["aborts"][0]["line"], report["aborts"][0]["reason"].split(";")[0]) == (
        2,
        "it grew past the limit of a trace",
    )


@pytest.mark.parametrize("source", [INJECT, THREE_CLASSES, HOARD], ids=["inject", "classes", "hoard"])
def test_the_times_add_up_to_the_run(facts, source):
    times = facts(source)["nanoseconds"]
    whole = times.pop("run")
    assert abs(sum(times.values()) - whole) <= whole / 10
    assert min(times["interpreting"], times["compiling"], times["machine-code"]) > 0
    assert times["collecting"] > 0 or source != HOARD


def test_one_trace_is_listed_under_its_lines(explain, facts, smilang_c):
    number = next(trace["number"] for trace in facts(THREE_CLASSES)["traces"] if trace["kind"] == "loop")
    text = explain(THREE_CLASSES, "--trace", number)
    assert re.search(r"^line 9 in script \| sum := sum \+ shape area \]\.\n(    .*\n)*    .*<Circle>", text, re.M)
    assert "\n  line 1 in Circle>>area | " in text
    outcome = run(smilang_c, "explain", "-e", THREE_CLASSES, "--trace", 999)
    assert (outcome.status, outcome.out.strip()) == (2, "360000") and "there is no trace 999" in outcome.err


@pytest.mark.parametrize(
    "options, advice",
    [([], "--jit threshold=10"), (["--jit", "off"], "Leave out --jit off"), (["--engine", "stack"], "--engine")],
)
def test_with_nothing_compiled_it_says_what_to_try(explain, options, advice):
    assert advice in explain("1 to: 50 do: [ :i | i ]", *options)


def test_without_the_jit_it_says_so(smilang_nojit):
    assert "this build has no JIT" in run(smilang_nojit, "explain", "-e", INJECT).out


@pytest.mark.parametrize("command, is_counted", [("run", False), ("explain", True)])
def test_only_explain_puts_counters_in_machine_code(smilang_c, tmp_path, command, is_counted):
    run(smilang_c, command, "-e", INJECT, env={"PYPYLOG": f"jit-log-compiling:{tmp_path / 'log'}"})
    log = (tmp_path / "log").read_text()
    assert "int_add_ovf" in log and ("increment_debug_counter" in log) is is_counted


def test_python_draws_the_page_of_a_real_run(smilang_c, tmp_path):
    environment = {**os.environ, "SMILANG_C": str(smilang_c)}
    command = [sys.executable, "-m", "smilang", "explain", "-", "-o", tmp_path / "a.html"]
    outcome = run(*command, given=THREE_CLASSES.encode(), cwd=ROOT, env=environment)
    assert (outcome.status, outcome.out, outcome.err) == (0, "", "")
    assert "the receiver was a Circle, and is now a Square" in (tmp_path / "a.html").read_text()


def test_stats_count_the_collectors_work(binary):
    def counters(source):
        lines = run(binary, "-e", source, "--stats").err.splitlines()
        return {name: int(count) for name, count in (line.split(": ") for line in lines)}

    idle, busy = counters("1"), counters(HOARD)
    assert (idle["minor-collections"], idle["major-collections"]) == (0, 0)
    assert busy["minor-collections"] > busy["major-collections"] > 0 and busy["collection-microseconds"] > 0
    assert busy["peak-heap-bytes"] > 3_000_000 * 24 > 4 * idle["peak-heap-bytes"] > 0


def test_the_nursery_grows_if_much_survives_unless_its_size_is_given(binary):
    def minor_collections(source, **environment):
        errors = run(binary, "-e", source, "--stats", env=environment).err
        return int(re.search(r"minor-collections: (\d+)", errors)[1])

    churn = "| last | 1 to: 3000000 do: [ :i | last := Array new: 1 withAll: i ]. ^ 1"
    assert minor_collections(HOARD) * 2 < minor_collections(HOARD, PYPY_GC_NURSERY="4MB")
    assert minor_collections(churn) == minor_collections(churn, PYPY_GC_NURSERY="4MB")


def sessions():
    """A `shell-session` block of the manual has commands that start with `$ ./smilang-c`, each with its output."""
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        for block in re.findall(r"^```shell-session\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S):
            for command, promised in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                yield pytest.param(command, promised, id=f"{page.name}: {command}")


def pattern_for(line):
    """`...` is any lines, or the rest of one. A number may be any, but for a line's, or a result on its own line."""
    if line.strip() == "...":
        return r"(?:.*\n)*"
    if line.isdigit():
        return line + r"\n"
    loose = {r"line \d+": r"\g<0>", r"\d+(?:[,.]\d+)*": r"[\\d,.]+", r"\s+": r"\\s+", r"\.\.\.$": ".*"}
    pattern = " *"
    for piece in re.split(f"({'|'.join(loose)})", line.strip()):
        kind = next((each for each in loose if re.fullmatch(each, piece)), None)
        pattern += re.escape(piece) if kind is None else re.sub(kind, loose[kind], piece)
    return pattern + r"\n"


@pytest.mark.parametrize("command, promised", sessions())
def test_the_manual_shows_what_the_binary_says(smilang_c, command, promised):
    program, *arguments = shlex.split(command)
    assert program == "./smilang-c"
    outcome = run(smilang_c.resolve(), *arguments, cwd=ROOT)
    assert (outcome.status, outcome.err) == (0, "")
    assert re.fullmatch("".join(map(pattern_for, promised.splitlines())), outcome.out), outcome.out
