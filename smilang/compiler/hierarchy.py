"""Makes the program's classes from their definitions, and checks what a class may and may not define."""

from smilang.advice.names import on_class
from smilang.bytecode.methods import Method, MethodTable
from smilang.compiler.namespace import ACTIVATIONS, Namespace, built_in_class_names, defined_twice, refusal, where_is
from smilang.library.loader import BUILT_IN_METHODS
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from smilang.syntax.words import CONTROL
from smilang.values.classes import BUILT_IN_CLASSES, new_class
from smilang.values.instances import add_class_variables
from smilang.values.strings import is_operator
from smilang.values.value import Class


class Hierarchy(object):
    """It fills in the namespace's classes, and `methods`. A class of `earlier` is used again if it is unchanged.

    `numeric` are the instance variables that are likely to hold numbers.
    """

    def __init__(self, namespace, earlier, numeric):
        # type: (Namespace, dict[str, Class], list[str]) -> None
        self.namespace = namespace
        self.earlier = earlier
        self.numeric = numeric
        self.methods = MethodTable()
        self._definitions = {}  # type: dict[str, nodes.ClassDefinition]
        self._unseen_hooks = []  # type: list[nodes.Definition]

    def build(self, classes):
        # type: (list[nodes.ClassDefinition]) -> None
        for each in classes:
            if each.superclass is not None:
                if each.name.name in self._definitions:
                    first = self._definitions[each.name.name]
                    place = where_is(first.source, first.start, each.source)
                    advice = "is already defined, %s; add methods with `%s extend [ ... ]`" % (place, each.name.name)
                    raise _error(each, each.name, advice)
                self._definitions[each.name.name] = each
        for each in classes:
            if each.superclass is not None:
                self._make_with_superclasses(each)
        for each in classes:
            self._class_at(each, each.name)
            for definition in each.methods:
                self._add_method(definition)

    def check_hooks(self, sends_print_on, installed, warnings):
        # type: (bool, MethodTable, list[CompileError]) -> None
        """Refuse a hook that the built-ins would not send, but for a `printOn:` that the program sends by itself."""
        for definition in self._unseen_hooks:
            owner = self.namespace.owner_of(definition)
            assert owner is not None
            if installed.find(owner, definition.selector) is None:  # Otherwise an earlier input of the REPL had it.
                if definition.selector != "printOn:" or not sends_print_on:
                    advice = ", as the built-ins would not send it; choose another name"
                    raise refusal(definition, "cannot be replaced in " + owner.name + advice)
                advice = " runs where this program sends it, but printNl, printString and print: may pass it over"
                warnings.append(refusal(definition, "in " + owner.name + advice))

    def _make_with_superclasses(self, definition):
        # type: (nodes.ClassDefinition) -> None
        """A superclass may come later in the text, so this goes up the chain first, and makes them on the way down."""
        chain, seen = [], {}  # type: (list[nodes.ClassDefinition], dict[nodes.ClassDefinition, None])
        each = definition  # type: nodes.ClassDefinition | None
        while each is not None and each.name.name not in self.namespace.classes:
            assert each.superclass is not None
            if each in seen:
                raise _error(each, each.name, "would be its own superclass; let one class of the circle be an Object")
            chain.append(each)
            seen[each] = None
            each = self._definitions.get(each.superclass.name, None)
        while len(chain) > 0:
            self._make(chain.pop())

    def _class_at(self, definition, name):
        # type: (nodes.ClassDefinition, nodes.Name) -> Class
        found = self.namespace.class_named(name.name)
        if found is None:
            advice = on_class(name.name, list(self._definitions.keys()) + built_in_class_names())
            raise _error(definition, name, "is not a class; " + advice)
        return found

    def _make(self, definition):
        # type: (nodes.ClassDefinition) -> None
        assert definition.superclass is not None
        name, superclass = definition.name.name, self._class_at(definition, definition.superclass)
        if superclass.is_sealed:
            advice = "can have no subclass; add methods to it with `%s extend [ ... ]`" % superclass.name
            raise _error(definition, definition.superclass, advice)
        variables = self._new_variables(definition, definition.variables, superclass)
        class_variables = self._new_variables(definition, definition.class_variables, superclass.metaclass)
        made = self.earlier.get(name, None)
        if (
            made is None
            or not _is_unchanged(made, superclass, variables)
            or _own_variables(made.metaclass) != class_variables
        ):
            made = new_class(name, superclass, False, variables, class_variables, self.numeric)
            add_class_variables(made)
        self.namespace.classes[name] = made

    def _new_variables(self, definition, names, superclass):
        # type: (nodes.ClassDefinition, list[nodes.Name], Class) -> list[str]
        seen = {}  # type: dict[str, None]
        for name in names:
            inherited = self.namespace.field_named(superclass, name.name)
            if inherited is not None:
                raise _error(definition, name, "is inherited from %s, so it needs no declaring" % inherited.owner.name)
            if name.name in seen:
                raise _error(definition, name, "is declared twice in this class; rename one")
            seen[name.name] = None
        return [name.name for name in names]

    def _add_method(self, definition):
        # type: (nodes.Definition) -> None
        owner, selector = self.namespace.owner_of(definition), definition.selector
        assert owner is not None
        if selector in CONTROL or selector == "==" or selector == "~~" or selector == "class":
            raise refusal(definition, "is part of the language, and cannot be defined; choose another name")
        if owner.is_built_in and _hides_a_fixed_selector(owner, selector):
            raise refusal(definition, "is built in, and an `extend` can't replace it; choose another name")
        if owner.is_built_in and (selector == "printOn:" or selector == "hash") and _covers_a_sealed_class(owner):
            self._unseen_hooks.append(definition)
        first = self.methods.find(owner, selector)
        if first is not None:
            raise defined_twice(definition, first.definition())
        self.methods.add(owner, selector, method_for(owner, definition))
        self.namespace.definers.setdefault(selector, []).append(owner)


def method_for(owner, definition):
    # type: (Class | None, nodes.Definition) -> Method
    method = Method(owner, definition.source, definition.start)
    method.parsed = definition
    return method


def _hides_a_fixed_selector(owner, selector):
    # type: (Class, str) -> bool
    if (is_operator(selector) and selector != "@") or selector in ACTIVATIONS or selector == "valueWithArguments:":
        for klass, methods in BUILT_IN_METHODS.classes.items():
            if selector in methods and (klass.inherits_from(owner) or owner.inherits_from(klass)):
                return True
    return False


def _covers_a_sealed_class(owner):
    # type: (Class) -> bool
    """The VM prints and hashes the values of those classes by itself."""
    return len([klass for klass in BUILT_IN_CLASSES.values() if klass.is_sealed and klass.inherits_from(owner)]) > 0


def _own_variables(klass):
    # type: (Class) -> list[str]
    return [field.name for field in klass.fields if field.owner is klass]


def _is_unchanged(klass, superclass, variables):
    # type: (Class, Class, list[str]) -> bool
    return klass.superclass is superclass and _own_variables(klass) == variables


def _error(definition, name, problem):
    # type: (nodes.ClassDefinition, nodes.Name, str) -> CompileError
    return CompileError(definition.source, name.start, name.end, "`%s` %s" % (name.name, problem))
