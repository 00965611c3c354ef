"""What an object holds, read without running any code: its instance variables, or a built-in collection's elements.

This is all that the tools know of how the library lays its collections out. A tool may look while a built-in is half
way through a change, so nothing here trusts one variable to agree with another.
"""

from smilang.values.arrays import Array
from smilang.values.classes import BUILT_IN_CLASSES
from smilang.values.layouts import Instance
from smilang.values.simple import NIL, Smi
from smilang.values.tables import HashTable
from smilang.values.value import Class, Field, Value


def own_fields(value):
    # type: (Value) -> list[Field]
    """The variables that the program has declared. Those of a class are its class-side ones."""
    return [field for field in value.class_of().fields if not field.owner.is_built_in]


class Elements(object):
    """The first few of `count`. `keys` is empty but for a Dictionary or an Association."""

    def __init__(self, count):
        # type: (int) -> None
        self.count = count
        self.keys = []  # type: list[Value]
        self.values = []  # type: list[Value]


def elements_of(value, most):
    # type: (Value, int) -> Elements | None
    """None unless it is a kind of OrderedCollection, Set, Dictionary or Association."""
    if not isinstance(value, Instance):
        return None
    if is_a(value.class_of(), "OrderedCollection"):
        return _ordered(value, most)
    if is_a(value.class_of(), "Set") or is_a(value.class_of(), "Dictionary"):
        return _hashed(value, most)
    if not is_a(value.class_of(), "Association"):
        return None
    found = Elements(1)
    found.keys.append(built_in_variable(value, "key"))
    found.values.append(built_in_variable(value, "value"))
    return found


def is_a(klass, name):
    # type: (Class, str) -> bool
    return klass.inherits_from(BUILT_IN_CLASSES[name])


def _ordered(collection, most):
    # type: (Instance, int) -> Elements
    items, first = built_in_variable(collection, "items"), _number(collection, "first")
    found = Elements(0 if items is NIL else max(_number(collection, "last") - first + 1, 0))
    for index in range(first, first + min(found.count, most)):
        found.values.append(_at(items, index))
    return found


def _hashed(collection, most):
    # type: (Instance, int) -> Elements
    table = built_in_variable(collection, "table")
    if not isinstance(table, HashTable):
        return Elements(0)
    found, entry = Elements(table.count), table.entry_after(0)
    while entry <= table.used and len(found.values) < most:
        if table.has_values:
            found.keys.append(table.key_at(entry))
        found.values.append(table.values[entry - 1] if table.has_values else table.key_at(entry))
        entry = table.entry_after(entry)
    return found


def built_in_variable(instance, name):
    # type: (Instance, str) -> Value
    for field in instance.class_of().fields:
        if field.name == name and field.owner.is_built_in:
            return instance.get(field)
    return NIL


def _number(instance, name):
    # type: (Instance, str) -> int
    value = built_in_variable(instance, name)
    return value.value if isinstance(value, Smi) else 0


def _at(array, index):
    # type: (Value, int) -> Value
    return array.at(index - 1) if isinstance(array, Array) and 1 <= index <= array.count() else NIL
