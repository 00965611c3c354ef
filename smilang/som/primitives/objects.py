"""Object, Boolean, Array and Block, and what a program can ask of classes and methods."""

from smilang.activations.closures import BlockValue
from smilang.library.primitives import collections
from smilang.library.primitives.objects import as_class, basic_new, negation
from smilang.rlib import jit
from smilang.som.large import is_number
from smilang.som.primitives import numbers, strings, table
from smilang.som.primitives.table import BODIES, FIRST, SECOND, SELF, THIRD, applying, define, in_smilang, shortcut
from smilang.som.world import Invokable, qualified
from smilang.syntax.nodes import ArrayLiteral, SymbolLiteral
from smilang.values.arrays import Array, array_of
from smilang.values.classes import ARRAY, MESSAGE, NOT_FOUND
from smilang.values.equality import identical, identity_hash
from smilang.values.errors import SmiError
from smilang.values.instances import may_have_own_methods, read_field, write_field
from smilang.values.layouts import Instance
from smilang.values.simple import FALSE, TRUE, Smi, boolean, or_nil
from smilang.values.strings import Text, symbol
from smilang.values.value import Class, Field, Value


def _are_equal(a, b):
    # type: (Value, Value) -> bool
    return strings.are_equal(a, b) if isinstance(a, Text) else is_number(b) and numbers.are_equal(a, b)


def are_identical(a, b):
    # type: (Value, Value) -> bool
    """Numbers have no identity but their value. Asking `b` first lets a trace skip the question if it is constant."""
    return identical(a, b) or (is_number(b) and is_number(a) and numbers.are_equal(a, b))


def _has_equality(a):
    # type: (Value) -> bool
    return is_number(a) or isinstance(a, Text)


def _field_at(a, index):
    # type: (Value, Value) -> Field
    return a.class_of().fields[collections.offset_of(index, len(a.class_of().fields))]


def _field_at_put(a, index, value):
    # type: (Value, Value, Value) -> Value
    write_field(a, _field_at(a, index), value)
    return a


def _field_named(a, name):
    # type: (Value, Value) -> Value
    for field in a.class_of().fields:
        if field.name == strings.checked_symbol(name).name:
            return read_field(a, field)
    raise SmiError(NOT_FOUND, "$1 has no field $2", a, name)


def _fields_of(a):
    # type: (Value) -> Value
    names = [symbol(field.name) for field in as_class(a).fields]  # type: list[Value]
    return array_of(names)


def _size_of(a):
    # type: (Value) -> Value
    """A word for its class, and one for each field or element, whatever the VM really spends."""
    return Smi(8 * (1 + (a.count() if isinstance(a, Array) else len(a.class_of().fields))))


def _filled(a, size, value):
    # type: (Value, Value, Value) -> Value | None
    """SOM's library sends `value` for each element, to which a value of a core class answers itself."""
    is_plain = not may_have_own_methods(value) and not isinstance(value, BlockValue)
    is_array = isinstance(a, Class) and jit.promote(a).name == "Array"  # A trace then compares no names.
    return collections.new_with_all(ARRAY, size, value) if is_array and is_plain else None


def _length_of(a):
    # type: (Value) -> Value | None
    return Smi(a.count()) if isinstance(a, Array) else Smi(a.size) if isinstance(a, Text) else None


shortcut("Integer, Double, String", "=", lambda a, b: boolean(_are_equal(a, b)) if _has_equality(a) else None)
shortcut("", "<>", lambda a, b: boolean(not _are_equal(a, b)) if _has_equality(a) else None)
define("Object", "==", lambda a, b: boolean(are_identical(a, b)))
define("Object", "hashcode", lambda a: Smi(identity_hash(a)))
define("Object", "objectSize", _size_of)
define("Object", "instVarAt:", lambda a, index: read_field(a, _field_at(a, index)))
define("Object", "instVarAt:put:", _field_at_put)
define("Object", "instVarNamed:", _field_named)
table.define_in_world("Object", "class", lambda world, host, a: world.class_of(a))

define("Class", "new", basic_new)
define("Class", "name", lambda a: symbol(as_class(a).name))
define("Class", "superclass", lambda a: or_nil(as_class(a).superclass))
define("Class", "fields", _fields_of)
table.define_in_world("Class", "methods", lambda world, host, a: world.invokables[as_class(a)])
define("Method, Primitive", "signature", lambda a: a.signature if isinstance(a, Invokable) else None)
define("Method, Primitive", "holder", lambda a: a.holder if isinstance(a, Invokable) else None)

shortcut("", "not", negation)
for _and, _or in [("and:", "or:"), ("&&", "||")]:
    shortcut("", _and, lambda a, b: a if a is FALSE else b if a is TRUE and (b is TRUE or b is FALSE) else None)
    shortcut("", _or, lambda a, b: a if a is TRUE else b if a is FALSE and (b is TRUE or b is FALSE) else None)

define("Array class", "new:", lambda a, size: collections.new_of_nils(ARRAY, size))
shortcut("", "new:withAll:", _filled)
shortcut("Array", "at:", lambda a, index: collections.at(a, index) if isinstance(a, Array) else None)
shortcut("Array", "at:put:", lambda a, index, value: None if collections.at_put(a, index, value) is None else a)
shortcut("Array, String", "length", _length_of)

# A send activates a block itself, so only `perform:` and `super` come to these methods.
_BLOCK, _NOTHING = applying("block", lambda a: a if isinstance(a, BlockValue) else None, SELF), ArrayLiteral(0, 0, [])
BODIES["Block>>value"] = BODIES["Block1>>value"] = in_smilang(_BLOCK, "_spread:", _NOTHING)
BODIES["Block2>>value:"] = in_smilang(_BLOCK, "_spread:", ArrayLiteral(0, 0, [FIRST]))
BODIES["Block3>>value:with:"] = in_smilang(_BLOCK, "_spread:", ArrayLiteral(0, 0, [FIRST, SECOND]))


# Sends that the program computes. Each is SmiLang's `perform` instruction, so it is a send like any other in a trace.


def _qualified(selector, start):
    # type: (Value, Value) -> Value
    return qualified(jit.promote(strings.checked_symbol(selector)), jit.promote(as_class(start)))


def _parts_of(message):
    # type: (Value) -> Value | None
    if not isinstance(message, Instance) or message.class_of() is not MESSAGE:
        return None
    return array_of([message.get(MESSAGE.fields[0]), message.get(MESSAGE.fields[1])])


_OWN = applying("selector", lambda a: _qualified(a.signature, a.holder) if isinstance(a, Invokable) else None, SELF)
_PARTS = applying("parts", _parts_of, FIRST)

for _name, _receiver, _selector, _arguments in [
    ("Object>>perform:", SELF, FIRST, _NOTHING),
    ("Object>>perform:withArguments:", SELF, FIRST, SECOND),
    ("Object>>perform:inSuperclass:", SELF, applying("in:", _qualified, FIRST, SECOND), _NOTHING),
    ("Object>>perform:withArguments:inSuperclass:", SELF, applying("in:", _qualified, FIRST, THIRD), SECOND),
    ("Method>>invokeOn:with:", FIRST, _OWN, SECOND),
    ("Primitive>>invokeOn:with:", FIRST, _OWN, SECOND),
    ("Object>>doesNotUnderstand:", SELF, SymbolLiteral(0, 0, "doesNotUnderstand:arguments:"), _PARTS),
]:
    BODIES[_name] = in_smilang(_receiver, "_perform:with:", _selector, _arguments)
