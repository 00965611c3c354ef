"""Keeps the boxes up to date with the engine, reading only those that a step can have changed.

A step changes the top of the stack, and objects that its instruction was given. So the watcher reads down from the
top until it meets a waiting activation that is as it was. Then it reads those objects, the contexts that have left the
stack, and every object that it sees for the first time. The cost of a step does not grow with the stack's depth.
"""

from __future__ import annotations

from typing import NamedTuple
from weakref import WeakKeyDictionary

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context, Continuation, Generator
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines.context.chain import ContextCursor, HeapContext
from smilang.engines.paging.pages import StackPage, Wrapper
from smilang.engines.paging.stack import PagedCallStack
from smilang.tools import stepper as events
from smilang.tools.cursors import in_page
from smilang.tools.stepper import Event, Stepper
from smilang.tools.view.activations import Activations
from smilang.tools.view.boxes import NO_BOX, DrawnBox, History, Row
from smilang.tools.view.heap import Heap
from smilang.tools.view.labels import Labels
from smilang.tools.view.numbering import Numbering, is_boxed
from smilang.tools.view.stores import Store, cursor_on, stores_of
from smilang.values.arrays import Array
from smilang.values.cells import Cell
from smilang.values.tables import HashTable
from smilang.values.value import Value
from smilang.values.vectors import TempVector

_REACH_ANYWHERE = ("_sender:", "_capture", "_jumpWith:")  # primitives that can change an activation at any depth


class Level(NamedTuple):
    """An activation on the stack. `own_site` is where the program's own code stands, in it or else under it."""

    number: int
    own_site: Instruction | None


