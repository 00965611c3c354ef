"""The command line, trace, the debugger, explain and the REPL, in both binaries."""

import pytest

from tests import test_cli
from tests.tools import test_debugger, test_dis, test_explain, test_objects, test_repl, test_trace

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

    def test_the_course_needs_python_3(self, command):
        for words in ["course", "course --help", "course start mine --solved 4"]:
            test_cli.assert_refused(command.run(*words.split()), "`python3 -m smilang course")

    def test_view_needs_python_3(self, command):
        test_cli.assert_refused(command.run("view", "-e", "1", "-o", "page.html"), "Python 3")


class TestTrace(Native, test_trace.TestTrace):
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
