"""Ctrl-C while the process waits, on a full pipe or a FIFO, or is in one long built-in; and one that is ignored."""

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

from tests.processes import PATIENCE
from tests.tools.driving import BYTECODE_ENGINES, Driven

COUNTING = "| i |\n[ (i := i + 1) printNl ] repeat"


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


def is_waiting(process):
    """Whether it is asleep, and has set its signals up."""
    status = dict(re.findall(r"(\w+):\s+(\w+)", Path(f"/proc/{process.pid}/status").read_text()))
    return status["State"] == "S" and int(status["SigCgt"], 16) & 1 << signal.SIGINT - 1


def wait_for_work(pid):
    """Until the process has used a few more ticks of the processor, and so is well inside its next statement."""

    def ticks():
        return int(Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].split()[11])

    start = ticks()
    wait_until(lambda: ticks() > start + 3)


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


def test_while_view_waits_for_the_reader_of_its_page(tmp_path):
    os.mkfifo(tmp_path / "fifo")
    words = [sys.executable, "-m", "smilang", "view", "-e", "1", "-o", tmp_path / "fifo"]
    with subprocess.Popen(words, cwd=Path(__file__).parents[1], stderr=subprocess.PIPE) as process:
        try:
            wait_until(lambda: is_waiting(process))
            process.send_signal(signal.SIGINT)
            assert process.wait(PATIENCE) == 130
            assert b"Ctrl-C" in process.stderr.read()
        finally:
            process.kill()
