"""Causes that can stop the grammar anywhere, often far from the token at which it stops.

A missing quote or bracket, a stray character or another language's keyword explains an error
better than anything that could be said about the token itself, so `stuck` looks for those first.
"""

from smilang.syntax import lexer
from smilang.syntax.characters import illegal_character
from smilang.syntax.cursor import TokenCursor
from smilang.syntax.dialects import foreign_definition, foreign_line, foreign_word
from smilang.syntax.errors import CompileError
from smilang.syntax.habits import advice_on_word, class_form
from smilang.syntax.lexer import Token
from smilang.syntax.surroundings import (
    is_at_end,
    is_balanced,
    is_before_bracket,
    line_so_far,
    name_before,
    starts_som_method,
)

_CLOSER_TEXTS = {lexer.CLOSE_PAREN: ")", lexer.CLOSE_BRACKET: "]", lexer.CLOSE_BRACE: "}"}


def stuck(cursor, place, message):
    # type: (TokenCursor, Token, str) -> CompileError
    """The error `message` at `place`, unless something nearby explains the trouble better."""
    error = _runaway_string(cursor)
    if error is None:
        error = bad_token(cursor)
    if error is None:
        error = _bad_bracket(cursor)
    if error is None:
        error = _misplaced_class(cursor)
    if error is None:
        error = _misplaced_definition(cursor)
    if error is None:
        error = foreign_definition(cursor)
    if error is None:
        error = foreign_word(cursor)
    if error is None:
        error = foreign_line(cursor)
    if error is None:
        error = CompileError(cursor.source, place.start, place.end, message, is_at_end(cursor))
    return error


def _runaway_string(cursor):
    # type: (TokenCursor) -> CompileError | None
    """A string that lacks its closing quote ends at the next string's opening one, and so on through the file.

    Only the last quote then looks unclosed, so blame the first string that spans lines.
    """
    for token in line_so_far(cursor):
        if token.kind == lexer.STRING and "\n" in token.text and _has_unclosed_quote(cursor):
            message = "this string seems to lack its closing quote: it runs on to line %d"
            is_open = cursor.token.kind == lexer.UNCLOSED
            last_line = cursor.source.line_at(token.end - 1)
            return CompileError(cursor.source, token.start, token.start + 1, message % last_line, is_open)
    return None


def _has_unclosed_quote(cursor):
    # type: (TokenCursor) -> bool
    token = cursor.token
    while token.kind != lexer.END and token.kind != lexer.UNCLOSED:
        token = cursor.after(token)
    return token.text == "'"


def bad_token(cursor):
    # type: (TokenCursor) -> CompileError | None
    token = cursor.token
    if token.kind == lexer.ILLEGAL:
        return illegal_character(cursor.source, token)
    if token.kind != lexer.UNCLOSED:
        return None
    if token.text == '"':
        message = 'this comment is never closed; add its `"`'
    else:
        message = "this string is never closed; add its `'` (a quote inside a string is doubled: 'it''s')"
    return CompileError(cursor.source, token.start, token.end, message, True)


def _bad_bracket(cursor):
    # type: (TokenCursor) -> CompileError | None
    token = cursor.token
    if token.kind == lexer.END and cursor.openers:
        return never_closed(cursor)
    if not token.is_closer():
        return None
    if not cursor.openers:
        return cursor.error_at(token, "this `%s` closes nothing; remove it, or add its opening bracket" % token.text)
    innermost = cursor.openers[-1]
    if lexer.CLOSER_OF[innermost.kind] == token.kind:
        return None
    for opener in cursor.openers:
        if lexer.CLOSER_OF[opener.kind] == token.kind:
            return never_closed(cursor)
    message = "this `%s` doesn't match the `%s` on line %d, which `%s` closes"
    closer = _CLOSER_TEXTS[lexer.CLOSER_OF[innermost.kind]]
    return cursor.error_at(
        token, message % (token.text, innermost.text, cursor.source.line_at(innermost.start), closer)
    )


def _misplaced_class(cursor):
    # type: (TokenCursor) -> CompileError | None
    """The text is stuck in the likes of `Object subclass: Name [`, where no class can start."""
    for first in line_so_far(cursor) + [cursor.token]:
        if cursor.starts_class(first) and first.text != "class" and is_before_bracket(cursor, first):
            if cursor.openers and not is_balanced(cursor):
                return never_closed(cursor)
            if cursor.openers:
                return cursor.error_at(first, "a class can't be defined inside brackets; move it out")
            if cursor.in_booklet:
                return cursor.error_at(first, "a file with a class needs brackets around each body: `main [ ^ 1 ]`")
            return cursor.error_at(first, "a period is missing before this class: end the previous statement with `.`")
    return None


def _misplaced_definition(cursor):
    # type: (TokenCursor) -> CompileError | None
    """The line reads as `pattern [`, but what came before it has not ended."""
    first = cursor.token if cursor.token.starts_line else cursor.line_first
    if cursor.class_name:
        return _misplaced_method(cursor, first)
    if first.kind == lexer.OPERATOR or first.kind == lexer.BAR:
        return None
    last = cursor.pattern_last(first)
    if last is None or last.end < cursor.previous.end or advice_on_word(first.text):
        return None
    bracket = cursor.after(last)
    if bracket.kind != lexer.OPEN_BRACKET or cursor.is_subscript(bracket):
        return None
    if not cursor.openers:
        if cursor.source.byte_before(first.start) == "." or cursor.token is first:
            return cursor.error_at(first, "give every function brackets around its body, or none of them")
        return cursor.error_at(first, "a period is missing before this definition: end the previous statement with `.`")
    if not is_balanced(cursor):
        return never_closed(cursor)
    outer = name_before(cursor.source, cursor.openers[0].start)
    if outer[0].isupper():
        return cursor.error_at(first, "only a class holds methods; define one as " + class_form("Object", outer, ""))
    return cursor.error_at(first, "a function can't be defined inside brackets; move it out, or use a block")


def _misplaced_method(cursor, first):
    # type: (TokenCursor, Token) -> CompileError | None
    """The line that starts at `first` reads as a method, but the method before it has not ended."""
    pattern = first
    if first.is_word(cursor.class_name) and cursor.after(first).is_word("class"):
        pattern = cursor.after(first)
        if cursor.after(pattern).text == ">>":
            pattern = cursor.after(cursor.after(pattern))
    if not cursor.is_in_body() or advice_on_word(first.text):
        return None
    if cursor.in_som:
        if starts_som_method(cursor, first) and not is_balanced(cursor):
            return cursor.error_at(cursor.openers[1], "this `(` is never closed; add its `)`")
        return None
    last = cursor.pattern_last(pattern)
    if last is None or last.end < cursor.previous.end or not cursor.starts_definition(pattern):
        return None
    if not is_balanced(cursor):
        return never_closed(cursor)
    return cursor.error_at(first, "a method can't be defined inside another; move it out, or use a block")


def never_closed(cursor):
    # type: (TokenCursor) -> CompileError
    opener = cursor.openers[-1]
    message = "this `%s` is never closed; add its `%s`" % (opener.text, _CLOSER_TEXTS[lexer.CLOSER_OF[opener.kind]])
    return CompileError(cursor.source, opener.start, opener.end, message, is_at_end(cursor))


def class_never_closed(cursor):
    # type: (TokenCursor) -> CompileError | None
    """Between two methods, text that is no method may be what follows a class that lacks its closing bracket."""
    if not cursor.openers or is_balanced(cursor):
        return None
    error = never_closed(cursor)
    error.unfinished = True  # a REPL waits for the bracket, and then reports any mistake that remains
    return error
