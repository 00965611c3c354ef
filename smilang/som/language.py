"""SOM as the commands see it: a program's tree, and the Language that compiles it."""

from smilang.activations.world import World
from smilang.bytecode.code import Function
from smilang.compiler.linking import Language, Linker
from smilang.compiler.program import Compiler
from smilang.library.loader import is_built_in
from smilang.running.usage import UsageError
from smilang.som.classpath import CORE, ClassPath, without_suffix
from smilang.som.loading import Loader
from smilang.som.world import SomWorld, som_world
from smilang.syntax import nodes
from smilang.syntax.encoding import read_source


class Som(Language):
    """`unit` has the classes that have been read, and a script that starts the program as SOM's own VMs do."""

    def __init__(self, class_path, file_path, words):
        # type: (str, str, list[str]) -> None
        start = file_path.rfind("/") + 1
        assert start >= 0
        name = without_suffix(file_path[start:])
        prefixes = [each.rstrip("/") + "/" for each in class_path.split(":") if each != ""]
        self.path = ClassPath([file_path[:start]] + prefixes)
        if not self.path.has(name):
            raise UsageError("cannot find the class %s: %s" % (name, self.path.lacks(name)))
        for each in CORE:
            if not self.path.has(each):
                raise UsageError("%s; name the folder Smalltalk of SOM's library with -cp" % self.path.lacks(each))
        self.main = self.path.read(name)
        self.unit = nodes.Unit(self.main.source, [], _script(self.main.name, [name] + words), self.path.classes)
        for each in CORE:
            self.path.read(each)

    def new_world(self, caching):
        # type: (int) -> World
        return SomWorld(caching)

    def new_compiler(self, unit, linker):
        # type: (nodes.Unit, Linker) -> Compiler
        return _SomCompiler(self, unit, linker)


def _script(place, words):
    # type: (nodes.Name, list[str]) -> nodes.Block
    """`system initialize: #('Hello' ...)`, with every node at the name of the class."""
    start, end = place.start, place.end
    texts = [read_source("an argument", word).text for word in words]
    strings = [nodes.StringLiteral(start, end, text) for text in texts]  # type: list[nodes.Node]
    message = nodes.Message(start, end, end, "initialize:", [nodes.ArrayLiteral(start, end, strings)])
    return nodes.Block(start, end, [], [], [nodes.Chain(start, end, nodes.Name(start, end, "system"), [message])])


class _SomCompiler(Compiler):
    """It starts as SmiLang's compiler of an empty program. The debugger makes another for each expression."""

    def __init__(self, som, unit, linker):
        # type: (Som, nodes.Unit, Linker) -> None
        Compiler.__init__(self, nodes.Unit(unit.source, [], None), linker)
        self.findings.takes_arguments = True
        world, within = som_world(self.world), self.options.within
        linker.namespace.classes = world.classes
        if world.loader is None:
            loader = world.loader = Loader(som.path, linker)
            loader.load_core()
            loader.load(som.main.name.name)
            for node in som.path.classes if self.options.reflective else [som.main]:  # A debugger needs them all.
                self.definitions.extend([self._lowered(parsed) for parsed in node.methods])
        assert unit.script is not None
        script = nodes.Definition(0, 0, "script", False, unit.script, unit.source)
        if within is not None:
            script.class_name, script.is_class_side = within.class_name, within.is_class_side
        loader = self._loader()
        self.script = linker.script = loader.lower(linker.namespace.owner_of(script), script)
        linker.bindings[self.script] = loader.linker.bindings[self.script]

    def _loader(self):
        # type: () -> Loader
        loader = som_world(self.world).loader
        assert isinstance(loader, Loader)
        return loader

    def _lowered(self, parsed):
        # type: (nodes.Definition) -> nodes.Definition
        klass = self._loader().define(parsed.class_name)
        method = self.world.methods.find(klass.metaclass if parsed.is_class_side else klass, parsed.selector)
        assert method is not None
        return method.definition()

    def compile_as_parsed(self, definition):
        # type: (nodes.Definition) -> Function
        is_ready = definition in self.linker.bindings or is_built_in(definition)
        return self.compile(definition if is_ready else self._lowered(definition))
