"""What the REPL keeps from one input to the next: definitions, variables, and the machine."""

from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.compiler.program import Compiler
from smilang.engines.ast.interpreter import Interpreter
from smilang.engines.frames import Frames
from smilang.running import machine
from smilang.running.settings import Settings
from smilang.syntax import lexer
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Definition, Unit
from smilang.tools.workspace import script_over, workspace_options
from smilang.tuning.tuner import new_compiler
from smilang.values.value import ZERO, Value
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
        self._frames = None  # type: Frames | None
        self._interpreter = Interpreter(host, self.counters, settings.max_stack)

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
        compiler = self._check(unit, definitions, variables)
        self._values.grow(len(variables) - len(self.variables))
        self.definitions, self.variables = definitions, variables
        for name in declared:
            self._values.put(variables.index(name), ZERO)
        return compiler

    def _check(self, unit, definitions, variables):
        # type: (Unit, list[Definition], list[str]) -> Compiler
        """Adds to `variables` those that the script assigns without declaring them."""
        while True:
            script = None if unit.script is None else script_over(variables, unit.script)
            try:
                return new_compiler(Unit(unit.source, definitions, script), workspace_options(self.settings))
            except CompileError as error:
                name = _name_assigned_at(error)
                if name == "" or name in variables:
                    raise error
                variables.append(name)

    def run(self, compiler):
        # type: (Compiler) -> Value | None
        """The value of the script's last statement, unless it failed."""
        script = compiler.script
        if script is None or len(script.body.statements) == 0:
            return None
        arguments = [self._values]  # type: list[Value]
        if self.settings.engine == "ast":
            return self._interpreter.run(compiler, script, arguments)
        function = compiler.compile(script)
        if self._frames is None:
            self._frames = machine.new_frames(self.settings, self.host, self.counters, compiler)
        return machine.run(self._frames, function, arguments)


def _is_redefined(old, unit):
    # type: (Definition, Unit) -> bool
    for new in unit.definitions:
        if new.selector == old.selector and new.has_receiver == old.has_receiver:
            return True
    return False


def _name_assigned_at(error):
    # type: (CompileError) -> str
    """'' unless the error is at the `name` of `name := ...`."""
    text = error.source.text
    token = lexer.scan(text, error.start, len(text))
    is_assigned = token.kind == lexer.NAME and lexer.scan(text, token.end, len(text)).kind == lexer.ASSIGN
    return token.text if is_assigned else ""
