"""Ctrl-C while the process waits, on a full pipe or a FIFO, or is in one long step; and one that is ignored."""

import contextlib
import os
import re
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from smilang.rlib import system
from tests.support.processes import KILLED_BY_CTRL_C, PATIENCE
from tests.tools.driving import BYTECODE_ENGINES, Command, Driven
from tests.tools.test_explain import SAMPLE_JSON

COUNTING = "| i |\n[ (i := i + 1) printNl ] repeat"
STOPPED = "smilang: stopped by Ctrl-C\n"
# Many seconds of primitives, with no call or loop between them at which to take Ctrl-C.
DEAF = "a := Array new: 4000000 withAll: 1. Warning signal. 'held' displayNl.\n" + "a copy.\n" * 5000


@contextlib.contextmanager
def started(command, *arguments, **options):
    options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    with subprocess.Popen([*command.words, *arguments], cwd=command.folder, env=command.environment, **options) as run:
        try:
            yield run
        finally:
            run.kill()


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def status_of(process):
    return dict(re.findall(r"(\w+):\s+(\w+)", Path(f"/proc/{process.pid}/status").read_text()))


def is_waiting(process):
    """Nothing sleeps before the VM has set its handler."""
    return status_of(process)["State"] == "S"


def press_until_it_ends(process):
    """Again and again, as an impatient user does."""
    wait_until(lambda: process.send_signal(signal.SIGINT) or process.poll() is not None)
    return process.returncode, process.stdout.read(), process.stderr.read().decode()


def wait_for_work(pid, enough=3):
    """Until the process has used a few more ticks of the processor, and so is well inside its next statement."""

    def ticks():
        return int(Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].split()[11])

    start = ticks()
    wait_until(lambda: ticks() > start + enough)


def interrupt_on_a_full_pipe(command, *arguments, **options):
    """Presses Ctrl-C once, and reads nothing until the process has ended. Answers its status, output and errors."""
    reader, writer = os.pipe()
    with open(reader, "rb") as pipe, started(command, *arguments, stdout=writer, **options) as process:
        wait_until(lambda: not select.select([], [writer], [], 0)[1] and is_waiting(process))
        os.close(writer)
        process.send_signal(signal.SIGINT)
        return process.wait(PATIENCE), pipe.read().decode(), process.stderr and process.stderr.read().decode()


def ignore_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_IGN)


class TestCtrlC(Driven):
    @pytest.mark.parametrize("engine", [*BYTECODE_ENGINES, "ast"])
    def test_on_a_full_pipe_it_says_where_the_program_was(self, command, engine):
        status, out, err = interrupt_on_a_full_pipe(command, command.save(COUNTING), "--engine", engine)
        assert status == KILLED_BY_CTRL_C
        assert re.match(r"a.smi:2:\d+: Interrupted: .*in script \(a.smi:2\)", err, re.DOTALL)
        assert out and "".join(f"{number}\n" for number in range(1, out.count("\n") + 2)).startswith(out)

    def test_the_report_does_not_wait_on_that_pipe_either(self, command):
        assert interrupt_on_a_full_pipe(command, "-e", COUNTING, stderr=subprocess.STDOUT)[0] == KILLED_BY_CTRL_C

    def test_a_trace_on_a_full_pipe(self, command):
        status, _, err = interrupt_on_a_full_pipe(command, "trace", "-e", COUNTING)
        assert status == KILLED_BY_CTRL_C and "Interrupted" in err

    @pytest.mark.parametrize("how", ["run", "dis"])
    def test_output_that_it_cuts_short_is_no_success(self, command, how):
        """The program has ended, or never ran, so only its output is left to wait."""
        source = f"| s | s := '{'x' * 40}'. ^ {{{' s.' * 5000} }}"
        status, _, err = interrupt_on_a_full_pipe(command, how, command.save(source))
        assert (status, err) == (KILLED_BY_CTRL_C, STOPPED)

    def test_a_second_one_ends_the_compilation_of_a_huge_program(self, command):
        with started(command, "-", stdin=subprocess.PIPE) as process:
            process.stdin.write(b"| x | x printNl.\n" + b"x := x + 1.\n" * 3_000_000)
            process.stdin.close()
            wait_for_work(process.pid)
            assert press_until_it_ends(process) == (KILLED_BY_CTRL_C, b"", STOPPED)

    def test_a_second_one_ends_work_that_never_looks_for_it_and_loses_no_output(self, command):
        with started(command, command.save(DEAF)) as process:
            assert b"Warning" in process.stderr.readline()
            wait_for_work(process.pid, 30)
            status, out, err = press_until_it_ends(process)
            assert (status, out) == (KILLED_BY_CTRL_C, b"held\n") and err.endswith(STOPPED)

    def test_a_program_that_exits_with_130_does_not_die(self, command):
        assert command.run("-e", "Smalltalk exit: 130").status == 130

    @pytest.mark.parametrize("arguments", ["fifo", "--load fifo -e 1"])
    def test_while_a_fifo_is_being_opened(self, command, arguments):
        os.mkfifo(command.folder / "fifo")
        with started(command, *arguments.split()) as process:
            wait_until(lambda: is_waiting(process))
            process.send_signal(signal.SIGINT)
            assert process.wait(PATIENCE) == KILLED_BY_CTRL_C
            assert b"Ctrl-C" in process.stderr.read()

    def test_while_the_program_waits_for_a_line(self, command):
        with started(command, "-e", "Stdin nextLine", stdin=subprocess.PIPE) as process:
            wait_until(lambda: is_waiting(process))
            process.send_signal(signal.SIGINT)
            assert process.wait(PATIENCE) == KILLED_BY_CTRL_C
            assert process.stderr.read().startswith(b"-e:1:7: Interrupted")

    @pytest.mark.parametrize("how", ["run", "debug"])
    def test_one_that_was_ignored_at_the_start_stays_ignored(self, command, how):
        program = command.save("1 to: 3000 do: [ :i | '" + "x" * 99 + "' displayNl ]. 'the end' displayNl")
        with started(command, how, program, stdin=subprocess.PIPE, preexec_fn=ignore_ctrl_c) as process:
            process.stdin.write(b"continue\n")
            process.stdin.close()
            while not process.stdout.readline().startswith(b"xxx"):  # it is running, and can't end until we read on
                assert process.poll() is None
            process.send_signal(signal.SIGINT)
            assert b"the end\n" in process.stdout.read()
            assert process.wait(PATIENCE) == 0

    @pytest.mark.parametrize("engine", [*BYTECODE_ENGINES, "ast"])
    @pytest.mark.parametrize("use", ["a = b", "{ a } includes: b", "a hash", "a printString"])
    def test_inside_a_built_in_that_walks_arrays_which_share_their_parts(self, command, use, engine):
        source = f"a := b := 0. 40 timesRepeat: [ a := {{ a. a }}. b := {{ b. b }} ].\n42 printNl. {use}"
        terminal = command.on_terminal(command.save(source), "--engine", engine)
        terminal.until("42")
        wait_for_work(terminal.child.pid)
        terminal.child.sendintr()
        screen, status = terminal.end()
        assert status == KILLED_BY_CTRL_C and re.search(r"a.smi:2:\d+: Interrupted", screen)


