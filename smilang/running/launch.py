"""From a parsed program and a command's arguments to a run: which function starts, and on which engine."""

from smilang.activations.counters import Counters
from smilang.activations.host import Failure, Host, Traceback
from smilang.bytecode.places import Place
from smilang.compiler.linking import Options
from smilang.engines.ast.interpreter import Interpreter
from smilang.running import machine
from smilang.running.settings import Settings
from smilang.syntax.nodes import Definition, Unit
from smilang.tuning.tuner import new_compiler
from smilang.values.errors import SmiError
from smilang.values.printing import explain, print_string
from smilang.values.value import Smi, Value

_MOST_CANDIDATES_SHOWN = 20


class UsageError(Exception):
    def __init__(self, message):
        # type: (str) -> None
        self.message = message


class Launch(object):
    """`definition` is None for a program with no code. Making one raises any CompileError or UsageError."""

    def __init__(self, unit, settings, options, entry, integers):
        # type: (Unit, Settings, Options, str, list[int]) -> None
        self.settings = settings
        self.compiler = new_compiler(unit, options)
        self.arguments = [Smi(integer) for integer in integers]  # type: list[Value]
        if entry != "":
            self.definition = definition_named(unit, entry)  # type: Definition | None
        elif self.compiler.script is not None or len(unit.definitions) == 0:
            self.definition = self.compiler.script
        else:
            self.definition = _main_of(unit, len(integers))
        takes = 0 if self.definition is None else len(self.definition.body.parameters)
        if len(integers) != takes:
            name = "the script" if self.definition is None or entry == "" else "`%s`" % self.definition.selector
            raise UsageError("%s takes %s, not %d" % (name, _integers(takes), len(integers)))

    def run(self, host, counters):
        # type: (Host, Counters) -> Value | None
        """Answers what the program returns with `^`, if anything. The host has been told of any failure."""
        if self.definition is None:
            return None
        if self.settings.engine == "ast":
            interpreter = Interpreter(host, counters, self.settings.max_stack)
            return interpreter.run(self.compiler, self.definition, self.arguments)
        function = self.compiler.compile(self.definition)
        frames = machine.new_frames(self.settings, host, counters, self.compiler)
        return machine.run(frames, function, self.arguments)

    def print_result(self, host, value):
        # type: (Host, Value | None) -> None
        if value is None:
            return
        try:
            host.write(print_string(value) + "\n")
        except SmiError as error:
            assert self.definition is not None
            last, traceback = self.definition.body.statements[-1], Traceback()
            traceback.add(Place(self.definition.selector, self.definition.source, last.start, last.end))
            host.report(Failure(error.kind.name, explain(error, "printing the result"), traceback))


def definition_named(unit, name):
    # type: (Unit, str) -> Definition
    """A function that is reached through `call` comes before a receiver function of the same name."""
    for has_receiver in [False, True]:
        for definition in unit.definitions:
            if definition.selector == name and definition.has_receiver == has_receiver:
                return definition
    raise UsageError("%s has no function `%s`%s" % (unit.source.name, name, _candidates(unit)))


def _main_of(unit, given):
    # type: (Unit, int) -> Definition
    functions = [each for each in unit.definitions if not each.has_receiver and len(each.body.parameters) == given]
    for function in functions:
        if function.selector == "main" or function.selector == "main:":
            return function
    if given == 0 and len(functions) == 1:
        return functions[0]
    missing = "no `main`" if given == 0 else "no `main:`" if given == 1 else "no main for %s" % _integers(given)
    raise UsageError(
        "%s has no script and %s; choose a function with --entry NAME [INT...]%s"
        % (unit.source.name, missing, _candidates(unit))
    )


def _candidates(unit):
    # type: (Unit) -> str
    names = [definition.selector for definition in unit.definitions]
    if len(names) > _MOST_CANDIDATES_SHOWN:
        names = names[:_MOST_CANDIDATES_SHOWN] + ["..."]
    return " (it has %s)" % ", ".join(names) if len(names) > 0 else ""


def _integers(count):
    # type: (int) -> str
    return "no integer" if count == 0 else "1 integer" if count == 1 else "%d integers" % count
