"""Compiles a whole program. All of it is checked first, and a function is generated when something needs it."""

from smilang.bytecode.code import Function
from smilang.bytecode.methods import FunctionMaker
from smilang.compiler.checks import Checker, Findings
from smilang.compiler.generator import CodeGenerator
from smilang.compiler.hierarchy import Hierarchy, method_for
from smilang.compiler.initializers import classes_to_initialize, with_initializers
from smilang.compiler.linking import Linker
from smilang.compiler.namespace import refusal
from smilang.compiler.scopes import Reflection
from smilang.compiler.undeclared import is_global, undeclared_names, with_variables
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from smilang.values.cells import Cell

_USE_HASHES = ["Dictionary", "Set"]


class Compiler(FunctionMaker):
    """Making one raises the program's first CompileError, if it has any.

    It changes nothing in a world that it was given until `install`. A world of its own is ready at once.
    """

    def __init__(self, unit, linker):
        # type: (nodes.Unit, Linker) -> None
        self.linker = linker
        self.options = linker.options
        self.world = linker.world
        self.findings = Findings()
        self.warnings = self.findings.warnings
        self.definitions = unit.definitions + [method for each in unit.classes for method in each.methods]
        linker.maker, namespace = self, linker.namespace
        for definition in unit.definitions:
            namespace.add_function(definition)
        self._hierarchy = Hierarchy(namespace, self.world.classes, linker.numeric_variables(unit))
        self._hierarchy.build(unit.classes)
        if not linker.is_an_addition:
            for name, cell in self.world.globals.items():
                if name not in namespace.classes:
                    namespace.globals[name] = cell
        undeclared = [] if unit.script is None else undeclared_names(unit.script)
        self.script = linker.script = self._declare_script(unit, undeclared)
        self._check_all()
        self._hierarchy.check_hooks(self.findings.sends_print_on, self.world.methods, self.warnings)
        self._warn(unit, undeclared)
        self._note_reflection(linker.reflection)
        self._to_initialize = classes_to_initialize(unit, namespace, self.findings.initialized, self.world.methods)
        if len(self._to_initialize) > 0:
            self._initialize_in_script(unit)
        if self.options.world is None:
            self.install()

    def _declare_script(self, unit, undeclared):
        # type: (nodes.Unit, list[nodes.Name]) -> nodes.Definition | None
        """A workspace has all its variables already, so there only globals are declared by being assigned."""
        body, namespace = unit.script, self.linker.namespace
        for variable in unit.skipped_variables:
            self.findings.script_variables[variable.name] = None
        if body is None:
            return None
        for name in [each.name for each in undeclared if is_global(each.name)]:
            if name not in namespace.classes and name not in namespace.globals:
                namespace.globals[name] = Cell(name)
        variables = [each.name for each in undeclared if not is_global(each.name)]
        if len(variables) > 0 and not self.options.in_workspace:
            body = with_variables(body, variables)
        for variable in body.temporaries:
            self.findings.script_variables[variable.name] = None
        script, within = nodes.Definition(0, 0, "script", False, body, unit.source), self.options.within
        if within is not None:
            script.class_name, script.is_class_side = within.class_name, within.is_class_side
        return script

    def _check_all(self):
        # type: () -> None
        """Definitions and the script's statements may stand in any order, and the earliest error is the one to tell."""
        first = None  # type: CompileError | None
        sender = None  # type: Checker | None  # of the first unknown selector
        findings, namespace = self.findings, self.linker.namespace
        for definition in self.definitions if self.script is None else [self.script] + self.definitions:
            findings.may_come_later = self.options.in_workspace and definition is not self.script
            checker = Checker(namespace, definition, findings)
            try:
                self._check(checker)
            except CompileError as error:
                first = _earlier(first, error)
            if checker.unknown_send is not None and (sender is None or _sends_earlier(checker, sender)):
                sender = checker
        handles_it = "doesNotUnderstand:" in namespace.definers or "doesNotUnderstand:" in namespace.receiver_functions
        if sender is not None and not handles_it and "MessageNotUnderstood" not in findings.names_read:
            first = _earlier(first, sender.unknown_send_error())
        if first is not None:
            raise first
        for stand_in in findings.stand_ins.values():
            namespace.add_function(stand_in)
            self._check(Checker(namespace, stand_in, findings))

    def _check(self, checker):
        # type: (Checker) -> None
        definition = checker.definition
        if definition is self.script:
            checker.check_script(self.options.answers_last)
        else:
            checker.check_function()
        self.linker.bindings[definition] = checker.bindings
        self.linker.nil_tests.search(definition.body, checker.bindings)

    def _note_reflection(self, reflection):
        # type: (Reflection) -> None
        names, selectors = self.findings.names_read, self.findings.selectors
        reflection.says_this_context = "thisContext" in names
        reflection.has_continuations = "Continuation" in names or "currentDo:" in selectors
        may_perform_it = "perform:with:with:" in selectors or "perform:withArguments:" in selectors
        reflection.writes_by_name = "tempNamed:put:" in selectors or (reflection.says_this_context and may_perform_it)
        earlier = self.world.maker
        if isinstance(earlier, Compiler):  # In the REPL, blocks of earlier inputs can still run.
            reflection.says_this_context |= earlier.linker.reflection.says_this_context
            reflection.has_continuations |= earlier.linker.reflection.has_continuations
            reflection.writes_by_name |= earlier.linker.reflection.writes_by_name
        self.linker.reflective = self.linker.reflective or reflection.says_this_context

    def _initialize_in_script(self, unit):
        # type: (nodes.Unit) -> None
        """Classes alone get an empty script to do it in. If a function starts the program, `as_entry` does it."""
        if self.script is None and (len(unit.definitions) == 0 or self.options.in_workspace):
            empty = nodes.Block(0, 0, [], [], [])
            self.script = self.linker.script = nodes.Definition(0, 0, "script", False, empty, unit.source)
            self._check(Checker(self.linker.namespace, self.script, self.findings))
        script = self.script
        if script is not None:
            script.body = with_initializers(script.body, self._to_initialize, self.linker.bindings[script])

    def as_entry(self, function):
        # type: (nodes.Definition) -> nodes.Definition
        """What to run to start the program at this function. Calls of it still reach the original."""
        if len(self._to_initialize) == 0:
            return function
        bindings, selector = self.linker.bindings[function], function.selector
        body = with_initializers(function.body, self._to_initialize, bindings)
        entry = nodes.Definition(function.start, function.end, selector, function.has_receiver, body, function.source)
        self.linker.bindings[entry] = bindings
        return entry

    def _warn(self, unit, undeclared):
        # type: (nodes.Unit, list[nodes.Name]) -> None
        read, methods, earlier = self.findings.names_read, self._hierarchy.methods, self.world.methods
        for name in undeclared:
            if name.name not in read and not self.options.in_workspace:
                message = "`%s` is assigned, but never read; is it misspelt?" % name.name
                self.warnings.append(CompileError(unit.source, name.start, name.end, message))
        own = [each for each in unit.classes if each.is_som and each.source is unit.source]
        if own and unit.script is None and not unit.definitions and not self.options.in_workspace:
            message = "this file only defines a class; run a program for SOM with `smilang som`, or use it with --load"
            self.warnings.append(CompileError(unit.source, own[0].name.start, own[0].name.end, message))
        if "asSet" in self.findings.selectors or len([each for each in _USE_HASHES if each in read]) > 0:
            for definition in [each for each in self.definitions if each.selector == "="]:
                owner = self.linker.namespace.owner_of(definition)
                while owner is not None and (methods.find(owner, "hash") or earlier.find(owner, "hash")) is None:
                    owner = owner.superclass
                if owner is None:
                    advice = "is defined without `hash`, so a Set or a Dictionary will miss equal objects; "
                    self.warnings.append(refusal(definition, advice + "add `hash [ ^ aVariable hash ]`"))

    def install(self):
        # type: () -> None
        """Make the world's classes, methods and globals this program's. A class that it has replaced keeps its own."""
        world, namespace, table = self.world, self.linker.namespace, self._hierarchy.methods
        if not self.linker.is_an_addition:
            self._retire_methods()
        for owner, methods in table.classes.items():
            for selector, method in methods.items():
                world.methods.add(owner, selector, method)
                world.own_selectors[selector] = None
        for definition in self.definitions:
            if definition.has_receiver and definition.class_name == "":
                world.receiver_functions[definition.selector] = method_for(None, definition)
        world.classes, world.globals, world.maker = namespace.classes, namespace.globals, self
        world.forget_lookups()

    def _retire_methods(self):
        # type: () -> None
        """Only the last compiler knows a class that is now replaced, so that one goes on compiling its methods."""
        world = self.world
        for owner, methods in list(world.methods.classes.items()):
            named = owner if owner.instance is None else owner.instance
            if named.is_built_in or self.linker.namespace.class_named(named.name) is named:
                del world.methods.classes[owner]
            else:
                for method in methods.values():
                    method.maker = method.maker or world.maker

    def compile(self, definition):
        # type: (nodes.Definition) -> Function
        """Its function, ready to run."""
        function = self.linker.function_for(definition)
        self.generate_waiting()
        return function

    def compile_as_parsed(self, definition):
        # type: (nodes.Definition) -> Function
        """For one that a tool has found in the unit. Another language may have to rewrite it first."""
        return self.compile(definition)

    def generate_waiting(self):
        # type: () -> None
        linker = self.linker
        while len(linker.waiting) > 0:
            job = linker.waiting.pop()
            answers = job.definition is not self.script or self.options.answers_last
            generator = CodeGenerator(job, job.function, job.definition.body, None)
            generator.generate(linker.in_workspace(job.definition), answers)
        linker.finish_all()


def _earlier(first, other):
    # type: (CompileError | None, CompileError) -> CompileError
    """Answers the error that comes first in its file. Of two in different files, it answers `first`."""
    return other if first is None or (other.source is first.source and other.start < first.start) else first


def _sends_earlier(checker, other):
    # type: (Checker, Checker) -> bool
    own, others = checker.unknown_send, other.unknown_send
    assert own is not None and others is not None
    return checker.definition.source is other.definition.source and own.start < others.start
