"""Advice on names never leads to a wrong program, and none of the package runs for a right one."""

import re
import sys

import pytest

from smilang.advice import pharo
from smilang.advice.spelling import nearest
from smilang.api import run
from smilang.compiler.namespace import PUBLIC, built_in_class_names


@pytest.mark.parametrize(
    "text, advice",
    [
        ("return x", "`^ value`"),
        ("^ None", "`nil`"),
        ("[ a b | a + b ]", "each have a colon"),
        ("f [ ^ super size ]", "only in a method"),
        ("^ x = 3", "declare it with `| x |`"),
        ('"note" total printNl', "declare it with `| total |`"),
        ("| n | 1 printNl;\nn printNl", "`;` only sends"),
        ("| x | 1 printNl\nx printNl", "a period is missing"),
        ("| a | (a at: 1) -= 1", "`x := x - ...`"),
        ("Integer extend", "in brackets"),
        ("Object subclass: #Dog", "`Object subclass: Dog ["),
        ("Error subclass: #Oops\n  instanceVariableNames: 'a b'\n  package: 'X'", "`Error subclass: Oops [ | a b |"),
        ("Object << #Dog slots: { #a }; package: 'X'", "`Object subclass: Name ["),
        ("3 printNl!\n4 printNl", "chunks"),
        ("Transcript show: 1 show: 2 print: 3", "a period after `show:`"),
        ("f: x [ ^ x ]\ncall f: 1 max: 2", "to call `f:` first"),
        ("#(1) collect: [ :x | x ] thenSelect: [ :x | true ]", "Pharo has it, but SmiLang does not; send the two"),
        ("Dictionary new at: 1 update: [ :x | x ]", "Pharo has it"),
        ("Dictionary new at: 1 at: 2 put: 3", "Pharo has it"),
        ("Set new removeAll: #(1)", "Pharo has it"),
        ("Set new isDictionary", "Pharo has it"),
        ("Object subclass: A [ reverse [ ] ]\n#(1 2) reverse", "does not understand `reverse`; Pharo has it"),
        ("next: n [ ^ n ]\n| n | call next n", "did you mean `next:`?"),
        ("| s | 3 printOn s", "did you mean `printOn:`?"),
        ("Date today", "Pharo has it"),
    ],
)
def test_advice(text, advice):
    assert advice in run(text).error.message


@pytest.mark.parametrize(
    "text",
    [
        "#(1) includesAlly: 1 within: 2",  # what follows the first keyword is no selector
        "#(1) at: 1 orElse: 2",
        "#(1) includesOne: #(1)",
        "#(1) notEmpty: 1",
        "3 un: 4",
        "Object subclass: Account [ ]\naccount printNl",
        "f [ ^ array size ]",
    ],
)
def test_what_is_no_misspelling_gets_no_guess(text):
    message = run(text).error.message
    assert "did you mean" not in message and "parentheses" not in message


@pytest.mark.parametrize("name", ["cuont", "cout", "counts", "mount", "Count", "coutn", "ount"])
def test_one_slip_is_forgiven(name):
    assert nearest(name, ["amounts", "count"]) == "count"


def test_the_list_of_what_smilang_lacks_is_true():
    built_in = {*PUBLIC, *built_in_class_names()}
    assert built_in & set(pharo._LACKED) == set()
    offered = {word for advice in pharo._LACKED.values() for word in re.findall(r"`([\w:]+)`", advice)}
    assert offered - built_in == set()


def test_a_right_program_runs_no_advice():
    program = """
        Object subclass: Echo [ <comment: 'x'> doesNotUnderstand: message [ ^ message selector ] ]
        twice: n [ ^ n * 2 ]
        Eval [ Echo new anything printNl ]
        ^ call twice: 4"""
    called = set()
    sys.setprofile(lambda frame, event, argument: called.add(frame.f_globals["__name__"]))
    try:
        result = run(program)
    finally:
        sys.setprofile(None)
    assert (result.output, result.value) == ("#anything\n", 8)
    assert "smilang.syntax.parser" in called
    assert [name for name in called if name.startswith("smilang.advice")] == []
