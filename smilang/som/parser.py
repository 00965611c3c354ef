"""SOM's grammar, by recursive descent over SmiLang's tokens. It has no cascades, characters or braces.

class       name '=' name? '(' side ('----' side)? ')'
side        variables? (pattern '=' ('primitive' | '(' body ')'))*
body        variables? (expression '.')* ('^'? expression '.'?)?
expression  (name ':=')* operand unary* binary* keywords?
operand     name | literal | '(' expression ')' | '[' ((':' name)+ '|')? body ']'
literal     '-'? number | string | symbol | '#(' literal* ')'
"""

from smilang.rlib import floats
from smilang.som.large import integer_from
from smilang.syntax import lexer, nodes
from smilang.syntax.errors import CompileError
from smilang.syntax.expressions import MAX_ARGUMENTS, MAX_NESTING
from smilang.syntax.lexer import Token
from smilang.syntax.literals import string_literal, symbol_literal
from smilang.syntax.source import Source
from smilang.values.simple import Smi


class PrimitiveMethod(nodes.Definition):
    """`pattern = primitive`. Its body is empty."""


class Parser(object):
    """`mentioned` collects the names in the expressions, some of which will be classes."""

    def __init__(self, source):
        # type: (Source) -> None
        self.source = source
        self.mentioned = {}  # type: dict[str, None]
        self.token = self._scan(0)
        self.end = 0  # of the last token that was taken
        self.openers = []  # type: list[Token]

    def class_definition(self):
        # type: () -> nodes.ClassDefinition
        name = self._name("the name of a class")
        self._expect("=", "`=`, as in `%s = ( ... )`" % name.name)
        above = self._name("") if self.token.kind == lexer.NAME else nodes.Name(name.start, name.end, "Object")
        node = nodes.ClassDefinition(name.start, name.end, name, above, [], [], [], self.source, True)
        self._open("(", "`(`, as in `%s = ( ... )`" % name.name)
        node.variables.extend(self._side(node, False))
        if self._is_separator():
            self._take()
            node.class_variables.extend(self._side(node, True))
        node.end = self._close(")", "`)`")
        if self.token.kind != lexer.END:
            raise self._expected("the end of the file, since it holds one class")
        return node

    def _side(self, node, is_class_side):
        # type: (nodes.ClassDefinition, bool) -> list[nodes.Name]
        """Only the `=` after its argument tells a method `|` or `||` from the variables."""
        second = self._scan(self.token.end)
        argument = self._scan(second.end) if second.kind == lexer.BAR else second
        is_method = argument.kind == lexer.NAME and self._scan(argument.end).text == "="
        is_method = is_method and (second is argument or (second.start == self.token.end and not argument.starts_line))
        variables = [] if is_method else self._variables()
        while self.token.kind != lexer.CLOSE_PAREN and not self._is_separator():
            node.methods.append(self._method(node.name.name, is_class_side))
        return variables

    def _is_separator(self):
        # type: () -> bool
        return len(self.token.text) >= 4 and self.token.text.strip("-") == ""

    def _method(self, class_name, is_class_side):
        # type: (str, bool) -> nodes.Definition
        first, selector = self.token, ""
        parameters = [nodes.Name(first.start, first.start, "self")]
        while self.token.kind == lexer.KEYWORD:
            selector += self._take().text
            parameters.append(self._name("the name of an argument"))
        if self._is_operator() and selector == "":
            selector = self._operator()
            parameters.append(self._name("the name of an argument"))
        elif selector == "":
            selector = self._name("a method or `)`").name
        self._check_count(len(parameters), first)
        self._expect("=", "`=` and the body of `%s`" % selector)
        start, end = first.start, first.end
        if self.token.is_word("primitive"):
            body = nodes.Block(self.token.start, self._take().end, parameters, [], [])
            return PrimitiveMethod(start, end, selector, True, body, self.source, class_name, is_class_side)
        body = self._body(self._open("(", "`(` or `primitive`"), parameters, ")")
        return nodes.Definition(start, end, selector, True, body, self.source, class_name, is_class_side)

    def _variables(self):
        # type: () -> list[nodes.Name]
        names = []  # type: list[nodes.Name]
        if self._accept("|"):
            while not self._accept("|"):
                names.append(self._name("the name of a variable, or `|`"))
        return names

    def _body(self, start, parameters, closer):
        # type: (int, list[nodes.Name], str) -> nodes.Block
        temporaries = self._variables()
        statements = []  # type: list[nodes.Node]
        while self.token.text != closer:
            caret = self.token
            if self._accept("^"):
                value = self._expression()
                statements.append(nodes.Return(caret.start, self.end, value))
                self._accept(".")
                if self.token.text != closer:
                    raise self._expected("`%s`, since nothing can follow a `^`" % closer)
            else:
                statements.append(self._expression())
                if not self._accept("."):
                    break
        return nodes.Block(start, self._close(closer, "a period or `%s`" % closer), parameters, temporaries, statements)

    # Expressions

    def _expression(self):
        # type: () -> nodes.Node
        start = self.token.start
        targets = []  # type: list[nodes.Name]
        while self.token.kind == lexer.NAME and self._scan(self.token.end).kind == lexer.ASSIGN:
            targets.append(self._name(""))
            self._take()
        value = self._sends(True, True)
        return nodes.Assignment(start, self.end, targets, value) if len(targets) > 0 else value

    def _sends(self, takes_binary, takes_keywords):
        # type: (bool, bool) -> nodes.Node
        start, receiver = self.token.start, self._operand()
        messages = []  # type: list[nodes.Message]
        while self.token.kind == lexer.NAME:
            first = self._take()
            messages.append(nodes.Message(first.start, first.end, first.end, first.text, []))
        while takes_binary and self._is_operator():
            first, selector = self.token, self._operator()
            argument = self._sends(False, False)
            messages.append(nodes.Message(first.start, self.end, first.start + len(selector), selector, [argument]))
        first, selector = self.token, ""
        arguments = []  # type: list[nodes.Node]
        while takes_keywords and self.token.kind == lexer.KEYWORD:
            selector += self._take().text
            arguments.append(self._sends(True, False))
            self._check_count(len(arguments) + 1, first)
        if len(arguments) > 0:
            messages.append(nodes.Message(first.start, self.end, first.end, selector, arguments))
        return nodes.Chain(start, self.end, receiver, messages) if len(messages) > 0 else receiver

    def _is_operator(self):
        # type: () -> bool
        return self.token.kind == lexer.OPERATOR or self.token.kind == lexer.BAR

    def _operator(self):
        # type: () -> str
        """The lexer ends an operator at each `|`."""
        text = self._take().text
        while self._is_operator() and self.token.start == self.end and self.token.text != "-":
            text += self._take().text
        return text

    def _operand(self):
        # type: () -> nodes.Node
        if self.token.kind == lexer.NAME:
            self.mentioned[self.token.text] = None
            return self._name("")
        if self.token.kind == lexer.OPEN_PAREN:
            self._open("(", "")
            inner = self._expression()
            self._close(")", "`)`")
            return inner
        if self.token.kind != lexer.OPEN_BRACKET:
            return self._literal("an expression")
        first, start = self.token, self._open("[", "")
        parameters = []  # type: list[nodes.Name]
        while self._accept(":"):
            name = self.token
            if name.kind == lexer.KEYWORD:  # The lexer has read `a:` in `[:a:b|` as a keyword.
                self.token = Token(lexer.NAME, name.start, name.end - 1, name.text.rstrip(":"), False)
            parameters.append(self._name("the name of an argument"))
            self._check_count(len(parameters), first)
        if len(parameters) > 0:
            self._expect("|", "`|` after the block's arguments")
        return self._body(start, parameters, "]")

    def _literal(self, what):
        # type: (str) -> nodes.Node
        first = self.token
        if first.kind == lexer.STRING:
            return string_literal(self.source, self._take(), True)
        if first.kind == lexer.SYMBOL:
            return symbol_literal(self.source, self._take(), True)
        if first.kind == lexer.OPEN_ARRAY:
            self._open("#(", "")
            elements = []  # type: list[nodes.Node]
            while self.token.kind != lexer.CLOSE_PAREN:
                elements.append(self._literal("a number, a string, a symbol, `#(` or `)`"))
            return nodes.ArrayLiteral(first.start, self._close(")", ""), elements)
        sign = self._take().text if first.text == "-" and self._scan(first.end).kind == lexer.NUMBER else ""
        parts = self.token.text.split(".")
        if self.token.kind != lexer.NUMBER or lexer.digits_end("".join(parts), 0) < len("".join(parts)):
            raise self._expected("a number in plain decimal digits" if self.token.kind == lexer.NUMBER else what)
        text = sign + self._take().text
        if len(parts) > 1:
            return nodes.FloatLiteral(first.start, self.end, floats.parse(text))
        value = integer_from(text)
        if isinstance(value, Smi):
            return nodes.IntegerLiteral(first.start, self.end, value.value)
        return nodes.Name(first.start, self.end, text)  # The tree has no large integers, so lowering binds this to one.

    # Tokens

    def _scan(self, start):
        # type: (int) -> Token
        return lexer.scan(self.source.text, start, len(self.source.text), True)

    def _take(self):
        # type: () -> Token
        taken = self.token
        self.end, self.token = taken.end, self._scan(taken.end)
        return taken

    def _accept(self, text):
        # type: (str) -> bool
        if self.token.text != text:
            return False
        self._take()
        return True

    def _expect(self, text, what):
        # type: (str, str) -> None
        if not self._accept(text):
            raise self._expected(what)

    def _name(self, what):
        # type: (str) -> nodes.Name
        if self.token.kind != lexer.NAME:
            raise self._expected(what)
        token = self._take()
        return nodes.Name(token.start, token.end, token.text)

    def _open(self, opener, what):
        # type: (str, str) -> int
        token = self.token
        self._expect(opener, what)
        self.openers.append(token)
        if len(self.openers) > MAX_NESTING:
            raise self._error(token, "brackets nest more than %d deep; move the inner part to a method" % MAX_NESTING)
        return token.start

    def _close(self, closer, what):
        # type: (str, str) -> int
        self._expect(closer, what)
        self.openers.pop()
        return self.end

    def _check_count(self, count, token):
        # type: (int, Token) -> None
        if count > MAX_ARGUMENTS:
            raise self._error(token, "more than %d arguments, counting any receiver" % MAX_ARGUMENTS)

    def _expected(self, what):
        # type: (str) -> CompileError
        token = self.token
        if token.kind == lexer.UNCLOSED or (token.kind == lexer.END and len(self.openers) > 0):
            opener = token if token.kind == lexer.UNCLOSED else self.openers[-1]
            return self._error(opener, "this `%s` is never closed" % opener.text)
        found = "the end of the file" if token.kind == lexer.END else "`%s`" % token.text.split("\n")[0]
        return self._error(token, "expected %s, but found %s" % (what, found))

    def _error(self, token, message):
        # type: (Token, str) -> CompileError
        return CompileError(self.source, token.start, token.end, message)
