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
from tests.support.processes import PATIENCE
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


def has_set_its_handlers(process):
    """Python catches SIGINT from its start, so that alone would not tell."""
    caught = int(status_of(process)["SigCgt"], 16)
    return caught >> signal.SIGINT - 1 & caught >> signal.SIGPROF - 1 & 1


def is_waiting(process):
    return status_of(process)["State"] == "S" and has_set_its_handlers(process)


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
        assert status == 130
        assert re.match(r"a.smi:2:\d+: Interrupted: .*in script \(a.smi:2\)", err, re.DOTALL)
        assert out and "".join(f"{number}\n" for number in range(1, out.count("\n") + 2)).startswith(out)

    def test_the_report_does_not_wait_on_that_pipe_either(self, command):
        assert interrupt_on_a_full_pipe(command, "-e", COUNTING, stderr=subprocess.STDOUT)[0] == 130

    def test_a_trace_on_a_full_pipe(self, command):
        status, _, err = interrupt_on_a_full_pipe(command, "trace", "-e", COUNTING)
        assert status == 130 and "Interrupted" in err

    @pytest.mark.parametrize("how", ["run", "dis"])
    def test_output_that_it_cuts_short_is_no_success(self, command, how):
        """The program has ended, or never ran, so only its output is left to wait."""
        source = "^ {" + f" '{'x' * 40}'." * 5000 + " }"
        status, _, err = interrupt_on_a_full_pipe(command, how, command.save(source))
        assert (status, err) == (130, STOPPED)

    @pytest.mark.parametrize("how", ["run", "dis", "debug"])
    def test_while_a_huge_program_is_compiled(self, command, how):
        with started(command, how, command.save("| x | x printNl.\n" + "x := x + 1.\n" * 3_000_000)) as process:
            wait_until(lambda: has_set_its_handlers(process))
            wait_for_work(process.pid)
            process.send_signal(signal.SIGINT)
            assert (*process.communicate(timeout=PATIENCE), process.returncode) == (b"", STOPPED.encode(), 130)

    @pytest.mark.parametrize("engine", [*BYTECODE_ENGINES, "ast"])
    def test_work_that_never_looks_for_it_is_ended_and_loses_no_output(self, command, engine):
        with started(command, command.save(DEAF), "--engine", engine) as process:
            assert b"Warning" in process.stderr.readline()
            wait_for_work(process.pid, 30)
            while not select.select([process.stdout], [], [], 0.1)[0]:
                process.send_signal(signal.SIGINT)  # again and again, as an impatient user does
            assert process.stdout.read() == b"held\n"
            assert process.stderr.read().decode().endswith(STOPPED)

    @pytest.mark.parametrize("arguments", ["fifo", "--load fifo -e 1"])
    def test_while_a_fifo_is_being_opened(self, command, arguments):
        os.mkfifo(command.folder / "fifo")
        with started(command, *arguments.split()) as process:
            wait_until(lambda: is_waiting(process))
            process.send_signal(signal.SIGINT)
            assert process.wait(PATIENCE) == 130
            assert b"Ctrl-C" in process.stderr.read()

    def test_while_the_program_waits_for_a_line(self, command):
        with started(command, "-e", "Stdin nextLine", stdin=subprocess.PIPE) as process:
            wait_until(lambda: is_waiting(process))
            process.send_signal(signal.SIGINT)
            assert process.wait(PATIENCE) == 130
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
        assert status == 130 and re.search(r"a.smi:2:\d+: Interrupted", screen)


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
        assert (process.wait(PATIENCE), process.stderr.read().decode()) == (130, STOPPED)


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
        assert (process.wait(PATIENCE / 2), process.stderr.read()) == (130, b"")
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
    assert (outcome.status, outcome.out, outcome.err) == (130, "", STOPPED)


@pytest.mark.parametrize("how, is_timed", [("run", True), ("debug", False)])
def test_a_session_at_a_prompt_is_never_ended_by_force(smilang, monkeypatch, how, is_timed):
    timers = []

    def press():
        signal.raise_signal(signal.SIGINT)
        timers.append(signal.getitimer(signal.ITIMER_PROF)[0])
        return 0.0

    monkeypatch.setattr(system, "clock", press)
    smilang(how, "-e", "Time microsecondClock. [ ] repeat", given=b"continue\nquit\n")
    assert [timer > 0 for timer in timers] == [is_timed]
    assert signal.getitimer(signal.ITIMER_PROF) == (0, 0)
