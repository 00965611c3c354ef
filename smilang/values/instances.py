"""The objects that `new` makes, and the instance variables of those and of classes."""

from smilang.rlib import jit
from smilang.rlib.objectmodel import unrolling_iterable
from smilang.values.cells import Cell
from smilang.values.classes import MOST_WORDS
from smilang.values.pairs import ListsOfPairs, with_pairs
from smilang.values.simple import NIL
from smilang.values.value import Class, Field, Value


class Instance(Value):
    """Each size has a subclass, which has the variables in fields of its own: see `pairs.py`."""

    _immutable_fields_ = ["klass"]

    def __init__(self, klass):
        # type: (Class) -> None
        self.klass = klass

    def class_of(self):
        # type: () -> Class
        return self.klass

    def read(self, index, word):
        # type: (int, int) -> Value
        raise NotImplementedError

    def write(self, index, word, value):
        # type: (int, int, Value) -> None
        raise NotImplementedError

    def get(self, field):
        # type: (Field) -> Value
        return self.read(field.index, field.word)

    def put(self, field, value):
        # type: (Field, Value) -> None
        self.write(field.index, field.word, value)

    def print_string(self):
        # type: () -> str
        return self.klass.with_article()


class _LargeInstance(ListsOfPairs, Instance):
    def __init__(self, klass):
        # type: (Class) -> None
        Instance.__init__(self, klass)
        self.make_lists(len(klass.fields), NIL)


_REFERENCES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16]
_WORDS = [0, 1, 2, 3, 4, 6, 8, MOST_WORDS]
_SIZES = [(references, words) for references in _REFERENCES for words in _WORDS if words < references + 2]
_SIZED = unrolling_iterable([(index, with_pairs(Instance, *size)) for index, size in enumerate(_SIZES)])


@jit.elidable  # A class keeps its variables, so a trace need not search.
def size_for(klass):
    # type: (Class) -> int
    for index in range(len(_SIZES)):
        references, words = _SIZES[index]
        if references >= len(klass.fields) and words >= klass.word_count:
            return index
    return -1


def new_instance(klass):
    # type: (Class) -> Instance
    """Its variables are nil."""
    klass = jit.promote(klass)  # A trace makes objects of one class, and so knows their size.
    wanted = size_for(klass)
    for index, sized_class in _SIZED:
        if index == wanted:
            instance = sized_class(klass)
            instance.fill(NIL)
            return instance  # type: ignore[no-any-return]
    return _LargeInstance(klass)


@jit.unroll_safe  # The class is a constant, so the loop has a fixed length, and the copy need not be allocated.
def copy_of(original):
    # type: (Instance) -> Instance
    copy = new_instance(original.klass)
    for field in jit.promote(original.klass).fields:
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
