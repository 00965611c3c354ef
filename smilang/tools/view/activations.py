"""Reads an activation into a box, slot by slot, in the format that its engine keeps it in.

A frame of `stack` is cut as in the booklet's figure 4-2. It starts at its saved frame pointer, and it ends with what it
pushed for its callee: the arguments, its own function and its own pc. The base frame of a page has no caller there, so
its box begins with its own arguments.
"""

from __future__ import annotations

from typing import Callable, NamedTuple
from weakref import WeakSet

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context
from smilang.activations.continuations import CopyCursor
from smilang.activations.copies import FrameCopy
from smilang.bytecode.code import Instruction
from smilang.engines.context.chain import ContextCursor
from smilang.engines.jit import shapes
from smilang.engines.jit.format import PackedCursor
from smilang.engines.stack import format as frame
from smilang.tools.cursors import JitCursor, in_page
from smilang.tools.view.boxes import NO_BOX, NO_OFFSET, DrawnBox, Head, Row, gap
from smilang.tools.view.labels import Labels
from smilang.tools.view.numbering import Numbering, is_boxed
from smilang.tools.view.text import short
from smilang.values.value import Value

_FIRST_SLOTS, _LAST_SLOTS = 40, 24  # what is drawn of a frame that has more
_MOST_IN_A_SUMMARY = 4


class _Callee(NamedTuple):
    """The frame next above that of `caller`, in the same page."""

    caller: Cursor
    fp: int
    site: Instruction


