"""A page of frames, a frame's wrapper, and a cursor that walks from frame to frame across pages.

The lowest frame of a page is its *base frame*, and its sender is on another page:

           page                              previous
    | base frame | frame | frame |  --->  | ... | frame | top frame |

In most programs that sender is the top frame of the page `previous`. A *reflective* program, one that says
`thisContext`, can make any frame the sender, and that frame may die or move first. So there the page holds the
sender's wrapper instead, in `sender`.

A *segment* is the pages of one generator, or of the main stack. Each page points to the lowest of its segment,
`bottom`. A *position* is an index in a page's slots.
"""

from smilang.activations.callstack import STRETCH, Cursor, SearchCache
from smilang.activations.contexts import Context
from smilang.activations.copies import FrameCopy
from smilang.activations.counters import Counters
from smilang.bytecode.code import Function, Instruction
from smilang.rlib.objectmodel import make_sure_not_resized
from smilang.stacks.pool import Page
from smilang.values.value import Value


class StackPage(Page):
    """`frame` is the position of the top frame. `site` is where that frame waits, on the `stack` engine.

    `depth` counts the slots below this page in its segment. `floor`, on a bottom page, counts those below the segment.
    `overflows` counts the calls that found this page full. `copies` has, by position, the copies that continuations
    made of its frames. `search_caches` has one for each STRETCH of slots, and those up to `searched` still hold.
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
        self.copies = None  # type: dict[int, FrameCopy] | None
        self.search_caches = None  # type: list[SearchCache] | None
        self.searched = 0

    def search_cache(self, stretch):
        # type: (int) -> SearchCache
        """What searches have found below the position `stretch * STRETCH`."""
        caches = self.search_caches
        if caches is None:
            caches = []
            self.search_caches = caches
        while len(caches) > self.searched // STRETCH + 1:
            caches.pop()
        while len(caches) <= stretch:
            caches.append(SearchCache())
        self.searched = max(self.searched, stretch * STRETCH)
        return caches[stretch]

    def forget_searches_above(self, position):
        # type: (int) -> None
        """Calls and returns need not do this. A new catcher has a new wrapper, and one that has returned is dead."""
        if position < self.searched:
            self.searched = position

    def copy_at(self, position):
        # type: (int) -> FrameCopy | None
        return None if self.copies is None else self.copies.get(position, None)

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
        page.forget_searches_above(position)

    def die(self):
        # type: () -> None
        """The stack calls this before it throws the frame away. Only `jit` has to record that."""

    def revive(self):
        # type: () -> None
        """A jump to a continuation calls this when it has rebuilt the frame."""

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
    """Points at the frame at `position` in `page`. Each engine adds the methods that depend on its format."""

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

    def position_below(self):
        # type: () -> int
        """Where `step_down` would move to."""
        raise NotImplementedError

    def step_down(self):
        # type: () -> None
        """Move to the frame below in the same page. This frame must not be the base frame."""
        raise NotImplementedError

    def start(self):
        # type: () -> int
        """The position of the frame's first slot."""
        raise NotImplementedError

    def reach(self):
        # type: () -> int
        """The position after the last slot that the frame may use. It does not check for room again, so a move must."""
        raise NotImplementedError

    def wrapper_slot(self):
        # type: () -> int
        """The position of the slot for its wrapper, or -1 if the frame has no such slot."""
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
        """The stack calls this when it has moved the frame to the start of a page."""

    def closure(self):
        # type: () -> Value | None
        """What the frame keeps of the closure that it runs, if anything."""
        raise NotImplementedError

    def depth(self):
        # type: () -> int
        return self.page.slots_below() + self.position

    def new_copy(self):
        # type: () -> FrameCopy
        site = self.site()
        slots = make_sure_not_resized([None] * site.base)  # type: list[Value | None]
        for index in range(site.base):
            slots[index] = self.slot(index)
        # The frame gets its wrapper now, because one that was made after the copy would not be revived by a jump.
        copy = FrameCopy(site, slots, self.context() if site.function.wrappable else self.known_context())
        copy.closure = self.closure()
        copy.starts_segment = self.is_base() and self.page.bottom is self.page
        return copy

    def remember(self, copy):
        # type: (FrameCopy) -> None
        if self.page.copies is None:
            self.page.copies = {}
        self.page.copies[self.position] = copy

    def remembered(self):
        # type: () -> FrameCopy | None
        return self.page.copy_at(self.position)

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

    def to_sender_in_stretch(self):
        # type: () -> bool
        if self.is_base() or self.position_below() // STRETCH != self.position // STRETCH:
            return False
        self.step_down()
        return True

    def search_cache(self):
        # type: () -> SearchCache | None
        page = self.page
        if self.is_base():
            return None if page.bottom is page else page.search_cache(0)
        return page.search_cache(self.position // STRETCH)

    def to_page_below(self):
        # type: () -> bool
        """Move to the sender of this page's base frame, unless there is none or it is dead."""
        sender, previous = self.page.sender, self.page.previous
        if sender is not None and sender.page is not None and not sender.is_dead():
            self.move_to(sender.page, sender.position)
        elif previous is not None:
            self.move_to(previous, previous.frame)
        else:
            return False
        return True
