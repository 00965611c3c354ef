"""Which function a call reaches. A function is generated only once something calls it, so the linker keeps a queue."""

from smilang.activations.world import INLINE_CACHES, World
from smilang.bytecode.code import Function
from smilang.bytecode.methods import FunctionMaker, SendSite
from smilang.bytecode.places import Place
from smilang.compiler.checks import Bindings, Checker, Findings
from smilang.compiler.namespace import Namespace
from smilang.compiler.nil_tests import NilTests
from smilang.compiler.scopes import COPYING, Analysis, Reflection, Scope
from smilang.compiler.undeclared import BEFORE_THE_TEXT
from smilang.library.loader import BUILT_IN_METHODS, LIBRARY_FUNCTIONS, ONE_LINERS, is_built_in
from smilang.library.primitives.collections import NEW_IN_A_METHOD
from smilang.library.primitives.table import PRIMITIVES, InItsMethod, Primitive
from smilang.syntax import nodes
from smilang.values.simple import NIL, ZERO, Float, Smi, character
from smilang.values.strings import String, new_string, symbol
from smilang.values.value import Class, Value


class Language(object):
    """Another language than SmiLang. It brings a world with its own rule of lookup, and a compiler for its trees."""

    _attrs_ = []  # type: list[str]

    def new_world(self, caching):
        # type: (int) -> World
        raise NotImplementedError

    def new_compiler(self, unit, linker):
        # type: (nodes.Unit, Linker) -> FunctionMaker
        raise NotImplementedError


class Options(object):
    def __init__(self):
        # type: () -> None
        self.scheme = COPYING
        self.tuned = True
        self.counted = False  # for --stats
        self.reflective = False  # treat the program as one that says `thisContext`, even if it never does
        self.answers_last = False  # the script returns the value of its last statement
        self.in_workspace = False  # the script takes one argument: a temp vector that holds its variables
        self.workspace_indexes = {}  # type: dict[str, int]  # where each is in that vector
        self.adds_to = None  # type: Linker | None  # of the REPL's last input, if all that it checked still holds
        self.within = None  # type: nodes.Definition | None  # the method whose instance variables the script can see
        self.caching = INLINE_CACHES
        self.language = None  # type: Language | None
        self.world = None  # type: World | None  # of code that has already run, whose classes and globals to share


class Job(object):
    """One definition that waits to have its instructions generated into `function`."""

    def __init__(self, linker, definition, function):
        # type: (Linker, nodes.Definition, Function) -> None
        self.linker = linker
        self.definition = definition
        self.function = function
        self.namespace = linker.namespace_of(definition)
        self.owner = self.namespace.owner_of(definition)
        self.analysis = linker.analysis_of(definition)

    def primitive_for(self, message):
        # type: (nodes.Message) -> Primitive | None
        if self.definition.source is ONE_LINERS:  # This is the method that lookup has found, so nothing comes first.
            return InItsMethod(PRIMITIVES[message.selector]) if message.selector in PRIMITIVES else None
        primitive = self.namespace.primitive_for(message.selector)
        makes_nils = primitive is not None and self.linker.makes_nils(self.definition, message)
        return NEW_IN_A_METHOD if makes_nils else primitive


