"""Objects in `dis`, `trace`, the debugger and the REPL. The tests of `view` have their own."""

import pytest

from tests.tools.driving import Driven, on_each_engine
from tests.tools.test_debugger import PROMPT, answers
from tests.tools.test_repl import on_all_four, start
from tests.tools.test_trace import control_flow, records_of

ACCOUNTS = """\
Object subclass: Account [
    | balance |
    Account class [ | opened | ]
    Account class >> with: amount [
        opened := 1.
        ^ self new deposit: amount ]
    initialize [ balance := 0 ]
    deposit: amount [ | old |
        old := balance.
        balance := old + amount ]
    printOn: stream [ stream print: balance; nextPutAll: ' saved' ]
]
Account subclass: Savings [ | rate |
    deposit: amount [
        rate := Rate.
        super deposit: amount * (1 + rate) ] ]
"""
SCRIPT = "Rate := 0.5.\naccount := Savings with: 10.\naccount deposit: 2.\n^ account\n"


def debug(command, lines, *options, script=SCRIPT):
    (command.folder / "lib").mkdir(exist_ok=True)
    command.save(ACCOUNTS, "lib/accounts.smi")
    return answers(command, lines, "--load", "lib", *options, source=script)


def headings(texts):
    return [next(line for line in text.splitlines() if line.startswith("#")).split("  ")[0] for text in texts]


class TestObjectsInDis(Driven):
    @pytest.mark.parametrize(
        "name, listed",
        [
            ("Account>>deposit:", ["Account>>deposit:"]),
            ("Account >> #deposit:", ["Account>>deposit:"]),
            ("deposit:", ["Account>>deposit:", "Savings>>deposit:"]),
            ("Savings class>>with:", ["Account class>>with:"]),
            ("Savings", ["Savings>>deposit:"]),
            ("Savings>>printNl", ["Object>>printNl"]),
            ("Dictionary>>includesKey:", ["Dictionary>>includesKey:"]),
        ],
    )
    def test_what_a_name_lists(self, command, name, listed):
        out = command.run("dis", command.save(ACCOUNTS + SCRIPT), "--entry", name).out
        assert [line for line in out.splitlines() if not line.startswith("<")] == listed

    def test_a_send_is_listed(self, command):
        assert "> send deposit: to super\n" in command.run("dis", command.save(ACCOUNTS + SCRIPT)).out

    def test_a_wrong_name(self, command):
        outcome = command.run("dis", command.save(ACCOUNTS + SCRIPT), "--entry", "Account>>deposti:")
        assert (outcome.status, outcome.out) == (2, "")
        assert "did you mean `Account>>deposit:`?" in outcome.err
        circle = "A subclass: B [ ] B subclass: A [ ]"
        assert "no method `A>>x`" in command.run("dis", "--tree", "-e", circle, "--entry", "A>>x").err


class TestObjectsInTrace(Driven):
    @on_each_engine
    def test_a_step_has_its_receiver_and_its_file(self, command, engine):
        program, library = command.save(SCRIPT), command.save(ACCOUNTS, "b.smi")
        records = records_of(command.run("trace", "--json", program, "--load", library, "--engine", engine))
        last = [each for each in records if each["event"] == "step" and each["function"] == "Account>>deposit:"][-1]
        assert (last["file"], last["line"]) == ("b.smi", 10)
        assert last["receiver"] == {
            "class": "Savings",
            "value": "a Savings(balance=18.0 rate=0.5)",
            "variables": [{"name": "balance", "value": "18.0"}, {"name": "rate", "value": "0.5"}],
        }
        assert "call Account>>printOn:" in control_flow(records)
        assert [each["text"] for each in records if each["event"] == "output"] == ["18.0 saved\n"]

    @pytest.mark.parametrize(
        "expression, shown",
        [
            ("{ 1.5. $a. #b }", "#(1.5 $a #b)"),
            ("1 -> 'a'", "1->'a'"),
            ("OrderedCollection new add: 2; add: 3; addFirst: 1; removeLast; yourself", "an OrderedCollection(1 2)"),
            ("(Set withAll: #(1 2 3)) remove: 2; yourself", "a Set(1 3)"),
            ("Dictionary new at: #a put: 1; at: 2 put: Set new; yourself", "a Dictionary(#a->1 2->a Set)"),
            ("Dictionary basicNew", "a Dictionary()"),
            ("(1000 to: 1020) asSet", f"a Set({' '.join(map(str, range(1000, 1012)))} ...)"),
        ],
    )
    def test_values_are_shown_without_a_send(self, command, expression, shown):
        records = records_of(command.run("trace", "--json", "-e", f"| it | it := {expression}. 0"))
        assert [each for each in records if each["event"] == "step"][-1]["slots"][0]["value"] == shown

    def test_a_warning_and_an_exit(self, command):
        outcome = command.run("trace", "--json", "-e", "Warning signal: 'w'. Smalltalk exit: 7")
        records = records_of(outcome)
        told = [each["event"] for each in records if "kind" in each or "status" in each]
        assert told == ["error", "warning", "exit", "end"]
        assert outcome.status == records[-2]["status"] == records[-1]["status"] == 7
        assert outcome.err.startswith("-e:1:9: Warning: w\n")

    def test_a_send_that_is_not_understood_has_its_message(self, command):
        records = records_of(command.run("trace", "--json", "-e", "Object new add: 1"))
        raised, unhandled = [each["message"] for each in records if "kind" in each]
        assert raised == unhandled and "does not understand `add:`" in raised

    def test_steps_bounds_the_printing_of_the_result(self, command):
        source = "Object subclass: A [ printOn: s [ [ ] repeat ] ] A new"
        assert records_of(command.run("trace", "--json", "--steps", 200, "-e", source))[-1]["cut_off"]


