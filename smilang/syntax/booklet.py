"""The booklet's layout: no brackets around a body, and a pattern alone on its line starts each function.

add: x to: y
    ^ x + y

main
    ^ call add: 1 to: 2
"""

from smilang.syntax import lexer
from smilang.syntax.definitions import Parser
from smilang.syntax.expressions import MAX_NESTING
from smilang.syntax.lexer import Token
from smilang.syntax.nodes import Definition, Unit
from smilang.syntax.words import RESERVED


def is_booklet(parser):
    # type: (Parser) -> bool
    return _is_pattern_line(parser, parser.token) and not parser.starts_class(parser.token)


def parse_booklet(parser):
    # type: (Parser) -> Unit
    bounds = _pattern_starts(parser)
    bounds.append(len(parser.source.text))
    definitions = []  # type: list[Definition]
    for index in range(len(bounds) - 1):
        parser.restrict_to(bounds[index], bounds[index + 1])
        definitions.append(parser.function(False))
    return Unit(parser.source, definitions, None)


def _pattern_starts(parser):
    # type: (Parser) -> list[int]
    starts = []  # type: list[int]
    depth = 0
    token = parser.token
    # Stop at a bracket that closes nothing or nests too deep: the parser will reach it, and report it.
    while token.kind != lexer.END and 0 <= depth <= MAX_NESTING:
        if token.kind in lexer.CLOSER_OF:
            depth += 1
        elif token.is_closer():
            depth -= 1
        elif depth == 0 and _is_pattern_line(parser, token):
            starts.append(token.start)
        token = parser.after(token)
    return starts


def _is_pattern_line(parser, first):
    # type: (Parser, Token) -> bool
    if not parser.is_in_column_1(first) or first.kind == lexer.OPERATOR or first.kind == lexer.BAR:
        return False
    last = parser.pattern_last(first)
    if last is None or "\n" in parser.source.between(first.start, last.end):
        return False
    second = parser.after(first)
    if first.is_word("self") and parser.operator_last(second) is not second:  # `self || other` is a statement
        return False
    # A reserved word such as Transcript names no function. It is a receiver, and its message is on the next line.
    if last is first and first.text in RESERVED:
        return False
    following = parser.after(last)
    # A keyword would go on with the pattern, and a bracket in column 1 would be its body.
    if following.kind == lexer.KEYWORD or (following.kind == lexer.OPEN_BRACKET and parser.is_in_column_1(following)):
        return False
    return following.starts_line
