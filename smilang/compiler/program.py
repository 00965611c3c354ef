"""Compiles a whole program: checks all of it, then generates the functions that can be reached."""

from smilang.bytecode.code import Function
from smilang.compiler.checks import Checker
from smilang.compiler.generator import CodeGenerator
from smilang.compiler.linking import Linker
from smilang.compiler.selectors import Namespace
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError


class Compiler(object):
    """Making one raises the program's first CompileError, if it has any."""

    def __init__(self, unit, linker):
        # type: (nodes.Unit, Linker) -> None
        self.linker = linker
        self.options = linker.options
        self.warnings = []  # type: list[CompileError]
        self.script = None  # type: nodes.Definition | None
        if unit.script is not None:
            self.script = nodes.Definition(0, 0, "script", False, unit.script, unit.source)
        linker.namespace, linker.script = Namespace(unit.definitions, False), self.script
        self._check_all(unit.definitions)

    def _check_all(self, definitions):
        # type: (list[nodes.Definition]) -> None
        """The script's statements may stand between the definitions, and the earliest error is the one to report."""
        first = None  # type: CompileError | None
        try:
            for definition in definitions:
                self._check(definition)
        except CompileError as error:
            first = error
        try:
            if self.script is not None:
                self._check(self.script)
        except CompileError as error:
            if first is None or error.start < first.start:
                first = error
        if first is not None:
            raise first

    def _check(self, definition):
        # type: (nodes.Definition) -> None
        linker = self.linker
        checker = Checker(linker.namespace, definition)
        if definition is self.script:
            checker.check_script(self.options.answers_last)
        else:
            checker.check_function()
        linker.declarations[definition] = checker.declarations
        linker.reflective = linker.reflective or checker.mentions_context
        self.warnings.extend(checker.warnings)

    def compile(self, definition):
        # type: (nodes.Definition) -> Function
        """Its function, ready to run."""
        linker = self.linker
        function = linker.function_for(definition)
        while len(linker.waiting) > 0:
            job = linker.waiting.pop()
            answers = job.definition is not self.script or self.options.answers_last
            generator = CodeGenerator(job, job.function, job.definition.body, None)
            generator.generate(linker.in_workspace(job.definition), answers)
        linker.finish_all()
        return function
