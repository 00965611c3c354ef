"""The debugger, through a pipe and on a terminal."""

import re

import pytest

from tests.tools.driving import TINY_PAGES, Driven, on_each_engine

PROMPT = "(debug) "
PROGRAM = """\
fact: n [
    n < 2 ifTrue: [ ^ 1 ].
    ^ n * (call fact: n - 1) ]

| total k |
k := 2.
#(1 2) do: [ :each |
    total := total + (each * k) ].
(call fact: 5) printNl.
^ total
"""
FIGURE = "one [ ^ 1 ] add: x to: y [ ^ y + x ] example [ | t | t := call one. ^ call add: t to: 2 ] "


def answers(command, lines, *options, source=PROGRAM):
    """What the debugger says to each of the lines."""
    outcome = command.run("debug", command.save(source), *options, given="".join(line + "\n" for line in lines))
    assert outcome.err == ""
    return [part.partition("\n")[2] for part in outcome.out.split(PROMPT)[1 : len(lines) + 1]]


def places(texts):
    return [" ".join(re.search(r"#\d+ (.*) \(a.smi:(\d+)\)", text).groups()) for text in texts]


def rows_of(text):
    """What `frame` draws under its heading."""
    return [" ".join(line.split()) for line in text.splitlines()[1:]]


def figure(command, engine):
    """The booklet's example: `add: 1 to: 2`, after its first instruction."""
    lines = ["b add:to:", "c", "si", "frame"]
    return rows_of(answers(command, lines, "--engine", engine, "--entry", "example", source=FIGURE)[3])


