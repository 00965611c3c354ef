"""What the REPL says about definitions: their names, their source and their instructions."""

from smilang.activations.host import Host
from smilang.compiler.linking import name_of
from smilang.syntax.nodes import Definition, Unit
from smilang.tools.disassembler import list_program
from smilang.tools.naming import definitions_named
from smilang.tools.repl.session import Session
from smilang.tools.workspace import workspace_options


def names_in(unit):
    # type: (Unit) -> list[str]
    """Its classes, the methods of its extensions, and its functions."""
    names = [each.name.name for each in unit.classes if each.superclass is not None]
    for each in unit.classes:
        if each.superclass is None:
            names.extend([name_of(method) for method in each.methods])
    return names + [each.selector for each in unit.definitions]


def list_names(session, host):
    # type: (Session, Host) -> None
    defined, variables = names_in(session.program), session.variables + list(session.world.globals.keys())
    host.write("definitions: %s\nvariables: %s\n" % (", ".join(defined) or "none", ", ".join(variables) or "none"))


def list_source(session, name, host):
    # type: (Session, str, Host) -> None
    for definition in definitions_named(session.program, name):
        heading = '"%s"\n' % name_of(definition) if definition.class_name != "" else ""
        host.write(heading + _lines_of(definition))


def _lines_of(definition):
    # type: (Definition) -> str
    source = definition.source
    last = source.line_at(max(definition.body.end - 1, definition.start))
    return "".join([source.line_text(line) + "\n" for line in range(source.line_at(definition.start), last + 1)])


def list_instructions(session, name, host):
    # type: (Session, str, Host) -> None
    options = workspace_options(session.settings)
    options.tuned, options.world = False, session.world
    list_program(session.program, options, name, False, host)
