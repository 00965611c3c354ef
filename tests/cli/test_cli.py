"""The command line: what it runs, and what it says when it cannot."""

import re
import resource
import signal
import subprocess
import sys

import pytest

from smilang.cli.table import HELP_TEXT
from tests.support.processes import KILLED_BY_CTRL_C, PATIENCE
from tests.tools.driving import BYTECODE_ENGINES, Command, Driven

FUNCTIONS = "main [ ^ 1 ]\nmain: n [ ^ n * 2 ]\nadd: a to: b [ ^ a + b ]\n"
ENDLESS_OUTPUT = "[ 'line' displayNl ] repeat"
# Each says 42 once it has gone round often enough to be compiled.
ENDLESS = {
    "loop": "| i |\n[ (i := i + 1) = 5000 ifTrue: [ 42 printNl ] ] repeat",
    "recursion": "f: n [ n = 18 ifTrue: [ 42 printNl ]. ^ 1 ]\n"
    "g: n [ ^ n < 2 ifTrue: [ 1 ] ifFalse: [ (call g: n - 1) + (call g: n - 2) + (call f: n) ] ]\n"
    "call g: 90",
}


def assert_refused(outcome, cause):
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert cause in outcome.err


def start(command, *arguments, **streams):
    words = [*command.words, *arguments]
    return subprocess.Popen(words, cwd=command.folder, env=command.environment, stderr=subprocess.PIPE, **streams)


class TestCommandLine(Driven):
    @pytest.mark.parametrize(
        "source, arguments, out",
        [
            (FUNCTIONS, "a.smi", "1\n"),
            (FUNCTIONS, "run a.smi -21", "-42\n"),
            (FUNCTIONS, "--entry=add:to: a.smi 3 2", "5\n"),
            (FUNCTIONS + "^ 9", "a.smi", "9\n"),
            (FUNCTIONS + "^ 9", "a.smi --entry main", "1\n"),
            ("only [ ^ 7 ] other: x [ ^ x ]", "a.smi", "7\n"),
            ('"no code"', "a.smi", ""),
        ],
    )
    def test_what_runs(self, command, source, arguments, out):
        command.save(source)
        outcome = command.run(*arguments.split())
        assert (outcome.status, outcome.out, outcome.err) == (0, out, "")

    @pytest.mark.parametrize("arguments", [[], ["-"]])
    def test_standard_input(self, command, arguments):
        outcome = command.run(*arguments, given="1 printNl. 1 // 0")
        assert (outcome.status, outcome.out) == (1, "1\n")
        assert outcome.err.startswith("-:1:14: ZeroDivide")

    @pytest.mark.parametrize(
        "arguments, cause",
        [
            ("missing.smi", "missing.smi: No such file"),
            (".", "Is a directory"),
            ("a.smi", "(it has one, two)"),
            ("a.smi --entry three", "no function `three`"),
            ("a.smi --entry one 5", "takes no integer"),
            ("a.smi five", "`five`"),
            ("a.smi 9223372036854775808", "64 bits"),
            ("a.smi --fast", "`--fast`"),
            ("a.smi --engine", "--engine needs a value"),
            ("a.smi --engine warp", "`warp`"),
            ("a.smi --engine=", "--engine must be one of"),
            ("a.smi --engine stack,jit", "one of its choices"),
            ("a.smi --closures boxes", "`boxes`"),
            ("a.smi --page-size 31", "--page-size must be 0, or from 32"),
            ("a.smi --pages 1", "--pages must be from 2"),
            ("a.smi --on-full cry", "`cry`"),
            ("a.smi --max-stack 1T", "`1T`"),
            ("a.smi --jit threshold", "--jit takes"),
            ("a.smi --jit speed=9", "`speed`"),
            ("a.smi --stats=1", "takes no value"),
            ("a.smi --json", "only for trace"),
            ("trace a.smi --steps -1", "--steps must be"),
            ("trace a.smi --engine ast", "ast engine"),
            ("debug", "needs a FILE"),
        ],
    )
    def test_wrong_usage_gets_one_line(self, command, arguments, cause):
        command.save("one [ ^ 1 ] two [ ^ 2 ]")
        assert_refused(command.run(*arguments.split()), cause)

    def test_after_a_compile_error_nothing_has_run(self, command):
        outcome = command.run("-e", "1 printNl. nope")
        assert (outcome.status, outcome.out) == (3, "")
        assert outcome.err.startswith("-e:1:12: CompileError")

    def test_help_and_version(self, command):
        assert command.run("--help").out == HELP_TEXT
        assert re.fullmatch(r"SmiLang \S+ \((with the|no) JIT, collector: .+\)\n", command.run("--version").out)

    @pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
    def test_spaces_and_accents_in_any_locale(self, command, locale):
        command.environment.update(LANG=locale, LC_ALL=locale, PYTHONCOERCECLOCALE="0", PYTHONUTF8="0")
        outcome = command.run(command.save("'é€' displayNl; foo", "mon été.smi"))
        assert outcome.err.startswith("mon été.smi:1:17: CompileError")
        assert command.run("-e", "'é€' displayNl size").out == "é€\n2\n"

    @pytest.mark.parametrize("how", ["run", "trace"])
    def test_a_closed_pipe_ends_the_run_quietly(self, command, how):
        with start(command, how, "-e", ENDLESS_OUTPUT, stdout=subprocess.PIPE) as process:
            process.stdout.readline()
            process.stdout.close()
            assert (process.wait(PATIENCE), process.stderr.read()) == (0, b"")

    @pytest.mark.parametrize("arguments", [["-e", "1"], ["-e", ENDLESS_OUTPUT], ["debug", "-e", "1"], ["--help"]])
    def test_a_full_disk(self, command, arguments):
        with open("/dev/full", "wb") as full, start(command, *arguments, stdout=full, stdin=subprocess.PIPE) as process:
            assert process.wait(PATIENCE) == 2
            assert process.stderr.read() == b"smilang: cannot write the output: No space left on device\n"

    def test_a_file_that_outgrows_ulimit_f(self, command):
        def cap():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20))

        with open(command.folder / "out", "wb") as file:
            file.seek(1 << 20)
            with start(command, "-e", "1", stdout=file, preexec_fn=cap) as process:
                assert process.stderr.read() == b"smilang: cannot write the output: File too large\n"
                assert process.wait(PATIENCE) == 2

    @pytest.mark.parametrize("engine", [*BYTECODE_ENGINES, "ast"])
    @pytest.mark.parametrize("shape", ENDLESS)
    def test_ctrl_c_says_where_the_program_was(self, command, shape, engine):
        terminal = command.on_terminal(command.save(ENDLESS[shape]), "--engine", engine)
        terminal.until("42")
        terminal.child.sendintr()
        screen, status = terminal.end()
        assert status == KILLED_BY_CTRL_C
        assert re.search(r"a.smi:[12]:\d+: Interrupted: .*in script \(a.smi:\d\)", screen, re.DOTALL)

    def test_ctrl_c_while_waiting_for_input(self, command):
        with start(command, "-", stdin=subprocess.PIPE) as process:
            process.stdin.write(b" " * 300_000)  # more than a pipe holds, so it has begun to read
            process.stdin.flush()
            process.send_signal(signal.SIGINT)
            process.stdin.close()
            assert process.wait(PATIENCE) == KILLED_BY_CTRL_C
            assert b"Ctrl-C" in process.stderr.read()


