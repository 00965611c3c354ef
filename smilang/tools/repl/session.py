"""What the REPL keeps from one input to the next: definitions, classes, variables, and the machine."""

from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.activations.input import Input
from smilang.compiler.linking import name_of
from smilang.compiler.program import Compiler
from smilang.compiler.undeclared import is_global, undeclared_names
from smilang.running.machine import new_compiler
from smilang.running.runner import Runner
from smilang.running.settings import Settings
from smilang.syntax.nodes import ClassDefinition, Definition, Unit
from smilang.syntax.source import Source
from smilang.tools.naming import definitions_of
from smilang.tools.workspace import script_over, workspace_options
from smilang.values.simple import ZERO
from smilang.values.value import Value
from smilang.values.vectors import LargeVector


class Session(object):
    """One machine runs every input, because the generators and contexts in the variables live in its pages.

    `program` has all that is defined so far, and no script. `world` has its classes and globals.
    """

    def __init__(self, settings, host, lines):
        # type: (Settings, Host, Input) -> None
        self.settings = settings
        self.counters = Counters()
        self.program = Unit(Source("the session", ""), [], None)
        self.variables = []  # type: list[str]
        self._values = LargeVector(0)
        self.runner = Runner(settings, host, self.counters)
        self.world = new_compiler(self.program, workspace_options(settings)).world
        self.world.input = lines

    def accept(self, unit):
        # type: (Unit) -> Compiler
        """Take in its definitions and variables. If that raises a CompileError, nothing has changed.

        All the definitions are compiled afresh, so that a new one reaches its old callers.
        """
        definitions = _not_redefined(self.program.definitions, unit) + unit.definitions
        classes = _remaining_classes(self.program.classes, unit) + unit.classes
        declared = [] if unit.script is None else [name.name for name in unit.script.temporaries]
        variables = self.variables[:]
        for name in declared:
            if name not in variables:
                variables.append(name)
        for assigned in [] if unit.script is None else undeclared_names(unit.script):
            if not is_global(assigned.name) and assigned.name not in variables:
                variables.append(assigned.name)
        script = None if unit.script is None else script_over(variables, unit.script)
        options = workspace_options(self.settings)
        options.world = self.world
        compiler = new_compiler(Unit(unit.source, definitions, script, classes), options)
        compiler.install()
        self._values.grow(len(variables) - len(self.variables))
        self.program, self.variables = Unit(self.program.source, definitions, None, classes), variables
        for name in declared:
            self._values.put(variables.index(name), ZERO)
        return compiler

    def run(self, compiler):
        # type: (Compiler) -> Value | None
        """The value of the script's last statement, unless it failed."""
        script = compiler.script
        if script is None or len(script.body.statements) == 0:
            return None
        arguments = [self._values]  # type: list[Value]
        return self.runner.run(compiler, script, arguments)


def _not_redefined(definitions, unit):
    # type: (list[Definition], Unit) -> list[Definition]
    new = {}  # type: dict[str, None]
    for each in definitions_of(unit):
        new[_key(each)] = None
    return [old for old in definitions if _key(old) not in new]


def _key(definition):
    # type: (Definition) -> str
    return ("self " if definition.has_receiver else "") + name_of(definition)


def _remaining_classes(classes, unit):
    # type: (list[ClassDefinition], Unit) -> list[ClassDefinition]
    """A class that is defined again starts afresh, without its extensions. An `extend` replaces single methods."""
    replaced = [new.name.name for new in unit.classes if new.superclass is not None]
    remaining = []  # type: list[ClassDefinition]
    for old in [each for each in classes if each.name.name not in replaced]:
        methods = _not_redefined(old.methods, unit)
        if len(methods) > 0 or old.superclass is not None:
            remaining.append(_with_methods(old, methods))
    return remaining


def _with_methods(old, methods):
    # type: (ClassDefinition, list[Definition]) -> ClassDefinition
    own, of_class = old.variables, old.class_variables
    return ClassDefinition(old.start, old.end, old.name, old.superclass, own, of_class, methods, old.source, old.is_som)
