"""Makes a class from its file, with its metaclass and its methods. Old classes never change, so no cache goes stale."""

from smilang.bytecode.methods import Method
from smilang.compiler.hierarchy import method_for
from smilang.compiler.linking import Linker
from smilang.compiler.namespace import defined_twice
from smilang.som.classpath import CORE, ClassPath
from smilang.som.lowering import Lowering
from smilang.som.parser import PrimitiveMethod
from smilang.som.primitives import table
from smilang.som.primitives.hidden import UNIVERSAL, Universal
from smilang.som.primitives.system import REPORT
from smilang.som.world import ClassLoader, Invokable, som_world
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from smilang.values.arrays import array_of
from smilang.values.classes import new_class
from smilang.values.instances import add_class_variables, new_instance
from smilang.values.simple import FALSE, NIL, TRUE
from smilang.values.strings import symbol
from smilang.values.value import OBJECT, Class, Value


class Loader(ClassLoader):
    def __init__(self, path, linker):
        # type: (ClassPath, Linker) -> None
        self.path = path
        self.linker = linker
        self.world = som_world(linker.world)
        self.universals = {}  # type: dict[str, Universal]
        for each in UNIVERSAL:
            self.universals[each.selector] = Universal(each)
        self._numeric = []  # type: list[str]
        self._guessed = 0  # how many of the path's classes `_numeric` is from

    def load_core(self):
        # type: () -> None
        """These refer to each other, so all are made before they are tied together and get their methods."""
        world, made = self.world, []
        for name in CORE:
            made.extend(self._make_with_superclasses(name))
        classes = world.classes
        classes["Object"].superclass, classes["Object"].metaclass.superclass = None, classes["Class"]
        world.system = new_instance(classes["System"])
        for name, value in [("nil", NIL), ("true", TRUE), ("false", FALSE), ("system", world.system)]:
            world.global_named(name).bind(value)
        world.not_understood = self._method(classes["Object"], table.definition_of("Object", "doesNotUnderstand:"))
        report = self._method(classes["Object"], table.definition_of("Object", REPORT))
        world.methods.add(classes["Object"], REPORT, report)
        for name in CORE:
            self._bind(classes[name])
        self._finish(made)

    def load(self, name):
        # type: (str) -> Class | None
        return self._bind(self.define(name)) if self.path.has(name) else None

    def define(self, name):
        # type: (str) -> Class
        """The program cannot tell that a class has been made until its name is bound."""
        self._finish(self._make_with_superclasses(name))
        return self.world.classes[name]

    def _bind(self, klass):
        # type: (Class) -> Class
        each = klass  # type: Class | None
        while each is not None:
            if not self.world.global_named(each.name).is_bound:
                self.world.global_named(each.name).bind(each)
            each = each.superclass
        return klass

    def _make_with_superclasses(self, name):
        # type: (str) -> list[nodes.ClassDefinition]
        chain = []  # type: list[nodes.ClassDefinition]
        while name not in self.world.classes:
            node = self.path.read(name)
            assert node.superclass is not None
            if node in chain:
                raise _error(node, node.name, "would be its own superclass")
            chain.append(node)
            if name == "Object":
                break
            name = node.superclass.name
            if not self.path.has(name):
                raise _error(node, node.superclass, "is not a class: " + self.path.lacks(name))
        chain.reverse()
        for node in chain:
            self._make(node)
        return chain

    def _make(self, node):
        # type: (nodes.ClassDefinition) -> None
        assert node.superclass is not None
        name = node.name.name
        above = OBJECT if name == "Object" else self.world.classes[node.superclass.name]
        if name in CORE and name != "System" and len(node.variables) + len(above.fields) > 0:
            raise _error(node, node.name, "can have no fields, since the VM makes its instances")
        if self._guessed < len(self.path.classes):
            unit = nodes.Unit(node.source, [], None, self.path.classes[self._guessed :])
            self._numeric.extend(self.linker.numeric_variables(unit))
            self._guessed = len(self.path.classes)
        fields = _new_fields(node, node.variables, above)
        klass = new_class(
            name, above, False, fields, _new_fields(node, node.class_variables, above.metaclass), self._numeric
        )
        add_class_variables(klass)
        self.world.classes[name] = klass

    def _finish(self, made):
        # type: (list[nodes.ClassDefinition]) -> None
        for node in made:
            klass = self.world.classes[node.name.name]
            klass.metaclass.metaclass = self.world.classes["Metaclass"]
            for owner in [klass, klass.metaclass]:
                methods = [each for each in node.methods if each.is_class_side != (owner is klass)]
                self.world.invokables[owner] = array_of([self._add_method(owner, each) for each in methods])

    def _add_method(self, owner, parsed):
        # type: (Class, nodes.Definition) -> Value
        world, selector = self.world, parsed.selector
        first = world.methods.find(owner, selector)
        if first is not None:
            raise defined_twice(parsed, first.definition())
        is_primitive = isinstance(parsed, PrimitiveMethod)
        definition = table.definition_of(owner.name, selector) if is_primitive else self.lower(owner, parsed)
        world.methods.add(owner, selector, self._method(owner, definition))
        if parsed.class_name not in CORE:
            for universal in self.universals.values():
                universal.note_method(selector)
        return Invokable(world.classes["Primitive" if is_primitive else "Method"], owner, symbol(selector))

    def lower(self, owner, parsed):
        # type: (Class | None, nodes.Definition) -> nodes.Definition
        lowering = Lowering(self.world, self.universals, self.path, owner, parsed)
        definition = lowering.lowered()
        self.linker.bindings[definition] = lowering.bindings
        return definition

    def _method(self, owner, definition):
        # type: (Class, nodes.Definition) -> Method
        self.linker.bindings.setdefault(definition, table.BINDINGS)
        method = method_for(owner, definition)
        method.maker = self.linker.maker
        return method


def _new_fields(node, names, above):
    # type: (nodes.ClassDefinition, list[nodes.Name], Class) -> list[str]
    seen = {}  # type: dict[str, str]
    for field in above.fields:
        seen[field.name] = field.owner.name
    for name in names:
        if name.name in seen:
            raise _error(node, name, "is already a field of " + seen[name.name])
        seen[name.name] = "this class"
    return [name.name for name in names]


def _error(node, name, problem):
    # type: (nodes.ClassDefinition, nodes.Name, str) -> CompileError
    return CompileError(node.source, name.start, name.end, "`%s` %s" % (name.name, problem))
