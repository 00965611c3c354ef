"""Each mistake is reported at its cause, with what to write instead. `»` marks the place."""

import random

import pytest

from smilang.advice.parsing import advised
from smilang.syntax.errors import CompileError
from smilang.syntax.parser import parse, parse_script
from smilang.syntax.source import Source

MISTAKES = [
    # From Python and C
    ("f»(x)", "`call f: x`"),
    ("main»() { }", "with none, `call f`"),
    ("a»[1] := 3", "`a at: 1`"),
    ("x := a »[i + 1]", "`a at: 1`"),
    ("x := 3»;\ny := 4", "period"),
    ("x printNl; »y := 4", "period"),
    ("x printNl;\n»y := 4", "`;` only sends"),
    ("x printNl»;\nTranscript cr", "period"),
    ("f [ ^ 1 ]»;", "period"),
    ("»def f(x):\n  return x", "`name [ ^ 1 ]`"),
    ("»int main() {\n  return 0;\n}", "no types"),
    ("main [ »if (x > 1) { ^ 1 } ]", "ifTrue:"),
    ("»if x > 3:\n  x printNl", "ifTrue:"),
    ("x ifTrue: [ 1 ] »else [ 2 ]", "ifFalse:"),
    ("»while (x < 3) { }", "whileTrue:"),
    ("»for i in range(3):", "to: 10 do:"),
    ("main [ »return 1 ]", "`^ value`"),
    ("main [\n  »return x + 1;\n]", "`^ value`"),
    ('»print("hi")', "printNl"),
    ("»let x = 3;", "`| x |`"),
    ("range := 1 to: 3.\nrange size »4", "missing before `4`"),
    ("»// it's a comment", "double quotes"),
    ("^ 1. »/* note */", "double quotes"),
    ("»# note", "double quotes"),
    ('Transcript show: »"hi"; cr', "single quotes"),
    ("n»++", "`n := n + 1`"),
    ("x := »-y", "negated"),
    ("»!x", "`x not`"),
    ("a at: 1 »:= 3", "at: 1 put: x"),
    ("| a», b |", "only spaces"),
    ("| a »:= 1 |", "assigned later"),
    ("x := 'a' »'b'", "comma"),
    ("5 »^ 2", "bitXor:"),
    # From Pharo
    ("»1e3", "1.0e3"),
    ("»1e-3", "1.0e3"),
    ("#(a »[ b ])", "{ a. b }"),
    ("»#[1 2]", "#(1 2 3)"),
    ("Class { }\nA >> f [ »<primitive: 1> ^ 1 ]", "pragmas"),
    ("f [ »<primitive: 1> ^ 1 ]", "pragmas"),
    ("self »+ x [ ^ 1 ]", "can't be defined"),
    ("Class { }\nA >> »= x [ ^ 1 ]", "can't be defined"),
    ("Class { }\nA »one [ ^ 1 ]", "`>>`"),
    ("f [ | t | »<todo: 'x'> ^ 1 ]", "pragmas"),
    ("f [ <category: 'x' »^ 1 ]", "`>`"),
    ("^ 1. »Eval [ 2 ]", "never run"),
    ("»Extension { #name : #Integer }\n\n{ #category : #x }\nInteger >> f [ ^ 1 ]", "`Name extend ["),
    ("\"A trait.\"\n»Trait {\n\t#name : #TSized\n}", "only a `Class`"),
    ("'From Pharo 11'!\nObject subclass: #A\n\tpackage: 'B'!\n»!A commentStamp: 'x' prior: 0!\nIt's an A!", "chunks"),
    ("»!A class methodsFor: 'b'!\nf\n  ^ 1! !", "chunks"),
    ("'From Pharo 11'!\nObject subclass: #A\n\tpackage: 'B'»!\n", "chunks"),
    ("3 printNl!\n4 printNl»!", "chunks"),
    # Numbers
    ("»9223372036854775808", "64 bits"),
    ("»-9223372036854775809", "64 bits"),
    ("»0xFF", "16rFF"),
    ("»1_000", "no `_`"),
    ("»2r102", "`2` is not a digit in base 2"),
    ("»37r1", "from 2 to 36"),
    ("»16r", "digits must follow"),
    ("»1.0e309", "too large"),
    ("^ »-1.0e99999999999999999999", "too large"),
    ("»1.5e+3", "no `+`"),
    ("»1.5E3", "small `e`"),
    ("»1.000_1", "no `_`"),
    ("»16r1.8", "base 10"),
    ("x := ».5", "write 0.5"),
    # Characters and symbols
    ("x := »$", "as in $a"),
    ("»#1st", "#'1st'"),
    ("#»'a b", "never closed"),
    # Periods, colons and bars
    ("x := 1\n»y := 2", "period is missing"),
    ("x printNl\n»Transcript cr", "period is missing"),
    ("x printNl\n»call f", "period is missing"),
    ("x printNl\n»(3 + 4) printNl", "period is missing"),
    ("1 printNl\n»g [ ^ 2 ]", "period is missing"),
    ("x ifTrue: [ 1 ].\n  »ifFalse: [ 2 ]", "remove the period"),
    ("x ifTrue »[ 1 ]", "`ifTrue:`"),
    ("Transcript cr; print »3", "`print:`"),
    ("a at »: 1", "`at:`"),
    ("f [ x := 1. »| t | ^ t ]", "at the start"),
    ("f [ x := 1\n| t |\n»t := 2 ]", "temporaries come first"),
    ("[ :x »x + 1 ]", "`[ :a :b | a + b ]`"),
    ("[ x | »t := x ]", "`[ :x | ... ]`"),
    ("a at: »i := 1", "parentheses"),
    # Calls, returns and definitions
    ("»fib: 3", "`call`"),
    ("1 + »call f: 2", "`(call f: ...)`"),
    ("call »3", "function's name"),
    ("f [ »^ ]", "`^ nil`"),
    ("^ 1. »2", "never run"),
    ("x := »^ 1", "only start a statement"),
    ("x »:= .", "needs a value"),
    ("main\n  ^ 1.\n»g [ ^ 2 ]", "brackets around each body"),
    ("g [ ^ 2 ]\nmain\n  »^ 1", "put its body in `[ ]`"),
    ("f [ 1.\n  »g [ ^ 2 ] ]", "inside these brackets"),
    ("a := »nil := 3", "reserved"),
    ("| »self |", "reserved"),
    ("[ :»Error | ]", "reserved"),
    ("f: »call [ ^ 1 ]", "reserved"),
    ("»Array [ ^ 1 ]", "reserved"),
    # What is never closed
    ("f »[ ^ 1\ng [ ^ 2 ]", "add its `]`"),
    ("f »[ ^ 1.\ng: x [ ^ 2 ]", "add its `]`"),
    ("main\n  x ifTrue: »[ ^ 1.\nother\n  ^ 2", "add its `]`"),
    ("[ »(1 + 2 ]", "add its `)`"),
    ("»(1 + 2 printNl.", "add its `)`"),
    ("»(1. 2)", "one expression"),
    ("»#(1 2 . 3", "add its `)`"),
    ("Class »{ #name : #A", "add its `}`"),
    ("| a b»", "between two bars"),
    ("(1 + 2»]", "doesn't match the `(`"),
    ("main\n  ^ 1 »]", "closes nothing"),
    ("1.\n»'oops printNl.\n2", "never closed"),
    ("»'oops printNl.\n'b' printNl.", "runs on to line 2"),
    ('1 + »"oops', "comment is never closed"),
    # From a PDF or a word processor
    ("»‘a’", "`‘` (U+2018) is not part of SmiLang; write `'`"),
    ("»“note”", 'write `"`'),
    ("3 »− 1", "write `-`"),
    ("»ˆ 1", "write `^`"),
    ("a»； b", "write `;`"),
    ("caf»é := 1", "`é` (U+00E9)"),
    ("1»\u200b", "invisible character (U+200B)"),
    ("1»\u2009", "plain space"),
    ("1»\x00", "UTF-16"),
]


