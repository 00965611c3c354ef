"""The grammar of a function's definition, which the three file shapes share.

definition  pattern ('[' body ']' | body)
pattern     'self'? (name | (keyword name)+)
"""

from smilang.syntax import advice, lexer
from smilang.syntax.expressions import ExpressionParser
from smilang.syntax.nodes import Definition, Name


class Parser(ExpressionParser):
    def definition(self, has_brackets):
        # type: (bool) -> Definition
        """Without brackets, the body is the rest of the selected text."""
        parameters = []  # type: list[Name]
        has_receiver = self.token.is_word("self") and self.after(self.token).kind != lexer.OPEN_BRACKET
        if has_receiver:
            receiver = self.take()
            parameters.append(Name(receiver.start, receiver.end, receiver.text))
        first = self.token
        selector = self._selector(parameters)
        if not has_brackets:
            body = self.body(self.previous.end, parameters)
            self.expect_end()
        elif self.token.kind == lexer.OPEN_BRACKET:
            self.body_brackets = 1
            body = self.bracketed_body(self.open(), parameters)
            self.body_brackets = 0
        else:
            raise advice.expected(self, "`[` and the function's body")
        return Definition(first.start, first.end, selector, has_receiver, body, self.source)

    def _selector(self, parameters):
        # type: (list[Name]) -> str
        """Take the selector, and add the names between its keywords to `parameters`."""
        if self.token.kind == lexer.OPERATOR or self.token.kind == lexer.BAR:
            message = "the operator `%s` can't be defined; use a keyword, as in `plus: other`" % self.token.text
            raise self.error_at(self.token, message)
        if self.token.kind != lexer.KEYWORD:
            return self.declared_name().name
        selector = ""
        while self.token.kind == lexer.KEYWORD:
            self.check_argument_count(len(parameters) + 1, self.token)
            selector += self.take().text
            parameters.append(self.declared_name())
        return selector
