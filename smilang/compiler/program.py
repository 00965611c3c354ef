"""Compiles a whole program: checks all of it, then generates the functions that can be reached."""

from smilang.compiler.checks import Checker
from smilang.compiler.code import Function
from smilang.compiler.generator import Generator
from smilang.compiler.liveness import find_live_slots
from smilang.compiler.scopes import COPYING, OUTER_CONTEXTS, Analysis, Scope, Variable
from smilang.compiler.selectors import BUILT_INS, Namespace, is_built_in
from smilang.compiler.tuning import tune
from smilang.runtime.values import String, new_string
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError

# In bytes of source.
_LARGEST_COPY = 4000
_ALL_COPIES = 150000


class Options(object):
    def __init__(self):
        # type: () -> None
        self.scheme = COPYING
        self.tuned = True
        self.counted = False  # for --stats
        self.reflective = False  # keep every slot and every home, even if the program never says thisContext
        self.answers_last = False  # the script returns the value of its last statement
        self.in_workspace = False  # the script takes one argument: a temp vector that holds its variables, in order


class Compiler(object):
    """Making one raises the program's first CompileError, if it has any."""

    def __init__(self, unit, options):
        # type: (nodes.Unit, Options) -> None
        self.options = options
        self.namespace = Namespace(unit.definitions, False)
        self.reflective = options.reflective
        self.warnings = []  # type: list[CompileError]
        self.functions = []  # type: list[Function]  # all that were generated, blocks and built-ins too
        self.script = None  # type: nodes.Definition | None
        self._declarations = {}  # type: dict[nodes.Definition, dict[nodes.Name, nodes.Name]]
        self._analyses = {}  # type: dict[nodes.Definition, Analysis]
        self._originals = {}  # type: dict[nodes.Definition, Function]
        self._strings = {}  # type: dict[nodes.StringLiteral, String]
        self._waiting = []  # type: list[Job]
        self._room_for_copies = _ALL_COPIES if options.tuned else 0
        if unit.script is not None:
            self.script = nodes.Definition(0, 0, "script", False, unit.script, unit.source)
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
        checker = Checker(self.namespace_of(definition), definition)
        if definition is self.script:
            checker.check_script(self.options.answers_last)
        else:
            checker.check_function()
        self._declarations[definition] = checker.declarations
        if not is_built_in(definition):
            self.reflective = self.reflective or checker.mentions_context
            self.warnings.extend(checker.warnings)

    def namespace_of(self, definition):
        # type: (nodes.Definition) -> Namespace
        return BUILT_INS if is_built_in(definition) else self.namespace

    def compile(self, definition):
        # type: (nodes.Definition) -> Function
        """Its function, ready to run."""
        function = self.original(definition)
        while len(self._waiting) > 0:
            self._waiting.pop().run()
        return function

    def original(self, definition):
        # type: (nodes.Definition) -> Function
        if definition not in self._originals:
            self._originals[definition] = self._order(definition, None, [])
        return self._originals[definition]

    def copy(self, definition, caller, blocks):
        # type: (nodes.Definition, Job, list[Variable]) -> Function
        size = definition.body.end - definition.body.start
        if size > min(_LARGEST_COPY, self._room_for_copies):
            return self.original(definition)
        self._room_for_copies -= size
        return self._order(definition, caller, blocks)

    def _order(self, definition, copied_for, blocks):
        # type: (nodes.Definition, Job | None, list[Variable]) -> Function
        arity = 1 if self.in_workspace(definition) else len(definition.body.parameters)
        function = Function(definition.selector, arity, is_built_in(definition))
        self._waiting.append(Job(self, definition, function, copied_for, blocks))
        return function

    def in_workspace(self, definition):
        # type: (nodes.Definition) -> bool
        return definition is self.script and self.options.in_workspace

    def analysis_of(self, definition):
        # type: (nodes.Definition) -> Analysis
        if definition not in self._analyses:
            if definition not in self._declarations:
                self._check(definition)
            self._analyses[definition] = Analysis(
                definition.body, self._declarations[definition], self.options.scheme, self.in_workspace(definition)
            )
        return self._analyses[definition]

    def string_for(self, literal):
        # type: (nodes.StringLiteral) -> String
        """One object for each literal, so that `==` cannot tell the copies of a function apart."""
        if literal not in self._strings:
            self._strings[literal] = new_string(literal.text)
        return self._strings[literal]

    def finish(self, function, scope):
        # type: (Function, Scope) -> None
        keeps_homes = self.reflective or not self.options.tuned
        function.reflective = self.reflective or self.options.scheme == OUTER_CONTEXTS  # blocks read its slots there
        function.wrappable = scope.wrappable or keeps_homes
        function.needs_home = scope.parent is not None and (scope.needs_home or keeps_homes)
        function.raise_function = self.original(BUILT_INS.functions["raise:"])
        find_live_slots(function)
        if self.options.tuned:
            tune(function)
        self.functions.append(function)


