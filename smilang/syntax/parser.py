"""From a source to its tree: tells the four shapes of file apart, and reads the one with brackets."""

from smilang.syntax import lexer
from smilang.syntax.booklet import is_booklet, parse_booklet
from smilang.syntax.classes import parse_class
from smilang.syntax.definitions import Parser
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Block, Chain, ClassDefinition, Definition, Message, Name, Node, Return, Unit
from smilang.syntax.som import is_som, parse_som
from smilang.syntax.source import Source
from smilang.syntax.tonel import is_tonel, parse_tonel


def parse(source):
    # type: (Source) -> Unit
    """A file, in any of the four shapes."""
    parser = Parser(source)
    if is_som(parser):
        return parse_som(parser)
    if is_tonel(parser):
        return parse_tonel(parser)
    if is_booklet(parser):
        return parse_booklet(parser)
    unit = parse_script(source)
    if unit.script is not None and not unit.script.statements:
        unit.skipped_variables, unit.script = unit.script.temporaries[:], None
    return unit


def parse_script(source):
    # type: (Source) -> Unit
    """Functions and classes in brackets, and the script between them. It never tries another shape of file.

    Unlike `parse`, it keeps a script that only declares variables, since a REPL's next input will use them.
    """
    parser = Parser(source)
    definitions = []  # type: list[Definition]
    classes = []  # type: list[ClassDefinition]
    temporaries = []  # type: list[Name]
    statements = []  # type: list[Node]
    while parser.skip_periods():
        if parser.token.is_word("Eval") and parser.after(parser.token).kind == lexer.OPEN_BRACKET:
            _add_eval(parser.function(True), definitions, statements)
        elif parser.starts_definition(parser.token) and not _starts_empty_declaration(parser):
            definitions.append(parser.function(True))
        elif parser.token.kind == lexer.BAR:
            parser.declare_temporaries(temporaries)
        elif parser.starts_class(parser.token):
            classes.append(parse_class(parser))
        else:
            parser.add_statement(statements)
    parser.expect_end()
    if not statements and not temporaries:
        return Unit(source, definitions, None, classes)
    return Unit(source, definitions, Block(0, len(source.text), [], temporaries, statements), classes)


def _add_eval(function, definitions, statements):
    # type: (Definition, list[Definition], list[Node]) -> None
    """GNU Smalltalk's `Eval [ ... ]` reads as a function, and is one if it ends with `^`.

    Any other becomes the statement `true ifTrue: [ ... ]`, which runs in the script, with temporaries of its own.
    """
    start, end, body = function.start, function.end, function.body
    if _ends_with_return(body.statements):
        definitions.append(function)
    elif _ends_with_return(statements):
        raise CompileError(function.source, start, end, "this `Eval` can never run, since it follows a `^`")
    else:
        message = Message(start, body.end, end, "ifTrue:", [body])
        statements.append(Chain(start, body.end, Name(start, end, "true"), [message]))


def _ends_with_return(statements):
    # type: (list[Node]) -> bool
    return len(statements) > 0 and isinstance(statements[-1], Return)


def _starts_empty_declaration(parser):
    # type: (Parser) -> bool
    """Outside a class, `|| f [ ^ 1 ]` declares no variables and defines the function `f`."""
    return parser.token.kind == lexer.BAR and parser.after(parser.token).kind == lexer.BAR


def parse_method(source, start, class_name, is_class_side):
    # type: (Source, int, str, bool) -> Definition
    """The one method in brackets whose pattern begins at the offset `start`. The rest of the text is not read."""
    parser = Parser(source)
    parser.class_name = class_name
    parser.restrict_to(start, len(source.text))
    return parser.method(is_class_side)
