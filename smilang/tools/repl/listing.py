"""What the REPL says about definitions: their names, their source and their instructions."""

from smilang.activations.host import Host
from smilang.compiler.linking import name_of
from smilang.syntax.nodes import ClassDefinition, Definition, Unit
from smilang.tools.disassembler import list_program
from smilang.tools.naming import definitions_named, own_definitions_named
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
    defined, variables = names_in(session.program), list(session.variables.keys()) + list(session.world.globals.keys())
    host.write("definitions: %s\nvariables: %s\n" % (", ".join(defined) or "none", ", ".join(variables) or "none"))


def list_source(session, name, host):
    # type: (Session, str, Host) -> None
    program = session.program
    classes = [each for each in program.classes if each.name.name == name and each.superclass is not None]
    for each in classes:
        host.write(_declaration_of(each))
    found = own_definitions_named(program, name) if len(classes) > 0 else definitions_named(program, name)
    for definition in found:
        heading = '"%s"\n' % name_of(definition) if definition.class_name != "" else ""
        host.write(heading + _lines_of(definition))


def _declaration_of(node):
    # type: (ClassDefinition) -> str
    """The class without its methods. Its own text would show those that an `extend` has since replaced."""
    assert node.superclass is not None
    name, parts = node.name.name, []
    if len(node.variables) > 0:
        parts.append("| %s | " % " ".join([each.name for each in node.variables]))
    if len(node.class_variables) > 0:
        parts.append("%s class [ | %s | ] " % (name, " ".join([each.name for each in node.class_variables])))
    return "%s subclass: %s [ %s]\n" % (node.superclass.name, name, "".join(parts))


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
