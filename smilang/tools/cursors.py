"""A cursor on a stack that is stopped between two instructions. Looking through it changes nothing."""

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context
from smilang.bytecode.code import Instruction
from smilang.engines.frames import Frames
from smilang.engines.jit.format import FIRST_SLOT, wrapper_for
from smilang.engines.jit.frames import JitFrames, Pending
from smilang.engines.jit.shapes import HIDDEN, HOME, WRAPPER
from smilang.engines.paging.pages import PageCursor, Wrapper
from smilang.values.value import Value


def cursor_before(frames, instruction):
    # type: (Frames, Instruction) -> Cursor
    """A cursor at the active activation, which is about to run the instruction. The next step makes it stale."""
    pause = instruction.as_pause()
    if isinstance(frames, JitFrames):
        return JitCursor(frames, pause)
    frames.park(pause)
    cursor = frames.stack.top()
    frames.unpark()
    return cursor


def cursor_at(frames, instruction, context):
    # type: (Frames, Instruction, Context) -> Cursor | None
    """A cursor at any activation whose slots still exist, or None. A heap context keeps its slots when it dies."""
    cursor = cursor_before(frames, instruction)
    if isinstance(context, Wrapper):
        if context.is_dead():
            return None
        if context.page is None:  # Its frame is one that `jit` has not spilled, so it is near the top.
            return cursor if cursor.leads_to(context) else None
    return frames.stack.cursor_at(context)


def in_page(cursor):
    # type: (Cursor) -> PageCursor | None
    """Where the activation lies in a page. A heap context is in none, nor is a frame of `jit` until it is spilled."""
    if isinstance(cursor, JitCursor):
        return cursor.spilled
    return cursor if isinstance(cursor, PageCursor) else None


class JitCursor(Cursor):
    """Parking `jit` would spill its active frame, and could overflow a page. So this reads each frame where it is.

    `slots` is the frame's own list, with its wrapper and home. Once the cursor is down in a page, `spilled` takes over.
    """

    def __init__(self, frames, pause):
        # type: (JitFrames, Instruction) -> None
        self.slots = frames.slots
        self.spilled = None  # type: PageCursor | None
        self._site = pause
        self._pending = frames.pending  # type: Pending | None
        self._top_of_page = frames.pages.cursor(frames.pages.page, frames.top)

    def site(self):
        # type: () -> Instruction
        return self._site if self.spilled is None else self.spilled.site()

    def slot(self, index):
        # type: (int) -> Value | None
        return self.slots[HIDDEN + index] if self.spilled is None else self.spilled.slot(index)

    def set_slot(self, index, value):
        # type: (int, Value) -> None
        if self.spilled is None:
            self.slots[HIDDEN + index] = value
        else:
            self.spilled.set_slot(index, value)

    def known_context(self):
        # type: () -> Context | None
        if self.spilled is not None:
            return self.spilled.known_context()
        wrapper = self.slots[WRAPPER]
        return wrapper if isinstance(wrapper, Context) else None

    def context(self):
        # type: () -> Context
        if self.spilled is not None:
            return self.spilled.context()
        wrapper = self.known_context()
        if wrapper is None:
            wrapper = self.slots[WRAPPER] = wrapper_for(self._site, self.slots[HOME])
        return wrapper

    def to_sender(self):
        # type: () -> bool
        if self.spilled is not None:
            return self.spilled.to_sender()
        caller = self._pending
        if caller is not None:
            self.slots, self._site, self._pending = caller.slots, caller.site(), caller.sender
            return True
        if self._top_of_page.position > FIRST_SLOT or self._top_of_page.to_page_below():
            self.spilled = self._top_of_page
        return self.spilled is not None
