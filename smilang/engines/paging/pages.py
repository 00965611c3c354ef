"""A page of frames, a frame's wrapper, and a cursor that walks from frame to frame across pages.

The lowest frame of a page is its *base frame*, and its sender is on another page:

           page                              previous
    | base frame | frame | frame |  --->  | ... | frame | top frame |

While a program cannot touch its senders, that is the top frame of `previous`. Once it can, any frame may be the
sender, and may die or move first. So in a reflective program the page holds that frame's wrapper instead.

A *segment* is the pages of one generator, or of the main stack. Each points to its lowest, `bottom`.
"""

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context
from smilang.activations.counters import Counters
from smilang.bytecode.code import Function, Instruction
from smilang.stacks.pool import Page


class StackPage(Page):
    """`frame` is the position of the top frame, and `site` where it waits, if its format does not tell.

    `depth` counts the slots below this page in its segment. `floor`, on a bottom page, counts those below the segment.
    """

    def __init__(self, capacity, pooled):
        # type: (int, bool) -> None
        Page.__init__(self, capacity, pooled)
        self.previous = None  # type: StackPage | None
        self.sender = None  # type: Wrapper | None
        self.bottom = self
        self.frame = 0
        self.site = None  # type: Instruction | None
        self.depth = 0
        self.floor = 0
        self.overflows = 0

    def slots_below(self):
        # type: () -> int
        return self.bottom.floor + self.depth


class Wrapper(Context):
    """The context of the frame at `position` in `page`. That frame holds it in its wrapper slot."""

    def __init__(self, function, outer):
        # type: (Function, Context | None) -> None
        Context.__init__(self, function, outer)
        self.page = None  # type: StackPage | None
        self.position = 0
        self.seen = False

    def bind(self, page, position):
        # type: (StackPage, int) -> None
        self.page = page
        self.position = position

    def die(self):
        # type: () -> None
        """Its frame is about to be thrown away with its page."""

    def revive(self):
        # type: () -> None
        """A continuation has brought its frame back."""

    def count_as_seen(self, counters):
        # type: (Counters) -> None
        if not self.seen:
            self.seen = True
            counters.contexts += 1


def as_wrapper(context):
    # type: (Context) -> Wrapper
    assert isinstance(context, Wrapper)
    return context


def page_of(context):
    # type: (Context) -> StackPage
    page = as_wrapper(context).page
    assert page is not None
    return page


class PageCursor(Cursor):
    """The methods that it lacks are all that the paging needs to know of a frame's format."""

    def __init__(self, counters, page, position):
        # type: (Counters, StackPage, int) -> None
        self.counters = counters
        self.page = page
        self.position = position

    def move_to(self, page, position):
        # type: (StackPage, int) -> None
        self.page = page
        self.position = position

    def is_base(self):
        # type: () -> bool
        raise NotImplementedError

    def step_down(self):
        # type: () -> None
        """To the sender of a frame that is not the base frame."""
        raise NotImplementedError

    def start(self):
        # type: () -> int
        """The frame's first slot."""
        raise NotImplementedError

    def reach(self):
        # type: () -> int
        """The end of the slots that the frame may come to use, with no further check."""
        raise NotImplementedError

    def wrapper_slot(self):
        # type: () -> int
        """-1 if the frame can have no wrapper."""
        raise NotImplementedError

    def new_wrapper(self):
        # type: () -> Wrapper
        raise NotImplementedError

    def become_top(self):
        # type: () -> None
        """Pop all that lies above the frame."""
        raise NotImplementedError

    def become_base(self):
        # type: () -> None
        """The frame has been moved to the start of a page."""

    def unshare(self):
        # type: () -> None
        """The frame has been copied: copy any part of it that is not in the page."""

    def known_context(self):
        # type: () -> Wrapper | None
        slot = self.wrapper_slot()
        wrapper = None if slot < 0 else self.page.ref_at(slot)
        assert wrapper is None or isinstance(wrapper, Wrapper)
        return wrapper

    def context(self):
        # type: () -> Wrapper
        wrapper = self.known_context()
        if wrapper is None:
            wrapper = self.new_wrapper()
            wrapper.bind(self.page, self.position)
            self.page.set_ref(self.wrapper_slot(), wrapper)
            self.counters.wrappers += 1
        return wrapper

    def to_sender(self):
        # type: () -> bool
        if self.is_base():
            return self.to_page_below()
        self.step_down()
        return True

    def to_page_below(self):
        # type: () -> bool
        sender, previous = self.page.sender, self.page.previous
        if sender is not None and sender.page is not None and not sender.is_dead():
            self.move_to(sender.page, sender.position)
        elif previous is not None:
            self.move_to(previous, previous.frame)
        else:
            return False
        return True
