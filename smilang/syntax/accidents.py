"""Advice on mistakes that happen to parse, for the compiler to give once a name proves unknown.

`return x` reads as a message to a variable `return`, and two lines with no period between them as
one chain of messages. Each function answers a whole message, or "" if it sees no such accident.
"""

from smilang.syntax import lexer
from smilang.syntax.advice import BLOCK_PARAMETERS, SEMICOLONS, STRINGS
from smilang.syntax.habits import advice_on_word
from smilang.syntax.nodes import Message, Name
from smilang.syntax.source import Source

_STRING_SELECTORS = ["printNl", "displayNl", "printString", "displayString", "size", "isEmpty", "notEmpty"]


def on_undeclared(source, name):
    # type: (Source, Name) -> str
    before = source.byte_before(name.start)
    if before == '"' and name.name in _STRING_SELECTORS:
        return STRINGS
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
    return ""


def _token_after(source, offset):
    # type: (Source, int) -> lexer.Token
    return lexer.scan(source.text, offset, len(source.text))