@pytest.fixture
def python(tmp_path):
    return Command([sys.executable, "-m", "smilang"], tmp_path)


def with_a_fake_binary(command, code):
    path = command.folder / command.save(f"#!{sys.executable}\nimport signal, sys\n{code}\n", "smilang-c")
    path.chmod(0o755)
    command.environment["SMILANG_C"] = str(path)


@pytest.mark.parametrize("how", ["view", "explain"])
def test_while_a_page_waits_for_its_reader(python, how):
    os.mkfifo(python.folder / "fifo")
    with_a_fake_binary(python, f"print(open({str(SAMPLE_JSON)!r}).read())")
    with started(python, how, "-e", "1", "-o", "fifo") as process:
        wait_until(lambda: is_waiting(process))
        process.send_signal(signal.SIGINT)
        assert (process.wait(PATIENCE), process.stderr.read().decode()) == (KILLED_BY_CTRL_C, STOPPED)


def test_python_passes_it_on_to_the_binary_that_explains_and_still_writes_the_page(python):
    code = f"""signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
print("running", file=sys.stderr, flush=True)
signal.sigtimedwait([signal.SIGINT], {PATIENCE})
print(open({str(SAMPLE_JSON)!r}).read())
sys.exit(130)"""
    with_a_fake_binary(python, code)
    with started(python, "explain", "-e", "1", "-o", "a.html") as process:
        assert process.stderr.readline() == b"running\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(PATIENCE / 2), process.stderr.read()) == (KILLED_BY_CTRL_C, b"")
    assert (python.folder / "a.html").exists()


def test_while_python_imports_the_vm(python):
    code = "import runpy, sys; sys.meta_path.insert(0, Presser()); runpy.run_module('smilang', run_name='__main__')"
    presser = """import signal
class Presser:
    def find_spec(self, name, *rest):
        if name == "smilang.rlib":
            signal.raise_signal(signal.SIGINT)
"""
    python.words[1:] = ["-c", presser + code]
    outcome = python.run("-e", "1")
    assert (outcome.status, outcome.out, outcome.err) == (KILLED_BY_CTRL_C, "", STOPPED)


@pytest.mark.parametrize("how, is_ended", [("run", True), ("debug", False)])
def test_a_session_at_a_prompt_is_never_ended_by_force(smilang, monkeypatch, how, is_ended):
    def press_twice():
        for now in [100.0, 102.0]:
            with monkeypatch.context() as patch:
                patch.setattr(time, "time", lambda now=now: now)
                signal.raise_signal(signal.SIGINT)
        went_on.append(True)
        return 0.0

    went_on = []
    monkeypatch.setattr(system, "clock", press_twice)
    smilang(how, "-e", "Time microsecondClock. [ ] repeat", given=b"continue\nquit\n")
    assert went_on == ([] if is_ended else [True])
