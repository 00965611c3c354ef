"""The grammar of functions and methods, which all the shapes of file share.

function    'self'? (name | (keyword name)+) ('[' body ']' | body)
method      (name | operator name | (keyword name)+) ('[' body ']' | '=' '(' body ')')

The bodies without brackets are for the booklet's layout, and those in parentheses for .som files.
"""

from smilang.syntax import errors, lexer
from smilang.syntax.cursor import Unexpected
from smilang.syntax.expressions import ExpressionParser
from smilang.syntax.nodes import Block, Definition, Name


class Parser(ExpressionParser):
    def function(self, has_brackets):
        # type: (bool) -> Definition
        """Without brackets, the body is the rest of the selected text."""
        parameters = []  # type: list[Name]
        has_receiver = self.token.is_word("self") and self.after(self.token).kind != lexer.OPEN_BRACKET
        if has_receiver:
            parameters.append(self.take_name())
        first = self.token
        if first.kind == lexer.OPERATOR or first.kind == lexer.BAR:
            message = "an operator can't be defined as a function; put it in `Name extend [ %s other [ ... ] ]`"
            raise self.error_at(first, message % self.take_operator())
        selector = self._selector(parameters)
        if not has_brackets:
            body = self.body(self.previous.end, parameters)
            self.expect_end()
        elif self.token.kind == lexer.OPEN_BRACKET:
            body = self._definition_body(parameters)
        else:
            raise Unexpected(self, "`[` and the function's body")
        return Definition(first.start, first.end, selector, has_receiver, body, self.source)

    def method(self, is_class_side):
        # type: (bool) -> Definition
        """A method of the class `self.class_name`."""
        first = self.token
        if not self.starts_method():
            raise Unexpected(self, errors.METHOD)
        end = self.operator_last(first).end
        parameters = [Name(first.start, first.start, "self")]
        selector = self._selector(parameters)
        if self.in_som:
            self.take()  # the `=`
            if self.token.is_word("primitive"):
                raise self.error_at(self.token, "SOM's primitives exist only under `smilang som`; here, write a body")
            if self.token.kind != lexer.OPEN_PAREN:
                raise Unexpected(self, "the method's body, in parentheses")
        body = self._definition_body(parameters)
        return Definition(
            first.start, end, selector, True, body, self.source, self.class_name, is_class_side, self.in_som
        )

    def starts_method(self):
        # type: () -> bool
        """Whether a pattern comes next, and then its body. Only the body tells `| other [` from `| other |`."""
        last = self.pattern_last(self.token)
        if last is None or self.token.is_word("self"):
            return False
        if last.starts_line and self.operator_last(self.token) is not self.token:
            return False  # `||` at the end of a line declares no variables, and the next line has a unary method
        return self.after(last).text == ("=" if self.in_som else "[")

    def _selector(self, parameters):
        # type: (list[Name]) -> str
        """Take a pattern, and add the names of its arguments to `parameters`."""
        if self.token.kind == lexer.OPERATOR or self.token.kind == lexer.BAR:
            operator = self.take_operator()
            parameters.append(self.declared_name())
            return operator
        if self.token.kind != lexer.KEYWORD:
            return self.declared_name().name
        selector = ""
        while self.token.kind == lexer.KEYWORD:
            self.check_argument_count(len(parameters) + 1, self.token)
            selector += self.take().text
            parameters.append(self.declared_name())
        return selector

    def _definition_body(self, parameters):
        # type: (list[Name]) -> Block
        self.definition_brackets = len(self.openers) + 1
        body = self.bracketed_body(self.open(), parameters)
        self.definition_brackets = 0
        return body
