"""`course start` and `course check`, as a student and a teacher use them."""

import ast
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from smilang.course import skeletons
from smilang.course.chapters import CHAPTERS
from smilang.course.command import HELP

ROOT = Path(__file__).parents[2]


def test_the_command_line_leads_to_the_course_and_still_runs_a_file_of_that_name(tmp_path):
    def smilang(*words):
        command, environment = [sys.executable, "-m", "smilang", *words], {**os.environ, "PYTHONPATH": str(ROOT)}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    assert smilang("course", "--help") == (0, HELP)
    (tmp_path / "course").write_text("main: n [ ^ n + 1 ]")
    assert smilang("course", "41") == (0, "42\n")
    assert smilang("course", "start", "mine")[0] == 0
    status, said = smilang("course", "check", "mine", "3")
    assert status == 1 and "Begin with" in said
    status, said = smilang("--stats", "course", "check", "mine")
    assert status == 2 and "course must be the first word" in said


def test_the_part_that_is_translated_sends_the_student_to_python(smilang, monkeypatch):
    monkeypatch.setattr("smilang.cli.commands.we_are_translated", lambda: True)
    outcome = smilang("course", "start", "mine", "--solved", "4")
    assert outcome.status == 2 and "`python3 -m smilang course" in outcome.err


def test_fresh_skeletons_fail_and_say_where_to_begin(course, tmp_path):
    assert course("start", tmp_path)[0] == 0
    status, out, _ = course("check", tmp_path)
    assert status == 1 and out.count("is not written yet") == 6
    assert f"Begin with `visit_call_function`, at {tmp_path / 'chapter3.py'}:" in out and "Section 3.5." in out
    assert "Begin with `call`" in course("check", tmp_path, "jit")[1]


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_skeleton_gives_away_no_body_but_the_booklets_own(name):
    methods = [node for node in ast.walk(ast.parse(skeletons.skeleton(CHAPTERS[name]))) if hasattr(node, "args")]
    methods = [node for node in methods if isinstance(node, ast.FunctionDef)]
    given = {node.name for node in methods if not isinstance(node.body[-1], ast.Raise)}
    plumbing = {"slot", "set_slot", "push", "pop", "load", "run", "main", "target"} if name == "jit" else set()
    plumbing |= {"method_for", "define"} if name == "lookup" else set()
    assert given <= {"__init__", "interpret", "start", "step"} | plumbing and len(given) < len(methods)
    assert "jit." not in skeletons.skeleton(CHAPTERS[name])


def test_start_fills_in_untouched_files_and_never_overwrites_work(course, tmp_path):
    course("start", tmp_path)
    for name in ["chapter3.py", "README.md"]:
        (tmp_path / name).write_text("# mine")
    status, out, _ = course("start", tmp_path, "--solved", "4")
    assert status == 0 and "chapter3.py, which has your work" in out
    assert (tmp_path / "chapter3.py").read_text() == (tmp_path / "README.md").read_text() == "# mine"
    assert [course("check", tmp_path, name, "--random=0")[0] for name in "345"] == [1, 0, 1]
    course("start", tmp_path)
    assert course("check", tmp_path, "4", "--random=0")[0] == 0


@pytest.mark.parametrize(
    "name, expected",
    [("all", " ".join(CHAPTERS)), ("5", "3 4 5"), ("marksweep", "marksweep"), ("jit", "3 4 5 5.4 6 7 8 jit")],
)
def test_solved_gives_away_no_more_than_it_is_asked_for(name, expected, course, tmp_path):
    course("start", tmp_path, "--solved", name)
    done = [each.name for each in CHAPTERS.values() if "NotImplemented" not in (tmp_path / each.file_name).read_text()]
    assert done == expected.split()


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_skeleton_fails_even_if_all_else_is_solved(name, course, edited):
    folder = edited(name)
    (folder / CHAPTERS[name].file_name).write_text(skeletons.skeleton(CHAPTERS[name]))
    status, out, _ = course("check", folder, name)
    assert status == 1 and "Begin with" in out and CHAPTERS[name].file_name in out


