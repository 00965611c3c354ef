"""The trees of correct programs, the three file shapes, and the limits."""

import sys

import pytest

from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from smilang.syntax.parser import parse, parse_script
from smilang.syntax.source import Source


@pytest.fixture(autouse=True)
def deep_recursion():
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(20_000)
    yield
    sys.setrecursionlimit(limit)


def show(node):
    """The tree as text, with parentheses around each chain and angle brackets around each message."""
    if isinstance(node, list):
        return " ".join(map(show, node))
    return {
        nodes.IntegerLiteral: lambda: str(node.value),
        nodes.StringLiteral: lambda: repr(node.text),
        nodes.Name: lambda: node.name,
        nodes.ArrayLiteral: lambda: "{" + show(node.elements) + "}",
        nodes.Message: lambda: "<" + f"{node.selector} {show(node.arguments)}".strip() + ">",
        nodes.Call: lambda: "call" + show(node.message),
        nodes.Chain: lambda: f"({show(node.receiver)} {show(node.messages)})",
        nodes.Cascade: lambda: f"({show(node.receiver)} ; {' ; '.join(map(show, node.parts))})",
        nodes.Sequence: lambda: f"sequence({show(node.expressions)})",
        nodes.Assignment: lambda: f"({show(node.targets)} := {show(node.value)})",
        nodes.Return: lambda: "^" + show(node.value),
        nodes.Block: lambda: f"[{show(node.parameters)}|{show(node.temporaries)}|{show(node.statements)}]",
        nodes.Definition: lambda: "self " * node.has_receiver + node.selector + show(node.body),
    }[type(node)]()


def script(text):
    return parse_script(Source("test", text)).script


@pytest.mark.parametrize(
    "text, tree",
    [
        ("a b + c d * 2 max: e f - 1 g: 3", "(a <b> <+ (c <d>)> <* 2> <max:g: (e <f> <- 1>) 3>)"),
        ("a + (b * c)", "(a <+ (b <* c>)>)"),
        ("3-6. n -1. 3--6. n*-1. x:=-1", "(3 <- 6>) (n <- 1>) (3 <- -6>) (n <* -1>) (x := -1)"),
        ("16rFF. -16rff. 2r101. 36rZ. 007", "255 -255 5 35 7"),
        ("9223372036854775807. -9223372036854775808", "9223372036854775807 -9223372036854775808"),
        ("1to:5do:b. 4even", "(1 <to:do: 5 b>) (4 <even>)"),
        ("''. ''''. 'it''s \"a\"\n'", "'' \"'\" 'it\\'s \"a\"\\n'"),
        ("#(1-2 'a' #(3) (4 ()) true nil)", "{1 -2 'a' {3} {4 {}} true nil}"),
        ("{}. { 1 + 2. x. }", "{} {(1 <+ 2>) x}"),
        ("a := b:=c _d", "(a b := (c <_d>))"),
        ("a != b && c || d | e % f ** g", "(a <!= b> <&& c> <|| d> <| e> <% f> <** g>)"),
        ("a b c; d e + 1; f: 2", "((a <b>) ; <c> ; <d> <e> <+ 1> ; <f: 2>)"),
        ("call one + 2", "(call<one> <+ 2>)"),
        ("call add: call one to: 1 + call two abs", "call<add:to: call<one> (1 <+ (call<two> <abs>)>)>"),
        ("call a; b c; d: 1", "sequence(call<a> (call<b> <c>) call<d: 1>)"),
        ("call a b; c", "(call<a> ; <b> ; <c>)"),
        ("[]. [||]. [| |]. [:a]. [:a|]", "[||] [||] [||] [a||] [a||]"),
        ("[:a||t|t]. [ : a :b | | t u | ]. [:a:b|||a|b]", "[a|t|t] [a b|t u|] [a b||(a <| b>)]"),
        ("..1..[^2..]. ^3.", "1 [||^2] ^3"),
        ('#!/usr/bin/env smilang\n"a\nb"\x0c\xc2\xa01\t"c""d"', "1"),
    ],
)
def test_expressions(text, tree):
    assert show(script(text).statements) == tree


