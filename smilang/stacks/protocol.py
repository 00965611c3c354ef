"""What the five stacks of chapter 1 have in common."""

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

    Item = Any  # any object; in one translated program, all items share a base class


class StackFull(Exception):
    """A push found no room. The stack is unchanged."""


class StackEmpty(Exception):
    """A pop or a top found no item."""


class Stack(object):
    """Last in, first out. A stack keeps no reference to an item that was popped."""

    def push(self, item):
        # type: (Item) -> None
        raise NotImplementedError

    def pop(self):
        # type: () -> Item
        raise NotImplementedError

    def top(self):
        # type: () -> Item
        raise NotImplementedError

    def size(self):
        # type: () -> int
        raise NotImplementedError

    def empty(self):
        # type: () -> bool
        return self.size() == 0