def test_a_folder_of_an_earlier_release_passes_and_gets_the_new_exercises(course, tmp_path):
    """The sample is what `course start DIR --solved jit` wrote at 9174808."""
    with zipfile.ZipFile(Path(__file__).with_name("folder-9174808.zip")) as sample:
        sample.extractall(tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    assert [course("check", tmp_path, *words, "--random=1")[0] for words in ([], ["5.4"], ["jit"])] == [0, 0, 0]
    assert "`smilang course start" in course("check", tmp_path, "lookup")[1]
    assert "Added lookup.py. Read lookup.md first." in course("start", tmp_path)[1]
    assert "Begin with `allocate`" in course("check", tmp_path, "copying")[1]
    assert "has your work" not in course("start", tmp_path, "--solved", "all")[1]  # as it would if a file had drifted
    assert course("check", tmp_path, "copying", "--random=0")[0] == 0
    assert before == {path: path.read_bytes() for path in before}
    command = [sys.executable, "-m", "pytest", "-q", "test_course.py::test_chapter[3]"]
    done = subprocess.run(command, cwd=tmp_path, env={**os.environ, "PYTHONPATH": str(ROOT)}, capture_output=True)
    assert b"1 passed" in done.stdout


def test_a_closed_pipe_leaves_the_verdict_and_no_traceback(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "smilang", "course", "check", tmp_path]
    done = subprocess.run(command, cwd=ROOT, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


def test_json_keeps_its_form_whatever_the_student_prints(course, edited):
    folder = edited("7", "vector[index] = 0", "print('here')")
    status, out, err = course("check", folder, "--json", "--random", "0")
    verdicts = json.loads(out)
    assert (status, verdicts["passed"], "here" in err) == (1, False, True)
    assert [each["passed"] for each in verdicts["chapters"]] == [True] * 4 + [False] * 2
    sample = json.loads(Path(__file__).with_name("verdicts-1.json").read_text())
    for each in [verdicts, sample]:
        for key in ["message", "advice", "table", "source"]:  # The wording may change.
            assert each["chapters"][4]["failure"].pop(key)
    assert (verdicts["version"], verdicts["chapters"][3:5]) == (sample["version"], sample["chapters"][3:5])


def test_pytest_in_the_folder_runs_the_same_checks(course, tmp_path):
    course("start", tmp_path, "--solved", "3")
    done = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "5 failed, 1 passed" in done.stdout and "Begin with" in done.stdout


@pytest.mark.parametrize(
    "text, words, outcome",
    [
        ("| n | n := 6. n * 7", [], "42"),
        ("add: x to: y\n  ^ y + x\n\nsix\n  ^ call add: 1 to: 5\n", [], "6"),
        ("add: x to: y [ ^ y - x ]", ["--entry", "add:to:", "-3", "2"], "5"),
        ("main [ ^ 9223372036854775807 + 1 ]", [], "Overflow"),
        ("main [ | %s | ^ t99 ]" % " ".join(f"t{n}" for n in range(100)), [], "0"),
    ],
)
def test_any_file_in_the_chapters_language_runs(text, words, outcome, course, solved, tmp_path):
    (tmp_path / "mine.smi").write_text(text)
    for chapter in "358":
        status, out, _ = course("check", solved, chapter, tmp_path / "mine.smi", *words)
        assert status == 0 and out.endswith(f"comes to {outcome}.\n")


@pytest.mark.parametrize("name", CHAPTERS)
def test_every_exercise_takes_conditionals_and_loops(name, course, solved, tmp_path):
    (tmp_path / "fib.smi").write_text(
        "fib: n [ n < 2 ifTrue: [ ^ n ]. ^ (call fib: n - 1) + (call fib: n - 2) ]\n"
        "main: last [ | n sum | [ n < last ] whileTrue: [ n := n + 1. sum := sum + (call fib: n) ]. ^ sum ]"
    )
    status, out, _ = course("check", solved, name, tmp_path / "fib.smi", 5)
    assert status == 0 and "comes to 12." in out


@pytest.mark.parametrize(
    "chapter, text, construct",
    [
        ("3", "^ [ 1 ] value", "`value`"),
        ("4", "^ [ 1 ]", "a block"),
        ("4", "^ 1 even", "`even`"),
        ("5", "3 printNl", "`printNl`"),
        ("5", "^ 'é'", "a string"),
        ("6", "^ [ :x | x ]", "a block's argument"),
        ("6", "^ [ ]", "an empty block, which answers nil,"),
        ("6", "^ thisContext", "`thisContext`"),
        ("7", "^ [ ^ 1 ] value", "a non-local return (`^` in a block)"),
        ("8", "| a | ^ [ | b | [ a + b ] ]", "a block that uses variables of two outer scopes"),
        ("3", "^ 1.5", "a float"),
        ("4", "^ 2 * 1.0e-3", "a float"),
        ("5", "^ #at:put:", "a symbol"),
        ("6", "^ $a", "a character"),
        ("7", "^ Object", "`Object`"),
        ("8", "^ #(1)", "an array"),
        ("8", "self double [ ^ 2 ] ^ 1", "a receiver function"),
        ("8", "Object subclass: A [ ] ^ 1", "a class"),
        ("8", "Integer extend [ two [ ^ 2 ] ] ^ 1", "a class"),
        ("lookup", "Object subclass: A [ ] ^ A new printString", "`printString`"),
        ("lookup", "Object subclass: A [ A class >> one [ ^ 1 ] ] ^ 1", "the class side"),
        ("lookup", "String extend [ one [ ^ 1 ] ] ^ 1", "`String`"),
        ("copying", "^ { 1 } copy", "`copy`"),
        ("copying", "^ { [ 1 ] }", "a block"),
        ("jit", "^ 1 < 2 ifTrue: [ 3 ]", "using the value of this, which may be nil,"),
    ],
)
def test_a_construct_outside_the_language_is_named(chapter, text, construct, course, solved, tmp_path):
    (tmp_path / "mine.smi").write_text(text, encoding="utf-8")
    status, out, err = course("check", solved, chapter, tmp_path / "mine.smi")
    assert (status, out) == (3, "") and f"CompileError: {construct} is outside the language of" in err


@pytest.mark.parametrize(
    "words, cause",
    [
        ("", "start, check, view or grade"),
        ("start", "DIR"),
        ("start DIR --solved 2", "no exercise for chapter '2'"),
        ("start DIR/chapter3.py", "cannot write"),
        ("check DIR/none", "no folder"),
        ("check DIR/chapter3.py", "is a file; name the course's folder"),
        ("check 3", "write `. 3`"),
        ("check DIR 9", "no exercise for chapter '9'"),
        ("check DIR --random -1", "--random"),
        ("check DIR --fast", "--fast"),
        ("grade", "DIR"),
        ("grade DIR --csv --json", "one of --csv and --json"),
        ("grade DIR --only 3,9", "no exercise for chapter '9'"),
        ("grade DIR --timeout 0", "--timeout"),
        ("view DIR 3 DIR/programs/calls/01-return.smi", "-o"),
        ("view DIR 3 DIR/programs/calls/01-return.smi -o DIR/chapter3.py", "would overwrite"),
        ("view DIR 3 DIR/programs/calls/01-return.smi -o DIR/programs/calls/03-order.smi", "would overwrite"),
        ("view DIR 3 DIR/programs/calls/01-return.smi -o DIR/none/page.html", "cannot write"),
        ("view DIR jit DIR/programs/calls/01-return.smi -o DIR/page.html", "not the JIT exercise"),
        ("check DIR 3 DIR/none.smi", "cannot read"),
        ("check DIR 3 DIR/programs/calls/01-return.smi --entry f", "no function `f`"),
        ("check DIR 3 DIR/programs/pages/06-out-of-pages.smi", "more than 100,000 instructions"),
        ("check DIR 4 DIR/programs/pages/06-out-of-pages.smi", "10,000 slots"),
    ],
)
def test_wrong_usage_is_one_line(words, cause, course, solved):
    status, out, err = course(*[word.replace("DIR", str(solved)) for word in words.split()])
    assert (status, out, err.count("\n")) == (2, "", 1) and cause in err
