"""What the REPL keeps from one input to the next: definitions, classes, variables, and the machine."""

from collections import OrderedDict

from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.activations.input import Input
from smilang.compiler.linking import Linker, name_of
from smilang.compiler.namespace import Namespace
from smilang.compiler.program import Compiler
from smilang.compiler.undeclared import is_global, undeclared_names
from smilang.running.machine import new_compiler
from smilang.running.runner import Runner
from smilang.running.settings import Settings
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Assignment, Call, ClassDefinition, Definition, Name, Node, Unit, children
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
        self.variables = OrderedDict()  # type: dict[str, int]  # with their indexes in `_values`
        self._values = LargeVector(0)
        self.runner = Runner(settings, host, self.counters)
        self.world = new_compiler(self.program, workspace_options(settings)).world
        self.world.input = lines
        self._last = None  # type: Linker | None  # whose checks the next input can build on
        self._awaited = {}  # type: dict[str, None]  # the functions, classes and globals that some definition lacks

    def accept(self, unit):
        # type: (Unit) -> Compiler
        """Take in its definitions and variables. If that raises a CompileError, nothing has changed.

        Code is generated afresh for each input, so that a new definition reaches its old callers. But the old
        definitions are checked again only if the input may change what a name in them means.
        """
        declared = [] if unit.script is None else [name.name for name in unit.script.temporaries]
        assigned = [] if unit.script is None else [name.name for name in undeclared_names(unit.script)]
        new_globals = [name for name in assigned if is_global(name) and name not in self.world.globals]
        count = len(self.variables)
        for name in declared + [name for name in assigned if not is_global(name)]:
            self.variables.setdefault(name, len(self.variables))
        try:
            compiler = self._add(unit, new_globals) or self._check_everything(unit)
        except CompileError:
            while len(self.variables) > count:
                self.variables.popitem()
            raise
        compiler.install()
        self._last = compiler.linker
        self._note_awaited(compiler)
        if len(self.variables) > self._values.count():
            self._values.grow(len(self.variables))
        for name in declared:
            self._values.put(self.variables[name], ZERO)
        return compiler

    def _add(self, unit, new_globals):
        # type: (Unit, list[str]) -> Compiler | None
        """Check the input alone, with just the variables that it names. None if that is not enough."""
        last, names = self._last, _names_in(unit.script)
        if last is None or "thisContext" in names or self._changes_a_meaning(unit, new_globals, last.namespace):
            return None
        try:
            compiler = self._compile(unit, [name for name in names if name in self.variables], last)
        except CompileError:  # The advice has to know every name, so the error is left to the full check.
            for each in unit.classes:
                if each.superclass is not None:
                    self.world.classes.pop(each.name.name, None)
            for name in new_globals:
                self.world.globals.pop(name, None)
            self._last = None
            return None
        self.program.definitions.extend(unit.definitions)
        self.program.classes.extend(unit.classes)
        return compiler

    def _changes_a_meaning(self, unit, new_globals, namespace):
        # type: (Unit, list[str], Namespace) -> bool
        for name in new_globals + [each.name.name for each in unit.classes if each.superclass is not None]:
            if name in self._awaited or name in namespace.globals or namespace.class_named(name) is not None:
                return True
        used = _names_in(unit.script)
        for definition in definitions_of(unit):
            _names_in(definition.body, used)
            owner = namespace.owner_of(definition)
            if owner is not None and self.world.methods.find(owner, definition.selector) is not None:
                return True
        # A function that is defined again, or has had a stand-in, makes `_add` fail as one that is defined twice.
        return len([name for name in used if name in self._awaited]) > 0

    def _check_everything(self, unit):
        # type: (Unit) -> Compiler
        definitions = _not_redefined(self.program.definitions, _keys_of(unit)) + unit.definitions
        classes = _remaining_classes(self.program.classes, unit) + unit.classes
        whole = Unit(unit.source, definitions, unit.script, classes)
        compiler = self._compile(whole, list(self.variables.keys()), None)
        self.program, self._awaited = Unit(self.program.source, definitions[:], None, classes[:]), {}
        return compiler

    def _compile(self, unit, variables, adds_to):
        # type: (Unit, list[str], Linker | None) -> Compiler
        options = workspace_options(self.settings)
        options.world, options.adds_to = self.world, adds_to
        for name in variables:
            options.workspace_indexes[name] = self.variables[name]
        script = None if unit.script is None else script_over(variables, unit.script)
        return new_compiler(Unit(unit.source, unit.definitions, script, unit.classes), options)

    def _note_awaited(self, compiler):
        # type: (Compiler) -> None
        namespace = compiler.linker.namespace
        for definition in compiler.definitions:
            for name in _names_in(definition.body):
                is_unknown = is_global(name) and name not in namespace.globals and namespace.class_named(name) is None
                if is_unknown or name in compiler.findings.stand_ins:
                    self._awaited[name] = None

    def run(self, compiler):
        # type: (Compiler) -> Value | None
        """The value of the script's last statement, unless it failed."""
        script = compiler.script
        if script is None or len(script.body.statements) == 0:
            return None
        arguments = [self._values]  # type: list[Value]
        return self.runner.run(compiler, script, arguments)


def _names_in(node, found=None):
    # type: (Node | None, dict[str, None] | None) -> dict[str, None]
    """All that it reads, assigns or calls."""
    if found is None:
        found = {}
    if isinstance(node, Name):
        found[node.name] = None
    elif isinstance(node, Call):
        found[node.message.selector] = None
    elif isinstance(node, Assignment):
        for target in node.targets:
            found[target.name] = None
    for child in [] if node is None else children(node):
        _names_in(child, found)
    return found


def _keys_of(unit):
    # type: (Unit) -> dict[str, None]
    keys = {}  # type: dict[str, None]
    for each in definitions_of(unit):
        keys[_key(each)] = None
    return keys


def _not_redefined(definitions, new_keys):
    # type: (list[Definition], dict[str, None]) -> list[Definition]
    return [old for old in definitions if _key(old) not in new_keys]


def _key(definition):
    # type: (Definition) -> str
    return ("self " if definition.has_receiver else "") + name_of(definition)


def _remaining_classes(classes, unit):
    # type: (list[ClassDefinition], Unit) -> list[ClassDefinition]
    """A class that is defined again starts afresh, without its extensions. An `extend` replaces single methods."""
    replaced = [new.name.name for new in unit.classes if new.superclass is not None]
    new_keys = _keys_of(unit)
    remaining = []  # type: list[ClassDefinition]
    for old in [each for each in classes if each.name.name not in replaced]:
        methods = _not_redefined(old.methods, new_keys)
        if len(methods) > 0 or old.superclass is not None:
            remaining.append(_with_methods(old, methods))
    return remaining


def _with_methods(old, methods):
    # type: (ClassDefinition, list[Definition]) -> ClassDefinition
    own, of_class = old.variables, old.class_variables
    return ClassDefinition(old.start, old.end, old.name, old.superclass, own, of_class, methods, old.source, old.is_som)