class TestObjectsInTheDebugger(Driven):
    @on_each_engine
    def test_instance_variables_and_self(self, command, engine):
        exchanges = {
            "break Account>>deposit:": "Breakpoint 1 in Account>>deposit: (lib/accounts.smi:9)\n",
            "continue": None,
            "print": "self = a Savings(balance=0 rate=0.5)\namount = 15.0\nold = nil\n"
            "balance = 0\nrate = 0.5\nRate = 0.5\n",
            "set balance 4": "balance = 4\n",
            "print self": "4 saved\n",
            "print rate": "0.5\n",
            "print self deposit: 2. balance + amount": "22.0\n",
            "print #(1 2) collect: [ :n | balance := balance + n ]": "#(8.0 10.0)\n",
            "print super isString": "false\n",
            "set self 3": "In this method, `self` has to be a kind of Account.\n",
            "set Rate 1": "Rate = 1\n",
            "set Fresh 1": "There is no global `Fresh`.\n",
            "print Fresh := 1": "There is no global `Fresh`.\n",
            "delete": None,
            "c": "29.0 saved\n",
        }
        for said, wanted in zip(debug(command, list(exchanges), "--engine", engine), exchanges.values()):
            assert wanted in (said, None)

    def test_set_self(self, command):
        said = debug(command, ["b Account>>deposit:", "c", "set self Account new", "delete", "c"])
        assert (said[2], said[4]) == ("self = an Account(balance=0)\n", "3.0 saved\n")

    @on_each_engine
    def test_step_enters_a_send_and_next_does_not(self, command, engine):
        assert headings(debug(command, ["next", "next", "step", "next", "step", "finish"], "--engine", engine)) == [
            "#0 script (a.smi:2)",
            "#0 script (a.smi:3)",
            "#0 Savings>>deposit: (lib/accounts.smi:15)",
            "#0 Savings>>deposit: (lib/accounts.smi:16)",
            "#0 Account>>deposit: (lib/accounts.smi:9)",
            "#0 Savings>>deposit: (lib/accounts.smi:16)",
        ]

    def test_breakpoints_by_selector_and_by_file(self, command):
        assert debug(command, ["b deposit", "b 3", "b accounts.smi:3", "b b.smi:3", "b Account>>nope"]) == [
            "Breakpoint 1 in Account>>deposit: (lib/accounts.smi:9), and in Savings>>deposit:\n",
            "Breakpoint 2 in script (a.smi:3)\n",
            "Breakpoint 3 in Account class>>with: (lib/accounts.smi:5)\n",
            "`b.smi` has to name one of these files: a.smi, lib/accounts.smi.\n",
            "The program has no method `Account>>nope`.\n",
        ]

    def test_a_condition_and_a_watch_see_instance_variables(self, command):
        said = debug(command, ["b Account>>deposit: if balance > 0", "c", "watch self", "c"])
        assert "amount = 3.0" in said[1]
        assert "was a Savings(balance=15.0 rate=0.5), and is now a Savings(balance=18.0 rate=0.5)" in said[3]

    def test_advice_fits_the_prompt(self, command):
        assert debug(command, ["b 3 if size = 2", "watch accounts size", "p fresh := 1", "b do:"]) == [
            "There is no variable `size` in script.\n",
            "There is no variable `accounts` in script.\n",
            "There is no variable `fresh` in script.\n",
            "`do:` is built in, so it cannot have a breakpoint. Break at a line that sends it.\n",
        ]

    def test_a_restarted_method_has_nil_in_its_temporaries(self, command):
        said = debug(command, ["b accounts.smi:10", "c", "p old", "restart", "p old"])
        assert (said[2], said[4]) == ("0\n", "nil\n")

    def test_an_undeclared_variable_is_nil_at_the_start(self, command):
        assert debug(command, ["p account"]) == ["nil\n"]

    def test_print_falls_back_on_the_variables(self, command):
        source = "Object subclass: A [ | x | ] A subclass: B [ printOn: s [ 1 // 0 ] ] 1"
        assert answers(command, ["p A new", "p B new", "p Smalltalk exit: 3"], source=source) == [
            "an A(x=nil)\n",
            "a B(x=nil)\nIts printOn: failed. ZeroDivide: 1 // 0 divides by zero\n",
            "An expression cannot end the program; `quit` does.\n",
        ]

    def test_input_a_warning_and_an_exit(self, command):
        source = "Warning signal: 'w'. Smalltalk exit: Stdin nextLine asInteger"
        outcome = command.run("debug", "-e", source, given="continue\n5\n")
        assert outcome.out.endswith(PROMPT + "continue\n5\nThe program exited with 5.\n")
        assert (outcome.status, outcome.err.splitlines()[0]) == (5, "-e:1:9: Warning: w")
        assert command.run("debug", "-e", "Warning signal: 'w'. 1", given="continue\n").status == 0


