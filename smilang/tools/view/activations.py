"""Reads an activation into a box, slot by slot, in the format that its engine keeps it in."""

from __future__ import annotations

from typing import Callable

from smilang.activations.callstack import Cursor
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.engines.context.chain import ContextCursor
from smilang.engines.jit import shapes
from smilang.engines.jit.format import PackedCursor
from smilang.engines.stack import format as frame
from smilang.tools.cursors import JitCursor, in_page
from smilang.tools.view.boxes import NO_BOX, NO_OFFSET, Box, Head, Row
from smilang.tools.view.labels import Labels
from smilang.tools.view.numbering import Numbering
from smilang.tools.view.text import counted
from smilang.values.value import Smi, Value

_FIRST_SLOTS, _LAST_SLOTS = 40, 24  # what is drawn of a frame that has more


class Activations:
    def __init__(self, numbering: Numbering, labels: Labels) -> None:
        self._numbering = numbering
        self._labels = labels

    def number(self, cursor: Cursor, from_top: int) -> int:
        if isinstance(cursor, ContextCursor):
            return self._numbering.of_object(cursor.current)
        paged = in_page(cursor)
        if paged is None:
            return self._numbering.of_frame(None, from_top)
        return self._numbering.of_frame(paged.page, paged.position)

    def read(self, cursor: Cursor, from_top: int, state: str) -> Box:
        """It leaves the cursor at the sender, if the box has one."""
        site, paged = cursor.site(), in_page(cursor)
        kind, end = "frame", 0
        page, start = (NO_BOX, 0) if paged is None else (self._numbering.of_page(paged.page), paged.start())
        if isinstance(cursor, ContextCursor):
            kind, rows = "context", self._context(cursor, state)
        elif isinstance(paged, frame.FrameCursor):
            end = _end_of(paged)
            rows = self._frame(paged, end)
        elif isinstance(paged, PackedCursor):
            rows, end = self._shelveed(paged), paged.position
        else:
            assert isinstance(cursor, JitCursor)
            rows = self._fetched(cursor)
        sender = self.number(cursor, from_top + 1) if cursor.to_sender() else NO_BOX
        note = "" if state == "dead" else f"pc <{site.pc}>" if state == "active" else f"waits at <{site.pc}>"
        head = Head(kind, site.function.name, note, state, site.function.is_built_in, sender, page, start, end)
        return Box(head, tuple(rows))

    def _slots(self, cursor: Cursor, count: int) -> list[Row]:
        site = cursor.site()
        return _rows(0, count, lambda slot: self._slot(site, slot, cursor.slot(slot)))

    def _slot(self, site: Instruction, slot: int, value: Value | None, offset: int = NO_OFFSET) -> Row:
        role = "variable" if slot < site.function.slot_count else "spilled"
        return self._numbering.row(self._labels.slot(site, slot), value, role, offset)

    def _context(self, cursor: ContextCursor, state: str) -> list[Row]:
        context, site, row = cursor.current, cursor.site(), self._numbering.row
        pc = "none" if state == "dead" else "running" if state == "active" else _return_address(site)
        rows = [row("sender", context.sender, "link"), Row("pc", pc, "saved")]
        if context.outer is not None:
            rows.append(row("outer context", context.outer, "saved"))
        return rows + self._slots(cursor, site.function.slot_count if state == "dead" else site.base)

    def _frame(self, cursor: frame.FrameCursor, end: int) -> list[Row]:
        page, fp, site, row = cursor.page, cursor.position, cursor.site(), self._numbering.row
        function, start = site.function, cursor.start()

        def slot_row(slot: int) -> Row:
            position = frame.position_of(fp, function, slot)
            return self._slot(site, slot, page.ref_at(position), position - start)

        return [
            *_rows(0, function.arity, slot_row),
            *self._saved_state(cursor),
            row("wrapper", page.ref_at(fp + frame.WRAPPER), "anchor", fp + frame.WRAPPER - start),
            row("closure", page.ref_at(fp + frame.CLOSURE), "saved", fp + frame.CLOSURE - start),
            *_rows(function.arity, function.arity + end - fp - frame.FIRST_TEMP, slot_row),
        ]

    def _saved_state(self, cursor: frame.FrameCursor) -> list[Row]:
        page, start = cursor.page, cursor.start()
        places = [cursor.position + offset for offset in (frame.SAVED_PC, frame.SAVED_FUNCTION, frame.SAVED_FP)]
        site, function, distance = map(page.ref_at, places)
        texts, caller = ["base of the page", "unused", "unused"], NO_BOX
        if not cursor.is_base():
            assert isinstance(site, Instruction) and isinstance(function, Function) and isinstance(distance, Smi)
            fp = cursor.position - distance.value
            texts = [_return_address(site), function.name, f"slot {fp} (fp − {distance.value})"]
            caller = self._numbering.of_frame(page, fp)
        return [
            Row("saved pc", texts[0], "saved", NO_BOX, places[0] - start),
            Row("saved function", texts[1], "saved", NO_BOX, places[1] - start),
            Row("saved fp", texts[2], "link", caller, places[2] - start),
        ]

    def _shelveed(self, cursor: PackedCursor) -> list[Row]:
        layout, page, start, site = cursor.shape(), cursor.page, cursor.start(), cursor.site()
        rows = []
        for offset, index in enumerate(layout.live.indexes):
            if index < shapes.HIDDEN:
                label = "wrapper" if index == shapes.WRAPPER else "home"
                rows.append(self._numbering.row(label, page.ref_at(start + offset), "saved", offset))
            else:
                rows.append(self._slot(site, index - shapes.HIDDEN, cursor.slot(index - shapes.HIDDEN), offset))
        if layout.live.boxed:
            rows += [Row("slots", "kept in a box:", "saved", NO_BOX, 1), *self._slots(cursor, site.base)]
        return [*rows, Row("header", _return_address(site), "anchor", NO_BOX, layout.live.size - 1)]

    def _fetched(self, cursor: JitCursor) -> list[Row]:
        site = cursor.site()
        rows = [self._numbering.row("wrapper", cursor.slots[shapes.WRAPPER], "saved")]
        if site.function.needs_home:
            rows.append(self._numbering.row("home", cursor.slots[shapes.HOME], "saved"))
        return rows + self._slots(cursor, site.base)


def _end_of(cursor: frame.FrameCursor) -> int:
    """An activated closure stays where it was pushed, under its arguments, unless those went on to a new page."""
    site = cursor.site()
    end = frame.end_of(cursor.position, site)
    return min(end + 1, cursor.page.top) if site.op == ops.ACTIVATE_CLOSURE else end


def _return_address(site: Instruction) -> str:
    return f"failed at <{site.pc}>" if site.next.op == ops.TRAP else f"resume at <{site.next.pc}>"


def _rows(start: int, end: int, row_for: Callable[[int], Row]) -> list[Row]:
    left_out = end - start - _FIRST_SLOTS - _LAST_SLOTS
    if left_out <= 1:
        return [row_for(slot) for slot in range(start, end)]
    first, last = range(start, start + _FIRST_SLOTS), range(end - _LAST_SLOTS, end)
    return [*map(row_for, first), Row("⋮", counted(left_out, "more slot"), "gap"), *map(row_for, last)]
