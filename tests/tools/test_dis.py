"""`dis --frames`, `--tree`, and `--entry` on a built-in. tests/cases/listings has the plain listings."""

import pytest

from tests.tools.driving import Driven


class TestDis(Driven):
    def test_frames(self, command):
        source = "add: x to: y [ | t | t := x. ^ [ :z | t + y + z ] ]"
        framed = command.run("dis", "--frames", "--engine", "stack", "-e", source).out.splitlines()
        assert [line for line in framed if not line.startswith("<")] == [
            "add:to: (2 arguments, 1 temporary, frame size 5)",
            "[] in add:to: (1 argument, 2 copied, 0 temporaries, frame size 6)",
        ]
        plain = command.run("dis", "--engine", "stack", "-e", source).out.splitlines()
        assert [line.partition(" (")[0] for line in framed] == plain

    def test_tree(self, command):
        source = "self f: n [ | t | t := n abs + 1.5. ^ [ :a | call g; g ] ]\nTranscript show: 'a\nb'; cr. #(1 $c d)"
        assert command.run("dis", "--tree", command.save(source)).out.splitlines() == [
            "receiver function f:",
            "  arguments self n",
            "  temporaries t",
            "  assignment to t",
            "    chain",
            "      name n",
            "      message abs",
            "      message +",
            "        float 1.5",
            "  return",
            "    block",
            "      arguments a",
            "      sequence",
            "        call g",
            "        call g",
            "script",
            "  cascade",
            "    name Transcript",
            "    part",
            "      message show:",
            "        string 'a\\nb'",
            "    part",
            "      message cr",
            "  array",
            "    integer 1",
            "    character $c",
            "    symbol d",
        ]

    def test_the_tree_of_a_class(self, command):
        source = "Object subclass: A [ | x | A class [ | n | ] A class >> new [ ] x [ ] ] Integer extend [ ]"
        assert command.run("dis", "--tree", "-e", source).out.splitlines() == [
            "class A, a subclass of Object",
            "  instance variables x",
            "  class-side variables n",
            "  class-side method new",
            "    arguments self",
            "  method x",
            "    arguments self",
            "extension of Integer",
        ]

    def test_a_long_chain_is_no_deep_tree(self, command):
        lines = command.run("dis", "--tree", command.save("1" + " + 1" * 5000)).out.splitlines()
        assert (len(lines), lines[-1]) == (10003, "      integer 1")

    def test_a_built_in_by_name(self, command):
        assert "inject:into:\n<1> " in command.run("dis", "--entry", "inject:into:").out
        assert "arguments self start block" in command.run("dis", "--entry", "inject:into:", "--tree").out
        own = command.run("dis", "-e", "self inject: a into: b [ ^ 7 ]", "--entry", "inject:into:")
        assert own.out == "inject:into:\n<1> push 7\n<2> returnTop\n"

    def test_the_script_by_name(self, command):
        for form in [[], ["--tree"]]:
            alone = command.run("dis", *form, "-e", "[ 7 ]").out
            assert alone.startswith("script\n")
            assert command.run("dis", *form, "-e", "one [ ^ 1 ] [ 7 ]", "--entry", "script").out == alone
        own = command.run("dis", "-e", "script [ ^ 1 ] [ 7 ]", "--entry", "script")
        assert own.out == "script\n<1> push 1\n<2> returnTop\n"

    def test_a_built_in_class_and_a_misspelt_built_in(self, command):
        listed = command.run("dis", "--entry", "Dictionary").out.splitlines()
        assert "Dictionary>>includesKey:" in listed and "Object>>printNl" not in listed
        wrong = command.run("dis", "--entry", "injct:into:")
        assert wrong.err == "smilang: there is no built-in `injct:into:`; did you mean `inject:into:`?\n"
        assert "`A` has no methods" in command.run("dis", "--entry", "A", "-e", "Object subclass: A [ ]").err

    @pytest.mark.parametrize(
        "name, first",
        [
            ("do:", ["Generator>>do:", "Collection>>do:", "Sequence>>do:", "OrderedCollection>>do:", "Set>>do:"]),
            ("Context", ["Context>>" + each for each in ["_catch:note:", "name", "selector", "home", "receiver"]]),
        ],
    )
    def test_built_ins_are_listed_in_the_order_of_their_source(self, command, name, first):
        listed = command.run("dis", "--entry", name).out.splitlines()
        assert [line for line in listed if not line.startswith(("<", "["))][:5] == first

    @pytest.mark.parametrize(
        "given, cause",
        [
            ("dis --entry bitAnd:", "primitive"),
            ("dis --entry nope", "no function `nope`"),
            ("dis --tree --frames", "before it is compiled"),
            ("run --tree", "only for dis"),
        ],
    )
    def test_refusals(self, command, given, cause):
        outcome = command.run(*given.split(), "-e", "1")
        assert (outcome.status, outcome.out, cause in outcome.err) == (2, "", True)