def test_only_the_first_warnings_are_shown(smilang):
    outcome = smilang("-e", "| x |\n" + "x = 3.\n" * 50 + "x")
    assert re.findall(r"-e:(\d+):3: warning", outcome.err) == [str(line) for line in range(2, 12)]


@pytest.mark.parametrize("words", ["course --help", "course start mine"])
def test_the_course_says_that_it_cannot_write(tmp_path, words):
    python = Command([sys.executable, "-m", "smilang"], tmp_path)
    with open("/dev/full", "wb") as full, start(python, *words.split(), stdout=full) as process:
        assert process.stderr.read() == b"smilang: cannot write the output: No space left on device\n"
        assert process.wait(PATIENCE) == 2


@pytest.mark.parametrize("command", ["view", "explain"])
@pytest.mark.parametrize("name", ["b.smi", "B.som", "script", "link.html"])
def test_a_page_overwrites_no_source(smilang, tmp_path, monkeypatch, command, name):
    monkeypatch.setenv("SMILANG_C", "/bin/false")
    if name == "link.html":
        (tmp_path / name).symlink_to(tmp_path / "b.smi")
    (tmp_path / name).write_text("1 printNl")
    assert_refused(smilang(command, "-e", "1", "-o", tmp_path / name), "would overwrite")
    assert (tmp_path / name).read_text() == "1 printNl"


def test_a_page_replaces_an_empty_file_or_a_page_of_any_name(smilang, tmp_path):
    (tmp_path / "page").touch()
    assert [smilang("view", "-e", "1", "-o", tmp_path / "page").status for _ in range(2)] == [0, 0]
