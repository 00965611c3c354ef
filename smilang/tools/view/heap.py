"""Reads what is not an activation into a box: objects, closures, temp vectors, wrappers, pages, the pool."""

from __future__ import annotations

from weakref import WeakKeyDictionary, ref

from smilang.activations.closures import Closure
from smilang.activations.contexts import Continuation, Generator, Unwinding
from smilang.bytecode.code import Instruction
from smilang.engines.jit.format import JitWrapper
from smilang.engines.paging.pages import StackPage, Wrapper
from smilang.stacks.pool import Pool
from smilang.tools.contents import Elements, elements_of, is_a, own_fields
from smilang.tools.view.boxes import NO_BOX, DrawnBox, Head, Row, gap
from smilang.tools.view.labels import Labels
from smilang.tools.view.numbering import Numbering, is_boxed
from smilang.tools.view.text import counted, short
from smilang.values.arrays import Array
from smilang.values.cells import Cell
from smilang.values.instances import read_field
from smilang.values.layouts import Instance
from smilang.values.value import Class, Value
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
        self._last_written: WeakKeyDictionary[Array, int] = WeakKeyDictionary()
        self._owners: WeakKeyDictionary[Array, ref[Instance]] = WeakKeyDictionary()

    def owner_of(self, value: Value | None) -> Instance | None:
        """The built-in collection that keeps its elements in this array. Its box changes when the array does."""
        owner = self._owners.get(value) if isinstance(value, Array) else None
        return None if owner is None else owner()

    def note_write(self, array: Array, index: int) -> None:
        """Of a long array, the box shows the first elements and the one that was written last. It counts from 1."""
        self._last_written[array] = index

    def note_maker(self, vector: TempVector, maker: Instruction) -> None:
        """A vector does not know its variables' names, but the instruction that made it does."""
        self._makers[vector] = maker

    def read(self, value: Value) -> DrawnBox:
        row = self._numbering.row
        if isinstance(value, Closure):
            return self._closure(value)
        if isinstance(value, TempVector):
            return self._vector(value)
        if isinstance(value, Array):
            return self._array(value)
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

    def _object(self, value: Instance | Class) -> DrawnBox:
        """The variables that the program has declared, and then the elements, if it is a built-in collection."""
        fields, elements = own_fields(value), elements_of(value, _MOST_ELEMENTS)
        variables = [self._numbering.row(field.name, read_field(value, field)) for field in fields[:_MOST_VARIABLES]]
        rows = _with_gap(variables, len(fields))
        if elements is None:
            return DrawnBox(Head("object", short(value), summary=_summary(variables)), rows)
        assert isinstance(value, Instance)
        for part in map(value.get, value.class_of().fields[: len(value.class_of().fields) - len(fields)]):
            if isinstance(part, Array) and not is_a(value.class_of(), "Association"):
                self._owners[part] = ref(value)
        listed = self._elements(value, elements)
        if elements.count > len(elements.values):
            listed.append(gap(elements.count - len(elements.values), "element"))
        return DrawnBox(Head("object", short(value), summary=f"({elements.count:,})"), (*rows, *listed))

    def _elements(self, collection: Instance, elements: Elements) -> list[Row]:
        """A key that has a box of its own gets a row of its own, to point from."""
        row, rows = self._numbering.row, []
        for index, value in enumerate(elements.values):
            if not elements.keys:
                rows.append(row("•" if is_a(collection.class_of(), "Set") else str(index + 1), value))
            elif is_boxed(elements.keys[index]):
                rows += [row("key", elements.keys[index]), row("->", value)]
            else:
                rows.append(row(f"{short(elements.keys[index])} ->", value))
        return rows

    def read_globals(self, cells: list[Cell]) -> DrawnBox:
        rows = [self._numbering.row(cell.name, cell.get()) for cell in cells[:_MOST_VARIABLES]]
        return DrawnBox(Head("object", "globals", summary=_summary(rows)), _with_gap(rows, len(cells)))

    def _array(self, array: Array) -> DrawnBox:
        def element(index: int) -> Row:
            return self._numbering.row(str(index), array.at(index - 1))

        count, written = array.count(), self._last_written.get(array, 0)
        rows = [element(index) for index in range(1, min(count, _MOST_ELEMENTS) + 1)]
        if _MOST_ELEMENTS < written <= count:
            rows = [*_with_gap(rows, written - 1), element(written)]
            return DrawnBox(Head("array", "array"), (*rows, gap(count - written)) if written < count else tuple(rows))
        return DrawnBox(Head("array", "array"), _with_gap(rows, count))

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

    def _vector(self, vector: TempVector) -> DrawnBox:
        maker = self._makers[vector]
        slot = maker.next.operand  # the next instruction stores it
        rows = [
            self._numbering.row(f"{index + 1}: {self._labels.variable(maker, slot, index)}", vector.get(index))
            for index in range(min(vector.count(), _MOST_VARIABLES))
        ]
        return DrawnBox(Head("vector", "temp vector"), _with_gap(rows, vector.count()))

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


def _summary(rows: list[Row]) -> str:
    return " ".join(f"{row.label}={row.text}" for row in rows[:_MOST_IN_A_SUMMARY] if row.target == NO_BOX)


def _with_gap(rows: list[Row], count: int) -> tuple[Row, ...]:
    if len(rows) == count:
        return tuple(rows)
    return (*rows, gap(count - len(rows)))
