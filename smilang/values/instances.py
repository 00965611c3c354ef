"""The objects that `new` makes, and the instance variables of those and of classes."""

from smilang.rlib import jit
from smilang.values.cells import Cell
from smilang.values.layouts import Instance, take_prototype
from smilang.values.value import Class, Field, Value


def new_instance(klass):
    # type: (Class) -> Instance
    """Its variables are nil."""
    klass = jit.promote(klass)  # A trace makes objects of one class, and so knows their size.
    return _prototype_of(klass).allocate(klass)


@jit.elidable  # A class keeps the prototype that it is first given, so a trace need not read it.
def _prototype_of(klass):
    # type: (Class) -> Instance
    if klass.prototype is None:
        klass.prototype = take_prototype(klass)
    prototype = klass.prototype
    assert isinstance(prototype, Instance)
    return prototype


@jit.unroll_safe  # The class is a constant, so the loop has a fixed length, and the copy need not be allocated.
def copy_of(original):
    # type: (Instance) -> Instance
    copy = new_instance(original.class_of())
    for field in jit.promote(original.class_of()).fields:
        copy.put(field, original.get(field))
    return copy


def add_class_variables(klass):
    # type: (Class) -> None
    """Each class has its own copy of the class-side variables, inherited ones included."""
    cells = [Cell(field.name) for field in klass.metaclass.fields]  # type: list[Value]
    klass.class_variables = cells[:]


def read_field(receiver, field):
    # type: (Value, Field) -> Value
    """The receiver is a kind of the field's owner."""
    if field.owner.instance is not None:
        return _cell_of(receiver, field).get()
    assert isinstance(receiver, Instance)
    return receiver.get(field)


def write_field(receiver, field, value):
    # type: (Value, Field, Value) -> None
    if field.owner.instance is not None:
        _cell_of(receiver, field).put(value)
    else:
        assert isinstance(receiver, Instance)
        receiver.put(field, value)


def _cell_of(receiver, field):
    # type: (Value, Field) -> Cell
    assert isinstance(receiver, Class)
    cell = jit.promote(receiver).class_variables[field.index]  # With a constant cell, its value is a constant too.
    assert isinstance(cell, Cell)
    return cell


def may_have_own_methods(value):
    # type: (Value) -> bool
    """Whether it may be of a class that the program or the library has written, so that only a send can ask it."""
    return isinstance(value, Instance) or isinstance(value, Class)
