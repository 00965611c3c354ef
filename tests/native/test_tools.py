"""The command line, trace, the debugger, explain and the REPL, in both binaries."""

import resource
import subprocess

import pytest

from tests.cli import test_cli, test_ctrl_c
from tests.support.processes import PATIENCE
from tests.tools import test_debugger, test_dis, test_explain, test_objects, test_repl, test_sends, test_trace

HOARD = "| all | 'before' displayNl. [ all := { all. Array new: 50 withAll: all } ] repeat"


class Native:
    @pytest.fixture
    def words(self, binary):
        return [binary.resolve()]


class TestCommandLine(Native, test_cli.TestCommandLine):
    @pytest.mark.parametrize("engine", ["ast", "context", "stack", "jit"])
    def test_out_of_memory_loses_no_output(self, command, engine):
        outcome = command.run("-e", HOARD, "--engine", engine, memory=300 << 20)
        assert (outcome.status, outcome.out) == (1, "before\n")
        assert "OutOfMemory" in outcome.err.splitlines()[0]

    @pytest.mark.parametrize("engine", ["context", "stack", "jit"])
    @pytest.mark.parametrize("megabytes", [100, 200, 300])
    def test_out_of_memory_can_be_handled_again_and_again(self, command, engine, megabytes):
        """Nearly every word of this heap is a reference that the collector has yet to follow."""
        source = """fill [ | all | [ all := { all. Array new: 50 withAll: all } ] repeat ]
            (1 to: 4) sum: [ :turn | [ call fill ] on: OutOfMemory do: [ 1 ] ]"""
        outcome = command.run("-e", source, "--engine", engine, memory=megabytes << 20)
        assert (outcome.status, outcome.out, outcome.err) == (0, "4\n", "")

    def test_a_collection_that_the_system_refuses_memory_loses_no_output(self, command):
        """The cap comes after the start, so the memory watch does not know of it."""
        with test_ctrl_c.started(command, "-e", "Stdin nextLine. " + HOARD, stdin=subprocess.PIPE) as process:
            test_ctrl_c.wait_until(lambda: test_ctrl_c.is_waiting(process))
            resource.prlimit(process.pid, resource.RLIMIT_AS, (200 << 20, 200 << 20))
            out, err = process.communicate(b"\n", PATIENCE)
        assert (process.returncode, out) == (1, b"before\n")
        assert b": OutOfMemory: " in err.splitlines()[0] and b"RPython" not in err

    def test_the_course_needs_python_3(self, command):
        for words in ["course", "course --help", "course start mine --solved 4"]:
            test_cli.assert_refused(command.run(*words.split()), "`python3 -m smilang course")

    def test_view_needs_python_3(self, command):
        test_cli.assert_refused(command.run("view", "-e", "1", "-o", "page.html"), "Python 3")


class TestTrace(Native, test_trace.TestTrace):
    pass


class TestSends(Native, test_sends.TestSends):
    pass


class TestDebugger(Native, test_debugger.TestDebugger):
    pass


class TestDis(Native, test_dis.TestDis):
    pass


class TestExplain(Native, test_explain.TestExplain):
    def test_a_page_needs_python_3(self, command):
        test_cli.assert_refused(command.run("explain", "-e", "1", "-o", "page.html"), "Python 3")


class TestRepl(Native, test_repl.TestRepl):
    pass


class TestObjectsInDis(Native, test_objects.TestObjectsInDis):
    pass


class TestObjectsInTrace(Native, test_objects.TestObjectsInTrace):
    pass


class TestObjectsInTheDebugger(Native, test_objects.TestObjectsInTheDebugger):
    pass


class TestObjectsInTheRepl(Native, test_objects.TestObjectsInTheRepl):
    pass