def as_bytes(text):
    return text.encode().decode("latin-1")


def marked(text):
    """The source without its mark, and the mark's offset."""
    return Source("test", as_bytes(text.replace("»", ""))), len(as_bytes(text.partition("»")[0]))


@pytest.mark.parametrize("text, advice", MISTAKES)
def test_mistake(text, advice):
    source, place = marked(text)
    with pytest.raises(CompileError) as caught:
        parse(source)
    error = advised(caught.value)
    assert as_bytes(advice) in error.message
    assert error.start == place, error.message


@pytest.mark.parametrize(
    "text, unfinished",
    [
        (text, True)
        for text in ["[", "f [ ^ (1", "#(1", "{ 1.", "'a", '"a', "1 +", "a at:", "a :=", "^", "| a", "[ :a", "a b;"]
    ]
    + [(text, False) for text in ["]", "(1 ]", "1 + .", "[ 1 2", "x++", "if x > 3:", '^ "hi"', "f: x", "1e3"]],
)
def test_unfinished(text, unfinished):
    with pytest.raises(CompileError) as caught:
        parse_script(Source("test", text))
    assert advised(caught.value).unfinished is unfinished


def test_any_text_gives_a_tree_or_an_error_inside_it():
    pieces = (
        "a b: self call nil if Class >> 1 2r 0x - + | := : ^ . ; ( ) [ ] { } #( # $ ' \" é".split()
        + ["A", "class ", "subclass:", " extend", "=", "----", "\\", "1.5e", "#a", "f [", "f = ("]
        + ["\n", " "] * 4
    )
    choose = random.Random(1)
    refused = 0
    for _ in range(20_000):
        opening = choose.choice(["", "", "B subclass: A [ ", "A = ( "])
        text = as_bytes(opening + "".join(choose.choices(pieces, k=choose.randint(1, 9))))
        try:
            parse(Source("test.som", text))
        except CompileError as raised:
            error = advised(raised)
            refused += 1
            assert 0 <= error.start <= error.end <= len(text), text
    assert 0 < refused < 20_000
