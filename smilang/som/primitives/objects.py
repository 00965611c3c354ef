"""Object, Boolean, Array and Block, and what a program can ask of classes and methods."""

from smilang.activations.closures import Closure
from smilang.activations.host import Host
from smilang.engines.ast.environments import TreeBlock
from smilang.library.primitives import collections
from smilang.library.primitives import objects as of_smilang
from smilang.library.primitives.table import Primitive
from smilang.rlib import jit
from smilang.som.primitives import numbers, strings
from smilang.som.primitives.table import (
    BODIES,
    FIRST,
    SECOND,
    SELF,
    THIRD,
    applying,
    in_smilang,
    new_primitive,
    primitive,
    shortcut,
    world_primitive,
)
from smilang.som.world import Global, Invokable, SomWorld, qualified
from smilang.syntax.nodes import ArrayLiteral, SymbolLiteral
from smilang.values.arrays import Array, array_of
from smilang.values.classes import ARRAY, MESSAGE, NOT_FOUND
from smilang.values.equality import identical, identity_hash
from smilang.values.errors import SmiError
from smilang.values.instances import read_field, write_field
from smilang.values.layouts import Instance
from smilang.values.simple import FALSE, NIL, TRUE, Smi, boolean, or_nil
from smilang.values.strings import Text, symbol
from smilang.values.value import Field, Value

_WORD = 8

# Equality


@shortcut("=", "Integer, Double, String")
def is_equal(a, b):
    # type: (Value, Value) -> Value | None
    if numbers.is_number(a):
        return boolean(numbers.are_equal(a, b))
    return boolean(strings.are_equal(a, b)) if isinstance(a, Text) else None


@shortcut("<>")
def is_unequal(a, b):
    # type: (Value, Value) -> Value | None
    answer = is_equal(a, b)
    return None if answer is None else boolean(answer is FALSE)


@primitive("==", "Object")
def is_identical(a, b):
    # type: (Value, Value) -> Value
    """Numbers have no identity but their value. Asking `b` first lets a trace skip the question if it is constant."""
    return boolean(identical(a, b) or (numbers.is_number(b) and numbers.is_number(a) and numbers.are_equal(a, b)))


def _is_not_identical(a, b):
    # type: (Value, Value) -> Value
    return boolean(is_identical(a, b) is FALSE)


@primitive("hashcode", "Object")
def hash_of(a):
    # type: (Value) -> Value
    return Smi(identity_hash(a))


class Universal(Primitive):
    """A shortcut for any receiver, until a class is loaded that has its own method for it."""

    _immutable_fields_ = ["primitive", "is_overridden?"]  # With the `?`, a trace need not test it.

    def __init__(self, primitive):
        # type: (Primitive) -> None
        Primitive.__init__(self, primitive.selector, primitive.arity, primitive.owners)
        self.primitive = primitive
        self.is_overridden = False

    def note_method(self, selector):
        # type: (str) -> None
        if selector == self.selector or (selector == "==" and self.selector == "~="):
            self.is_overridden = True

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value | None
        return None if self.is_overridden else self.primitive.apply(a, b, c)


_UNIVERSAL = [new_primitive("==", is_identical), new_primitive("~=", _is_not_identical)]
_UNIVERSAL += [new_primitive("isNil", of_smilang.is_nil), new_primitive("notNil", of_smilang.not_nil)]


def new_universals():
    # type: () -> dict[str, Universal]
    universals = {}
    for each in _UNIVERSAL:
        universals[each.selector] = Universal(each)
    return universals


# Booleans

shortcut("not")(of_smilang.negation)


@shortcut("&&")
@shortcut("and:")
def both(a, b):
    # type: (Value, Value) -> Value | None
    return a if a is FALSE else b if a is TRUE and (b is TRUE or b is FALSE) else None


@shortcut("||")
@shortcut("or:")
def either(a, b):
    # type: (Value, Value) -> Value | None
    return a if a is TRUE else b if a is FALSE and (b is TRUE or b is FALSE) else None


# Arrays


@primitive("new:", "Array class")
def new_array(a, size):
    # type: (Value, Value) -> Value | None
    return collections.new_of_nils(ARRAY, size)


@shortcut("at:", "Array")
def at(a, index):
    # type: (Value, Value) -> Value | None
    return a.at(collections.offset_of(index, a.count())) if isinstance(a, Array) else None


@shortcut("at:put:", "Array")
def at_put(a, index, value):
    # type: (Value, Value, Value) -> Value | None
    return None if collections.at_put(a, index, value) is None else a


@shortcut("length", "Array, String")
def length_of(a):
    # type: (Value) -> Value | None
    return Smi(a.count()) if isinstance(a, Array) else Smi(a.size) if isinstance(a, Text) else None


# Blocks. A send activates one itself, so only `perform:` and `super` come to these methods.

_NO_ARGUMENTS = ArrayLiteral(0, 0, [])
BODIES["Block>>value"] = BODIES["Block1>>value"] = in_smilang(SELF, "_spread:", _NO_ARGUMENTS)
BODIES["Block2>>value:"] = in_smilang(SELF, "_spread:", ArrayLiteral(0, 0, [FIRST]))
BODIES["Block3>>value:with:"] = in_smilang(SELF, "_spread:", ArrayLiteral(0, 0, [FIRST, SECOND]))


