"""The REPL, on a terminal."""

import pytest

from tests.tools.driving import BYTECODE_ENGINES, TINY_PAGES, Driven, on_each_engine

PROMPT, MORE = "smilang> ", "     ... "
on_all_four = pytest.mark.parametrize("engine", [*BYTECODE_ENGINES, "ast"])


def start(command, *options):
    repl = command.on_terminal(*options, prompt=PROMPT)
    repl.until(PROMPT)
    return repl


class TestRepl(Driven):
    @on_all_four
    def test_it_keeps_variables_and_definitions(self, command, engine):
        repl = start(command, "--engine", engine)
        assert repl.ask("| a |") == ""
        assert repl.ask("count := [ a := a + 1 ]") == "a Closure\n"
        assert repl.ask("b := c := 10. count value; value") == "2\n"
        assert repl.ask("twice: n [ ^ n * 2 ]") == "defined twice:\n"
        assert repl.ask("call twice: a + b + c") == "44\n"
        assert repl.ask("| a | count value") == "1\n"
        assert repl.ask("Transcript show: 'é'. 1") == "é\n1\n"
        repl.child.sendeof()
        assert repl.end() == ("\n", 0)

    @on_all_four
    def test_a_redefinition_reaches_its_callers(self, command, engine):
        repl = start(command, "--engine", engine)
        assert repl.ask("inner [ ^ 1 ] outer [ ^ (call inner) + 10 ] call outer").endswith("11\n")
        repl.ask("inner [ ^ 2 ]")
        assert repl.ask("call outer") == "12\n"

    def test_an_input_that_does_not_compile_changes_nothing(self, command):
        repl = start(command)
        repl.ask("f [ ^ 1 ]")
        assert "CompileError" in repl.ask("f [ ^ 2 ] fresh := missing")
        assert repl.ask("call f") == "1\n"
        assert "CompileError" in repl.ask("fresh")
        assert "CompileError" in repl.ask("g [ ^ outside := 1 ] 3")

    def test_it_asks_for_more(self, command):
        repl = start(command)
        for line in ["size: n [", "", "  ^ ('a", "b' size"]:
            assert repl.ask(line, MORE) == ""
        assert repl.ask(") + n ]") == "defined size:\n"
        repl.ask("(call size: 1) +", MORE)
        assert repl.ask("10") == "14\n"
        repl.ask("3 +", MORE)
        assert "CompileError" in repl.ask("")

    @on_all_four
    def test_it_survives_errors_and_ctrl_c(self, command, engine):
        repl = start(command, "--engine", engine, "--max-stack", "64K")
        assert repl.ask("a := 5. a // 0").startswith("-:1:11: ZeroDivide")
        for _ in range(2):
            assert "StackOverflow" in repl.ask("f [ ^ 1 + (call f) ] call f")
        repl.child.sendline("(6 * 7) printNl. [ true ] whileTrue")
        repl.until("42")
        repl.child.sendintr()
        assert "Ctrl-C" in repl.until(PROMPT)
        assert repl.ask("a") == "5\n"
        repl.child.sendline("exit")
        assert repl.end()[1] == 0

    def test_ctrl_c_drops_an_unfinished_input(self, command):
        repl = start(command)
        repl.ask("[ 1 +", MORE)
        repl.interrupt_the_wait()
        assert repl.ask("2") == "2\n"

    @on_each_engine
    def test_generators_and_contexts_last_from_input_to_input(self, command, engine):
        repl = start(command, "--engine", engine, *TINY_PAGES)
        repl.ask("down: n [ ^ n = 0 ifTrue: [ 0 ] ifFalse: [ 1 + (call down: n - 1) ] ]")
        repl.ask("g := Generator on: [ :y | 1 to: 9 do: [ :i | y yield: (call down: 20) + i ] ]")
        assert repl.ask("g next") == "21\n"
        repl.ask("c := thisContext. out := [ ^ 1 ]. (call down: 50) // 0")
        assert repl.ask("{ g next. c isDead }") == "#(22 true)\n"
        assert "BlockCannotReturn" in repl.ask("out value")
        assert repl.ask("100 + (Continuation currentDo: [ :here | k := here. 1 ])") == "101\n"
        assert repl.ask("k value: 5") == "105\n"


class TestLineEditing(Driven):
    def test_history_and_the_cursor_keys(self, command):
        pytest.importorskip("readline")
        repl = start(command)
        assert repl.ask("2 + 3") == "5\n"
        assert repl.ask("\x1b[A\x011") == "15\n"  # up, to the start of the line, and a digit
