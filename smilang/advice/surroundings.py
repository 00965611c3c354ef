"""The text around the place where the parser stopped."""

from smilang.syntax import lexer
from smilang.syntax.cursor import TokenCursor
from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import Token
from smilang.syntax.source import Source

_BEFORE_A_SELECTOR = [lexer.NAME, lexer.NUMBER, lexer.STRING, lexer.SYMBOL, lexer.CHARACTER, lexer.SEMICOLON]


class Surroundings(object):
    """`token` fits no rule. `line` has the tokens of the line of `previous`, up to that one.

    `outdented` is the latest token in column 1, and `line_first` the first on the line of `token`.
    """

    def __init__(self, cursor):
        # type: (TokenCursor) -> None
        self.cursor = cursor
        self.source = cursor.source
        self.token = cursor.token
        self.previous = cursor.previous
        self.line = []  # type: list[Token]
        token = self.outdented = lexer.scan(self.source.text, 0, cursor.limit, cursor.in_som)
        while token.start < self.token.start:
            if token.starts_line:
                self.line = []
            self.line.append(token)
            if cursor.is_in_column_1(token):
                self.outdented = token
            token = cursor.after(token)
        self.line_first = self.token if self.token.starts_line or not self.line else self.line[0]

    def error_at(self, token, message):
        # type: (Token, str) -> CompileError
        return self.cursor.error_at(token, message)

    def is_at_end(self):
        # type: () -> bool
        return self.token.start == len(self.source.text)

    def ends_in_selector(self):
        # type: () -> bool
        """Whether `previous` is a name that follows a value or a `;`."""
        if len(self.line) < 2 or self.previous.kind != lexer.NAME:
            return False
        return self.line[-2].is_closer() or self.line[-2].kind in _BEFORE_A_SELECTOR

    def is_balanced(self):
        # type: () -> bool
        """Whether the rest of the text has a closing bracket for each that is open."""
        depth, token = len(self.cursor.openers), self.token
        while token.kind != lexer.END and depth > 0:
            depth += int(token.kind in lexer.CLOSER_OF) - int(token.is_closer())
            token = self.cursor.after(token)
        return depth == 0

    def is_in_heading(self, first):
        # type: (Token) -> bool
        """Whether the parser has passed neither a `[` nor a period since `first`."""
        passed = self.source.between(first.start, self.token.start)
        return "[" not in passed and "." not in passed

    def indentation(self, token):
        # type: (Token) -> int
        line = self.source.line_text(self.source.line_at(token.start))
        return len(line) - len(line.lstrip())


def text_before(source, offset):
    # type: (Source, int) -> str
    """Without the white space at its end."""
    return source.between(0, offset).rstrip()


def name_before(source, offset):
    # type: (Source, int) -> str
    """The name that ends at `offset` or at the spaces before it. If there is none, "x", to stand in an example."""
    start = end = len(text_before(source, offset))
    while start > 0 and lexer.name_end(source.text[start - 1], 0) == 1:
        start -= 1
    return source.between(start, end) if start < end and not source.text[start].isdigit() else "x"
