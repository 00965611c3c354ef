"""A stack in an array, with no checks (section 1.4).

    slots  [ A | B | C |   |   ]
                         ^ pointer

Its user must know beforehand that it never holds more than `capacity` items, and is never popped when empty.
The compiler knows that of an activation's operands, so this is how a context holds them.
"""

from smilang.rlib import TYPE_CHECKING
from smilang.stacks.protocol import Stack

if TYPE_CHECKING:
    from smilang.stacks.protocol import Item


class FixedStack(Stack):
    def __init__(self, capacity):
        # type: (int) -> None
        self.slots = [None] * capacity  # type: list[Item]
        self.pointer = 0

    def push(self, item):
        # type: (Item) -> None
        pointer = self.pointer
        assert pointer >= 0  # Without this, RPython would test each index for counting from the end.
        self.slots[pointer] = item
        self.pointer = pointer + 1

    def pop(self):
        # type: () -> Item
        pointer = self.pointer - 1
        assert pointer >= 0
        item = self.slots[pointer]
        self.slots[pointer] = None
        self.pointer = pointer
        return item

    def top(self):
        # type: () -> Item
        pointer = self.pointer - 1
        assert pointer >= 0
        return self.slots[pointer]

    def size(self):
        # type: () -> int
        return self.pointer
