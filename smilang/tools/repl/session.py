"""What the REPL keeps from one input to the next: definitions, variables, and the machine."""

from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.activations.world import World
from smilang.compiler.playground import is_global, undeclared_names
from smilang.compiler.program import Compiler
from smilang.running.runner import Runner
from smilang.running.settings import Settings
from smilang.syntax.nodes import Definition, Unit
from smilang.tools.workspace import script_over, workspace_options
from smilang.tuning.tuner import new_compiler
from smilang.values.simple import ZERO
from smilang.values.value import Value
from smilang.values.vectors import LargeVector


class Session(object):
    """One machine runs every input, because the generators and contexts in the variables live in its pages."""

    def __init__(self, settings, host):
        # type: (Settings, Host) -> None
        self.settings = settings
        self.host = host
        self.counters = Counters()
        self.definitions = []  # type: list[Definition]
        self.variables = []  # type: list[str]
        self._values = LargeVector(0)
        self.runner = Runner(settings, host, self.counters)
        self._world = None  # type: World | None

    def accept(self, unit):
        # type: (Unit) -> Compiler
        """Take in its definitions and variables. If that raises a CompileError, nothing has changed.

        All the definitions are compiled afresh, so that a new one reaches its old callers.
        """
        definitions = [old for old in self.definitions if not _is_redefined(old, unit)] + unit.definitions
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
        options.world = self._world
        compiler = new_compiler(Unit(unit.source, definitions, script, unit.classes), options)
        compiler.install()
        self._world = compiler.world
        self._values.grow(len(variables) - len(self.variables))
        self.definitions, self.variables = definitions, variables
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


def _is_redefined(old, unit):
    # type: (Definition, Unit) -> bool
    for new in unit.definitions:
        if new.selector == old.selector and new.has_receiver == old.has_receiver:
            return True
    return False