class Linker(object):
    """It gives each definition one function. Tuning's subclass overrides the methods from `numeric_variables` on.

    A program is *reflective* if it says `thisContext`, and so can look at any of its activations.
    """

    def __init__(self, options):
        # type: (Options) -> None
        self.options = options
        self.reflective = options.reflective
        self.world = options.world or _new_world(options)
        self.maker = None  # type: FunctionMaker | None
        self.namespace = Namespace(False, {})
        self.library = Namespace(True, self.namespace.definers)
        self.reflection = Reflection()
        self.nil_tests = NilTests()
        self.script = None  # type: nodes.Definition | None
        self.waiting = []  # type: list[Job]
        self.functions = []  # type: list[Function]  # all that were generated, blocks and built-ins too
        self.bindings = {}  # type: dict[nodes.Definition, Bindings]
        self._analyses = {}  # type: dict[nodes.Definition, Analysis]
        self._functions = {}  # type: dict[nodes.Definition, Function]
        self._strings = {}  # type: dict[nodes.StringLiteral, String]
        earlier, options.adds_to = options.adds_to, None  # or each input would keep all the earlier ones alive
        self.is_an_addition = earlier is not None
        if earlier is not None:
            self.namespace, self.library = earlier.namespace, earlier.library
            self.bindings, self.nil_tests = earlier.bindings, earlier.nil_tests

    def namespace_of(self, definition):
        # type: (nodes.Definition) -> Namespace
        return self.library if is_built_in(definition) else self.namespace

    def in_workspace(self, definition):
        # type: (nodes.Definition) -> bool
        return definition is self.script and self.options.in_workspace

    def bindings_of(self, definition):
        # type: (nodes.Definition) -> Bindings
        if definition not in self.bindings:  # The library is checked only as it is needed.
            checker = Checker(self.library, definition, Findings())
            checker.check_function()
            self.bindings[definition] = checker.bindings
        return self.bindings[definition]

    def analysis_of(self, definition):
        # type: (nodes.Definition) -> Analysis
        if definition not in self._analyses:
            reflection = Reflection() if is_built_in(definition) else self.reflection
            keeps_self = reflection.says_this_context and definition.class_name != "" and definition is not self.script
            bindings, in_workspace = self.bindings_of(definition), self.in_workspace(definition)
            analysis = Analysis(definition.body, bindings, self.options.scheme, reflection, in_workspace, keeps_self)
            if in_workspace:
                for variable in analysis.root.temporaries:
                    variable.index = self.options.workspace_indexes[variable.name]
            self._analyses[definition] = analysis
        return self._analyses[definition]

    def makes_nils(self, definition, message):
        # type: (nodes.Definition, nodes.Message) -> bool
        """Whether this is a `new:` that fills an Array with nil, and not with 0. One that is performed never does."""
        if message.selector != "new:" or definition.source is ONE_LINERS:
            return False
        return definition.class_name != "" or self.nil_tests.makes_tested_elements(message)

    def nil_temporaries(self, definition, block):
        # type: (nodes.Definition, nodes.Block) -> list[nodes.Name]
        """Those that have to be set to nil on entry. A method's are nil already, and undeclared ones are seen to."""
        if definition.class_name != "":
            return []
        return [name for name in block.temporaries if self.nil_tests.is_tested(name) and name.start != BEFORE_THE_TEXT]

    def value_of(self, literal):
        # type: (nodes.Node) -> Value
        """A string literal is one object, so that it is identical to itself wherever it is evaluated."""
        if isinstance(literal, nodes.IntegerLiteral):
            return Smi(literal.value)
        if isinstance(literal, nodes.FloatLiteral):
            return Float(literal.value)
        if isinstance(literal, nodes.CharacterLiteral):
            return character(literal.code)
        if isinstance(literal, nodes.SymbolLiteral):
            return symbol(literal.text)
        assert isinstance(literal, nodes.StringLiteral)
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
        initial = ZERO if definition.class_name == "" else NIL  # type: Value
        return Function(name_of(definition), arity, is_built_in(definition), self.options.counted, initial, self.world)

    def numeric_variables(self, unit):
        # type: (nodes.Unit) -> list[str]
        """The instance variables that get room to hold a number without a box."""
        return []

    def callee(self, caller, place, definition, operands):
        # type: (Job, Place, nodes.Definition, list[nodes.Node | None]) -> Function
        """The function for one call, whose operands are these expressions, where they are known."""
        return self.function_for(definition)

    def send_site(self, sender, place, above, receiver, message):
        # type: (Job, Place, Class | None, nodes.Node | None, nodes.Message) -> SendSite
        return SendSite(symbol(message.selector), self.world, sender.function.is_built_in, above)

    def finish(self, function, scope):
        # type: (Function, Scope) -> None
        """A function or a block has got its instructions."""
        function.needs_home = scope.parent is not None
        self.functions.append(function)

    def finish_all(self):
        # type: () -> None
        """No job is waiting, so every function that can be called has its instructions."""


def _new_world(options):
    # type: (Options) -> World
    if options.language is not None:
        return options.language.new_world(options.caching)
    return World(BUILT_IN_METHODS, LIBRARY_FUNCTIONS["raise:"], options.caching)


def name_of(definition):
    # type: (nodes.Definition) -> str
    """What a context, a traceback and a listing call it."""
    if definition.class_name == "":
        return definition.selector
    return "%s%s>>%s" % (definition.class_name, " class" if definition.is_class_side else "", definition.selector)
