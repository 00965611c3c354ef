"""`explain`, as far as it needs no JIT: the command, and what it reads from a recording that a binary once made.

tests/native/test_explain.py runs the real JIT. explain-1.json is as `9174808` wrote it. To make the recording again:

    ./smilang-c explain examples/shapes.smi --entry total: 100000 --recording | tail -n +3 > $SAMPLES/shapes.recording
"""

import json
import sys
from pathlib import Path

import pytest

from smilang.tools import binaries
from smilang.tools.explain import binary
from smilang.tools.explain.document import document
from smilang.tools.explain.listing import listing
from smilang.tools.explain.reading import read
from smilang.tools.explain.text import report
from tests.cli.test_cli import assert_refused
from tests.tools.driving import Driven

SAMPLES = Path(__file__).parent / "samples"
SAMPLE_JSON = SAMPLES / "explain-1.json"


def sample_recording():
    return read((SAMPLES / "shapes.recording").read_text())


def sample_document():
    return json.loads(document(sample_recording(), "", True, "18375000\n", 0))


@pytest.fixture
def no_binary(monkeypatch):
    def find():
        raise binaries.NoBinary("there is no smilang-c")

    monkeypatch.delenv("SMILANG_C", raising=False)
    monkeypatch.setattr(binary, "find_smilang_c", find)


@pytest.fixture
def fake_binary(tmp_path, monkeypatch):
    """`fake_binary(code)` makes SMILANG_C a Python program."""

    def make(code):
        path = tmp_path / "smilang-c"
        path.write_text(f"#!{sys.executable}\nimport os, sys\n{code}\n")
        path.chmod(0o755)
        monkeypatch.setenv("SMILANG_C", str(path))

    return make


class TestExplain(Driven):
    """These hold in every build, since no program here runs long enough to be compiled."""

    def test_the_report_follows_the_output_and_says_what_to_try(self, command):
        outcome = command.run("explain", command.save("Transcript show: 'no end of line'"))
        assert (outcome.status, outcome.err) == (0, "")
        assert outcome.out.startswith("no end of line\n\nThe run took ")
        assert "Nothing was compiled" in outcome.out
        assert "make smilang-c" in outcome.out or "more work" in outcome.out

    @pytest.mark.parametrize(
        "ending, status, err", [("", 0, ""), ("1 // 0", 1, "a.smi:1:"), ("Smalltalk exit: 7", 7, "")]
    )
    def test_json_holds_the_output_and_the_exit_code(self, command, ending, status, err):
        source = f"'\"é\" <b>' displayNl. {ending}"
        outcome = command.run("explain", command.save(source), "--json")
        found = json.loads(outcome.out)
        assert (outcome.status, found["exit"], outcome.err[:8]) == (status, status, err)
        assert (found["version"], found["output"], found["traces"]) == (1, '"é" <b>\n', [])
        assert found["files"] == [{"name": "a.smi", "lines": [source]}]
        assert list(found) == list(json.loads(SAMPLE_JSON.read_text()))

    def test_a_program_gets_its_arguments_and_its_input(self, command):
        program = command.save("Smalltalk arguments printNl. Stdin nextLine displayNl")
        assert command.run("explain", program, "--", "-o", "x", given="hi\n").out.startswith("#('-o' 'x')\nhi\n")

    def test_a_compile_error_has_no_report(self, command):
        outcome = command.run("explain", "-e", "nope", "--json")
        assert (outcome.status, outcome.out) == (3, "")

    @pytest.mark.parametrize(
        "arguments, cause",
        [
            ("explain", "needs a FILE"),
            ("explain missing.smi", "No such file"),
            ("explain a.smi --trace 0", "--trace must be"),
            ("explain a.smi --trace 1 --json", "give one"),
            ("explain a.smi --engine ast", "ast engine"),
            ("a.smi --trace 1", "only for explain"),
            ("explain a.smi -o=", "-o needs"),
        ],
    )
    def test_wrong_usage_gets_one_line(self, command, arguments, cause):
        command.save("1")
        assert_refused(command.run(*arguments.split()), cause)


def test_without_a_binary_python_runs_the_program_itself(smilang, no_binary):
    outcome = smilang("explain", "-e", "6 * 7")
    assert outcome.out.startswith("42\n") and "this build has no JIT" in outcome.out
    assert json.loads(smilang("explain", "-e", "1", "--json").out)["jit"] is False


def test_a_page_needs_a_binary(smilang, no_binary, tmp_path):
    assert_refused(smilang("explain", "-e", "1", "-o", tmp_path / "a.html"), "there is no smilang-c")


def test_python_hands_the_command_to_the_binary(smilang, fake_binary):
    fake_binary("print(ascii(sys.argv[1:])); sys.exit(5)")
    outcome = smilang("explain", "-e", "'é'", "--trace=2")
    assert (outcome.status, outcome.out) == (5, ascii(["explain", "-e='é'", "--trace=2", "--"]) + "\n")


@pytest.mark.parametrize("answer", ["{}", '{"version": 2}', "[1]", "usage: smilang"])
def test_a_binary_of_another_version_is_refused(smilang, fake_binary, tmp_path, answer):
    fake_binary(f"print({answer!r})")
    assert_refused(smilang("explain", "-e", "1", "-o", tmp_path / "a.html"), "build it again")


def test_a_binary_that_is_killed_leaves_no_page(smilang, fake_binary, tmp_path):
    fake_binary("os.kill(os.getpid(), 9)")
    assert smilang("explain", "-e", "1", "-o", tmp_path / "a.html").status == 137
    assert not (tmp_path / "a.html").exists()


def test_a_page_never_replaces_the_program_and_says_when_it_cannot_be_written(smilang, fake_binary, tmp_path):
    fake_binary(f"print(open({str(SAMPLE_JSON)!r}).read())")
    program = tmp_path / "a.smi"
    program.write_text("1")
    assert_refused(smilang("explain", program, "-o", program), "would overwrite the program")
    assert_refused(smilang("explain", program, "-o", tmp_path / "no" / "a.html"), "cannot write")
    assert program.read_text() == "1"


def members_of(value, path=""):
    if isinstance(value, dict):
        for name, member in value.items():
            yield from members_of(member, f"{path}.{name}")
    elif isinstance(value, list):
        for element in value:
            yield from members_of(element, path)
    else:
        yield path, type(value)


def test_version_1_of_the_json_stays_as_it_is():
    """Tuning changes the operations, but not the members, their types, or what is said of the program."""
    new, old = sample_document(), json.loads(SAMPLE_JSON.read_text())
    assert set(members_of(new)) == set(members_of(old))
    for report_of in [lambda found: found["files"], lambda found: [(t["kind"], t["line"]) for t in found["traces"]]]:
        assert report_of(new) == report_of(old)


def test_the_report_of_a_recording():
    text = report(sample_recording(), "")
    assert "line 22: the receiver was a Circle, and is now a Square" in text
    assert "inlines Circle>>scaledBy:, " in text
    assert text.endswith("No allocation is left.\n\nNo call is left.\n")


def test_a_listing_puts_each_operation_under_its_line():
    recording = sample_recording()
    _, after = listing(recording, recording.traces[0]).rsplit("line 7 in Circle>>area | area [ ^ 3 * radius", 1)
    assert after.split("\nline 22")[0].count("int_mul_ovf") == 2
