"""The grammar of a class in brackets.

class       (name 'subclass:' name | name 'class'? 'extend') '[' member* ']'
member      pragma | variables | method | name 'class' '>>' method | name 'class' '[' (pragma | variables | method)* ']'
variables   '|' name* '|'
"""

from smilang.syntax import lexer
from smilang.syntax.definitions import Parser
from smilang.syntax.nodes import ClassDefinition, Name


def parse_class(parser):
    # type: (Parser) -> ClassDefinition
    """The class at the cursor, where `TokenCursor.starts_class` has found one."""
    name = parser.take_name()
    start = name.start
    superclass = None  # type: Name | None
    word = parser.take().text
    if word == "class":
        parser.take()  # the `extend`
    elif word == "subclass:":
        superclass = name
        name = parser.declared_name()
    node = ClassDefinition(start, start, name, superclass, [], [], [], parser.source, False)
    parser.class_name = name.name
    node.end = _members(parser, node, word == "class")
    parser.class_name = ""
    return node


def _members(parser, node, is_class_side):
    # type: (Parser, ClassDefinition, bool) -> int
    """Add what stands between a pair of brackets to the node, and answer where they end."""
    parser.open()
    while parser.skip_periods():
        if parser.starts_pragma():
            parser.skip_pragmas()
        elif parser.token.kind == lexer.BAR and not parser.starts_method():
            _variables(parser, node, is_class_side)
        elif not is_class_side and _starts_class_side(parser):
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
        raise parser.error_at(bar, "an `extend` adds only methods; declare variables where the class is defined")


def _starts_class_side(parser):
    # type: (Parser) -> bool
    second = parser.after(parser.token)
    is_own = parser.token.is_word(parser.class_name) and second.is_word("class")
    return is_own and parser.after(second).text in [">>", "["]


def _class_side(parser, node):
    # type: (Parser, ClassDefinition) -> None
    """`Name class >> method`, or `Name class [ members ]`."""
    parser.take()
    parser.take()
    if parser.token.kind == lexer.OPEN_BRACKET:
        _members(parser, node, True)
    else:
        parser.take()
        node.methods.append(parser.method(True))
