"""A frame of the `jit` engine, once it has been *spilled*: written to its page, to wait there for its callee.

    ints   | 0 |    |    | 38 |    | shape |  ...
    refs   |   | w  | a  |    | b  |        |  ...
             ^   the live slots      header   ^ position

Only the *live* slots are spilled, which are those that the code may read again. Each is in `refs`, or in `ints` if it
is a number. The *header* is the number of a shape (see `shapes.py`), which tells the site, the size of the frame and
the meaning of each slot. A 0 in place of a header marks the base of the page.
"""

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context
from smilang.activations.copies import FrameCopy
from smilang.bytecode.code import Instruction
from smilang.engines.jit.shapes import HIDDEN, HOME, WRAPPER, FrameShape, live_waiting_at, shape_numbered, word_of
from smilang.engines.paging.continuations import CopyablePages
from smilang.engines.paging.pages import PageCursor, StackPage, Wrapper
from smilang.rlib import jit
from smilang.rlib.objectmodel import make_sure_not_resized
from smilang.values.value import Class, Value

BASE_MARKER = 0
FIRST_SLOT = 1


class JitWrapper(Wrapper):
    """A frame is in no page until it is spilled, so its wrapper cannot look for it. A return sets `dead` instead."""

    dead = False

    def is_dead(self):
        # type: () -> bool
        return self.dead

    def die(self):
        # type: () -> None
        self.dead = True

    def revive(self):
        # type: () -> None
        self.dead = False


def wrapper_for(site, home):
    # type: (Instruction, Value | None) -> JitWrapper
    assert home is None or isinstance(home, Context)
    return JitWrapper(site.function, home)


class Box(Value):
    """Holds the slots of a frame that has too many to copy one by one. The page holds the box in their place."""

    _immutable_fields_ = ["slots"]

    def __init__(self, slots):
        # type: (list[Value | None]) -> None
        self.slots = slots

    def print_string(self):
        # type: () -> str
        return "the slots of a wide frame"


class PackedCursor(PageCursor):
    """`position` is just past the frame's header."""

    def clone(self):
        # type: () -> Cursor
        return PackedCursor(self.counters, self.page, self.position)

    def shape(self):
        # type: () -> FrameShape
        return shape_numbered(self.page.ints[self.position - 1])

    def _box(self):
        # type: () -> Box
        box = self.page.ref_at(self.start() + 1)
        assert isinstance(box, Box)
        return box

    def _position_of(self, index):
        # type: (int) -> int
        """Where a slot is in the page, or -1 if it was not live and so was not spilled."""
        indexes = self.shape().live.indexes
        for offset in range(len(indexes)):
            if indexes[offset] == index:
                return self.start() + offset
        return -1

    def _read(self, index):
        # type: (int) -> Value | None
        if self.shape().live.boxed:
            return self._box().slots[index]
        position = self._position_of(index)
        if position < 0:
            return None
        shape = self.shape()
        return shape.number_in(index, self.page.ints[position]) if shape.unboxes(index) else self.page.ref_at(position)

    def site(self):
        # type: () -> Instruction
        return self.shape().live.instruction

    def store_site(self, site):
        # type: (Instruction) -> None
        self.page.ints[self.position - 1] = live_waiting_at(site).shape(self.shape().smis, self.shape().reals).number

    def slot(self, index):
        # type: (int) -> Value | None
        return self._read(HIDDEN + index)

    def store_slot(self, index, value):
        # type: (int, Value) -> None
        """The slot is in the page: only a program that says `thisContext` can write, and all its slots are live."""
        shape, index = self.shape(), HIDDEN + index
        if shape.live.boxed:
            self._box().slots[index] = value
        else:
            self.page.set_ref(self._position_of(index), value)
            others = ~(1 << index)
            self.page.ints[self.position - 1] = shape.live.shape(shape.smis & others, shape.reals & others).number

    def is_base(self):
        # type: () -> bool
        return self.start() == FIRST_SLOT

    def position_below(self):
        # type: () -> int
        return self.start()

    def step_down(self):
        # type: () -> None
        self.position = self.start()

    def start(self):
        # type: () -> int
        return self.position - self.shape().live.size

    def reach(self):
        # type: () -> int
        return self.position

    def wrapper_slot(self):
        # type: () -> int
        return self.start() + WRAPPER if self.site().function.wrappable else -1

    def new_wrapper(self):
        # type: () -> Wrapper
        return wrapper_for(self.site(), self.closure())

    def closure(self):
        # type: () -> Value | None
        """The frame has taken the copied values out of its closure, and keeps only the home."""
        return self._read(HOME)

    def become_top(self):
        # type: () -> None
        self.page.cut(self.position)
        self.page.frame = self.position


class PackedPages(CopyablePages):
    def cursor(self, page, position):
        # type: (StackPage, int) -> PageCursor
        return PackedCursor(self.counters, page, position)

    def push_frame(self, copy, site):
        # type: (FrameCopy, Instruction) -> None
        slots = make_sure_not_resized([None] * (HIDDEN + site.function.frame_size))  # type: list[Value | None]
        slots[WRAPPER], slots[HOME] = copy.context, copy.closure
        for index in range(site.base):
            slots[HIDDEN + index] = copy.slots[index]
        live = live_waiting_at(site)
        if self.page.top + live.size > self.page.capacity:
            self.overflow(live.size, -1)
        page, shape = self.page, live.shape_for(slots)
        position = page.top
        for index in live.indexes:
            value = slots[index]
            if shape.unboxes(index):
                page.ints[position] = word_of(value)
            else:
                page.refs[position] = value
            position += 1
        if live.boxed:
            page.refs[position] = Box(slots)
        page.top = page.frame = page.top + live.size
        page.ints[page.top - 1] = shape.number

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def catcher_below(self, page, position, kind):
        # type: (StackPage, int, Class) -> Context | None
        """Search for a handler from the frame that ends at `position`, or from the page below if this one is empty."""
        cursor = self.cursor(page, position)
        return self.find_catcher(cursor, kind) if position > FIRST_SLOT or cursor.to_page_below() else None
