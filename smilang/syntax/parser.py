"""From a source to its tree: tells the three file shapes apart, and reads the one with brackets."""

from smilang.syntax import lexer
from smilang.syntax.booklet import is_booklet, parse_booklet
from smilang.syntax.definitions import Parser
from smilang.syntax.nodes import Block, Definition, Name, Node, Unit
from smilang.syntax.source import Source
from smilang.syntax.tonel import is_tonel, parse_tonel


def parse(source):
    # type: (Source) -> Unit
    """A file, in any of the three shapes."""
    parser = Parser(source)
    if is_tonel(parser):
        return parse_tonel(parser)
    if is_booklet(parser):
        return parse_booklet(parser)
    unit = parse_script(source)
    if unit.script is not None and not unit.script.statements:
        return Unit(source, unit.definitions, None)
    return unit


def parse_script(source):
    # type: (Source) -> Unit
    """Definitions in brackets and the script between them, however the text starts.

    A script that only declares variables is kept, since a REPL's next input will use them.
    """
    parser = Parser(source)
    definitions = []  # type: list[Definition]
    temporaries = []  # type: list[Name]
    statements = []  # type: list[Node]
    while parser.skip_periods():
        if parser.token.kind == lexer.BAR:
            parser.declare_temporaries(temporaries)
        elif parser.starts_definition(parser.token):
            definitions.append(parser.definition(True))
        else:
            parser.add_statement(statements)
    parser.expect_end()
    if not statements and not temporaries:
        return Unit(source, definitions, None)
    return Unit(source, definitions, Block(0, len(source.text), [], temporaries, statements))
