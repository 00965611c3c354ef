"""The grammar of statements and expressions, by recursive descent.

    body        pragma* temporaries? pragma* (statement? '.')* statement?
    pragma      '<' ('category:' | 'comment:') literal '>'
    statement   '^'? expression
    expression  (name ':=')* operand messages (';' messages)*
    messages    unary* binary* keywords?
    unary       name
    binary      operator operand unary*
    keywords    (keyword operand unary* binary*)+
    operand     name | literal | '(' expression ')' | block | '{' (expression? '.')* expression? '}'
    literal     number | character | string | symbol | '#(' (literal | name | selector)* ')'
    block       '[' ((':' name)+ '|')? body ']'

The word `call` is an operand too: the message sent to it names a function. The parser calls itself
only for what is inside brackets, so MAX_NESTING bounds its use of the host's stack.
"""

from smilang.syntax import errors, lexer
from smilang.syntax.cursor import TokenCursor, Unexpected
from smilang.syntax.lexer import Token
from smilang.syntax.literals import character_literal, number_literal, string_literal, symbol_literal
from smilang.syntax.nodes import (
    ArrayLiteral,
    Assignment,
    Block,
    Call,
    Cascade,
    Chain,
    Message,
    Name,
    Node,
    Return,
    Sequence,
    SymbolLiteral,
)
from smilang.syntax.words import RESERVED

MAX_NESTING = 200
MAX_ARGUMENTS = 32
MAX_TEMPORARIES = 10000


