"""A place in the tokens of a source, and the brackets that are open there."""

from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import BAR, CLOSE_BRACKET, END, KEYWORD, NAME, NUMBER, OPEN_BRACKET, OPERATOR, Token, scan
from smilang.syntax.source import Source


class TokenCursor(object):
    """`token` is the next token to take, and `previous` the last one taken. `openers` are the brackets still open.

    Advice looks back to `line_first`, the first token on the line of `previous`, and to `statement_first`, the
    first token of the script's latest statement.
    """

    def __init__(self, source):
        # type: (Source) -> None
        self.source = source
        self.openers = []  # type: list[Token]
        # Inside a body, how many of `openers` belong to the definition and its class. They don't count as nesting,
        # so that the limit is the same in the booklet's layout, which has no such brackets.
        self.definition_brackets = 0
        self.in_booklet = False
        self.in_tonel = False
        self.in_som = False
        self.class_name = ""  # of the class whose definition the cursor is in, if any
        self.select(0, len(source.text))

    def select(self, start, limit):
        # type: (int, int) -> None
        """Go on from `start`, as if the text ended at `limit`."""
        self.limit = limit
        self.previous = self.line_first = self.statement_first = Token(END, start, start, "", False)
        self.token = scan(self.source.text, start, limit, self.in_som)

    def take(self):
        # type: () -> Token
        taken = self.previous = self.token
        if taken.starts_line or self.line_first.kind == END:
            self.line_first = taken
        self.token = scan(self.source.text, taken.end, self.limit, self.in_som)
        return taken

    def after(self, token):
        # type: (Token) -> Token
        return scan(self.source.text, token.end, self.limit, self.in_som)

    def is_in_body(self):
        # type: () -> bool
        """Whether the cursor is between the brackets of a function or a method."""
        return self.definition_brackets > 0

    def is_in_column_1(self, token):
        # type: (Token) -> bool
        return token.start == 0 or self.source.text[token.start - 1] == "\n"

    def pattern_last(self, first):
        # type: (Token) -> Token | None
        """The last token of the pattern that starts at `first`, if one does."""
        token = first
        if first.is_word("self"):
            token = self.after(first)
            if token.kind == OPEN_BRACKET:
                return first
        if token.kind == OPERATOR or token.kind == BAR:
            argument = self.after(self.operator_last(token))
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

    def operator_last(self, first):
        # type: (Token) -> Token
        """The last token of the operator that starts at `first`. Only `||` has two."""
        if first.kind == BAR:
            second = self.after(first)
            if second.kind == BAR and second.start == first.end:
                return second
        return first

    def take_operator(self):
        # type: () -> str
        if self.operator_last(self.token) is self.token:
            return self.take().text
        self.take()
        self.take()
        return "||"

    def starts_class(self, first):
        # type: (Token) -> bool
        """Whether `Super subclass: Name [` or `Name extend [` starts at `first`."""
        if first.kind != NAME or first.text == "self":  # `self extend [` defines a receiver function
            return False
        last = self.after(first)
        if last.text == "subclass:":
            last = self.after(last)
        elif last.text != "extend":
            return False
        return last.kind == NAME and self.after(last).kind == OPEN_BRACKET

    def starts_definition(self, first):
        # type: (Token) -> bool
        """Whether a pattern and the `[` of its body start at `first`."""
        last = self.pattern_last(first)
        if last is None:
            return False
        bracket = self.after(last)
        return bracket.kind == OPEN_BRACKET and not (bracket.start == last.end and self.is_subscript(bracket))

    def is_subscript(self, bracket):
        # type: (Token) -> bool
        """Whether `bracket` holds only names, numbers and operators, as another language's `a[i + 1]` does.

        That can't be a function's body, which needs a `^`.
        """
        token = self.after(bracket)
        if token.kind == CLOSE_BRACKET:
            return False
        while token.kind == NAME or token.kind == NUMBER or token.kind == OPERATOR:
            token = self.after(token)
        return token.kind == CLOSE_BRACKET

    def error_at(self, token, message):
        # type: (Token, str) -> CompileError
        return CompileError(self.source, token.start, token.end, message)