class Job(object):
    """One definition to generate: its original, or a copy for one call site of the job `copied_for`.

    `blocks` are the parameters for which that site passes a block.
    """

    def __init__(self, compiler, definition, function, copied_for, blocks):
        # type: (Compiler, nodes.Definition, Function, Job | None, list[Variable]) -> None
        self.compiler = compiler
        self.definition = definition
        self.function = function
        self.copied_for = copied_for
        self.blocks = blocks
        self.namespace = compiler.namespace_of(definition)
        self.analysis = compiler.analysis_of(definition)

    def run(self):
        # type: () -> None
        compiler, definition = self.compiler, self.definition
        answers = definition is not compiler.script or compiler.options.answers_last
        Generator(self, self.function, definition.body, None).generate(compiler.in_workspace(definition), answers)

    def callee(self, definition, operands):
        # type: (nodes.Definition, list[nodes.Node | None]) -> Function
        """A loop that is shared by many callers sees many blocks, and its trace has to tell them apart on every turn.

        So a call that passes a block gets a copy of the function to itself, unless the call is recursive.
        """
        compiler = self.compiler
        job = self  # type: Job | None
        while job is not None:
            if job.definition is definition:
                return job.function
            job = job.copied_for
        analysis = compiler.analysis_of(definition)
        blocks = [analysis.root.parameters[i] for i in range(len(operands)) if self._is_a_block(operands[i])]
        if is_built_in(definition):
            wants_copy = analysis.root.has_loop and not self.function.is_built_in
        else:
            wants_copy = len(blocks) > 0
        return compiler.copy(definition, self, blocks) if wants_copy else compiler.original(definition)

    def index_read_by(self, definition):
        # type: (nodes.Definition) -> int
        """n if the function is only `^ its argument at: n`, which tuning then does in place of the call. Otherwise 0.

        A run that counts its calls makes them all.
        """
        body = definition.body
        if self.compiler.options.counted or len(body.parameters) != 1 or len(body.statements) != 1:
            return 0
        only = body.statements[0]
        chain = only.value if isinstance(only, nodes.Return) else None
        if not isinstance(chain, nodes.Chain) or len(chain.messages) != 1 or chain.messages[0].selector != "at:":
            return 0
        receiver, index = chain.receiver, chain.messages[0].arguments[0]
        if not isinstance(receiver, nodes.Name) or receiver.name != body.parameters[0].name:
            return 0
        is_primitive = self.compiler.namespace_of(definition).receiver_function("at:") is None
        return index.value if is_primitive and isinstance(index, nodes.IntegerLiteral) else 0

    def _is_a_block(self, operand):
        # type: (nodes.Node | None) -> bool
        if isinstance(operand, nodes.Name):
            variable = self.analysis.variable(operand)
            return variable is not None and variable in self.blocks
        return isinstance(operand, nodes.Block)
