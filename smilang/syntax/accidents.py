"""Advice on mistakes that happen to parse, for the compiler to give once a name proves unknown.

`return x` reads as a message to a variable `return`, and two lines with no period between them as
one chain of messages. Each function answers a whole message, or "" if it sees no such accident.
"""

from smilang.syntax import lexer
from smilang.syntax.advice import BLOCK_PARAMETERS, SEMICOLONS, STRINGS
from smilang.syntax.habits import advice_on_operator, advice_on_word, class_form
from smilang.syntax.nodes import Message, Name
from smilang.syntax.source import Source
from smilang.syntax.surroundings import name_before

_STRING_SELECTORS = ["printNl", "displayNl", "printString", "displayString", "size", "isEmpty", "notEmpty"]


def on_undeclared(source, name):
    # type: (Source, Name) -> str
    before = source.byte_before(name.start)
    if before == '"' and name.name in _STRING_SELECTORS:
        return STRINGS
    if name.name == "super":
        return "`super` is the receiver only in a method of a class; a function has none"
    if source.between(0, name.start).rstrip(" ").endswith(" subclass:"):
        return "a class needs its brackets, even if they are empty: " + class_form("Object", name.name, "")
    following = _token_after(source, name.end)
    if following.text == "=" and before in ".|] ":
        return "`%s` is not declared, and `=` only compares; write `| %s | %s := ...`" % (
            name.name,
            name.name,
            name.name,
        )
    while following.kind == lexer.NAME:
        following = _token_after(source, following.end)
    if before == "[" and following.kind == lexer.BAR:
        return BLOCK_PARAMETERS
    return advice_on_word(name.name)


def on_unknown_selector(source, message, is_variable):
    # type: (Source, Message, bool) -> str
    """`is_variable` says that the selector is also the name of a variable in scope."""
    if is_variable and source.byte_before(message.start) == ";":
        return SEMICOLONS
    if is_variable:
        return "a period is missing before the variable `%s`: end the previous statement with `.`" % message.selector
    if message.selector.endswith(":else:"):
        return advice_on_word("else")
    if message.selector.startswith("subclass:"):
        return "a class is not made by a message, as it is in Pharo; write " + class_form("Object", "Name", "")
    if message.selector == "extend":
        return "an `extend` needs its methods in brackets: `Name extend [ pattern [ ... ] ]`"
    return advice_on_operator(message.selector, name_before(source, message.start))


def starts_a_line(source, message):
    # type: (Source, Message) -> bool
    return source.between(source.line_start(source.line_at(message.start)), message.start).strip() == ""


def is_followed_by(source, name, text):
    # type: (Source, Name, str) -> bool
    return _token_after(source, name.end).text == text


def _token_after(source, offset):
    # type: (Source, int) -> lexer.Token
    return lexer.scan(source.text, offset, len(source.text))