class TestDebugger(Driven):
    @on_each_engine
    def test_a_session_on_a_terminal(self, command, engine):
        terminal = command.on_terminal("debug", command.save(PROGRAM), "--engine", engine, prompt=PROMPT)
        assert "#0 script (a.smi:6)" in terminal.until(PROMPT)
        assert terminal.ask("break fact:") == "Breakpoint 1 in fact: (a.smi:2)\n"
        assert "n = 5" in terminal.ask("continue")
        assert "n = 4" in terminal.ask("")
        assert terminal.ask("backtrace").splitlines() == [
            "> #0 fact: (a.smi:2)  n = 4",
            "  #1 fact: (a.smi:3)  n = 5",
            "  #2 script (a.smi:9)  total = 6, k = 2",
        ]
        terminal.ask("up")
        assert terminal.ask("print n") == "5\n"
        terminal.ask("down")
        assert terminal.ask("set n 3") == "n = 3\n"
        terminal.ask("delete 1")
        assert terminal.ask("finish").startswith("fact: returned 6\n#0 fact: (a.smi:3)  n = 5\n")
        terminal.child.sendline("continue")
        assert terminal.end() == ("continue\n30\n6\n", 0)

    @on_each_engine
    def test_ctrl_c_stops_at_the_prompt(self, command, engine):
        source = (
            "spin [ ^ 0 ]\n| i | [ (i := i + 1) > 0 ] whileTrue: [ call spin. i \\\\ 500 = 0 ifTrue: [ i printNl ] ]"
        )
        terminal = command.on_terminal("debug", command.save(source), "--engine", engine, prompt=PROMPT)
        terminal.until(PROMPT)
        for _ in range(10):  # so that it lands on many kinds of instruction
            terminal.child.sendline("c")
            terminal.until("00\r\n")
            terminal.child.sendintr()
            assert "Interrupted\n#0 " in terminal.until(PROMPT)
        terminal.child.sendeof()
        assert terminal.end()[1] == 0

    def test_ctrl_c_ends_an_expression_but_not_the_program(self, command):
        terminal = command.on_terminal("debug", command.save(PROGRAM), prompt=PROMPT)
        terminal.until(PROMPT)
        terminal.child.sendline("p (6 * 7) printNl. [ true ] whileTrue")
        terminal.until("42")
        terminal.child.sendintr()
        assert "Interrupted" in terminal.until(PROMPT)
        assert terminal.ask("c", "120") == ""

    @on_each_engine
    def test_step_enters_calls_and_blocks_but_no_built_in(self, command, engine):
        assert places(answers(command, ["s"] * 7, "--engine", engine)) == [
            "script 7",
            "[] in script 8",
            "[] in script 8",
            "script 9",
            "fact: 2",
            "fact: 3",
            "fact: 2",
        ]

    @on_each_engine
    def test_next_stays_in_the_frame(self, command, engine):
        said = answers(command, ["n"] * 4, "--engine", engine)
        assert places(said[:3]) == ["script 7", "script 9", "script 10"]
        assert said[3] == "6\n"

    def test_stepi_enters_built_ins(self, command):
        said = answers(command, ["si", "", "bt", "set self 1", "next"], source="3 printNl.\n4")
        assert said[0].endswith("<2> send printNl   [| 3]\n")
        assert "\n-- call Object>>printNl\n#0 Object>>printNl (built-in)  self = 3\n" in said[1]
        assert said[2] == "> #0 Object>>printNl (built-in)  self = 3\n  #1 script (a.smi:1)\n"
        assert "cannot be changed" in said[3]
        assert said[4].startswith("3\n#0 script (a.smi:2)")

    def test_breakpoints(self, command):
        said = answers(command, ["b 4", "b a.smi:8", "b fact", "b 99", "b nope", "clear 1", "c", "c", "c", "delete 7"])
        assert said[0] == "Breakpoint 1 in script (a.smi:6)\n"
        assert said[3:5] == ["There is no code on line 99 or after it.\n", "The program has no function `nope`.\n"]
        assert said[5] == said[1] + said[2]
        assert places(said[6:9]) == ["[] in script 8", "[] in script 8", "fact: 2"]
        assert said[9] == "There is no breakpoint 7.\n"

    @on_each_engine
    def test_a_breakpoint_with_a_condition(self, command, engine):
        lines = ["b fact: if n = 2", "b 2 if (call fact: n) = 24", "b", "c", "c", "c"]
        said = answers(command, lines, "--engine", engine)
        assert said[2].splitlines()[0] == "Breakpoint 1 in fact: (a.smi:2) if n = 2"
        assert said[3].startswith("Breakpoint 2\n#0 fact: (a.smi:2)  n = 4\n")
        assert said[4].startswith("Breakpoint 1\n#0 fact: (a.smi:2)  n = 2\n")
        assert said[5] == "120\n6\n"

    def test_a_condition_applies_where_its_variables_are(self, command):
        said = answers(command, ["b 2 if x > 1", "c", "c"], source="1.\n#(1 2) do: [ :x | x printNl ]")
        assert said[1].startswith("1\nBreakpoint 1\n#0 [] in script (a.smi:2)  x = 2\n")

    def test_a_wrong_condition(self, command):
        lines = ["b 2 if zz > 1", "b 2 if n >", "b 2 if", "b if true", "b", "b 2 if n", "b 2 if n // 0", "c"]
        said = answers(command, lines)
        assert "`zz`" in said[0] and said[1].startswith("CompileError")
        assert said[2] == said[3] == "Write `break LINE if CONDITION` or `break NAME if CONDITION`.\n"
        assert said[4] == "There are no breakpoints.\n"
        assert said[7].splitlines()[:2] == [
            "Breakpoint 1, whose condition answered 5, not true or false",
            "Breakpoint 2, whose condition failed: ZeroDivide: 5 // 0 divides by zero",
        ]

    def test_ctrl_c_ends_a_condition(self, command):
        terminal = command.on_terminal("debug", command.save(PROGRAM), prompt=PROMPT)
        terminal.until(PROMPT)
        terminal.ask("b 2 if (6 * 7) printNl. [ true ] whileTrue")
        terminal.child.sendline("c")
        terminal.until("42")
        terminal.child.sendintr()
        assert "Interrupted" in terminal.until(PROMPT)

    @on_each_engine
    def test_watch_stops_wherever_a_variable_is_written(self, command, engine):
        said = answers(command, ["watch total", "c", "set total 50", "c", "c"], "--engine", engine)
        assert said[0] == "Watch 1 on total, which is 0\n"
        assert said[1].startswith("Watch 1: total was 0, and is now 2\n#0 [] in script (a.smi:8)")
        assert said[3].startswith("Watch 1: total was 50, and is now 54\n")
        assert said[4] == "120\n54\n"

    @on_each_engine
    def test_watch_outlives_its_frame(self, command, engine):
        source = "from: a [ | c |\n ^ [ c := c + 1. a at: 1 put: 9 ] ]\n| b | b := call from: { 1. 2 }. b value. 3"
        lines = ["b 2", "c", "watch c", "watch a first", "delete 1", "c", "c", "c"]
        said = answers(command, lines, "--engine", engine, *TINY_PAGES, source=source)
        assert said[5].startswith("Watch 2: c was 0, and is now 1\n")
        assert said[6].startswith("Watch 3: a first was 1, and is now 9\n")
        assert said[7] == ""

    @on_each_engine
    def test_watch_keeps_to_one_activation_and_one_scope(self, command, engine):
        source = """f: n [ 1 to: 2 do: [ :i |
            n > 0 ifTrue: [ call f: n - 1 ] ]. 7 to: 8 do: [ :j | j ]. ^ 0 ]
            ^ call f: 5"""
        lines = ["b 2", "c", "delete", "watch i", "c", "c"]
        said = answers(command, lines, "--engine", engine, *TINY_PAGES, source=source)
        assert said[4].startswith("Watch 2: i was 1, and is now 2\n#0 f: (a.smi:2)  i = 2, n = 5\n")
        assert said[5] == "0\n"

    def test_watch_takes_an_error_for_a_value_and_sees_another_object(self, command):
        source = "| a |\na := { 1 }.\na := { 1 }"
        said = answers(command, ["watch a first", "c", "watch a", "c", "watch", "watch zz"], source=source)
        assert "which is (" in said[0] and "and is now 1\n" in said[1]
        assert said[3].startswith("Watch 2: a was #(1), and is now #(1)\n")
        assert said[4] == "Write `watch EXPRESSION`.\n" and "`zz`" in said[5]

    def test_a_breakpoint_in_a_loop_stops_on_each_turn(self, command):
        said = answers(command, ["b 2", *["c", "p i"] * 3], source="1 to: 3 do: [ :i |\n  i + 1 ]")
        assert said[2::2] == ["1\n", "2\n", "3\n"]

    def test_a_breakpoint_stops_however_its_line_is_entered(self, command):
        source = "1 to: 2 do: [ :i | i = 1 ifTrue: [\n  10 ] ifFalse: [ 20 ] ]"
        assert answers(command, ["b 2", *["c", "p i"] * 2], source=source)[2::2] == ["1\n", "2\n"]

    @pytest.mark.parametrize("machine", ["--engine context", "--engine stack --closures vectors", "--engine jit"])
    def test_variables_that_outlive_their_frame(self, command, machine):
        source = "from: n [ | c | c := n.\n  ^ [\n c := c + 1 ] ]\n^ (call from: 5) value"
        lines = ["b from:", "c", "p n", "b 3", "c", "p c", "set c = c * 10", "p n", "c"]
        said = answers(command, lines, *machine.split(), source=source)
        assert (said[2], said[5], said[6], said[8]) == ("5\n", "5\n", "c = 50\n", "51\n")
        assert said[7].startswith("There is no variable `n`")

    def test_set_says_when_a_block_has_only_a_copy(self, command):
        said = answers(command, ["b 8", "c", "set k 9", "up", "p k"], "--engine", "stack")
        assert "only a copy of `k`" in said[2]
        assert said[4] == "2\n"

    @on_each_engine
    def test_print_runs_expressions(self, command, engine):
        handled = "p [ 1 // 0 ] on: ZeroDivide do: [ :e | k ]"
        lines = ["n", "p (call fact: 4) + k", handled, "p k // 0", "p 3 +", "p total := 100", "p", "c"]
        said = answers(command, lines, "--engine", engine)
        assert said[1:4] == ["26\n", "2\n", "ZeroDivide: 2 // 0 divides by zero\n"]
        assert said[4].startswith("CompileError: ")
        assert said[6:] == ["total = 100\nk = 2\n", "120\n106\n"]

    @on_each_engine
    def test_print_keeps_off_the_programs_stack(self, command, engine):
        source = """| g c k out |
            g := Generator on: [ :y | y yield: 1; yield: 2 ]. g next. c := thisContext. out := [ ^ 0 ].
            Continuation currentDo: [ :here | k := here ]. [ 1 // 0 ] on: Error do: [ :e | { g. c. k. out }.
            e return: 5 ]. ^ g next"""
        tries = ["g next", "c sender: nil", "k value: 1", "out value", "e return: 1", "e pass", "thisContext"]
        lines = ["b 4", "c", *[f"p {each}" for each in tries], "p g", "delete", "c"]
        said = answers(command, lines, "--engine", engine, source=source)
        assert all("a stack of its own" in text or "BlockCannotReturn" in text for text in said[2:9])
        assert (said[9], said[11]) == ("a Generator\n", "2\n")

    @on_each_engine
    def test_it_stops_at_an_unhandled_error(self, command, engine):
        source = "of: n [ ^ 1 // n ]\n[ call of: 0 ] on: ZeroDivide do: [ 0 ].\n[ call of: 0 ] ensure: [ 7 printNl ]"
        outcome = command.run("debug", command.save(source), "--engine", engine, given="c\nbt\np n\nc\n")
        stop, backtrace, value, end = outcome.out.split(PROMPT)[1:]
        assert "a.smi:1:13: ZeroDivide: 1 // 0 divides by zero\n" in stop
        assert places(backtrace.splitlines()[1:]) == ["of: 1", "[] in script 3", "script 3"]
        assert (value, end, outcome.status) == ("p n\n0\n", "c\n7\n", 1)

    @on_each_engine
    def test_a_stack_overflow_shows_both_ends(self, command, engine):
        options = ["--engine", engine, "--max-stack", "64K"]
        said = answers(command, ["c", "bt", "up 99999"], *options, source="f: n [ ^ call f: n + 1 ]\ncall f: 0")
        assert "StackOverflow" in said[0]
        assert len(said[1].splitlines()) == 31
        assert places(said[2:]) == ["script 2"]

    @pytest.mark.parametrize(
        "engine, rows",
        [
            ("stack", ["1: argument n 5", "2: spilled value 5", "argument n 4", "saved pc <11>", "waiting at <11>"]),
            ("context", ["sender a Context(script)", "pc <11>", "stack pointer 2", "sp 2 spilled value 5"]),
            ("jit", ["spilled", "1: argument n 5 (unboxed)", "2: spilled value 5 (unboxed)", "saved pc <11>"]),
        ],
    )
    def test_frame_labels_the_raw_slots(self, command, engine, rows):
        said = " ".join(answers(command, ["b 2", "c", "c", "frame 1"], "--engine", engine)[3].split())
        assert [row for row in rows if row not in said] == []

    def test_frame_is_figure_4_2_with_the_two_slots_of_8_1(self, command):
        assert figure(command, "stack") == [
            "the caller's frame, of example",
            "3 saved frame pointer none: the bottom of the stack",
            "4 wrapper -",
            "5 closure -",
            "6 temporary t 1",
            "7 1: argument x 1",
            "8 2: argument y 2",
            "9 saved function example",
            "10 saved pc <6>",
            "the frame of add:to: (pc <2>, frame pointer 11, stack pointer 14)",
            "fp 11 saved frame pointer 3",
            "12 wrapper -",
            "13 closure -",
            "sp 14 3: spilled value 2",
        ]

    def test_frame_is_figure_3_2(self, command):
        assert figure(command, "context") == [
            "a context on the heap",
            "sender a Context(example)",
            "pc <2>",
            "function add:to:",
            "stack pointer 3",
            "closure -",
            "its stack, of 5 slots",
            "1 argument x 1",
            "2 argument y 2",
            "sp 3 spilled value 2",
        ]

    def test_frame_shows_a_blocks_closure(self, command):
        source, lines = "[ :a |\n a ]\nvalue: 7", ["b 2", "c", "frame"]
        on_heap = rows_of(answers(command, lines, "--engine", "context", source=source)[2])
        assert on_heap[5:7] == ["closure a Closure", "its outer context a Context(script)"]
        in_page = rows_of(answers(command, lines, "--engine", "stack", source=source)[2])
        assert in_page[4:6] == ["6 activated closure a Closure", "7 1: argument a 7"]
        assert in_page[-1] == "sp 12 closure a Closure"

    def test_frame_leaves_out_no_position_of_any_page(self, command):
        source = "down: n [ n = 0 ifTrue: [\n ^ 0 ].\n ^ 1 + ([ :m | call down: m ] value: n - 1) ]\n^ call down: 6"
        lines = ["b 2", "c", *[f"frame {number}" for number in range(14)]]
        drawn = answers(command, lines, "--engine", "stack", *TINY_PAGES, source=source)[2:]
        for text in drawn:
            positions = [int(each) for each in re.findall(r"^(?:fp|sp|  ) +(\d+)  ", text, re.M)]
            assert positions == list(range(positions[0], positions[-1] + 1))
        assert "the caller is on another page" in "".join(drawn)

    @pytest.mark.parametrize("engine", ["stack", "jit"])
    def test_pages_accounts_for_every_frame(self, command, engine):
        source = "down: n [ n = 0 ifTrue: [\n ^ 0 ].\n ^ 1 + (call down: n - 1) ]\n^ call down: 30"
        lines = ["b 2", "c", "pages", "frame 20", "set n 77", "p n", "delete", "c"]
        pages, _, _, value, _, end = answers(command, lines, "--engine", engine, *TINY_PAGES, source=source)[2:]
        assert sum(map(int, re.findall(r"(\d+) frames? \(", pages))) + pages.count("not in a page") == 32
        assert "page 1: serialized" in pages and "lent 2 of its 2" in pages
        assert (value, end) == ("77\n", "30\n")

    def test_disassemble(self, command):
        lines = ["b 2", "c", "c", "up", "disassemble", "dis fact:", "dis inject:into:", "dis +", "dis nope"]
        here, named, built_in, primitive, missing = answers(command, lines)[4:]
        assert rows_of(here)[0] == "<1> pushTemp: 1 line 2"
        assert [row for row in rows_of(here) if "->" in row] == ["-> <11> call fact:"]
        assert named == command.run("dis", "a.smi", "--entry", "fact:").out
        assert "inject:into:\n<1> " in built_in
        assert "primitive" in primitive and "no function `nope`" in missing

    @on_each_engine
    def test_restart_clears_the_temporaries_and_keeps_the_arguments(self, command, engine):
        source = "f: n [ | a b |\n a := a + n. [ b := b + 1 ] value.\n ^ { a. b } ]\n^ { 7. call f: 5 }"
        said = answers(command, ["b 3", "c", "restart", "c", "c"], "--engine", engine, source=source)
        assert said[2].startswith("Restarted f:\n#0 f: (a.smi:2)  n = 5, a = 0, b = 0\n")
        assert said[4] == "#(7 #(5 1))\n"

    @on_each_engine
    def test_restart_unwinds_the_frames_above_and_runs_their_ensure_blocks(self, command, engine):
        source = """down: n [ n = 0 ifTrue: [
            ^ 0 ].
            ^ 1 + ([ call down: n - 1 ] ensure: [ n = 3 ifTrue: [
            'cleaned' displayNl ]
            ]) ]
            ^ 100 + (call down: 9)"""
        lines = ["b 2", "c", "delete", "up 8", "b 4", "restart", "c", "delete", "c"]
        said = answers(command, lines, "--engine", engine, *TINY_PAGES, source=source)
        assert said[5].startswith("Breakpoint 2\n#0 [] in down:")
        assert said[6].startswith("cleaned\nRestarted down:\n#0 down: (a.smi:1)  n = 4\n")
        assert said[8] == "cleaned\n109\n"

    @on_each_engine
    @pytest.mark.parametrize("body", ["12 // n", "n = 0 ifTrue: [ call of: n ] ifFalse: [ 3 ]"])
    def test_restart_recovers_from_an_unhandled_error(self, command, engine, body):
        name, options = command.save(f"of: n [ ^ {body} ]\n^ call of: 0"), ["--engine", engine, "--max-stack", "16K"]
        outcome = command.run("debug", name, *options, given="c\nup 9999\ndown\nset n 4\nrestart\nc\n")
        assert (outcome.status, outcome.err, outcome.out.splitlines()[-1]) == (0, "", "3")

    @on_each_engine
    def test_an_ensure_block_can_overrule_a_restart(self, command, engine):
        source = "f [ [\n 1 ]\n ensure: [ ^ 2 ]. ^ 3 ]\n^ call f"
        said = answers(command, ["b 2", "c", "up", "restart", "c"], "--engine", engine, source=source)
        assert "not restarted" in said[3]
        assert said[4] == "2\n"

    def test_list(self, command):
        first, second = answers(command, ["list", ""], source="1.\n" * 14)
        assert first.splitlines()[:2] == ["->   1  1.", "     2  1."]
        assert second.split()[::2] == ["11", "12", "13", "14"]

    def test_help_and_mistakes(self, command):
        mistakes = ["frob", "up", "down", "step x", "frame 9", "set", "set zz 1", "p | a |", "c 3", "info", "l 0"]
        listed, *refused, where = answers(command, ["help", *mistakes, "w"])
        wanted = "break continue step stepi next finish backtrace up down list print set frame pages help quit"
        assert set(wanted.split()) <= {line.split()[0] for line in listed.splitlines()}
        assert [text.count("\n") for text in refused] == [1] * len(mistakes)
        assert places([where]) == ["script 6"]

    @pytest.mark.parametrize("given", ["", "quit\nc\n"])
    def test_quitting_runs_nothing_more(self, command, given):
        outcome = command.run("debug", "-e", "(6 * 7) printNl", given=given)
        assert (outcome.status, "42" in outcome.out) == (0, False)

    def test_entry_and_stats(self, command):
        outcome = command.run("debug", command.save(PROGRAM), "--entry", "fact:", "4", "--stats", given="c")
        assert outcome.out.endswith("c\n24\n")
        assert outcome.err.startswith("calls: 3\n")

    def test_the_program_cannot_share_the_pipe_with_the_commands(self, command):
        outcome = command.run("debug", "-", given="3")
        assert (outcome.status, "standard input" in outcome.err) == (2, True)
