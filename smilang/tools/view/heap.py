"""Reads what is not an activation into a box: objects, closures, temp vectors, wrappers, pages, the pool."""

from __future__ import annotations

from itertools import zip_longest
from weakref import WeakKeyDictionary, ref

from smilang.activations.closures import Closure
from smilang.activations.contexts import Continuation, Generator, Unwinding
from smilang.activations.exceptions import MESSAGE_TEXT
from smilang.bytecode.code import Instruction
from smilang.engines.jit.format import JitWrapper
from smilang.engines.paging.pages import StackPage, Wrapper
from smilang.stacks.pool import Pool
from smilang.tools.contents import built_in_variable, elements_of, is_a
from smilang.tools.view.boxes import NO_BOX, DrawnBox, Head, Row, gap
from smilang.tools.view.labels import Labels
from smilang.tools.view.numbering import Numbering, is_boxed
from smilang.tools.view.text import counted, short
from smilang.values.arrays import Array
from smilang.values.cells import Cell
from smilang.values.instances import read_field
from smilang.values.layouts import Instance
from smilang.values.simple import NIL, Smi
from smilang.values.tables import HashTable
from smilang.values.value import Class, Field, Value
from smilang.values.vectors import TempVector

_MOST_VARIABLES = 32
_MOST_ELEMENTS = 8
_MOST_IN_A_SUMMARY = 4
_MOST_PAGES = 6  # that the pool's box names


