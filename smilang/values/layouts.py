"""How an instance lies in memory. It is one allocation, with its variables in fields of its own: see `pairs.py`.

RPython's classes are fixed when it translates, so there is a pool of them here for each size of object. The first
classes of a program to need a size get one each. An object's header then tells its class, and a send is one check.
Later classes share the last of the pool, whose objects keep their class in a field.

A class of RPython's is handed around as one object of it, a *prototype*, whose `allocate` makes more.
"""

from smilang.rlib import TYPE_CHECKING, build, jit
from smilang.values.classes import MOST_WORDS
from smilang.values.pairs import ListsOfPairs, with_pairs
from smilang.values.simple import NIL, Float, Smi
from smilang.values.value import NO_WORD, OBJECT, Class, Field, Value

if TYPE_CHECKING:
    from typing import Any

_SMIS, _FLOATS, _OBJECTS = 1, 2, 4


class ClassCell(object):
    """Says which class of the program one of RPython's stands for."""

    _immutable_fields_ = ["klass"]  # It is set before the first object is made.

    def __init__(self):
        # type: () -> None
        self.klass = OBJECT


class Instance(Value):
    _attrs_ = ["class_cell"]
    class_cell = ClassCell()

    def class_of(self):
        # type: () -> Class
        return self.class_cell.klass

    def allocate(self, klass):
        # type: (Class) -> Instance
        """A new object that lies as this one does. Its variables are nil."""
        raise NotImplementedError

    def read(self, index, word, expects_float=False):
        # type: (int, int, bool) -> Value
        raise NotImplementedError

    def write(self, index, word, value):
        # type: (int, int, Value) -> None
        raise NotImplementedError

    def get(self, field):
        # type: (Field) -> Value
        held = _settle(field) if jit.we_are_jitted() else 0
        return self.read(field.index, NO_WORD if held == _OBJECTS else field.word, held & _FLOATS != 0)

    def put(self, field, value):
        # type: (Field, Value) -> None
        held = _settle(field) if jit.we_are_jitted() else _note(field, value) if build.HAS_JIT else 0
        self.write(field.index, NO_WORD if held == _OBJECTS else field.word, value)

    def print_string(self):
        # type: () -> str
        return self.class_of().with_article()


def _note(field, value):
    # type: (Field, Value) -> int
    if not field.is_settled and value is not NIL:
        field.held |= _SMIS if isinstance(value, Smi) else _FLOATS if isinstance(value, Float) else _OBJECTS
    return field.held


@jit.elidable  # After the first call, the answer never changes.
def _settle(field):
    # type: (Field) -> int
    """A variable that has held no number when it is first traced, but other objects, gives up its word for good. Traces
    then need not test it for a number, and one that comes after all stays in its box.
    """
    field.is_settled = True
    return field.held


def _variant(sized, is_shared):
    # type: (Any, bool) -> Any
    class Variant(sized):  # type: ignore[misc]
        _immutable_fields_ = ["klass"] if is_shared else []
        class_cell = ClassCell()

        def allocate(self, klass):
            # type: (Class) -> Any
            made = Variant()
            made.fill(NIL)
            if is_shared:
                made.klass = klass
            return made

        if is_shared:

            def class_of(self):
                # type: () -> Any
                return self.klass

    Variant.__name__ = sized.__name__
    return Variant().allocate(OBJECT)


class _LargeInstance(ListsOfPairs, Instance):
    _immutable_fields_ = ["klass"]

    def __init__(self, klass):
        # type: (Class) -> None
        self.klass = klass
        self.make_lists(len(klass.fields), NIL)

    def class_of(self):
        # type: () -> Class
        return self.klass

    def allocate(self, klass):
        # type: (Class) -> Instance
        return _LargeInstance(klass)


class LayoutPool(object):
    """The prototypes of one size that no class has taken yet. The first is shared, and is never taken."""

    def __init__(self, references, words):
        # type: (int, int) -> None
        self.references = references
        self.words = words
        sized = with_pairs(Instance, references, words)
        spare = 0 if not build.HAS_JIT else 12 if references <= 4 and words <= 1 else 3
        self.prototypes = [_variant(sized, index == 0) for index in range(1 + spare)]  # type: list[Instance]


_REFERENCES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16]
_WORDS = [0, 1, 2, 3, 4, 6, 8, MOST_WORDS]
_POOLS = [LayoutPool(references, words) for references in _REFERENCES for words in _WORDS if words < references + 2]


def take_prototype(klass):
    # type: (Class) -> Instance
    """An object whose `allocate` makes instances of this class."""
    for pool in _POOLS:
        if pool.references >= len(klass.fields) and pool.words >= klass.word_count:
            if len(pool.prototypes) == 1:
                return pool.prototypes[0]
            pool.prototypes[-1].class_cell.klass = klass
            return pool.prototypes.pop()
    return _LargeInstance(klass)
