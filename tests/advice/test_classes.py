"""Mistakes in classes and methods, each reported at its cause with what to write instead. `»` marks the place."""

import pytest

from smilang.advice.parsing import advised
from smilang.syntax.errors import CompileError
from smilang.syntax.parser import parse, parse_script
from smilang.syntax.source import Source

OUTSIDE_A_CLASS = [
    # From Pharo, GNU Smalltalk and SOM
    ("»Object subclass: #Dog [ ]", "`Object subclass: Dog ["),
    ("»Object subclass: 'Dog' [ ]", "`Object subclass: Dog ["),
    ("»Object subclass: Dog instanceVariableNames: 'a' [ ]", "`Object subclass: Dog [ |"),
    ("»Object subclass: Dog\n  | a |\n  at: i [ ^ a ]\n]", "`Object subclass: Dog ["),
    ("»Foo >> bar [ ^ 1 ]", "`Foo extend ["),
    ("x := 1.\n»Foo>>at: i [ ^ 1 ]", "`Foo extend ["),
    ("»Foo >> bar\n  | t |\n  ^ t", "`Foo extend ["),
    ("»Foo class >> bar [ ^ 1 ]", "`Foo class extend ["),
    ("»Foo class [ | a | ]", "inside its class"),
    ("»Foo = ( bar = ( ^ 1 ) )", "*.som"),
    ("»Foo = Bar ( | a | )", "*.som"),
    # From other languages
    ("»class Foo [ ]", "`Object subclass: Name ["),
    ("»class Foo:\n  def bar(self): pass", "`Object subclass: Name ["),
    ("»class Foo extends Bar { }", "`Object subclass: Name ["),
    ("»Foo extends Bar [ ]", "`Super subclass: Name ["),
    ("»Object subclass: Dog { }", "`Object subclass: Dog ["),
    ("»extend Integer [ ]", "`Name extend ["),
    ("Dog [\n  | a |\n  »bark [ ^ a ]\n]", "`Object subclass: Dog ["),
    # In the wrong place
    ("»+ other [ ^ 1 ]", "`Name extend [ + other"),
    ("»| other [ ^ 1 ]", "`Name extend [ | other"),
    ("1 printNl\n»Object subclass: A [ ]", "period is missing before this definition"),
    ("[ »Integer extend [ ] ]", "inside these brackets"),
    ("main\n  ^ 1.\n»Object subclass: A [ ]", "brackets around each body"),
    ("f »[ ^ 1\nObject subclass: A [ ]", "add its `]`"),
    ("Object subclass: A »[\n  f [ ^ 1 ]\nA new f printNl", "add its `]`"),
    ("Object subclass: A »[\n  f [ ^ 1 ]\nObject subclass: B [ ]", "add its `]`"),
    ("Object subclass: »Array [ ]", "reserved"),
    ("A class extend [ »| a | ]", "adds only methods"),
    ("A extend [ »| a | ]", "adds only methods"),
    ("A extend [ A class [ »| a | ] ]", "adds only methods"),
    # Selectors that are also other languages' words
    ("Array new »3", "write `new:`"),
    ("e return »3", "write `return:`"),
    ("x class »3", "missing before `3`"),
    ("Total >> 2 »3", "missing before `3`"),
    ("Total = (1 »2)", "missing before `2`"),
]

IN_CLASS_A = [
    ("f »[ ^ 1\n  g [ ^ 2 ]", "add its `]`"),
    ("f »[ ^ 1\n  + x [ ^ 2 ]", "add its `]`"),
    ("f »[ x := 1\n  A class >> g [ ^ 2 ]", "add its `]`"),
    ("f [ 1.\n  »g [ ^ 2 ] ]", "inside these brackets"),
    ("»Object subclass: B [ ]", "move it out of A"),
    ("»at: i\n  ^ 1", "`at: i [ ... ]`"),
    ("»f { ^ 1 }", "`f [ ... ]`"),
    ("»f = ( ^ 1 )", "`f [ ... ]`"),
    ("»at: [ ^ 1 ]", "`at: index [ ... ]`"),
    ("»at: a b [ ^ 1 ]", "`at: index [ ... ]`"),
    ("»+ [ ^ 1 ]", "`+ other [ ... ]`"),
    ("»at i [ ^ 1 ]", "`at: index [ ... ]`"),
    ("»f(x) [ ]", "`at: index [ ... ]`"),
    ("»def f [ ]", "starts with its pattern"),
    ("»self f [ ]", "starts with its pattern"),
    ("»x := 1.", "`initialize"),
    ("| x »:= 1 |", "assigned later"),
    ("| x y\n  f »[ ]", "between two bars"),
    ("| x», y |", "only spaces"),
    ("»Transcript cr.", "holds only variables"),
    ("»A >> f [ ]", "starts with its pattern"),
    ("»B >> f [ ]", "`B extend ["),
    ("»B class >> f [ ]", "`A class >> pattern"),
    ("»B class [ ]", "`A class >> pattern"),
    ("»class >> f [ ]", "`A class >> pattern"),
    ("»A class f [ ]", "`A class >> pattern"),
    ("A class [ »A class >> f [ ] ]", "inside A, its class side"),
    ("»<shape: #pointer>", "only pragmas"),
    ("»instanceVariableNames: 'a'", "`| a b |`"),
    ("»// note", "double quotes"),
    ("| »super |", "reserved"),
    ("f: »super [ ]", "reserved"),
    ("f [ [ :»super | ] ]", "reserved"),
    ("f [ »super := 1 ]", "reserved"),
]

IN_SOM = [
    ("A = ( f = »primitive )", "primitives"),
    ("A = ( »f [ ] )", "`f = ( ... )`"),
    ("A = ( f = »[ ] )", "parentheses"),
    ("A = ( f = ( ) »--- )", "four dashes"),
    ("A = ( ---- »---- )", "begun already"),
    ("A = ( ) »B = ( )", "one class"),
    ("A = B »[ ]", "`A = Object ( ... )`"),
    ("A = ( f = ( ^ '»\\q' ) )", "escapes"),
    ("A = (\n  f = »( ^ 1\n  g = ( ^ 2 ) )", "add its `)`"),
    ("A = »( f = ( ^ 1 )", "add its `)`"),
]


@pytest.mark.parametrize(
    "name, text, advice",
    [("a.smi", text, advice) for text, advice in OUTSIDE_A_CLASS]
    + [("a.smi", f"Object subclass: A [\n  {text}\n]", advice) for text, advice in IN_CLASS_A]
    + [("a.som", text, advice) for text, advice in IN_SOM],
)
def test_mistake(name, text, advice):
    with pytest.raises(CompileError) as caught:
        parse(Source(name, text.replace("»", "")))
    error = advised(caught.value)
    assert advice in error.message
    assert error.start == text.index("»"), error.message


def test_a_class_cut_off_after_any_word_is_unfinished():
    words = "[ | a b | A class [ | n | ] A class >> at: i put: x [ ^ #( a ) , $a ] || x [ | t | ] f [ ] ]".split()
    for count in range(1, len(words)):
        with pytest.raises(CompileError) as caught:
            parse_script(Source("test", "Object subclass: A " + " ".join(words[:count]) + "\n"))
        assert advised(caught.value).unfinished, words[:count]


@pytest.mark.parametrize("text", ["A extend [ x := 1 ]", "A extend [ f ]", "A extend [ f [ 1 2 ] ]"])
def test_a_closed_class_with_a_mistake_is_not_unfinished(text):
    with pytest.raises(CompileError) as caught:
        parse_script(Source("test", text))
    assert not advised(caught.value).unfinished
