"""A scanner and a recursive-descent parser for a language like C. parser.smi explains the input and the result."""

from __future__ import annotations

import math
import sys


class ParseError(Exception):
    def __init__(self, problem: str, line: int) -> None:
        super().__init__(problem)
        self.line = line


# The scanner. Each keyword and each operator is a kind of token.

SPELLINGS = "function let if else while return ( ) [ ] { } , ; . = ! || && == != < <= > >= + - * / %"
KINDS = {each: sys.intern(each) for each in SPELLINGS.split()}


class Token:
    def __init__(self, kind: str, text: str, line: int) -> None:
        self.kind = kind
        self.text = text
        self.line = line


class Scanner:
    def __init__(self, source: str) -> None:
        self.source = source
        self.position = 0
        self.line = 1

    def at_end(self) -> bool:
        return self.position >= len(self.source)

    def peek(self) -> str:
        return " " if self.at_end() else self.source[self.position]

    def skip_blanks(self) -> None:
        while not self.at_end():
            character = self.peek()
            if character == "#":
                while not self.at_end() and self.peek() != "\n":
                    self.position += 1
            elif character.isspace():
                if character == "\n":
                    self.line += 1
                self.position += 1
            else:
                return

    def next_token(self) -> Token:
        self.skip_blanks()
        if self.at_end():
            return Token("end", "", self.line)
        first = self.peek()
        if first.isalpha():
            return self.scan_word()
        if first.isdigit():
            return self.scan_number()
        if first == "'":
            return self.scan_string()
        return self.scan_operator()

    def scan_word(self) -> Token:
        start = self.position
        while self.peek().isalnum():
            self.position += 1
        text = self.source[start : self.position]
        return Token(KINDS.get(text, "name"), text, self.line)

    def scan_number(self) -> Token:
        start = self.position
        while self.peek().isdigit() or self.peek() == ".":
            self.position += 1
        return Token("number", self.source[start : self.position], self.line)

    def scan_string(self) -> Token:
        self.position += 1
        start = self.position
        while self.peek() != "'":
            if self.at_end():
                raise ParseError("a string never ends", self.line)
            self.position += 1
        self.position += 1
        return Token("string", self.source[start : self.position - 1], self.line)

    def scan_operator(self) -> Token:
        start = self.position
        self.position += 1
        if self.peek() in "=&|":
            self.position += 1
        text = self.source[start : self.position]
        kind = KINDS.get(text)
        if kind is None:
            raise ParseError(f"unknown operator {text}", self.line)
        return Token(kind, text, self.line)


# The tree, and a survey of it that depends on its shape.


class Survey:
    def __init__(self) -> None:
        self.checksum = 0
        self.uses: dict[str, int] = {}
        self.total = 0.0

    def note(self, code: int) -> None:
        self.checksum = (self.checksum * 31 + code) % 1000003

    def note_name(self, name: str) -> None:
        count = self.uses[name] = self.uses.get(name, 0) + 1
        self.note(count)

    def visit_all(self, nodes: list[Node]) -> None:
        self.note(len(nodes))
        for node in nodes:
            node.report_to(self)

    def result(self) -> int:
        return self.checksum + len(self.uses) + math.floor(self.total)


class Node:
    def report_to(self, survey: Survey) -> None:
        raise NotImplementedError


class NumberNode(Node):
    def __init__(self, number: float) -> None:
        self.number = number

    def report_to(self, survey: Survey) -> None:
        survey.note(1)
        survey.total += self.number


class StringNode(Node):
    def __init__(self, text: str) -> None:
        self.text = text

    def report_to(self, survey: Survey) -> None:
        survey.note(2)
        survey.note(len(self.text))


class NameNode(Node):
    def __init__(self, name: str) -> None:
        self.name = name

    def report_to(self, survey: Survey) -> None:
        survey.note(3)
        survey.note_name(self.name)


