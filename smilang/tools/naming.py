"""The code that a user means by a name: `add:to:`, `Account>>deposit:`, `Account class>>with:` or `Account`."""

from smilang.advice.spelling import nearest
from smilang.compiler.linking import name_of
from smilang.compiler.namespace import PUBLIC
from smilang.library.loader import BUILT_IN_METHODS, BUILT_IN_SELECTORS, ONE_LINERS
from smilang.running.usage import UsageError, choices_in
from smilang.syntax.nodes import Definition, Unit
from smilang.values.classes import BUILT_IN_CLASSES
from smilang.values.value import Class

_SIDE = " class"


def definitions_of(unit):
    # type: (Unit) -> list[Definition]
    return unit.definitions + [method for each in unit.classes for method in each.methods]


def own_definitions_named(unit, name):
    # type: (Unit, str) -> list[Definition]
    """A selector alone means the function and every method that has it. A class alone means all its methods."""
    owner, selector = _split(name)
    everything = definitions_of(unit)
    if owner == "":
        return [each for each in everything if each.selector == selector or each.class_name == selector]
    side = _SIDE if owner.endswith(_SIDE) else ""
    for class_name in _own_lineage(unit, owner.split(" ")[0]):
        found = [each for each in everything if name_of(each) == "%s%s>>%s" % (class_name, side, selector)]
        if len(found) > 0:
            return found
    return []


def definitions_named(unit, name):
    # type: (Unit, str) -> list[Definition]
    """The program's own, or else the built-ins. Raises UsageError if there are none."""
    found = own_definitions_named(unit, name)
    if len(found) > 0:
        return found
    owner, selector = _split(name)
    if owner == "" and selector in BUILT_IN_CLASSES:
        found = _built_ins_of(BUILT_IN_CLASSES[selector])
    elif owner == "":
        found = [methods[selector].definition() for methods in BUILT_IN_METHODS.classes.values() if selector in methods]
    else:
        found = _inherited_built_in(unit, owner, selector)
    written = [each for each in found if each.source is not ONE_LINERS]
    if len(written) > 0:
        return written
    if owner == "" and (selector in BUILT_IN_CLASSES or selector in [each.name.name for each in unit.classes]):
        raise UsageError("the class `%s` has no methods of its own that are written in SmiLang" % name)
    if len(found) > 0 or (owner == "" and selector in PUBLIC):
        raise UsageError("`%s` is a primitive, or is compiled in line, so it has no instructions of its own" % name)
    if unit.source.name == "-e" and unit.source.text == "" and len(definitions_of(unit)) == 0:  # No FILE was given.
        raise UsageError("there is no built-in `%s`%s" % (name, _candidates(unit, name)))
    raise UsageError("%s has no %s `%s`%s" % (unit.source.name, _sort(owner), name, _candidates(unit, name)))


def _split(name):
    # type: (str) -> tuple[str, str]
    """The class, with ` class` if that side is meant, and the selector. Pharo's `Account >> #deposit:` is taken too."""
    mark = name.find(">>")
    if mark <= 0:
        return "", name
    words = [word for word in name[:mark].split(" ") if word != ""]
    return " ".join(words), name[mark + 2 :].strip(" ").lstrip("#")


def _own_lineage(unit, class_name):
    # type: (Unit, str) -> list[str]
    """The class and its superclasses, by name. It works on the tree alone, where they may yet form a circle."""
    above = {}  # type: dict[str, str]
    for each in unit.classes:
        if each.superclass is not None:
            above[each.name.name] = each.superclass.name
    names = [class_name]
    while names[-1] in above:
        names.append(above.pop(names[-1]))
    klass = BUILT_IN_CLASSES.get(names[-1], None)
    while klass is not None and klass.superclass is not None:
        klass = klass.superclass
        names.append(klass.name)
    return names


def _built_ins_of(klass):
    # type: (Class) -> list[Definition]
    found = []  # type: list[Definition]
    for side in [klass.metaclass, klass]:
        if side in BUILT_IN_METHODS.classes:
            found.extend([method.definition() for method in BUILT_IN_METHODS.classes[side].values()])
    return found


def _inherited_built_in(unit, owner, selector):
    # type: (Unit, str, str) -> list[Definition]
    klass = None  # type: Class | None
    for class_name in _own_lineage(unit, owner.split(" ")[0]):
        klass = klass or BUILT_IN_CLASSES.get(class_name, None)
    if klass is not None and owner.endswith(_SIDE):
        klass = klass.metaclass
    while klass is not None:
        method = BUILT_IN_METHODS.find(klass, selector)
        if method is not None:
            return [method.definition()]
        klass = klass.superclass
    return []


def _sort(owner):
    # type: (str) -> str
    return "function" if owner == "" else "method"


def _candidates(unit, name):
    # type: (Unit, str) -> str
    names = [name_of(each) for each in definitions_of(unit)]
    near = nearest(name, names + [each.name.name for each in unit.classes])
    near = near or nearest(name, [each for each in PUBLIC if each in BUILT_IN_SELECTORS])
    return "; did you mean `%s`?" % near if near != "" else choices_in(names)