class ExpressionParser(TokenCursor):
    # Statements

    def body(self, start, parameters):
        # type: (int, list[Name]) -> Block
        """Up to a closing bracket or the end of the text."""
        temporaries = []  # type: list[Name]
        self.skip_pragmas()
        if self.token.kind == lexer.BAR:
            self.declare_temporaries(temporaries)
        self.skip_pragmas()
        statements = []  # type: list[Node]
        while self.skip_periods():
            self.add_statement(statements)
        return Block(start, self.previous.end, parameters, temporaries, statements)

    def starts_pragma(self):
        # type: () -> bool
        """These two only describe. Any other would be meant to do something, so it is left to be an error."""
        return self.token.text == "<" and self.after(self.token).text in ["category:", "comment:"]

    def skip_pragmas(self):
        # type: () -> None
        while self.starts_pragma():
            self.take()
            self.take()
            self._literal_element()
            if self.token.text != ">":
                raise Unexpected(self, "the `>` that ends a pragma")
            self.take()

    def skip_periods(self):
        # type: () -> bool
        """Answer whether more follows before a closing bracket or the end."""
        while self.token.kind == lexer.PERIOD:
            self.take()
        return self.token.kind != lexer.END and not self.token.is_closer()

    def add_statement(self, statements):
        # type: (list[Node]) -> None
        if statements and isinstance(statements[-1], Return):
            raise Unexpected(self, errors.END_AFTER_RETURN)
        if self.token.kind == lexer.CARET:
            caret = self.take()
            value = self._expression()
            statements.append(Return(caret.start, self.previous.end, value))
        else:
            statements.append(self._expression())
        self._end_statement()

    def _end_statement(self):
        # type: () -> None
        if self.token.kind != lexer.PERIOD and self.token.kind != lexer.END and not self.token.is_closer():
            raise Unexpected(self, errors.PERIOD)

    def expect_end(self):
        # type: () -> None
        if self.token.kind != lexer.END:
            raise Unexpected(self, "a statement")

    # Declarations

    def declare_temporaries(self, temporaries):
        # type: (list[Name]) -> None
        self.take()
        while self.token.kind == lexer.NAME:
            if len(temporaries) == MAX_TEMPORARIES:
                raise self.error_at(self.token, "more than 10,000 temporaries in one scope; keep values in an array")
            temporaries.append(self.declared_name())
        if self.token.kind != lexer.BAR:
            raise Unexpected(self, errors.END_OF_VARIABLES)
        self.take()

    def declared_name(self):
        # type: () -> Name
        if self.token.kind != lexer.NAME:
            raise Unexpected(self, "a name")
        if self._is_reserved(self.token.text):
            raise self.error_at(self.token, "`%s` is a reserved word; choose another name" % self.token.text)
        return self.take_name()

    def take_name(self):
        # type: () -> Name
        token = self.take()
        return Name(token.start, token.end, token.text)

    def _is_reserved(self, word):
        # type: (str) -> bool
        return word in RESERVED or (word == "super" and self.class_name != "")

    def check_argument_count(self, count, token):
        # type: (int, Token) -> None
        if count > MAX_ARGUMENTS:
            raise self.error_at(token, "more than 32 arguments, counting any receiver; pass some in an array")

    # Expressions

    def _expression(self):
        # type: () -> Node
        first = self.token
        operand = self._operand()
        start = first.start
        targets = []  # type: list[Name]
        while self.token.kind == lexer.ASSIGN and first.kind == lexer.NAME:
            if self._is_reserved(first.text):
                raise self.error_at(first, "`%s` is a reserved word, and can't be assigned" % first.text)
            targets.append(Name(first.start, first.end, first.text))
            self.take()
            first = self.token
            operand = self._operand()
        value = self._sends(first, operand)
        return Assignment(start, self.previous.end, targets, value) if targets else value

    def _sends(self, first, operand):
        # type: (Token, Node) -> Node
        """All the messages to `operand`, which began with the token `first`."""
        to_call = _is_call(operand)
        messages = self._messages(to_call)
        if self.token.kind != lexer.SEMICOLON:
            return _chain(first, operand, messages)
        if not messages:
            raise Unexpected(self, errors.PERIOD)
        parts = [[messages.pop()]]
        to_call = to_call and not messages
        while self.token.kind == lexer.SEMICOLON:
            self.take()
            parts.append(self._messages(to_call))
            if not parts[-1]:
                raise Unexpected(self, errors.MESSAGE)
        if to_call:
            calls = [_called(part[0].start, part) for part in parts]
            return Sequence(first.start, self.previous.end, calls)
        return Cascade(first.start, self.previous.end, _chain(first, operand, messages), parts)

    def _messages(self, to_call):
        # type: (bool) -> list[Message]
        if to_call and self.token.kind != lexer.KEYWORD:
            self._expect_function_name()
        messages = []  # type: list[Message]
        self._add_unary(messages)
        self._add_binary(messages)
        if self.token.kind == lexer.KEYWORD:
            messages.append(self._keywords(0 if to_call and not messages else 1))
        return messages

    def _expect_function_name(self):
        # type: () -> None
        if self.token.kind != lexer.NAME or self.token.text in RESERVED:
            raise Unexpected(self, errors.FUNCTION_NAME)

    def _add_unary(self, messages):
        # type: (list[Message]) -> None
        while self.token.kind == lexer.NAME and self.token.text not in RESERVED:
            token = self.take()
            messages.append(Message(token.start, token.end, token.end, token.text, []))

    def _add_binary(self, messages):
        # type: (list[Message]) -> None
        while self.token.kind == lexer.OPERATOR or self.token.kind == lexer.BAR:
            token = self.token
            selector = self.take_operator()
            selector_end = self.previous.end
            argument = self._argument(False)
            messages.append(Message(token.start, self.previous.end, selector_end, selector, [argument]))

    def _keywords(self, receivers):
        # type: (int) -> Message
        """`receivers` is 1 for a send and 0 for a call: a receiver counts toward MAX_ARGUMENTS."""
        first = self.token
        selector = ""
        arguments = []  # type: list[Node]
        while self.token.kind == lexer.KEYWORD:
            self.check_argument_count(receivers + len(arguments) + 1, self.token)
            selector += self.take().text
            arguments.append(self._argument(True))
        return Message(first.start, self.previous.end, first.end, selector, arguments)

    def _argument(self, of_keyword):
        # type: (bool) -> Node
        first = self.token
        operand = self._operand()
        if _is_call(operand):
            self._expect_function_name()
        messages = []  # type: list[Message]
        self._add_unary(messages)
        if of_keyword:
            self._add_binary(messages)
        return _chain(first, operand, messages)

    # Operands

    def _operand(self):
        # type: () -> Node
        token = self.token
        if token.kind == lexer.NAME:
            return self.take_name()
        if token.kind == lexer.OPEN_BRACKET:
            return self._block()
        if token.kind == lexer.OPEN_PAREN:
            self.open()
            inner = self._expression()
            if self.token.kind != lexer.CLOSE_PAREN:
                raise Unexpected(self, errors.PERIOD)
            self.close()
            return inner
        if token.kind == lexer.OPEN_BRACE:
            return self._brace_array()
        literal = self._literal()
        if literal is None:
            raise Unexpected(self, errors.VALUE)
        return literal

    def _literal(self):
        # type: () -> Node | None
        token = self.token
        if token.kind == lexer.NUMBER:
            return number_literal(self.source, token.start, self.take().end)
        if token.kind == lexer.STRING:
            return string_literal(self.source, self.take(), self.in_som)
        if token.kind == lexer.SYMBOL:
            return symbol_literal(self.source, self.take(), self.in_som)
        if token.kind == lexer.CHARACTER:
            return character_literal(self.take())
        if token.kind == lexer.OPEN_ARRAY:
            return self._literal_array()
        if token.text == "-":
            digits = self.after(token)
            if digits.kind == lexer.NUMBER and digits.start == token.end:
                self.take()
                return number_literal(self.source, token.start, self.take().end)
        return None

    def _literal_array(self):
        # type: () -> Node
        start = self.open()
        elements = []  # type: list[Node]
        while self.token.kind != lexer.CLOSE_PAREN:
            elements.append(self._literal_element())
        return ArrayLiteral(start, self.close(), elements)

    def _literal_element(self):
        # type: () -> Node
        token = self.token
        if token.kind == lexer.OPEN_PAREN:
            return self._literal_array()
        if token.is_word("true") or token.is_word("false") or token.is_word("nil"):
            return self._operand()
        literal = self._literal()
        return self._bare_symbol() if literal is None else literal

    def _bare_symbol(self):
        # type: () -> Node
        """Inside `#( )`, a name or a selector is a symbol without its `#`."""
        start = self.token.start
        if self.token.kind == lexer.OPERATOR or self.token.kind == lexer.BAR:
            self.take_operator()
        elif self.token.kind == lexer.NAME or self.token.kind == lexer.KEYWORD:
            while self.take().kind == lexer.KEYWORD:  # `at:put:` is two tokens that touch
                if self.token.kind != lexer.KEYWORD or self.token.start > self.previous.end:
                    break
        else:
            raise Unexpected(self, errors.LITERAL)
        return SymbolLiteral(start, self.previous.end, self.source.between(start, self.previous.end))

    def _brace_array(self):
        # type: () -> Node
        start = self.open()
        elements = []  # type: list[Node]
        while self.skip_periods():
            elements.append(self._expression())
            self._end_statement()
        return ArrayLiteral(start, self.close(), elements)

    def _block(self):
        # type: () -> Block
        start = self.open()
        parameters = []  # type: list[Name]
        while self.token.kind == lexer.COLON:
            self.check_argument_count(len(parameters) + 1, self.take())
            name = self.token
            if name.kind == lexer.KEYWORD:  # the lexer read `a:` in `[:a:b|` as a keyword; give its colon back to `b`
                text = self.source.between(name.start, name.end - 1)
                self.token = Token(lexer.NAME, name.start, name.end - 1, text, name.starts_line)
            parameters.append(self.declared_name())
        if parameters and self.token.kind != lexer.CLOSE_BRACKET:
            if self.token.kind != lexer.BAR:
                raise Unexpected(self, errors.END_OF_PARAMETERS)
            self.take()
        return self.bracketed_body(start, parameters)

    # Brackets

    def bracketed_body(self, start, parameters):
        # type: (int, list[Name]) -> Block
        block = self.body(start, parameters)
        block.end = self.close()
        return block

    def open(self):
        # type: () -> int
        """Take an opening bracket, and answer where it starts."""
        if len(self.openers) - self.definition_brackets == MAX_NESTING:
            raise self.error_at(self.token, "brackets nest more than 200 deep; move the inner part to a function")
        self.openers.append(self.token)
        return self.take().start

    def close(self):
        # type: () -> int
        """Take the bracket that closes the innermost open one, and answer where it ends."""
        if self.token.kind != lexer.CLOSER_OF[self.openers[-1].kind]:
            raise Unexpected(self, "a closing bracket")
        self.openers.pop()
        return self.take().end


def _is_call(operand):
    # type: (Node) -> bool
    return isinstance(operand, Name) and operand.name == "call"


def _chain(first, operand, messages):
    # type: (Token, Node, list[Message]) -> Node
    if _is_call(operand):
        return _called(first.start, messages)
    if messages:
        return Chain(first.start, messages[-1].end, operand, messages)
    return operand


def _called(start, messages):
    # type: (int, list[Message]) -> Node
    """Messages to `call`: the first names the function, and the rest go to what that answers."""
    call = Call(start, messages[0].end, messages[0])
    if len(messages) == 1:
        return call
    return Chain(start, messages[-1].end, call, messages[1:])
