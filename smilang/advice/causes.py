"""Causes that can stop the parser anywhere, often far from the token at which it stops.

Each `check_` function raises the error for its cause, if it sees that cause.
"""

from smilang.advice import habits
from smilang.advice.characters import on_character
from smilang.advice.surroundings import Surroundings, name_before, text_before
from smilang.syntax import lexer
from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import Token

_CLOSERS = {"(": ")", "#(": ")", "[": "]", "{": "}"}


def check_tokens(near):
    # type: (Surroundings) -> None
    """A string that lacks its closing quote ends at the next string's opening one, and so on through the file.

    Only the last quote then looks unclosed, so blame the first string that spans lines.
    """
    source, token = near.source, near.token
    unclosed = token
    while unclosed.kind != lexer.END and unclosed.kind != lexer.UNCLOSED:
        unclosed = near.cursor.after(unclosed)
    for string in near.line:
        if string.kind == lexer.STRING and "\n" in string.text and unclosed.text == "'":
            message = "this string seems to lack its closing quote: it runs on to line %d" % source.line_at(string.end)
            raise CompileError(source, string.start, string.start + 1, message, token is unclosed)
    if token.kind == lexer.ILLEGAL:
        raise near.error_at(token, on_character(token.text, near.cursor.after(token).text))
    if token.kind == lexer.UNCLOSED:
        message = "this string is never closed; add its `'` (a quote inside a string is doubled: 'it''s')"
        if token.text == '"':
            message = 'this comment is never closed; add its `"`'
        raise CompileError(source, token.start, token.end, message, True)


def check_brackets(near):
    # type: (Surroundings) -> None
    token, openers = near.token, near.cursor.openers
    if not openers:
        if token.is_closer():
            raise near.error_at(token, "this `%s` closes nothing; remove it, or add its opening bracket" % token.text)
        return
    innermost = openers[-1]
    closer = _CLOSERS[innermost.text]
    if token.is_closer() and token.text != closer and near.is_balanced():
        message = "this `%s` doesn't match the `%s` on line %d, which `%s` closes"
        raise near.error_at(token, message % (token.text, innermost.text, near.source.line_at(innermost.start), closer))
    if token.kind == lexer.END or (token.is_closer() and token.text != closer):
        raise never_closed(near, innermost, near.is_at_end())
    if token.is_closer() or near.is_balanced():
        return
    # What a bracket holds is indented further than the bracket's own line. A REPL waits for the rest, and looks again.
    earlier = [opener for opener in openers if opener.start < near.line_first.start]
    if earlier and near.indentation(near.line_first) <= near.indentation(earlier[-1]):
        raise never_closed(near, earlier[-1], True)
    if closer == ")" and (token.kind == lexer.PERIOD or token.starts_line):
        raise never_closed(near, innermost, False)


def never_closed(near, opener, unfinished):
    # type: (Surroundings, Token, bool) -> CompileError
    message = "this `%s` is never closed; add its `%s`" % (opener.text, _CLOSERS[opener.text])
    return CompileError(near.source, opener.start, opener.end, message, unfinished)


def check_definitions(near):
    # type: (Surroundings) -> None
    """The line reads as the start of a class, a function or a method, where none can start."""
    cursor, first = near.cursor, near.line_first
    for token in near.line:
        if cursor.starts_class(token):
            first = token
    is_class = cursor.starts_class(first)
    is_function = first.kind in (lexer.NAME, lexer.KEYWORD) and cursor.starts_definition(first)
    if not (is_class or is_function) or not near.is_in_heading(first) or habits.on_word(first.text):
        return
    if cursor.openers:
        outer = name_before(near.source, cursor.openers[0].start)
        if outer[0].isupper() and outer != "Eval" and not cursor.class_name and not is_class:
            raise near.error_at(first, "only a class holds methods; write " + habits.class_form("Object", outer))
        raise near.error_at(first, "a definition can't stand inside these brackets; move it out")
    if text_before(near.source, first.start).endswith(".") or near.token is first:  # So this is the booklet's layout.
        raise near.error_at(first, "a file with this definition needs brackets around each body: `main [ ^ 1 ]`")
    raise near.error_at(first, "a period is missing before this definition: end the previous statement with `.`")
