"""A stack in an array that checks for overflow and underflow (section 1.2). The array is that of fixed.py."""

from smilang.rlib import TYPE_CHECKING
from smilang.stacks.fixed import FixedStack
from smilang.stacks.protocol import StackEmpty, StackFull

if TYPE_CHECKING:
    from smilang.stacks.protocol import Item


class CheckedStack(FixedStack):
    def push(self, item):
        # type: (Item) -> None
        if self.pointer == len(self.slots):
            self.overflow()
        FixedStack.push(self, item)

    def pop(self):
        # type: () -> Item
        if self.pointer == 0:
            raise StackEmpty
        return FixedStack.pop(self)

    def top(self):
        # type: () -> Item
        if self.pointer == 0:
            raise StackEmpty
        return FixedStack.top(self)

    def overflow(self):
        # type: () -> None
        raise StackFull
