"""Mistakes in classes and methods, each reported at its cause with what to write instead. `»` marks the place."""

import pytest

from smilang.syntax.errors import CompileError
from smilang.syntax.parser import parse, parse_script
from smilang.syntax.source import Source

OUTSIDE_A_CLASS = [
    # From Pharo, GNU Smalltalk and SOM
    ("Pet »subclass: #Dog\n  instanceVariableNames: 'name  age'\n  package: 'X'", "`Pet subclass: Dog [ | name age |"),
    ("Object »<< #Dog slots: { #a. #b }; package: 'X'", "`Object subclass: Dog [ | a b |"),
    ("Object »subclass: #Dog", "`Object subclass: Dog ["),
    ("Object subclass: »#Dog [ ]", "has no `#`"),
    ("»Object subclass: 'Dog' [ ]", "`Object subclass: Name ["),
    ("»Object subclass: Dog instanceVariableNames: 'a' [ ]", "`Object subclass: Dog [ |"),
    ("»Foo >> bar [ ^ 1 ]", "`Foo extend ["),
    ("x := 1.\n»Foo>>at: i [ ^ 1 ]", "`Foo extend ["),
    ("»Foo >> bar\n  | t |\n  ^ t", "`Foo extend ["),
    ("»Foo class >> bar [ ^ 1 ]", "`Foo extend [ Foo class >> "),
    ("»Foo class [ | a | ]", "inside its class"),
    ("»Foo class extend [ ]", "`Foo extend [ Foo class >> "),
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
    ("1 printNl\n»Object subclass: A [ ]", "period is missing before this class"),
    ("[ »Integer extend [ ] ]", "inside brackets"),
    ("main\n  ^ 1.\n»Object subclass: A [ ]", "brackets around each body"),
    ("f »[ ^ 1\nObject subclass: A [ ]", "add its `]`"),
    ("Object subclass: A »[\n  f [ ^ 1 ]\nA new f printNl", "add its `]`"),
    ("Object subclass: A »[\n  f [ ^ 1 ]\nObject subclass: B [ ]", "add its `]`"),
    ("Object subclass: »Array [ ]", "reserved"),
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
    ("f [ 1.\n  »g [ ^ 2 ] ]", "inside another"),
    ("»Object subclass: B [ ]", "move it out of A"),
    ("»at: i\n  ^ 1", "`at: i [ ... ]`"),
    ("»f { ^ 1 }", "`f [ ... ]`"),
    ("»f = ( ^ 1 )", "`f [ ... ]`"),
    ("»at: [ ^ 1 ]", "one argument's name"),
    ("»at: a b [ ^ 1 ]", "one argument's name"),
    ("»+ [ ^ 1 ]", "`+ other [ ... ]`"),
    ("»at i [ ^ 1 ]", "`at: i [ ... ]`"),
    ("»f(x) [ ]", "not parentheses"),
    ("»def f [ ]", "leave out `def`"),
    ("»self f [ ]", "leave out `self`"),
    ("»x := 1.", "`initialize"),
    ("| x »:= 1 |", "`initialize`"),
    ("»| x y\n  f [ ]", "between two bars"),
    ("| x», y |", "only spaces"),
    ("»Transcript cr.", "a statement belongs in a method"),
    ("»A >> f [ ]", "leave out `A >>`"),
    ("»B >> f [ ]", "`B extend ["),
    ("»B class >> f [ ]", "write `A class`"),
    ("»B class [ ]", "write `A class`"),
    ("»class >> f [ ]", "`A class >> pattern"),
    ("»A class f [ ]", "`A class >> pattern"),
    ("A class [ »A class >> f [ ] ]", "leave out `A class`"),
    ("»<comment: 'x'>", "no pragmas"),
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
    ("A = ( f = »( ^ 1\n  g = ( ^ 2 ) )", "add its `)`"),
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
    assert advice in caught.value.message
    assert caught.value.start == text.index("»")


def test_a_class_cut_off_after_any_word_is_unfinished():
    words = "[ | a b | A class [ | n | ] A class >> at: i put: x [ ^ #( a ) , $a ] || x [ | t | ] f [ ] ]".split()
    for count in range(1, len(words)):
        with pytest.raises(CompileError) as caught:
            parse_script(Source("test", "Object subclass: A " + " ".join(words[:count]) + "\n"))
        assert caught.value.unfinished, words[:count]


@pytest.mark.parametrize("text", ["A extend [ x := 1 ]", "A extend [ f ]", "A extend [ f [ 1 2 ] ]"])
def test_a_closed_class_with_a_mistake_is_not_unfinished(text):
    with pytest.raises(CompileError) as caught:
        parse_script(Source("test", text))
    assert not caught.value.unfinished
