"""Advice on text in a class that is neither its variables nor a method."""

from smilang.advice import habits
from smilang.advice.surroundings import Surroundings
from smilang.syntax import lexer

PRAGMAS = "the only pragmas are <category: '...'> and <comment: '...'>, at the start of a body or between methods"


def on_member(near):
    # type: (Surroundings) -> str
    cursor, first = near.cursor, near.token
    name, second = cursor.class_name, cursor.after(first)
    body = "= ( ... )" if cursor.in_som else "[ ... ]"
    if habits.starts_comment(first.text):
        return "the line before the class side has four dashes or more" if cursor.in_som else habits.COMMENTS
    if first.text == "<" and second.kind == lexer.KEYWORD:
        return PRAGMAS
    if first.text in ["instanceVariableNames:", "classVariableNames:", "slots:"]:
        return "declare instance variables as `| a b |`, and class-side ones as `%s class [ | a b | ]`" % name
    if cursor.starts_class(first):
        return "a class can't be defined inside another; move it out of " + name
    if first.is_word("class") or first.is_word("static") or second.is_word("class"):
        return "inside %s, its class side is `%s class >> pattern [ ... ]` or `%s class [ ... ]`" % (name, name, name)
    if second.text == ">>" and first.text != name:
        return "this is inside %s; a method of %s goes in `%s extend [ ... ]`" % (name, first.text, first.text)
    if first.is_word("self") or first.is_word("def") or second.text == ">>":
        return "inside its class, a method starts with its pattern: `size %s` or `at: index %s`" % (body, body)
    last = cursor.pattern_last(first)
    if last is not None:
        following = cursor.after(last)
        if following.kind == lexer.ASSIGN:
            return "a class holds only variables and methods; assign `%s` in `initialize %s`" % (last.text, body)
        if following.starts_line or following.text in ["^", "|", "=", "[", "]", "{"]:
            pattern = near.source.between(first.start, last.end).replace("\n", " ")
            return "a method needs its body after its pattern: `%s %s`" % (pattern, body)
    message = "a class holds only variables, `| a b |`, and methods: `size %s`, `+ other %s` or `at: index %s`"
    return message % (body, body, body)
