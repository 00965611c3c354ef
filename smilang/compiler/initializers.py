"""A class-side `initialize` runs before the program's first statement, as it does when Pharo loads the class."""

from smilang.bytecode.methods import MethodTable
from smilang.compiler.checks import Bindings
from smilang.compiler.namespace import Namespace
from smilang.syntax import nodes
from smilang.values.value import Class


def classes_to_initialize(unit, namespace, sent_by_name, installed):
    # type: (nodes.Unit, Namespace, dict[str, None], MethodTable) -> list[Class]
    """Those of loaded files come first, and a superclass before its subclasses. Otherwise the text gives the order.

    The program itself initializes the classes in `sent_by_name`. The `installed` methods are from a REPL's
    earlier inputs, and have had their turn.
    """
    loaded = [each for each in unit.classes if each.source is not unit.source]
    found = []  # type: list[Class]
    for each in loaded + [each for each in unit.classes if each.source is unit.source]:
        for method in each.methods:
            if method.selector == "initialize" and method.is_class_side and not method.is_som:
                klass = namespace.class_named(method.class_name)
                assert klass is not None
                earlier = installed.find(klass.metaclass, "initialize")
                if klass.name not in sent_by_name and (earlier is None or earlier.parsed is not method):
                    found.append(klass)
    return _superclasses_first(found)


def _superclasses_first(classes):
    # type: (list[Class]) -> list[Class]
    waiting = {}  # type: dict[Class, None]
    for klass in classes:
        waiting[klass] = None
    ordered = []  # type: list[Class]
    for klass in classes:
        position = len(ordered)
        ancestor = klass  # type: Class | None
        while ancestor is not None:
            if ancestor in waiting:
                del waiting[ancestor]
                ordered.insert(position, ancestor)
            ancestor = ancestor.superclass
    return ordered


def with_initializers(body, classes, bindings):
    # type: (nodes.Block, list[Class], Bindings) -> nodes.Block
    """The same body, after a statement `Name initialize` for each class. Those names are added to `bindings`."""
    start = body.statements[0].start if len(body.statements) > 0 else body.start
    statements = []  # type: list[nodes.Node]
    for klass in classes:
        name = nodes.Name(start, start, klass.name)
        bindings.values[name] = klass
        statements.append(nodes.Chain(start, start, name, [nodes.Message(start, start, start, "initialize", [])]))
    return nodes.Block(body.start, body.end, body.parameters, body.temporaries, statements + body.statements)
