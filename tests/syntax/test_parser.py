"""The trees of correct programs, the four shapes of file, and the limits."""

import os
import sys
from pathlib import Path

import pytest

from smilang.syntax import nodes
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.literals import number_from
from smilang.syntax.parser import parse, parse_method, parse_script
from smilang.syntax.source import Source
from smilang.syntax.words import is_plain_symbol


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
        nodes.FloatLiteral: lambda: repr(node.value),
        nodes.CharacterLiteral: lambda: f"${node.code}",
        nodes.SymbolLiteral: lambda: f"#{node.text!r}",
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
        nodes.ClassDefinition: lambda: show_class(node),
    }[type(node)]()


def show_class(node):
    methods = [("class " * method.is_class_side) + method.selector + show(method.body) for method in node.methods]
    heading = f"{node.name.name}<{node.superclass.name}" if node.superclass else f"{node.name.name}+"
    return f"{heading}({show(node.variables)}|{show(node.class_variables)}|{', '.join(methods)})"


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
        ("1.5. -0.25. 2.5e-3. 1.0e3. 1-0.5. -0.0. 1.0e-999", "1.5 -0.25 0.0025 1000.0 (1 <- 0.5>) -0.0 0.0"),
        ("1.5exp. 2.0e2sqrt. 4.x. 1.0e-x", "(1.5 <exp>) (200.0 <sqrt>) 4 x (1.0 <e> <- x>)"),
        ("$a. $ . $'. $\". $$. $]. $\n. $\xc3\xa9. $abs", "$97 $32 $39 $34 $36 $93 $10 $233 ($97 <bs>)"),
        ("#a. #at:put:. #+. #||. #->. #'a b'. #'a''b'", "#'a' #'at:put:' #'+' #'||' #'->' #'a b' #\"a'b\""),
        ("x at:#a put:#b", "(x <at:put: #'a' #'b'>)"),
        (
            "#(a self at:put: at: b: + || , #c #nil)",
            "{#'a' #'self' #'at:put:' #'at:' #'b:' #'+' #'||' #',' #'c' #'nil'}",
        ),
        ("#(1.5 -2.5 - 1 $) (a))", "{1.5 -2.5 #'-' 1 $41 {#'a'}}"),
        ("a ++ b += c", "(a <++ b> <+= c>)"),
        ("Transcript << #a. super := extend", "(Transcript <<< #'a'>) (super := extend)"),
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
        ("self extend [ ^ 1 ] self subclass: x [ ^ x ]", "self extend[self||^1] self subclass:[self x||^x]", None),
        ("|| f [ ^ 1 ]", "f[||^1]", None),
        ("f\n  || ^ 1", "f[||^1]", None),
        ("self f\nself || x\n  foo", "self f[self||(self <|| (x <foo>)>)]", None),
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


@pytest.mark.parametrize(
    "text, classes",
    [
        ("B subclass: A [ ] A extend [ ]", "A<B(||) A+(||)"),
        ("A\n  extend [ || ]", "A+(||)"),
        ("B subclass: A [ | a b | f [ a ] | c | . at: i put: x [ ] ]", "A<B(a b c||f[self||a], at:put:[self i x||])"),
        (
            "A extend [ + x [ ] | x [ ] || x [ ] ==> x [ ] ]",
            "A+(||+[self x||], |[self x||], ||[self x||], ==>[self x||])",
        ),
        ("B subclass: A [ | a | | x [ ] | | f [ ] || g: x [ ] ]", "A<B(a|||[self x||], f[self||], g:[self x||])"),
        ("B subclass: A [ ||\n f [ ] ]", "A<B(||f[self||])"),
        ("B subclass: A [ | a || x [ ] ]", "A<B(a|||[self x||])"),
        (
            "A extend [ f [x] g [ super f; g ] class [ ] ]",
            "A+(||f[self||x], g[self||(super ; <f> ; <g>)], class[self||])",
        ),
        (
            "B subclass: A [ A class >> new [ ] A class [ | n | - x [ ] ] A class>>of: x [ ] f [ ] ]",
            "A<B(|n|class new[self||], class -[self x||], class of:[self x||], f[self||])",
        ),
    ],
)
def test_classes(text, classes):
    unit = parse(Source("test", text))
    assert (show(unit.classes), unit.definitions, unit.script) == (classes, [], None)


