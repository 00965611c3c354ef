"""A frame of the `jit` engine, once it has been spilled to its page.

    ints   | 0 |    |    | 38 |    | layout |  ...
    refs   |   | w  | a  |    | b  |        |  ...
             ^   the live slots      header   ^ position

Each live slot is in `refs`, or in `ints` if it is a Smi. The header is the number of a layout, which tells the site,
the size of the frame and the meaning of each slot. A 0 in place of a header marks the base of the page.
"""

from smilang.compiler.code import Instruction
from smilang.engines.jit.layouts import HIDDEN, HOME, WRAPPER, Layout, layout_numbered, point_waiting_at
from smilang.engines.paging.pages import PageCursor, StackPage, Wrapper
from smilang.engines.paging.stack import PagedStack
from smilang.rlib import jit
from smilang.runtime.contexts import Context
from smilang.runtime.values import Kind, Smi, Value

BASE_MARKER = 0
FIRST_SLOT = 1


class JitWrapper(Wrapper):
    """It has no page while its frame is active or pending, so a return has to tell it that it is dead."""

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
    """The slots of a wide frame, which is spilled without being copied."""

    _immutable_fields_ = ["slots"]

    def __init__(self, slots):
        # type: (list[Value | None]) -> None
        self.slots = slots

    def print_string(self):
        # type: () -> str
        return "the slots of a wide frame"


class PackedCursor(PageCursor):
    def layout(self):
        # type: () -> Layout
        return layout_numbered(self.page.ints[self.position - 1])

    def _box(self):
        # type: () -> Box
        box = self.page.ref_at(self.start() + 1)
        assert isinstance(box, Box)
        return box

    def _position_of(self, index):
        # type: (int) -> int
        """-1 if that slot was not saved."""
        indexes = self.layout().point.indexes
        for offset in range(len(indexes)):
            if indexes[offset] == index:
                return self.start() + offset
        return -1

    def _read(self, index):
        # type: (int) -> Value | None
        if self.layout().point.boxed:
            return self._box().slots[index]
        position = self._position_of(index)
        if position < 0:
            return None
        return Smi(self.page.ints[position]) if self.layout().unboxes(index) else self.page.ref_at(position)

    def site(self):
        # type: () -> Instruction
        return self.layout().point.instruction

    def set_site(self, site):
        # type: (Instruction) -> None
        self.page.ints[self.position - 1] = point_waiting_at(site).layout(self.layout().smis).number

    def slot(self, index):
        # type: (int) -> Value | None
        return self._read(HIDDEN + index)

    def set_slot(self, index, value):
        # type: (int, Value) -> None
        """Only a reflective program writes to its frames, and there every slot is saved."""
        layout, index = self.layout(), HIDDEN + index
        if layout.point.boxed:
            self._box().slots[index] = value
        else:
            self.page.set_ref(self._position_of(index), value)
            self.page.ints[self.position - 1] = layout.point.layout(layout.smis & ~(1 << index)).number

    def is_base(self):
        # type: () -> bool
        return self.start() == FIRST_SLOT

    def step_down(self):
        # type: () -> None
        self.position = self.start()

    def start(self):
        # type: () -> int
        return self.position - self.layout().point.size

    def reach(self):
        # type: () -> int
        return self.position

    def wrapper_slot(self):
        # type: () -> int
        return self.start() + WRAPPER if self.site().function.wrappable else -1

    def new_wrapper(self):
        # type: () -> Wrapper
        return wrapper_for(self.site(), self._read(HOME))

    def become_top(self):
        # type: () -> None
        self.page.cut(self.position)
        self.page.frame = self.position

    def unshare(self):
        # type: () -> None
        if self.layout().point.boxed:
            self.page.set_ref(self.start() + 1, Box(self._box().slots[:]))


class PackedPages(PagedStack):
    def cursor(self, page, position):
        # type: (StackPage, int) -> PageCursor
        return PackedCursor(self.counters, page, position)

    @jit.dont_look_inside  # it walks the stack
    def catcher_below(self, page, position, kind):
        # type: (StackPage, int, Kind) -> Context | None
        """The search for a handler, from the frame that ends at `position`. At the base of a page there is none."""
        cursor = self.cursor(page, position)
        return cursor.find_catcher(kind) if position > FIRST_SLOT or cursor.to_page_below() else None

    @jit.dont_look_inside  # likewise
    def catcher_after(self, context, kind):
        # type: (Context, Kind) -> Context | None
        cursor = self.cursor_at(context)
        return cursor.find_catcher(kind) if cursor.to_sender() else None
