"""Which function a call reaches. A function is generated only once something calls it, so the linker keeps a queue."""

from smilang.bytecode.code import Function
from smilang.compiler.checks import Checker
from smilang.compiler.scopes import COPYING, Analysis, Scope
from smilang.compiler.selectors import BUILT_INS, Namespace, is_built_in
from smilang.syntax import nodes
from smilang.values.value import String, new_string


class Options(object):
    def __init__(self):
        # type: () -> None
        self.scheme = COPYING
        self.tuned = True
        self.counted = False  # for --stats
        self.reflective = False  # treat the program as one that says `thisContext`, even if it never does
        self.answers_last = False  # the script returns the value of its last statement
        self.in_workspace = False  # the script takes one argument: a temp vector that holds its variables, in order


class Job(object):
    """One definition that waits to have its instructions generated into `function`."""

    def __init__(self, linker, definition, function):
        # type: (Linker, nodes.Definition, Function) -> None
        self.linker = linker
        self.definition = definition
        self.function = function
        self.namespace = linker.namespace_of(definition)
        self.analysis = linker.analysis_of(definition)


class Linker(object):
    """It gives each definition one function. Tuning has a subclass, which overrides the last three methods.

    A program is *reflective* if it says `thisContext`, and so can look at any of its activations.
    """

    def __init__(self, options):
        # type: (Options) -> None
        self.options = options
        self.reflective = options.reflective
        self.namespace = BUILT_INS
        self.script = None  # type: nodes.Definition | None
        self.waiting = []  # type: list[Job]
        self.functions = []  # type: list[Function]  # all that were generated, blocks and built-ins too
        self.declarations = {}  # type: dict[nodes.Definition, dict[nodes.Name, nodes.Name]]
        self._analyses = {}  # type: dict[nodes.Definition, Analysis]
        self._functions = {}  # type: dict[nodes.Definition, Function]
        self._strings = {}  # type: dict[nodes.StringLiteral, String]

    def namespace_of(self, definition):
        # type: (nodes.Definition) -> Namespace
        return BUILT_INS if is_built_in(definition) else self.namespace

    def in_workspace(self, definition):
        # type: (nodes.Definition) -> bool
        return definition is self.script and self.options.in_workspace

    def analysis_of(self, definition):
        # type: (nodes.Definition) -> Analysis
        if definition not in self._analyses:
            if definition not in self.declarations:  # The library is checked only as it is needed.
                checker = Checker(BUILT_INS, definition)
                checker.check_function()
                self.declarations[definition] = checker.declarations
            self._analyses[definition] = Analysis(
                definition.body, self.declarations[definition], self.options.scheme, self.in_workspace(definition)
            )
        return self._analyses[definition]

    def string_for(self, literal):
        # type: (nodes.StringLiteral) -> String
        """One object for each literal, so that it is identical to itself wherever it is evaluated."""
        if literal not in self._strings:
            self._strings[literal] = new_string(literal.text)
        return self._strings[literal]

    def function_for(self, definition):
        # type: (nodes.Definition) -> Function
        """It may still be waiting for its instructions."""
        if definition not in self._functions:
            function = self._functions[definition] = self.new_function(definition)
            self.waiting.append(Job(self, definition, function))
        return self._functions[definition]

    def new_function(self, definition):
        # type: (nodes.Definition) -> Function
        arity = 1 if self.in_workspace(definition) else len(definition.body.parameters)
        return Function(definition.selector, arity, is_built_in(definition), self.options.counted)

    def callee(self, caller, definition, operands):
        # type: (Job, nodes.Definition, list[nodes.Node | None]) -> Function
        """The function for one call, whose operands are these expressions, where they are known."""
        return self.function_for(definition)

    def finish(self, function, scope):
        # type: (Function, Scope) -> None
        """A function or a block has got its instructions."""
        function.needs_home = scope.parent is not None
        function.raise_function = self.function_for(BUILT_INS.functions["raise:"])
        self.functions.append(function)

    def finish_all(self):
        # type: () -> None
        """No job is waiting, so every function that can be called has its instructions."""
