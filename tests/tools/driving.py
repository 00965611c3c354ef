"""Runs the command as a user does: in a process of its own, through pipes or on a terminal."""

import os
import sys
import time
from pathlib import Path

import pexpect
import pytest

from tests.support.processes import PATIENCE, run

ROOT = Path(__file__).parents[2]
BYTECODE_ENGINES = ["context", "stack", "jit"]
TINY_PAGES = ["--page-size", "32", "--pages", "2"]

on_each_engine = pytest.mark.parametrize("engine", BYTECODE_ENGINES)


class Terminal:
    def __init__(self, child, prompt):
        self.child = child
        self.prompt = prompt

    def until(self, text):
        """What the screen shows before it."""
        self.child.expect_exact(text)
        return self.child.before.replace("\r", "")

    def ask(self, line, prompt=None):
        """What is shown between the echo of the line and the next prompt."""
        self.child.sendline(line)
        self.until("\n")
        return self.until(prompt or self.prompt)

    def interrupt_the_wait(self):
        """Press Ctrl-C at a prompt. One that comes before the read has begun is only seen later, so wait for that."""
        while Path(f"/proc/{self.child.pid}/stat").read_text().rpartition(") ")[2][0] != "S":
            time.sleep(0.01)
        self.child.sendintr()
        return self.until(self.prompt)

    def end(self):
        """The rest of the screen, and the exit code, or minus the signal that it died of."""
        rest = self.until(pexpect.EOF)
        self.child.wait()
        return rest, -self.child.signalstatus if self.child.signalstatus else self.child.exitstatus


class Command:
    """It runs in `folder`."""

    def __init__(self, words, folder):
        self.words = [str(word) for word in words]
        self.folder = folder
        self.environment = {**os.environ, "PYTHONPATH": str(ROOT), "TERM": "dumb", "INPUTRC": os.devnull}
        self.children = []

    def save(self, source, name="a.smi"):
        (self.folder / name).write_text(source, encoding="utf-8")
        return name

    def run(self, *arguments, given="", **options):
        return run(*self.words, *arguments, given=given.encode(), cwd=self.folder, env=self.environment, **options)

    def on_terminal(self, *arguments, prompt=None):
        program, *rest = self.words
        options = {"cwd": self.folder, "env": self.environment, "dimensions": (24, 500), "timeout": PATIENCE}
        child = pexpect.spawn(program, [*rest, *arguments], encoding="utf-8", **options)
        child.delaybeforesend = None
        self.children.append(child)
        return Terminal(child, prompt)


class Driven:
    """Tests of `python -m smilang`. tests/native overrides `words`, to run the same ones in the binaries."""

    @pytest.fixture
    def words(self):
        return [sys.executable, "-m", "smilang"]

    @pytest.fixture
    def command(self, words, tmp_path):
        command = Command(words, tmp_path)
        yield command
        for child in command.children:
            child.close(force=True)
