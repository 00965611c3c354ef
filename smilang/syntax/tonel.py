"""Tonel, the format in which Pharo saves a class. Only its methods are read, as functions.

Class { #name : #Shapes }

{ #category : #measuring }
Shapes class >> sides [ ^ 4 ]
"""

from smilang.syntax import lexer
from smilang.syntax.cursor import Unexpected
from smilang.syntax.definitions import Parser
from smilang.syntax.nodes import Definition, Unit


def is_tonel(parser):
    # type: (Parser) -> bool
    return parser.token.is_word("Class") and parser.after(parser.token).kind == lexer.OPEN_BRACE


def parse_tonel(parser):
    # type: (Parser) -> Unit
    parser.take()
    _skip_braces(parser)
    definitions = []  # type: list[Definition]
    while parser.token.kind != lexer.END:
        if parser.token.kind == lexer.OPEN_BRACE:
            _skip_braces(parser)
        _skip_class_name(parser)
        definitions.append(parser.function(True))
    return Unit(parser.source, definitions, None)


def _skip_braces(parser):
    # type: (Parser) -> None
    """Skip Pharo's description of a class or a method. We use none of it, and only look for its closing brace."""
    parser.open()
    while parser.openers:
        kind = parser.token.kind
        if kind == lexer.OPEN_BRACE:
            parser.open()
        elif kind == lexer.CLOSE_BRACE or kind == lexer.END or kind == lexer.UNCLOSED:
            parser.close()
        else:
            parser.take()


def _skip_class_name(parser):
    # type: (Parser) -> None
    if parser.token.kind != lexer.NAME:
        raise Unexpected(parser, "a method, as in `Name >> pattern [ body ]`")
    parser.take()
    if parser.token.is_word("class"):
        parser.take()
    if parser.token.text != ">>":
        raise Unexpected(parser, "`>>`, as in `Name >> pattern [ body ]`")
    parser.take()