class Heap:
    def __init__(self, numbering: Numbering, labels: Labels) -> None:
        self._numbering = numbering
        self._labels = labels
        self._makers: WeakKeyDictionary[TempVector, Instruction] = WeakKeyDictionary()
        self._owners: WeakKeyDictionary[Value, ref[Instance]] = WeakKeyDictionary()

    def owner_of(self, value: Value | None) -> Instance | None:
        """The built-in collection that keeps its elements in this array or table, and so changes with it."""
        owner = self._owners.get(value) if isinstance(value, (Array, HashTable)) else None
        return None if owner is None else owner()

    def note_maker(self, vector: TempVector, maker: Instruction) -> None:
        """A vector does not know its variables' names, but the instruction that made it does."""
        self._makers[vector] = maker

    def read(self, value: Value) -> DrawnBox:
        row = self._numbering.row
        if isinstance(value, Closure):
            return self._closure(value)
        if isinstance(value, TempVector):
            return DrawnBox(Head("vector", "temp vector"), self._slots(value, _MOST_VARIABLES))
        if isinstance(value, Array):
            return DrawnBox(Head("array", "array"), self._slots(value, _MOST_ELEMENTS))
        if isinstance(value, Generator):
            rows = [row("block", value.block), row("yielded in", value.top), row("next value", value.ahead)]
            return DrawnBox(Head("object", "generator"), tuple(rows))
        if isinstance(value, Continuation):
            top, below = value.cursor().copy, value.cursor().below
            where = Row("goes on in", self._labels.function(top.site.function), target=self._numbering.of_copy(top))
            return DrawnBox(Head("object", "continuation"), (where,) if below is None else (where, row("then", below)))
        if isinstance(value, (Instance, Class)):
            return self._object(value)
        assert isinstance(value, Unwinding)
        parts = (row("value", value.value), row("from", value.target, "saved"))
        return DrawnBox(Head("object", "return under way"), parts)

    def slot_row(self, holder: Value, index: int) -> Row:
        """The row of one element or variable, even of one that the box leaves out."""
        if isinstance(holder, Array):
            return self._numbering.row(str(index + 1), holder.at(index))
        if isinstance(holder, TempVector):
            maker = self._makers[holder]
            name = self._labels.variable(maker, maker.next.operand, index)  # The next instruction stores the vector.
            return self._numbering.row(f"{index + 1}: {name}", holder.get(index))
        field = holder.class_of().fields[index]
        role = "variable" if _is_drawn(holder, field) else "saved"
        return self._numbering.row(field.name, read_field(holder, field), role)

    def entry_rows(self, collection: Instance, storage: Array | HashTable, index: int) -> list[Row]:
        """The rows of the element that a built-in collection keeps at this index of its array or table."""
        if isinstance(storage, HashTable):
            key = storage.key_at(index + 1)
            entry = (key, storage.values[index]) if storage.has_values else (None, key)
            return self._element(collection, index, *entry)
        first = built_in_variable(collection, "first")
        if storage.at(index) is NIL or not isinstance(first, Smi):  # A nil is what a removal leaves.
            return []
        return self._element(collection, index + 1 - first.value, None, storage.at(index))

    def _object(self, value: Instance | Class) -> DrawnBox:
        """Its variables, and then its elements, if it is a built-in collection."""
        klass, elements = value.class_of(), elements_of(value, _MOST_ELEMENTS)
        fields = [field for field in klass.fields if _is_drawn(value, field)]
        variables = [self.slot_row(value, field.index) for field in fields[:_MOST_VARIABLES]]
        rows = _with_gap(variables, len(fields))
        if elements is None:
            is_built_in = klass.is_built_in and not is_a(klass, "Exception")
            return DrawnBox(Head("object", short(value), built_in=is_built_in, summary=_summary(variables)), rows)
        assert isinstance(value, Instance)
        for part in [value.get(field) for field in klass.fields if field.owner.is_built_in]:
            if isinstance(part, (Array, HashTable)) and not is_a(klass, "Association"):
                self._owners[part] = ref(value)
        for index, (key, element) in enumerate(zip_longest(elements.keys, elements.values)):
            rows += tuple(self._element(value, index, key, element))
        if elements.count > len(elements.values):
            rows += (gap(elements.count - len(elements.values), "element"),)
        return DrawnBox(Head("object", short(value), summary=f"({elements.count:,})"), rows)

    def _element(self, collection: Instance, index: int, key: Value | None, value: Value) -> list[Row]:
        """A key that has a box of its own gets a row of its own, to point from."""
        row = self._numbering.row
        if key is None:
            return [row("•" if is_a(collection.class_of(), "Set") else str(index + 1), value)]
        return [row("key", key), row("->", value)] if is_boxed(key) else [row(f"{short(key)} ->", value)]

    def read_globals(self, cells: list[Cell]) -> DrawnBox:
        rows = [self._numbering.row(cell.name, cell.get()) for cell in cells[:_MOST_VARIABLES]]
        return DrawnBox(Head("object", "globals", summary=_summary(rows)), _with_gap(rows, len(cells)))

    def _slots(self, holder: Array | TempVector, most: int) -> tuple[Row, ...]:
        return _with_gap([self.slot_row(holder, index) for index in range(min(holder.count(), most))], holder.count())

    def _closure(self, closure: Closure) -> DrawnBox:
        function, row = closure.function, self._numbering.row
        label = "home" if isinstance(closure.outer, Wrapper) else "outer"
        rows = [
            row(self._labels.name(function.entry, function.arity + index), closure.get(index))
            for index in range(min(function.copied_count, _MOST_VARIABLES))
        ]
        head = Head("closure", "closure", self._labels.line_of(function), built_in=function.is_built_in)
        code, outer = Row("block", function.name, "saved"), row(label, closure.outer, "saved")
        return DrawnBox(head, (code, outer, *_with_gap(rows, function.copied_count)))

    def read_wrapper(self, wrapper: Wrapper, frame: int) -> DrawnBox:
        """`frame` is the box of its frame, if it is alive."""
        if wrapper.is_dead():
            where = "gone"
        elif wrapper.page is None:
            where = "not in a page"
        else:
            place = f"up to {wrapper.position}" if isinstance(wrapper, JitWrapper) else f"fp {wrapper.position + 1}"
            where = f"{self._numbering.page_name(wrapper.page)}, {place}"
        head = Head("wrapper", "wrapper", "", "dead" if wrapper.is_dead() else "", wrapper.function.is_built_in)
        function = Row("function", self._labels.function(wrapper.function), "saved")
        return DrawnBox(head, (function, Row("frame", where, "saved", frame)))

    def read_page(self, page: StackPage) -> DrawnBox:
        state = "" if page.resident else "serialized"
        return DrawnBox(Head("page", self._numbering.page_name(page), "", state, end=page.capacity))

    def read_pool(self, pool: Pool, lent: list[StackPage]) -> DrawnBox:
        """It has a row for each of the newest pages that it has lent."""
        free = max(pool.page_count - pool.lent, 0)
        rows = [Row(self._numbering.page_name(page), "lent") for page in lent[-_MOST_PAGES:]]
        if len(lent) > _MOST_PAGES:
            rows.insert(0, gap(len(lent) - _MOST_PAGES, "page"))
        head = Head("pool", "pool", f"{free:,} of {counted(pool.page_count, 'page')} free", end=free)
        return DrawnBox(head, tuple(rows))


def _is_drawn(holder: Value, field: Field) -> bool:
    """A collection's elements take the place of its built-in variables. Of an exception's, one matters."""
    if not field.owner.is_built_in or field is MESSAGE_TEXT:
        return True
    klass = holder.class_of()
    return isinstance(holder, Instance) and elements_of(holder, 0) is None and not is_a(klass, "Exception")


def _summary(rows: list[Row]) -> str:
    return " ".join(f"{row.label}={row.text}" for row in rows[:_MOST_IN_A_SUMMARY] if row.target == NO_BOX)


def _with_gap(rows: list[Row], count: int) -> tuple[Row, ...]:
    if len(rows) == count:
        return tuple(rows)
    return (*rows, gap(count - len(rows)))