class Watcher:
    """`stack` starts at the bottom. `work` counts the rows that were read. `pool` and `globals` may be NO_BOX."""

    def __init__(self, stepper: Stepper, labels: Labels, cells: list[Cell]) -> None:
        self.history = History()
        self.stack: list[Level] = []
        self.work = 0
        self.pool = NO_BOX
        self.numbering = Numbering(labels)
        self.globals = self.numbering.new() if cells else NO_BOX
        self._cells = cells
        self._stepper = stepper
        self._labels = labels
        self._activations = Activations(self.numbering, labels)
        self._heap = Heap(self.numbering, labels)
        self._heights: dict[int, int] = {}  # the index in `stack` of each box that is there
        self._contexts: dict[int, Context | None] = {}  # and its context
        self._suspended: WeakKeyDictionary[Context, None] = WeakKeyDictionary()
        self._resident: WeakKeyDictionary[StackPage, None] = WeakKeyDictionary()
        self._pool_when_read: tuple[int, StackPage] | None = None
        self._suspects: list[Value | None] = []
        self._done: set[int] = set()
        self._wrapper_moved = False
        self._read_globals()
        self._look(thorough=True)

    def after_step(self, at: Instruction, operands: list[Value], happened: list[Event]) -> None:
        stepper, kinds, selector = self._stepper, {event.kind for event in happened}, at.name_of_callee()
        went_on = not stepper.finished and stepper.instruction is at.next and not kinds & {events.CALL, events.SWITCH}
        stores = stores_of(stepper, at, operands) if went_on else []
        if at.op in (ops.PRIMITIVE, ops.STACK_PRIMITIVE):
            self._suspects += [*operands, *map(self._heap.owner_of, operands)]
        self._suspects += [store.holder for store in stores]
        if at.op == ops.CREATE_TEMP_VECTOR:
            vector = stepper.top().slot(at.depth)
            assert isinstance(vector, TempVector)
            self._heap.note_maker(vector, at)
        elif at.op == ops.CREATE_CLOSURE:
            self._labels.note_blocks_of(at.function)
        elif at.op == ops.STORE_GLOBAL:
            self._read_globals()
        for operand in operands:
            if isinstance(operand, Generator) and operand.bottom is not None:
                self._activations.generator_bottoms.add(operand.bottom)
        stored = [each for store in stores for each in self._rows_of(store)]
        splits_anywhere = events.FRAMES_MOVED in kinds and stepper.frames.stack.rewired
        self._look(thorough=selector in _REACH_ANYWHERE or splits_anywhere)
        for number, row in stored:
            self.history.note_store(stepper.steps, number, row)

    def _rows_of(self, store: Store) -> list[tuple[int, Row]]:
        """Each with the number of its box. A store into a collection's array or table is marked in its box too."""
        holder, index = store
        if holder is None or isinstance(holder, Context):
            return [self._activations.slot_row(cursor_on(self._stepper, holder), index)]
        if isinstance(holder, Cell):
            return [(self.globals, self.numbering.row(holder.name, holder.get()))]
        rows = [(self.numbering.of_object(holder), self._heap.slot_row(holder, index))] if is_boxed(holder) else []
        if isinstance(holder, (Array, HashTable)) and (owner := self._heap.owner_of(holder)):
            rows += [(self.numbering.of_object(owner), row) for row in self._heap.entry_rows(owner, holder, index)]
        return rows

    def _look(self, thorough: bool) -> None:
        self._done.clear()
        if self._stepper.finished:
            self.stack = []
            return
        depth, self._wrapper_moved = len(self.stack), False
        self._read_stack(thorough)
        # Once senders are rewired, a frame that just returned or moved may be the sender of one that is off the stack.
        if self._stepper.frames.stack.rewired and (len(self.stack) < depth or self._wrapper_moved):
            thorough = True
        if thorough:
            self._suspects += self._suspended
        unread = self.numbering.unread
        while self._suspects or unread:
            value = (self._suspects or unread).pop()
            if value is not None and is_boxed(value):
                self._read_object(value, thorough)
        self._read_pool(thorough)

    def _note(self, number: int, box: DrawnBox) -> bool:
        self._done.add(number)
        self.work += 1 + len(box.rows)
        return self.history.note(self._stepper.steps, number, box)

    # Activations

    def _read_stack(self, thorough: bool) -> None:
        cursor, kept = self._stepper.top(), 0
        fresh: list[tuple[int, Instruction, Context | None]] = []
        number = self._activations.number(cursor, 0)
        while number != NO_BOX:
            fresh.append((number, cursor.site(), cursor.known_context()))
            box, changed = self._read_activation(cursor, len(fresh) - 1, "waiting" if len(fresh) > 1 else "active")
            if not (changed or thorough) and len(fresh) > 1 and number in self._heights:
                kept = self._heights[number]
                break
            number = box.head.sender
        while len(self.stack) > kept:
            number = self.stack.pop().number
            del self._heights[number]
            self._suspects.append(self._contexts.pop(number))
        for number, site, context in reversed(fresh):
            below = self.stack[-1].own_site if self.stack else None
            self._heights[number], self._contexts[number] = len(self.stack), context
            self.stack.append(Level(number, below if site.function.is_built_in else site))

    def _read_activation(self, cursor: Cursor, from_top: int, state: str) -> tuple[DrawnBox, bool]:
        """With its page and its wrapper. It leaves the cursor at the sender, and says if the box has changed."""
        number, context, paged = self._activations.number(cursor, from_top), cursor.known_context(), in_page(cursor)
        if paged is not None:
            self._read_page(paged.page)
        if isinstance(context, Wrapper):
            wrapper = self._heap.read_wrapper(context, number)
            self._wrapper_moved |= self._note(self.numbering.of_object(context), wrapper)
        if context is not None and state == "suspended":
            self._suspended[context] = None
        box = self._activations.read(cursor, from_top, state)
        if state == "suspended" and box.head.sender == NO_BOX and paged is not None:
            box = box._replace(head=box.head._replace(sender=self._unspilled_frame_of(paged.page.sender)))
        return box, self._note(number, box)

    def _unspilled_frame_of(self, wrapper: Wrapper | None) -> int:
        """No cursor can go from a page to a frame that `jit` has not spilled. Such a frame is near the top."""
        if wrapper is None or wrapper.is_dead():
            return NO_BOX
        return next((level.number for level in reversed(self.stack) if self._contexts[level.number] is wrapper), NO_BOX)

    # Pages

    def _read_pool(self, thorough: bool) -> None:
        """The pool changes only along with the top page, or with the number of pages that it has lent."""
        stack = self._stepper.frames.stack
        if not isinstance(stack, PagedCallStack) or stack.pool.page_size == 0:
            return
        if not thorough and self._pool_when_read == (stack.pool.lent, stack.page):
            return
        self._pool_when_read = (stack.pool.lent, stack.page)
        for page in [stack.page, *(page for page in self._resident if not (page.resident and page.pooled))]:
            self._read_page(page)
        self.pool = self.pool or self.numbering.new()
        self._note(self.pool, self._heap.read_pool(stack.pool, list(self._resident)))

    def _read_page(self, page: StackPage) -> None:
        self._note(self.numbering.of_page(page), self._heap.read_page(page))
        if page.resident and page.pooled:
            self._resident[page] = None
        else:
            self._resident.pop(page, None)

    # Objects

    def _read_object(self, value: Value, thorough: bool) -> None:
        number = self.numbering.of_object(value)
        if number in self._done:
            return
        if isinstance(value, Continuation):
            self._read_copies(value)
        if not isinstance(value, Context):
            self._note(number, self._heap.read(value))
        elif not value.is_dead():
            self._read_live_context(value, thorough)
        else:
            self._suspended.pop(value, None)
            if isinstance(value, HeapContext):
                self._read_activation(ContextCursor(value), 0, "dead")
            else:
                assert isinstance(value, Wrapper)
                self._note(number, self._heap.read_wrapper(value, NO_BOX))

    def _read_globals(self) -> None:
        if self._cells:
            self._note(self.globals, self._heap.read_globals(self._cells))

    def _read_copies(self, continuation: Continuation) -> None:
        """As far down as the first that another continuation shares."""
        copy = continuation.cursor().copy
        while copy is not None and self.numbering.of_copy(copy) not in self.history.latest:
            self._note(self.numbering.of_copy(copy), self._activations.read_copy(copy))
            copy = copy.sender

    def _read_live_context(self, context: Context, thorough: bool) -> None:
        """Its sender is read too, since a frame's arguments are in that box. Off the stack, all its senders may be."""
        cursor = self._stepper.frames.stack.cursor_at(context)
        number = self._activations.number(cursor, 0)
        if number in self._heights:
            self._contexts[number] = context
            if self._read_activation(cursor, 0, "waiting")[0].head.sender != NO_BOX:
                self._read_activation(cursor, 0, "waiting")
            return
        first = number
        while number != NO_BOX and number not in self._heights and number not in self._done:
            box, changed = self._read_activation(cursor, 0, "suspended")
            number = box.head.sender if changed or thorough or number == first else NO_BOX