def _has_escaped(block):
    # type: (Value) -> Value
    if isinstance(block, TreeBlock):
        return boolean(block.environment.home.has_returned)
    assert isinstance(block, Closure) and block.outer is not None
    outer = block.outer  # On `jit` this is the home already, and to call `home` would make a trace allocate it.
    return boolean((outer if outer.outer is None else outer.home()).is_dead())


HAS_ESCAPED = new_primitive("hasEscaped", _has_escaped)


class GlobalRead(Primitive):
    """It declines while the global is unbound, so that `unknownGlobal:` is sent."""

    _immutable_fields_ = ["cell"]

    def __init__(self, cell):
        # type: (Global) -> None
        Primitive.__init__(self, "unknownGlobal:", 2, [])
        self.cell = cell

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value | None
        return self.cell.get() if self.cell.is_bound else None


# Fields


def _field_at(a, index):
    # type: (Value, Value) -> Field
    fields = a.class_of().fields
    return fields[collections.offset_of(index, len(fields))]


@primitive("instVarAt:", "Object")
def field_at(a, index):
    # type: (Value, Value) -> Value
    return read_field(a, _field_at(a, index))


@primitive("instVarAt:put:", "Object")
def field_at_put(a, index, value):
    # type: (Value, Value, Value) -> Value
    write_field(a, _field_at(a, index), value)
    return a


@primitive("instVarNamed:", "Object")
def field_named(a, name):
    # type: (Value, Value) -> Value
    for field in a.class_of().fields:
        if field.name == strings.checked_symbol(name).name:
            return read_field(a, field)
    raise SmiError(NOT_FOUND, "$1 has no field $2", a, name)


@primitive("objectSize", "Object")
def size_of(a):
    # type: (Value) -> Value
    """A word for its class, and one for each field or element, whatever the VM really spends."""
    return Smi(_WORD * (1 + (a.count() if isinstance(a, Array) else len(a.class_of().fields))))


# Classes and methods

primitive("new", "Class")(of_smilang.basic_new)


@world_primitive("class", "Object")
def class_of(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    return world.class_of(a)


@primitive("name", "Class")
def name_of(a):
    # type: (Value) -> Value
    return symbol(of_smilang.as_class(a).name)


@primitive("superclass", "Class")
def superclass_of(a):
    # type: (Value) -> Value
    return or_nil(of_smilang.as_class(a).superclass)


@primitive("fields", "Class")
def fields_of(a):
    # type: (Value) -> Value
    names = [symbol(field.name) for field in of_smilang.as_class(a).fields]  # type: list[Value]
    return array_of(names)


@world_primitive("methods", "Class")
def methods_of(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    return array_of(world.invokables[of_smilang.as_class(a)])


@primitive("signature", "Method, Primitive")
def signature_of(a):
    # type: (Value) -> Value | None
    return a.signature if isinstance(a, Invokable) else None


@primitive("holder", "Method, Primitive")
def holder_of(a):
    # type: (Value) -> Value | None
    return a.holder if isinstance(a, Invokable) else None


# Sends that the program computes. Each is SmiLang's `perform` instruction, so it is a send like any other in a trace.


def _qualified(selector, start):
    # type: (Value, Value) -> Value
    return qualified(jit.promote(strings.checked_symbol(selector)), jit.promote(of_smilang.as_class(start)))


def _selector_of(method):
    # type: (Value) -> Value | None
    return _qualified(method.signature, method.holder) if isinstance(method, Invokable) else None


def _parts_of(message):
    # type: (Value) -> Value | None
    if not isinstance(message, Instance) or message.class_of() is not MESSAGE:
        return None
    return array_of([message.get(MESSAGE.fields[0]), message.get(MESSAGE.fields[1])])


_QUALIFY = new_primitive("qualify:", _qualified)
_OWN_SELECTOR = applying(new_primitive("selector", _selector_of, False), SELF)
_PARTS = applying(new_primitive("parts", _parts_of, False), FIRST)

for _name, _receiver, _selector, _arguments in [
    ("Object>>perform:", SELF, FIRST, _NO_ARGUMENTS),
    ("Object>>perform:withArguments:", SELF, FIRST, SECOND),
    ("Object>>perform:inSuperclass:", SELF, applying(_QUALIFY, FIRST, SECOND), _NO_ARGUMENTS),
    ("Object>>perform:withArguments:inSuperclass:", SELF, applying(_QUALIFY, FIRST, THIRD), SECOND),
    ("Method>>invokeOn:with:", FIRST, _OWN_SELECTOR, SECOND),
    ("Primitive>>invokeOn:with:", FIRST, _OWN_SELECTOR, SECOND),
    ("Object>>doesNotUnderstand:", SELF, SymbolLiteral(0, 0, "doesNotUnderstand:arguments:"), _PARTS),
]:
    BODIES[_name] = in_smilang(_receiver, "_perform:with:", _selector, _arguments)