class ListNode(Node):
    def __init__(self, items: list[Node]) -> None:
        self.items = items

    def report_to(self, survey: Survey) -> None:
        survey.note(4)
        survey.visit_all(self.items)


class UnaryNode(Node):
    def __init__(self, operator: str, operand: Node) -> None:
        self.operator = operator
        self.operand = operand

    def report_to(self, survey: Survey) -> None:
        survey.note(5 if self.operator == "return" else 6)
        self.operand.report_to(survey)


class BinaryNode(Node):
    def __init__(self, operator: str, left: Node, right: Node) -> None:
        self.operator = operator
        self.left = left
        self.right = right

    def report_to(self, survey: Survey) -> None:
        survey.note(7)
        survey.note(len(self.operator))
        self.left.report_to(survey)
        self.right.report_to(survey)


class CallNode(Node):
    def __init__(self, callee: Node, args: list[Node]) -> None:
        self.callee = callee
        self.args = args

    def report_to(self, survey: Survey) -> None:
        survey.note(8)
        self.callee.report_to(survey)
        survey.visit_all(self.args)


class IfNode(Node):
    def __init__(self, test: Node, consequent: list[Node], alternative: list[Node] | None) -> None:
        self.test = test
        self.consequent = consequent
        self.alternative = alternative

    def report_to(self, survey: Survey) -> None:
        survey.note(9)
        self.test.report_to(survey)
        survey.visit_all(self.consequent)
        if self.alternative is not None:
            survey.visit_all(self.alternative)


class WhileNode(Node):
    def __init__(self, test: Node, body: list[Node]) -> None:
        self.test = test
        self.body = body

    def report_to(self, survey: Survey) -> None:
        survey.note(10)
        self.test.report_to(survey)
        survey.visit_all(self.body)


class FunctionNode(Node):
    def __init__(self, name: str, parameters: list[Node], body: list[Node]) -> None:
        self.name = name
        self.parameters = parameters
        self.body = body

    def report_to(self, survey: Survey) -> None:
        survey.note_name(self.name)
        survey.visit_all(self.parameters)
        survey.visit_all(self.body)


# The parser.

LEVELS = ["||", "&&", "== !=", "< <= > >=", "+ -", "* / %"]
PRECEDENCES = {KINDS[each]: level for level, operators in enumerate(LEVELS, 1) for each in operators.split()}


