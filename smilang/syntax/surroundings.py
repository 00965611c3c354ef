"""Questions about the text around the cursor. Only advice asks them, so they may be slow."""

from smilang.syntax import lexer
from smilang.syntax.cursor import TokenCursor
from smilang.syntax.lexer import Token
from smilang.syntax.source import Source

_VALUE_KINDS = [lexer.NAME, lexer.NUMBER, lexer.STRING, lexer.SYMBOL, lexer.CHARACTER]


def is_at_end(cursor):
    # type: (TokenCursor) -> bool
    return cursor.token.start == len(cursor.source.text)


def name_before(source, offset):
    # type: (Source, int) -> str
    """The name that ends at `offset` or at the spaces before it. If there is none, "x", to stand in an example."""
    end = offset
    while end > 0 and source.text[end - 1] == " ":
        end -= 1
    start = end
    while start > 0 and lexer.name_end(source.text[start - 1], 0) == 1:
        start -= 1
    return source.between(start, end) if start < end and not "0" <= source.text[start] <= "9" else "x"


def line_so_far(cursor):
    # type: (TokenCursor) -> list[Token]
    """The tokens from `line_first` to `previous`."""
    tokens = []  # type: list[Token]
    token = cursor.line_first
    while token.kind != lexer.END and token.start < cursor.token.start:
        tokens.append(token)
        token = cursor.after(token)
    return tokens


def ends_in_selector(cursor):
    # type: (TokenCursor) -> bool
    """Whether the last token taken is a name that follows a value."""
    line = line_so_far(cursor)
    if len(line) < 2 or line[-1].kind != lexer.NAME:
        return False
    return line[-2].is_closer() or line[-2].kind in _VALUE_KINDS


def is_balanced(cursor):
    # type: (TokenCursor) -> bool
    """Whether the rest of the text has a closing bracket for each that is open."""
    depth = len(cursor.openers)
    token = cursor.token
    while token.kind != lexer.END and depth > 0:
        if token.kind in lexer.CLOSER_OF:
            depth += 1
        elif token.is_closer():
            depth -= 1
        token = cursor.after(token)
    return depth == 0


def is_before_bracket(cursor, first):
    # type: (TokenCursor, Token) -> bool
    """Whether the cursor has passed no `[` since `first`, and so is still in the heading that starts there."""
    return "[" not in cursor.source.between(first.start, cursor.token.start)


def starts_som_method(cursor, first):
    # type: (TokenCursor, Token) -> bool
    last = cursor.pattern_last(first)
    return last is not None and cursor.after(last).text == "=" and cursor.after(cursor.after(last)).text == "("
