"""A frame of the `jit` engine, once it has been shelved in its page.

    ints   | 0 |    |    | 38 |    | shape |  ...
    refs   |   | w  | a  |    | b  |        |  ...
             ^   the live slots      header   ^ position

Each live slot is in `refs`, or in `ints` if it is a Smi. The header is the number of a shape, which tells the site,
the size of the frame and the meaning of each slot. A 0 in place of a header marks the base of the page.
"""

from smilang.activations.contexts import Context
from smilang.bytecode.code import Instruction
from smilang.engines.jit.shapes import HIDDEN, HOME, WRAPPER, FrameShape, live_waiting_at, shape_numbered
from smilang.engines.paging.continuations import CopyablePages
from smilang.engines.paging.pages import PageCursor, StackPage, Wrapper
from smilang.rlib import jit
from smilang.values.value import Kind, Smi, Value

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
    """The slots of a wide frame, which is shelved without being copied."""

    _immutable_fields_ = ["slots"]

    def __init__(self, slots):
        # type: (list[Value | None]) -> None
        self.slots = slots

    def print_string(self):
        # type: () -> str
        return "the slots of a wide frame"


class PackedCursor(PageCursor):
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
        """-1 if that slot was not saved."""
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
        return Smi(self.page.ints[position]) if self.shape().unboxes(index) else self.page.ref_at(position)

    def site(self):
        # type: () -> Instruction
        return self.shape().live.instruction

    def set_site(self, site):
        # type: (Instruction) -> None
        self.page.ints[self.position - 1] = live_waiting_at(site).shape(self.shape().smis).number

    def slot(self, index):
        # type: (int) -> Value | None
        return self._read(HIDDEN + index)

    def set_slot(self, index, value):
        # type: (int, Value) -> None
        """Only a reflective program writes to its frames, and there every slot is saved."""
        shape, index = self.shape(), HIDDEN + index
        if shape.live.boxed:
            self._box().slots[index] = value
        else:
            self.page.set_ref(self._position_of(index), value)
            self.page.ints[self.position - 1] = shape.live.shape(shape.smis & ~(1 << index)).number

    def is_base(self):
        # type: () -> bool
        return self.start() == FIRST_SLOT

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
        return wrapper_for(self.site(), self._read(HOME))

    def become_top(self):
        # type: () -> None
        self.page.cut(self.position)
        self.page.frame = self.position

    def unshare(self):
        # type: () -> None
        if self.shape().live.boxed:
            self.page.set_ref(self.start() + 1, Box(self._box().slots[:]))


class PackedPages(CopyablePages):
    def cursor(self, page, position):
        # type: (StackPage, int) -> PageCursor
        return PackedCursor(self.counters, page, position)

    @jit.dont_look_inside  # it walks the stack
    def catcher_below(self, page, position, kind):
        # type: (StackPage, int, Kind) -> Context | None
        """The search for a handler, from the frame that ends at `position`. At the base of a page there is none."""
        cursor = self.cursor(page, position)
        return cursor.find_catcher(kind) if position > FIRST_SLOT or cursor.to_page_below() else None
