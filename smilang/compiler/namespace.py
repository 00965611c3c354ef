"""What the names and selectors mean, for the program's own code or for the library's."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import VALUE_SELECTORS
from smilang.library.loader import BUILT_IN_SELECTORS
from smilang.library.primitives import PRIMITIVES, STACK_PRIMITIVES, WORLD_PRIMITIVES
from smilang.library.primitives.table import Overridable, Primitive
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Definition
from smilang.syntax.source import Source
from smilang.syntax.words import CONTROL
from smilang.values.cells import Cell
from smilang.values.classes import BUILT_IN_CLASSES
from smilang.values.value import CLASS, OBJECT, Class, Field

# Each with the number of arguments that it passes.
ACTIVATIONS = {selector: count for count, selector in enumerate(VALUE_SELECTORS)}

# The library's selectors that are instructions of their own.
INSTRUCTIONS = {
    "_write": ops.WRITE,
    "_writeLine": ops.WRITE_LINE,
    "_spread:": ops.SPREAD,
    "_perform:with:": ops.PERFORM,
    "_nextCatcher:": ops.NEXT_CATCHER,
    "_return:": ops.RETURN_FROM,
    "_proceed": ops.PROCEED,
    "_guardedValue": ops.ACTIVATE_CLOSURE,
}

_TABLES = [BUILT_IN_SELECTORS, PRIMITIVES, STACK_PRIMITIVES, WORLD_PRIMITIVES, INSTRUCTIONS]
_ALL = dict.fromkeys(sorted(selector for table in _TABLES for selector in table), True)  # type: ignore[attr-defined]
PUBLIC = dict.fromkeys(sorted(selector for selector in _ALL if not selector.startswith("_")), True)


class Namespace(object):
    """`definers` has, for each selector, the classes in which the program defines it. Both namespaces share it."""

    def __init__(self, is_library, definers):
        # type: (bool, dict[str, list[Class]]) -> None
        self.is_library = is_library
        self.definers = definers
        self.functions = {}  # type: dict[str, Definition]
        self.receiver_functions = {}  # type: dict[str, Definition]
        self.classes = {}  # type: dict[str, Class]
        self.globals = {}  # type: dict[str, Cell]

    def add_function(self, definition):
        # type: (Definition) -> None
        selector = definition.selector
        table = self.receiver_functions if definition.has_receiver else self.functions
        if selector in table:
            raise defined_twice(definition, table[selector])
        if definition.has_receiver:
            if selector in CONTROL or selector in ACTIVATIONS or selector == "valueWithArguments:":
                raise refusal(definition, "is part of the language, and cannot be defined; choose another name")
        table[selector] = definition

    def class_named(self, name):
        # type: (str) -> Class | None
        """The program's own comes first, so a new built-in never breaks a program."""
        if name in self.classes:
            return self.classes[name]
        found = BUILT_IN_CLASSES.get(name, None)
        return None if found is None or (found.is_hidden and not self.is_library) else found

    def owner_of(self, definition):
        # type: (Definition) -> Class | None
        """The class or metaclass of a method, and None for a function."""
        named = self.class_named(definition.class_name)
        return named.metaclass if named is not None and definition.is_class_side else named

    def field_named(self, owner, name):
        # type: (Class, str) -> Field | None
        for field in self.fields_of(owner):
            if field.name == name:
                return field
        return None

    def fields_of(self, owner):
        # type: (Class) -> list[Field]
        """A program doesn't see the variables of the built-in classes."""
        return [field for field in owner.fields if self.is_library or not field.owner.is_built_in]

    def understands(self, selector):
        # type: (str) -> bool
        if self.is_library:
            return selector in _ALL
        return selector in PUBLIC or selector in self.receiver_functions or selector in self.definers

    def sees_built_in(self, selector):
        # type: (str) -> bool
        return self.is_library or not selector.startswith("_")

    def primitive_for(self, selector):
        # type: (str) -> Primitive | None
        """The primitive to try before a send, unless the program may have a method for a value that it would serve."""
        primitive = PRIMITIVES.get(selector, None)
        if primitive is None or selector in self.receiver_functions or not self.sees_built_in(selector):
            return None
        is_overridden = selector == "~=" and "=" in self.definers
        if selector in self.definers and not selector.startswith("_"):
            for klass in self.definers[selector]:
                if klass.is_built_in and not self.is_library:
                    return None
            is_overridden = True
        return Overridable(primitive) if is_overridden and _may_serve_an_object(primitive) else primitive


def _may_serve_an_object(primitive):
    # type: (Primitive) -> bool
    """Whether it answers for some instance or class of the program's, where the others decline."""
    selector = primitive.selector
    return selector == "=" or selector == "~=" or OBJECT in primitive.owners or CLASS in primitive.owners


def built_in_class_names():
    # type: () -> list[str]
    return [klass.name for klass in BUILT_IN_CLASSES.values() if not klass.is_hidden]


def refusal(definition, problem):
    # type: (Definition, str) -> CompileError
    return CompileError(definition.source, definition.start, definition.end, "`%s` %s" % (definition.selector, problem))


def defined_twice(definition, first):
    # type: (Definition, Definition) -> CompileError
    return refusal(definition, "is already defined, " + where_is(first.source, first.start, definition.source))


def where_is(source, start, seen_from):
    # type: (Source, int, Source) -> str
    return "on line %d%s" % (source.line_at(start), "" if source is seen_from else " of " + source.name)