class Activations:
    """`generator_bottoms` has the contexts that are the lowest of a generator's stack."""

    def __init__(self, numbering: Numbering, labels: Labels) -> None:
        self.generator_bottoms: WeakSet[Context] = WeakSet()
        self._numbering = numbering
        self._labels = labels
        self._last_callee: _Callee | None = None

    def number(self, cursor: Cursor, from_top: int) -> int:
        if isinstance(cursor, ContextCursor):
            return self._numbering.of_object(cursor.current)
        paged = in_page(cursor)
        if paged is None:
            return self._numbering.of_frame(None, from_top)
        return self._numbering.of_frame(paged.page, paged.position)

    def read(self, cursor: Cursor, from_top: int, state: str) -> DrawnBox:
        """It leaves the cursor at the sender, if the box has one."""
        site, paged = cursor.site(), in_page(cursor)
        kind, start, end = "frame", 0, 0  # as indexes into the page, from 0
        if isinstance(cursor, ContextCursor):
            kind, rows = "context", self._context(cursor, state)
        elif isinstance(paged, frame.FrameCursor):
            start, end, rows = self._frame(paged)
        elif isinstance(paged, PackedCursor):
            start, end, rows = paged.start(), paged.position, self._spilled(paged)
        else:
            assert isinstance(cursor, JitCursor)
            rows = self._unspilled(cursor)
        head = Head(
            kind,
            self._labels.function(site.function),
            "" if state == "dead" else f"pc <{site.pc}>" if state == "active" else f"at <{site.pc}>",
            state,
            site.function.is_built_in,
            page=NO_BOX if paged is None else self._numbering.of_page(paged.page),
            start=start + 1,
            end=end,
            summary=self._summary(cursor),
            begins="generator's stack" if cursor.known_context() in self.generator_bottoms else "",
        )
        sender = self.number(cursor, from_top + 1) if cursor.to_sender() else NO_BOX
        return DrawnBox(head._replace(sender=sender), tuple(rows))

    def slot_row(self, cursor: Cursor, slot: int) -> tuple[int, Row]:
        """The row of one slot, and the box that it is in. That of an argument may be the caller's."""
        row = self._slot(cursor.site(), slot, cursor.slot(slot))
        if isinstance(cursor, frame.FrameCursor) and slot < cursor.site().function.arity and not cursor.is_base():
            cursor.to_sender()
        return self.number(cursor, 0), row

    def read_copy(self, copy: FrameCopy) -> DrawnBox:
        """A continuation's copy has the same slots on every engine. It never changes, so it is read only once."""
        cursor, site = CopyCursor(copy, None), copy.site
        head = Head(
            "frame",
            self._labels.function(site.function),
            f"at <{site.pc}>",
            "copied",
            site.function.is_built_in,
            NO_BOX if copy.sender is None else self._numbering.of_copy(copy.sender),
            summary=self._summary(cursor),
        )
        return DrawnBox(head, tuple(self._slots(cursor, site.base)))

    def _summary(self, cursor: Cursor) -> str:
        """The first arguments, but for those that have boxes of their own."""
        site = cursor.site()
        slots = range(min(site.function.arity, _MOST_IN_A_SUMMARY))
        arguments = [(self._labels.variable(site, slot), cursor.slot(slot)) for slot in slots]
        return " ".join(f"{name}={short(value)}" for name, value in arguments if name and value and not is_boxed(value))

    def _slots(self, cursor: Cursor, count: int) -> list[Row]:
        site = cursor.site()
        return _rows(0, count, lambda slot: self._slot(site, slot, cursor.slot(slot)))

    def _slot(self, site: Instruction, slot: int, value: Value | None, offset: int = NO_OFFSET) -> Row:
        role = "variable" if slot < site.function.slot_count else "spilled"
        return self._numbering.row(self._labels.slot(site, slot), value, role, offset)

    # The `context` engine

    def _context(self, cursor: ContextCursor, state: str) -> list[Row]:
        context, site, row = cursor.current, cursor.site(), self._numbering.row
        count = site.function.slot_count if state == "dead" else site.base
        return [
            row("sender", context.sender, "link"),
            Row("pc", "none" if state == "dead" else f"<{site.pc}>", "register"),
            Row("stack pointer", str(count), "register"),
            row("closure", context.closure, "saved"),
            *self._slots(cursor, count),
        ]

    # The `stack` engine

    def _frame(self, cursor: frame.FrameCursor) -> tuple[int, int, list[Row]]:
        """Where the frame starts and ends, and its rows."""
        page, fp, site, row = cursor.page, cursor.position, cursor.site(), self._numbering.row
        function, callee = site.function, self._callee_of(cursor)
        start = cursor.start() if cursor.is_base() else fp

        def slots(fp: int, site: Instruction, first: int, end: int) -> list[Row]:
            def slot_row(slot: int) -> Row:
                position = frame.position_of(fp, site.function, slot)
                return self._slot(site, slot, page.ref_at(position), position - start)

            return _rows(first, end, slot_row)

        def saved(fp: int, function: str, pc: str) -> list[Row]:
            return [
                Row("saved function", function, "saved", NO_BOX, fp + frame.SAVED_FUNCTION - start),
                Row("saved pc", pc, "saved", NO_BOX, fp + frame.SAVED_PC - start),
            ]

        if cursor.is_base():
            self._last_callee = None
            rows = slots(fp, site, 0, function.arity) + saved(fp, "unused", "base of page")
            rows.append(Row("saved fp", "unused", "link", NO_BOX, fp - start))
        else:
            self._last_callee = _Callee(cursor, fp, site)
            caller = frame.FrameCursor(cursor.counters, page, fp)
            caller.step_down()
            target = self._numbering.of_frame(page, caller.position)
            rows = [Row("saved fp", str(caller.position + 1), "link", target, 0)]
        rows.append(row("wrapper", page.ref_at(fp + frame.WRAPPER), "saved", fp + frame.WRAPPER - start))
        rows.append(row("closure", page.ref_at(fp + frame.CLOSURE), "saved", fp + frame.CLOSURE - start))
        own_end = page.top if callee is None else callee.fp - frame.SAVED - callee.site.function.arity
        rows += slots(fp, site, function.arity, function.arity + own_end - fp - frame.FIRST_TEMP)
        if callee is None:
            return start, own_end, rows
        rows += slots(callee.fp, callee.site, 0, callee.site.function.arity)
        return start, callee.fp, rows + saved(callee.fp, self._labels.function(function), f"<{site.pc}>")

    def _callee_of(self, cursor: frame.FrameCursor) -> _Callee | None:
        """No frame points at its callee. Mostly the cursor has just come from there; if not, search from the top."""
        if cursor.position == cursor.page.frame:
            return None
        if self._last_callee is not None and self._last_callee.caller is cursor:
            return self._last_callee
        above = frame.FrameCursor(cursor.counters, cursor.page, cursor.page.frame)
        while True:
            callee = _Callee(cursor, above.position, above.site())
            above.step_down()
            if above.position == cursor.position:
                return callee

    # The `jit` engine

    def _spilled(self, cursor: PackedCursor) -> list[Row]:
        live, page, start, site = cursor.shape().live, cursor.page, cursor.start(), cursor.site()
        rows = []
        for offset, index in enumerate(live.indexes):
            if index < shapes.HIDDEN:
                label = "wrapper" if index == shapes.WRAPPER else "home"
                rows.append(self._numbering.row(label, page.ref_at(start + offset), "saved", offset))
            else:
                rows.append(self._slot(site, index - shapes.HIDDEN, cursor.slot(index - shapes.HIDDEN), offset))
        if live.boxed:
            rows += [Row("slots", "kept in a box:", "saved", NO_BOX, 1), *self._slots(cursor, site.base)]
        return [*rows, Row("header", f"shape of <{site.pc}>", "anchor", NO_BOX, live.size - 1)]

    def _unspilled(self, cursor: JitCursor) -> list[Row]:
        site = cursor.site()
        rows = [self._numbering.row("wrapper", cursor.slots[shapes.WRAPPER], "saved")]
        if site.function.needs_home:
            rows.append(self._numbering.row("home", cursor.slots[shapes.HOME], "saved"))
        return rows + self._slots(cursor, site.base)


def _rows(start: int, end: int, row_for: Callable[[int], Row]) -> list[Row]:
    left_out = end - start - _FIRST_SLOTS - _LAST_SLOTS
    if left_out <= 1:
        return [row_for(slot) for slot in range(start, end)]
    first, last = range(start, start + _FIRST_SLOTS), range(end - _LAST_SLOTS, end)
    return [*map(row_for, first), gap(left_out), *map(row_for, last)]
