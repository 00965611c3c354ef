"""The grammar of a class in brackets.

class       (name 'subclass:' name | name 'extend') '[' member* ']'
member      variables | method | name 'class' '>>' method | name 'class' '[' (variables | method)* ']'
variables   '|' name* '|'
"""

from smilang.syntax import class_advice, lexer
from smilang.syntax.definitions import Parser
from smilang.syntax.nodes import ClassDefinition, Name


def parse_class(parser):
    # type: (Parser) -> ClassDefinition
    """The class at the cursor, where `TokenCursor.starts_class` has found one."""
    name = parser.take_name()
    start = name.start
    superclass = None  # type: Name | None
    if parser.take().text == "subclass:":
        superclass = name
        name = parser.declared_name()
    node = ClassDefinition(start, start, name, superclass, [], [], [], parser.source, False)
    parser.class_name = name.name
    node.end = _members(parser, node, False)
    parser.class_name = ""
    return node


def _members(parser, node, is_class_side):
    # type: (Parser, ClassDefinition, bool) -> int
    """Add what stands between a pair of brackets to the node, and answer where they end."""
    parser.open()
    while parser.skip_periods():
        if parser.token.kind == lexer.BAR and not parser.starts_method():
            _variables(parser, node, is_class_side)
        elif not is_class_side and parser.token.kind == lexer.NAME and parser.after(parser.token).is_word("class"):
            _class_side(parser, node)
        else:
            node.methods.append(parser.method(is_class_side))
    return parser.close()


def _variables(parser, node, is_class_side):
    # type: (Parser, ClassDefinition, bool) -> None
    bar = parser.token
    variables = node.class_variables if is_class_side else node.variables
    parser.declare_temporaries(variables)
    if variables and node.superclass is None:
        raise class_advice.variables_in_extend(parser, bar)


def _class_side(parser, node):
    # type: (Parser, ClassDefinition) -> None
    """`Name class >> method`, or `Name class [ members ]`."""
    following = parser.after(parser.after(parser.token))
    if parser.token.text != node.name.name or (following.text != ">>" and following.kind != lexer.OPEN_BRACKET):
        raise class_advice.bad_class_side(parser)
    parser.take()
    parser.take()
    if following.kind == lexer.OPEN_BRACKET:
        _members(parser, node, True)
    else:
        parser.take()
        node.methods.append(parser.method(True))
