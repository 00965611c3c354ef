"""From a parsed program and a command's arguments to a run: which function starts, and on which engine."""

from smilang.activations.counters import Counters
from smilang.activations.host import Failure, Host, Traceback
from smilang.bytecode.places import Place
from smilang.compiler.linking import Options
from smilang.running.machine import new_compiler
from smilang.running.runner import Runner
from smilang.running.settings import Settings
from smilang.running.usage import UsageError, choices_in, integer_option, looks_like_integer
from smilang.syntax.nodes import Definition, Unit
from smilang.values.errors import SmiError
from smilang.values.printing import message_for
from smilang.values.simple import Smi
from smilang.values.value import Value


class Launch(object):
    """`definition` is None for a program with no code. Making one raises any CompileError or UsageError."""

    def __init__(self, unit, settings, options, entry, words):
        # type: (Unit, Settings, Options, str, list[str]) -> None
        """`words` are the program's arguments. They are its function's integers, unless it asks for them as text."""
        self.settings = settings
        self.compiler = new_compiler(unit, options)
        self.world = self.compiler.world
        if options.world is None:
            self.world.arguments = words
        takes_words = self.compiler.findings.takes_arguments
        integers = [] if takes_words else [integer_option("an argument for the program", word) for word in words]
        if entry != "":
            self.definition = self.compiler.as_entry(definition_named(unit, entry))  # type: Definition | None
        elif self.compiler.script is not None or len(unit.definitions) == 0:
            self.definition = self.compiler.script
        else:
            is_number = len(words) == 1 and looks_like_integer(words[0]) and _has_function(unit, "main:")
            self.definition = self.compiler.as_entry(_main_of(unit, 1 if is_number else len(integers)))
        takes = 0 if self.definition is None else len(self.definition.body.parameters)
        if takes_words:
            integers = [integer_option("an argument for the program", word) for word in words[:takes]]
        if len(integers) != takes:
            name = "the script" if self.definition is None or entry == "" else "`%s`" % self.definition.selector
            raise UsageError("%s takes %s, not %d" % (name, _integers(takes), len(integers)))
        self.arguments = [Smi(integer) for integer in integers]  # type: list[Value]
        self._runner = None  # type: Runner | None

    def run(self, host, counters):
        # type: (Host, Counters) -> Value | None
        """Answers what the program returns with `^`, if anything. The host has been told of any failure."""
        if self.definition is None:
            return None
        self._runner = Runner(self.settings, host, counters)
        return self._runner.run(self.compiler, self.definition, self.arguments)

    def print_result(self, host, value):
        # type: (Host, Value | None) -> None
        if value is None:
            return
        runner = self._runner or Runner(self.settings, host, Counters())
        try:
            text = runner.print_string(self.compiler, value)
            if text is not None:
                host.write(text + "\n")
        except SmiError as error:
            assert self.definition is not None
            last, traceback = self.definition.body.statements[-1], Traceback()
            traceback.add(Place(self.definition.selector, self.definition.source, last.start, last.end))
            host.report(Failure(error.kind.name, message_for(error, "printing the result"), traceback))


def _has_function(unit, selector):
    # type: (Unit, str) -> bool
    return len([each for each in unit.definitions if each.selector == selector and not each.has_receiver]) > 0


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
    return choices_in([definition.selector for definition in unit.definitions])


def _integers(count):
    # type: (int) -> str
    return "no integer" if count == 0 else "1 integer" if count == 1 else "%d integers" % count