def test_classes_stand_among_functions_and_statements():
    text = "| a | a := 1. B subclass: A [ || x [ ] ] f [ ^ 1 ] ^ a. A extend [ ]"
    unit = parse_script(Source("test", text))
    assert (show(unit.definitions), show(unit.script)) == ("f[||^1]", "[|a|(a := 1) ^a]")
    assert [text[node.start : node.end] for node in unit.classes] == ["B subclass: A [ || x [ ] ]", "A extend [ ]"]
    [method], [function] = unit.classes[0].methods, unit.definitions
    assert (text[method.start : method.end], method.has_receiver, method.is_som) == ("||", True, False)
    assert (method.class_name, function.class_name) == ("A", "")


def test_one_method_is_read_from_the_middle_of_a_text():
    text = "] ) A class >> | other [ ^ other ] '"
    method = parse_method(Source("test", text), text.index("|"), "A", True)
    assert (show(method), method.class_name, method.is_class_side) == ("self |[self other||^other]", "A", True)


@pytest.mark.parametrize(
    "text, tree",
    [
        ('"note" A = ()', "A<Object(||)"),
        ("A = B ( | a | | x = ( ) || x = ( ) = x = ( ) )", "A<B(a|||[self x||], ||[self x||], =[self x||])"),
        ("A = ( ||\n f=(|t| ^t.) ------ | n | at: i = ( ) )", "A<Object(|n|f[self|t|^t], class at:[self i||])"),
        (r"A = ( f = ( '\t\b\n\r\f\0\'\\'. #'\'' ) )", r"""A<Object(||f[self||"\t\x08\n\r\x0c\x00'\\" #"'"])"""),
    ],
)
def test_som(text, tree):
    [node] = parse(Source("any.som", text)).classes
    assert show(node) == tree
    assert node.is_som and all(method.is_som and method.class_name == "A" for method in node.methods)


@pytest.mark.parametrize("name, text", [("a.smi", "A = (1)"), ("a.som", "nil = (1)"), ("a.som", r"'\' size")])
def test_other_files_are_not_som(name, text):
    unit = parse(Source(name, text))
    assert (unit.classes, len(unit.script.statements)) == ([], 1)


def test_each_file_of_are_we_fast_yet_holds_a_class():
    if "AWFY" not in os.environ:
        pytest.skip("set AWFY to a checkout of smarr/are-we-fast-yet")
    paths = list(Path(os.environ["AWFY"], "benchmarks", "Smalltalk").rglob("*.som"))
    assert {len(parse(read_source(path.name, path.read_bytes().decode("latin-1"))).classes) for path in paths} == {1}


@pytest.mark.parametrize(
    "text, number",
    [("42", "42"), ("-7", "-7"), ("+7", None), ("16rFF", "255"), ("-2.5e2", "-250.0"), (str(-(2**63)), str(-(2**63)))]
    + [(text, None) for text in ["", "-", "--1", " 1", "1 ", "1.", ".5", "12abc", "1.5x", "1e3", "1.0e999", "\xb2"]]
    + [(str(2**63), None)],
)
def test_a_number_from_text(text, number):
    node = number_from(text)
    assert (node and show(node)) == number


@pytest.mark.parametrize(
    "text", ["a", "_a1", "at:put:", "+", "||", "-", "nil", "", "a b", "1a", ":a", "a+", "\xc3\xa9"]
)
def test_a_symbol_is_plain_if_it_reads_back(text):
    try:
        reads_back = show(script(f" #{text}").statements) == f"#{text!r}"
    except CompileError:
        reads_back = False
    assert is_plain_symbol(text) == reads_back


def numbered(template, count):
    return " ".join(template.format(index) for index in range(count))


@pytest.mark.parametrize(
    "limit, make",
    [
        (200, lambda n: "(" * n + "1" + ")" * n),
        (200, lambda n: "f [ ^ " + "[ a b: 1 + " * n + "1" + "]" * n + "]"),
        (200, lambda n: "f\n ^ " + "{" * n + "}" * n),
        (200, lambda n: "A extend [ A class [ f [ " + "[" * n + "]" * n + "] ] ]"),
        (31, lambda n: "A extend [ " + numbered("k: a{}", n) + " [ ] ]"),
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
