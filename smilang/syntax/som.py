"""A .som file: one class, in the syntax of SOM, the Simple Object Machine.

Counter = Object (
    | count |
    add: n = ( count := count + n )
    ----
    from: n = ( ^ self new add: n )
)

What follows the dashes is the class side. Without a superclass's name, the superclass is Object.
"""

from smilang.syntax import lexer
from smilang.syntax.cursor import Unexpected
from smilang.syntax.definitions import Parser
from smilang.syntax.lexer import Token
from smilang.syntax.nodes import ClassDefinition, Name, Unit
from smilang.syntax.words import RESERVED


def is_som(parser):
    # type: (Parser) -> bool
    first = parser.token
    if not parser.source.name.lower().endswith(".som") or first.kind != lexer.NAME or first.text in RESERVED:
        return False
    return parser.after(first).text == "="


def parse_som(parser):
    # type: (Parser) -> Unit
    parser.in_som = True
    name = parser.take_name()
    parser.take()  # the `=`
    superclass = parser.take_name() if parser.token.kind == lexer.NAME else Name(name.start, name.end, "Object")
    if parser.token.kind != lexer.OPEN_PAREN:
        raise Unexpected(parser, "`(`, as in `%s = Object ( ... )`" % name.name)
    node = ClassDefinition(name.start, name.end, name, superclass, [], [], [], parser.source, True)
    parser.class_name = name.name
    parser.open()
    _side(parser, node, False)
    if _is_separator(parser.token):
        parser.take()
        _side(parser, node, True)
    if _is_separator(parser.token):
        raise parser.error_at(parser.token, "the class side has begun already; remove this line of dashes")
    node.end = parser.close()
    if parser.token.kind != lexer.END:
        raise Unexpected(parser, "the end of the file, since a .som file holds one class")
    return Unit(parser.source, [], None, [node])


def _side(parser, node, is_class_side):
    # type: (Parser, ClassDefinition, bool) -> None
    while parser.token.kind != lexer.END and not parser.token.is_closer() and not _is_separator(parser.token):
        if parser.token.kind == lexer.BAR and not parser.starts_method():
            parser.declare_temporaries(node.class_variables if is_class_side else node.variables)
        else:
            node.methods.append(parser.method(is_class_side))


def _is_separator(token):
    # type: (Token) -> bool
    return len(token.text) >= 4 and token.text == "-" * len(token.text)