class Parser:
    def __init__(self, source: str) -> None:
        self.scanner = Scanner(source)
        self.token = self.scanner.next_token()

    def take(self) -> Token:
        taken = self.token
        self.token = self.scanner.next_token()
        return taken

    def accept(self, kind: str) -> bool:
        if self.token.kind != kind:
            return False
        self.take()
        return True

    def expect(self, kind: str) -> Token:
        if self.token.kind != kind:
            raise ParseError(f"expected {kind}", self.token.line)
        return self.take()

    def parse_file(self) -> list[Node]:
        functions = []
        while self.token.kind != "end":
            functions.append(self.parse_function())
        return functions

    def parse_function(self) -> Node:
        self.expect("function")
        name = self.expect("name").text
        self.expect("(")
        return FunctionNode(name, self.parse_list_up_to(")"), self.parse_block())

    def parse_block(self) -> list[Node]:
        statements = []
        self.expect("{")
        while not self.accept("}"):
            statements.append(self.parse_statement())
        return statements

    def parse_statement(self) -> Node:
        if self.accept("if"):
            test, consequent = self.parse_expression(), self.parse_block()
            return IfNode(test, consequent, self.parse_block() if self.accept("else") else None)
        if self.accept("while"):
            return WhileNode(self.parse_expression(), self.parse_block())
        statement = self.parse_simple_statement()
        self.expect(";")
        return statement

    def parse_simple_statement(self) -> Node:
        if self.accept("return"):
            return UnaryNode("return", self.parse_expression())
        if self.accept("let"):
            name = self.parse_name()
            self.expect("=")
            return BinaryNode("let", name, self.parse_expression())
        target = self.parse_expression()
        return BinaryNode("=", target, self.parse_expression()) if self.accept("=") else target

    def parse_expression(self) -> Node:
        return self.parse_above(0)

    def parse_above(self, floor: int) -> Node:
        left = self.parse_unary()
        while (level := PRECEDENCES.get(self.token.kind, 0)) > floor:
            left = BinaryNode(self.take().kind, left, self.parse_above(level))
        return left

    def parse_unary(self) -> Node:
        if self.token.kind == "-" or self.token.kind == "!":
            return UnaryNode(self.take().kind, self.parse_unary())
        return self.parse_suffixes(self.parse_primary())

    def parse_suffixes(self, node: Node) -> Node:
        if self.accept("("):
            return self.parse_suffixes(CallNode(node, self.parse_list_up_to(")")))
        if self.accept("."):
            return self.parse_suffixes(BinaryNode("field", node, self.parse_name()))
        if not self.accept("["):
            return node
        index = self.parse_expression()
        self.expect("]")
        return self.parse_suffixes(BinaryNode("at", node, index))

    def parse_primary(self) -> Node:
        if self.token.kind == "number":
            return NumberNode(float(self.take().text))
        if self.token.kind == "string":
            return StringNode(self.take().text)
        if self.accept("["):
            return ListNode(self.parse_list_up_to("]"))
        if not self.accept("("):
            return self.parse_name()
        inner = self.parse_expression()
        self.expect(")")
        return inner

    def parse_name(self) -> Node:
        return NameNode(self.expect("name").text)

    def parse_list_up_to(self, closer: str) -> list[Node]:
        items = []
        while not self.accept(closer):
            if items:
                self.expect(",")
            items.append(self.parse_expression())
        return items


# Random files, from a grammar.

RULES = {
    "F": ["function N(N) B~~", "# what N does to N~function N(N, N) B~~"],
    "B": ["{~S}", "{~SS}", "{~SSS}", "{~SSSSS}"],
    "S": [
        "  let N = E;~", "  N = E;~", "  N(E, E);~", "  N[E] = E;~", "  return E;~",
        "  if E B~", "  if E B else B~", "  while E B~"],
    "E": ["N", "L", "N", "E O E", "E O E", "E O E O E", "(E O E)", "N(E)", "N.N(E, E)", "N[E]", "-E", "!N", "[E, E]"],
    "O": ["+", "*", "-", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||"],
    "L": ["D", "D.DD", "DDD", "'N'", "'no N in the N'"],
    "D": ["1", "2", "3", "4", "5", "6", "7", "8", "9", "0"],
    "N": ["i", "countD", "total", "index", "nodeD", "buffer", "left", "right", "result", "width", "lookupDD", "x"],
}


class Author:
    def __init__(self) -> None:
        self.seed = 2018

    def up_to(self, limit: int) -> int:
        self.seed = self.seed * 16807 % 2147483647
        return self.seed % limit + 1

    def expand(self, pattern: str, depth: int, out: list[str]) -> None:
        for each in pattern:
            choices = RULES.get(each)
            if choices is None:
                out.append("\n" if each == "~" else each)
            else:
                self.expand(choices[self.up_to(2 if depth > 5 else len(choices)) - 1], depth + 1, out)

    def file(self, number: int) -> str:
        out: list[str] = []
        for _ in range(number):
            self.expand("F", 0, out)
        if number % 10 == 0:
            out.append("function broken() { return 1 + ; }")
        return "".join(out)


def survey_of(source: str) -> int:
    try:
        functions = Parser(source).parse_file()
    except ParseError as error:
        return error.line
    survey = Survey()
    survey.visit_all(functions)
    return survey.result()


def main(n: int) -> int:
    author = Author()
    files = [author.file(number) for number in range(1, min(n, 20) + 1)]
    checksum = 0
    for turn in range(n):
        checksum = (checksum * 31 + survey_of(files[turn % 20])) % 1000003
    return checksum


print(main(int(sys.argv[1])))
