"""A stack of linked pages, drawn from the pool that the engines use (section 1.6).

    page --> [ E |   |   |   ] --below--> [ A | B | C | D ] --below--> [] the bottom, which has no slots

A page goes back to the pool as soon as it is empty. So pushing and popping at a page's edge takes and gives
back a page each time: the hot split. Several stacks may share one pool. An item may not be None.
"""

from smilang.rlib import TYPE_CHECKING
from smilang.stacks.pool import Page, Pool
from smilang.stacks.protocol import Stack, StackEmpty, StackFull

if TYPE_CHECKING:
    from smilang.stacks.protocol import Item


class LinkedPage(Page):
    def __init__(self, capacity, below):
        # type: (int, LinkedPage | None) -> None
        Page.__init__(self, capacity, below is not None)
        self.below = below
        self.items_below = 0 if below is None else below.items_below + below.top  # type: int


class PagedStack(Stack):
    def __init__(self, pool):
        # type: (Pool) -> None
        self.pool = pool
        self.page = LinkedPage(0, None)

    def push(self, item):
        # type: (Item) -> None
        if self.page.top == len(self.page.refs):
            self._make_room()
        page = self.page
        position = page.top
        assert position >= 0
        page.refs[position] = item
        page.top = position + 1

    def pop(self):
        # type: () -> Item
        page = self.page
        position = page.top - 1
        if position < 0:
            raise StackEmpty
        item = page.refs[position]
        page.refs[position] = None
        page.top = position
        if position == 0:
            assert page.below is not None
            self.page = page.below
            self.pool.release(page)
        return item

    def top(self):
        # type: () -> Item
        position = self.page.top - 1
        if position < 0:
            raise StackEmpty
        return self.page.refs[position]

    def size(self):
        # type: () -> int
        return self.page.items_below + self.page.top

    def _make_room(self):
        # type: () -> None
        """The page is full, or the pool serialized it and so took its spare slots."""
        if self.pool.is_empty() and not self.pool.serializes:
            raise StackFull
        if self.page.top == self.page.capacity:
            self.page = LinkedPage(self.pool.page_size, self.page)
        self.pool.make_resident(self.page)
