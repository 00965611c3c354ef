"""A place in the tokens of a source, and the brackets that are open there."""

from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import BAR, CLOSE_BRACKET, END, KEYWORD, NAME, NUMBER, OPEN_BRACKET, OPERATOR, Token, scan
from smilang.syntax.source import Source


class Unexpected(CompileError):
    """The next token fits no rule. Whoever shows this error can get a more helpful one from advice/parsing.py."""

    def __init__(self, cursor, expected):
        # type: (TokenCursor, str) -> None
        token = cursor.token
        message = "expected %s, but found %s" % (expected, token.describe())
        CompileError.__init__(self, cursor.source, token.start, token.end, message)
        self.cursor = cursor
        self.expected = expected


class TokenCursor(object):
    """`token` is the next token to take, and `previous` the last one taken. `openers` are the brackets still open."""

    def __init__(self, source):
        # type: (Source) -> None
        self.source = source
        self.openers = []  # type: list[Token]
        # Inside a body, how many of `openers` belong to the definition and its class. They don't count as nesting,
        # so that the limit is the same in the booklet's layout, which has no such brackets.
        self.definition_brackets = 0
        self.in_som = False
        self.class_name = ""  # of the class whose definition the cursor is in, if any
        self.restrict_to(0, len(source.text))

    def restrict_to(self, start, limit):
        # type: (int, int) -> None
        """Go on from `start`, as if the text ended at `limit`."""
        self.limit = limit
        self.previous = Token(END, start, start, "", False)
        self.token = scan(self.source.text, start, limit, self.in_som)

    def take(self):
        # type: () -> Token
        taken = self.previous = self.token
        self.token = scan(self.source.text, taken.end, self.limit, self.in_som)
        return taken

    def after(self, token):
        # type: (Token) -> Token
        return scan(self.source.text, token.end, self.limit, self.in_som)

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
        """Whether `Super subclass: Name [`, `Name extend [` or `Name class extend [` starts at `first`."""
        if first.kind != NAME or first.text == "self":  # `self extend [` defines a receiver function
            return False
        last = self.after(first)
        is_subclass = last.text == "subclass:"
        if is_subclass or last.text == "class":
            last = self.after(last)
        return last.kind == NAME and (is_subclass or last.text == "extend") and self.after(last).kind == OPEN_BRACKET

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
