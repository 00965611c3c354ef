"""A stack that copies itself to an array twice as large when it is full (section 1.5).

    [ A | B ]  -- push C -->  [ A | B | C |   ]

Each move takes time in proportion to the size, and changes the address of every slot. The array never shrinks.
"""

from smilang.rlib import TYPE_CHECKING
from smilang.stacks.checked import CheckedStack

if TYPE_CHECKING:
    from smilang.stacks.protocol import Item


class CopyingStack(CheckedStack):
    def overflow(self):
        # type: () -> None
        slots = [None] * max(1, 2 * len(self.slots))  # type: list[Item]
        for index in range(self.pointer):
            slots[index] = self.slots[index]
        self.slots = slots