def test_places():
    text = "^ x := (a) at: (1) put: -2"
    [statement] = script(text).statements
    chain = statement.value.value
    [message] = chain.messages
    found = [text[node.start : node.end] for node in [statement, statement.value, chain, message, *message.arguments]]
    assert found == [text, text[2:], text[7:], "at: (1) put: -2", "1", "-2"]
    assert text[message.start : message.selector_end] == "at:"


@pytest.mark.parametrize(
    "text, definitions, statements",
    [
        ('"nothing"', "", None),
        ("| a |", "", None),
        ("| a | f[^1] a. | b | ^ b. self g: x [ ^ x ]", "f[||^1] self g:[self x||^x]", "[|a b|a ^b]"),
        ("main\n[\n^ 5 ]", "main[||^5]", None),
        ("a: x\n  b: y [ ^ x ]", "a:b:[x y||^x]", None),
        ("Transcript\n  cr", "", "[||(Transcript <cr>)]"),
        ('one "first"\n^ 1\na: x b: y\n| t |\n^ t', "one[||^1] a:b:[x y|t|^t]", None),
        ("self double\n  ^ self * 2", "self double[self||^(self <* 2>)]", None),
        ("main\n  [ ^ 1 ] value", "main[||([||^1] <value>)]", None),
        ("main\n^ [\nx\n] , '\ny\n' \"\nz\n\"", "main[||^([||x] <, '\\ny\\n'>)]", None),
        ("main\nx\n  foo: 1.\nTranscript\n  cr", "main[||(x <foo: 1>) (Transcript <cr>)]", None),
        (
            '"A ""class""."\nClass { #name : #A, #vars : [ \'}\' ], #more : { } }\n'
            "{ #category : #'a b' }\nA class >> one [ ^ 1 ]\nA>>at: i [ ^ i ]",
            "one[||^1] at:[i||^i]",
            None,
        ),
    ],
)
def test_file_shapes(text, definitions, statements):
    unit = parse(Source("test", text))
    assert show(unit.definitions) == definitions
    assert (unit.script and show(unit.script)) == statements


def test_a_script_is_never_in_the_booklets_layout_and_keeps_its_declarations():
    assert show(script("x")) == "[||x]"
    assert show(script("| a |")) == "[|a|]"
    assert script("f [ ^ 1 ]") is None


def numbered(template, count):
    return " ".join(template.format(index) for index in range(count))


@pytest.mark.parametrize(
    "limit, make",
    [
        (200, lambda n: "(" * n + "1" + ")" * n),
        (200, lambda n: "f [ ^ " + "[ a b: 1 + " * n + "1" + "]" * n + "]"),
        (200, lambda n: "f\n ^ " + "{" * n + "}" * n),
        (200, lambda n: "#" + "(" * n + ")" * n),
        (32, lambda n: "call " + numbered("k: {}", n)),
        (31, lambda n: "x " + numbered("k: {}", n)),
        (31, lambda n: "call f " + numbered("k: {}", n)),
        (32, lambda n: numbered("k: a{}", n) + " [ ^ 1 ]"),
        (31, lambda n: "self " + numbered("k: a{}", n) + " [ ^ 1 ]"),
        (32, lambda n: "[" + numbered(":a{}", n) + " | ]"),
        (10_000, lambda n: "[ | " + numbered("t{}", n) + " | ]"),
        (10_000, lambda n: numbered("| t{} |", n)),
    ],
)
def test_limits(limit, make):
    parse(Source("test", make(limit)))
    with pytest.raises(CompileError) as caught:
        parse(Source("test", make(limit + 1)))
    assert "more than" in caught.value.message


def test_what_repeats_without_brackets_is_flat():
    count = 30_000  # more than the recursion limit
    text = f"{'a := ' * count} 0 {'+ 1 ' * count}. 1 a {'; b' * count}"
    assignment, cascade = script(text).statements
    assert (len(assignment.targets), len(assignment.value.messages), len(cascade.parts)) == (count, count, count + 1)