class TestObjectsInTheRepl(Driven):
    @on_all_four
    def test_classes_and_methods_can_be_defined_again(self, command, engine):
        repl = start(command, "--engine", engine)
        assert repl.ask("Object subclass: A [ | x | x [ ^ x ] x: n [ x := n ] ]") == "defined A\n"
        assert repl.ask("A subclass: B [ twice [ ^ self x * 2 ] ] b := B new x: 4. b twice") == "defined B\n8\n"
        assert repl.ask("A extend [ x [ ^ x + 1 ] ] b twice") == "defined A>>x\n10\n"
        assert repl.ask("Object subclass: A [ | x | x [ ^ x + 2 ] ] b twice") == "defined A\n12\n"
        assert "CompileError: unknown selector `x:`" in repl.ask("b x: 1")
        repl.ask("Object subclass: A [ | y x | x [ ^ 50 ] ]")
        assert repl.ask("{ b twice. B new twice. b isKindOf: B }") == "#(12 100 false)\n"
        assert "CompileError" in repl.ask("A extend [ x [ ^ missing ] ]")
        assert repl.ask("B new twice") == "100\n"

    @on_all_four
    def test_a_definition_may_use_what_a_later_input_defines(self, command, engine):
        repl = start(command, "--engine", engine)
        assert "warning: `odd:` is not defined yet" in repl.ask("even: n [ ^ n = 0 or: [ call odd: n - 1 ] ]")
        assert repl.ask("call even: 3").startswith("-:1:30: NotFound: the function `odd:` is not defined yet")
        assert "CompileError" in repl.ask("call odd: 3")
        assert repl.ask("odd: n [ ^ n > 0 and: [ call even: n - 1 ] ] call even: 4") == "defined odd:\ntrue\n"
        repl.ask("Object subclass: A [ go [ ^ B new add1: Start ] ]")
        assert "NotFound" in repl.ask("A new go")
        assert repl.ask("Start := 4") == "4\n"
        assert repl.ask("Object subclass: B [ add1: n [ ^ n + 1 ] ] A new go") == "defined B\n5\n"

    def test_loading_and_running_files(self, command):
        repl = start(command, "--load", command.save(ACCOUNTS, "accounts.smi"))
        assert repl.ask(":run " + command.save(SCRIPT)) == "18.0 saved\n"
        command.save(ACCOUNTS.replace("saved", "kept") + "'script' printNl", "accounts.smi")
        assert repl.ask(":load accounts.smi") == "defined Account\ndefined Savings\n"
        assert repl.ask("account") == "18.0 kept\n"
        assert repl.ask(":load nope") == "cannot read nope: No such file or directory\n"
        assert repl.ask(":load") == "`:load` needs the name of a file\n"

    def test_a_path_may_have_quotes_and_a_tilde(self, command):
        command.save("one [ ^ 1 ] 2 printNl", "my file.smi")
        command.environment["HOME"] = str(command.folder)
        repl = start(command)
        for path in ["my file.smi", "'my file.smi'", '"my file.smi"', "~/my file.smi", "'~/my file.smi'"]:
            assert repl.ask(":load " + path).endswith("defined one\n")
            assert repl.ask(":run " + path).endswith("defined one\n2\n")
        assert repl.ask(":load ~other") == "cannot read ~other: No such file or directory\n"

    def test_help_and_listings(self, command):
        repl = start(command)
        assert ":load PATH" in repl.ask("help") == repl.ask(":help")
        repl.ask("Object subclass: A [ x [ ^ 1 ] ]")
        repl.ask("one [ ^ 1 ]")
        assert repl.ask(":list one") == "one [ ^ 1 ]\n"
        repl.ask("A subclass: B [ | y z | B class [ | n | ] ]")
        assert repl.ask(":list B") == "A subclass: B [ | y z | B class [ | n | ] ]\n"
        assert repl.ask(":list A").startswith('Object subclass: A [ ]\n"A>>x"\n')
        assert repl.ask(":dis A>>x") == "A>>x\n<1> push 1\n<2> returnTop\n"
        assert "inject: start into: block [" in repl.ask(":list inject:into:")
        assert "no function `two`" in repl.ask(":dis two")
        assert "no command `:x`" in repl.ask(":x")
        assert repl.ask("help := 3") == repl.ask("help") == "3\n"

    @on_all_four
    def test_input_a_warning_and_an_exit(self, command, engine):
        repl = start(command, "--engine", engine)
        assert repl.ask("Warning signal: 'w'. 3").endswith("in script (-:1)\n3\n")
        repl.child.sendline("Smalltalk exit: Stdin nextLine asInteger\n6")
        assert repl.end()[1] == 6
