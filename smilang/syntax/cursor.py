"""A place in the tokens of a source, and the brackets that are open there."""

from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import BAR, END, KEYWORD, NAME, OPEN_BRACKET, OPERATOR, Token, scan
from smilang.syntax.source import Source  # noqa: F401


class Cursor(object):
    """`token` is the next one to take, and `line_first` the first on its line."""

    def __init__(self, source):
        # type: (Source) -> None
        self.source = source
        self.openers = []  # type: list[Token]
        self.select(0, len(source.text))

    def select(self, start, limit):
        # type: (int, int) -> None
        """Go on from `start`, as if the text ended at `limit`."""
        self.limit = limit
        self.previous = Token(END, start, start, "", False)
        self.token = self.line_first = scan(self.source.text, start, limit)

    def take(self):
        # type: () -> Token
        taken = self.previous = self.token
        self.token = scan(self.source.text, taken.end, self.limit)
        if self.token.starts_line:
            self.line_first = self.token
        return taken

    def after(self, token):
        # type: (Token) -> Token
        return scan(self.source.text, token.end, self.limit)

    def is_in_column_1(self, token):
        # type: (Token) -> bool
        return token.start == 0 or self.source.text[token.start - 1] == "\n"

    def pattern_last(self, first):
        # type: (Token) -> Token | None
        """The last token of the function's pattern that starts at `first`, if one does."""
        token = first
        if first.is_word("self"):
            token = self.after(first)
            if token.kind == OPEN_BRACKET:
                return first
            if token.kind == OPERATOR or token.kind == BAR:
                argument = self.after(token)
                return argument if argument.kind == NAME else None
        if token.kind == NAME:
            return token
        last = None
        while token.kind == KEYWORD:
            last = self.after(token)
            if last.kind != NAME:
                return None
            token = self.after(last)
        return last

    def starts_definition(self, first):
        # type: (Token) -> bool
        last = self.pattern_last(first)
        return last is not None and self.after(last).kind == OPEN_BRACKET

    def error_at(self, token, message):
        # type: (Token, str) -> CompileError
        return CompileError(self.source, token.start, token.end, message)
