"""A stack as a linked list (section 1.1): never full, but each push allocates a link.

    top_link --> [ C | below ] --> [ B | below ] --> [ A | None ]
"""

from smilang.rlib import TYPE_CHECKING
from smilang.stacks.protocol import Stack, StackEmpty

if TYPE_CHECKING:
    from smilang.stacks.protocol import Item


class Link(object):
    def __init__(self, item, below):
        # type: (Item, Link | None) -> None
        self.item = item
        self.below = below


class LinkedStack(Stack):
    def __init__(self):
        # type: () -> None
        self.top_link = None  # type: Link | None
        self.count = 0

    def push(self, item):
        # type: (Item) -> None
        self.top_link = Link(item, self.top_link)
        self.count += 1

    def pop(self):
        # type: () -> Item
        link = self._checked_top_link()
        self.top_link = link.below
        self.count -= 1
        return link.item

    def top(self):
        # type: () -> Item
        return self._checked_top_link().item

    def size(self):
        # type: () -> int
        return self.count

    def _checked_top_link(self):
        # type: () -> Link
        if self.top_link is None:
            raise StackEmpty
        return self.top_link
