"""A copying collector. Objects lie in one half of the heap, and the live ones move when it is full. See copying.md.

    an object                 | length | NOT_FORWARDED | fields ...
    one that has been copied  | length | a Pointer to its copy: the forwarding pointer | ...

Cheney's way needs no list of the copies that are yet to be scanned, since they lie in a row:

    | scanned: their fields point at copies | their fields still point into the old space | free
    ^ space_start                           ^ scan                                        ^ next_word
"""

from __future__ import annotations

from smilang.course.collectors.kit import HEAP_SIZE, LENGTH, NOT_FORWARDED, HeapInterpreter, OutOfMemory, Pointer
from smilang.course.kit import Slot

FORWARD = 1  # a distance from the address, like LENGTH
SPACE_SIZE = HEAP_SIZE // 2


class CopyingInterpreter(HeapInterpreter):
    def __init__(self) -> None:
        super().__init__()
        self.space_start = 1  # the first word of the space in use: 1, or SPACE_SIZE + 1
        self.next_word = 1  # its first free word

    def has_room(self, length: int) -> bool:
        """Answer whether the space in use has that many free words. Step 1."""
        return self.next_word + length <= self.space_start + SPACE_SIZE

    def take_words(self, length: int) -> int:
        """Take that many words at `next_word`, and answer their address. There is room. Step 1."""
        self.next_word += length
        return self.next_word - length

    def allocate(self, length: int) -> int:
        """Collect if there is no room, and raise OutOfMemory if there is still none. Take the words, fill in the
        header, and answer the address. Step 1."""
        if not self.has_room(length):
            self.collect()
        if not self.has_room(length):
            raise OutOfMemory(f"there is no room for {length} words")
        address = self.take_words(length)
        self.heap[address + LENGTH] = length
        self.heap[address + FORWARD] = NOT_FORWARDED
        return address

    def copy(self, address: int) -> None:
        """Copy an object word for word to the free end of the space in use. Then leave a forwarding pointer in the
        old one. Step 2."""
        length = self.heap[address + LENGTH]
        new_address = self.take_words(length)
        for offset in range(length):
            self.heap[new_address + offset] = self.heap[address + offset]
        self.heap[address + FORWARD] = Pointer(new_address)

    def forward(self, value: Slot) -> Slot:
        """Answer what a slot or a field that holds this value has to hold after the collection. For a Pointer, that
        is a Pointer to the object's copy, which is made now if there is none yet. Step 2."""
        if not isinstance(value, Pointer):
            return value
        if self.heap[value.address + FORWARD] is NOT_FORWARDED:
            self.copy(value.address)
        return self.heap[value.address + FORWARD]

    def collect(self) -> None:
        """Make the other space the one in use, and empty. Forward the roots, which are the slots of the stack that
        are in use. Then scan. Step 3."""
        self.space_start = SPACE_SIZE + 1 if self.space_start == 1 else 1
        self.next_word = self.space_start
        for slot in range(1, self.stack_pointer + 1):
            self.stack[slot] = self.forward(self.stack[slot])
        self.scan()

    def scan(self) -> None:
        """Forward the fields of each copy in turn, and of the copies which that adds, until none is left. Step 3."""
        scan = self.space_start
        while scan < self.next_word:
            for field in self.fields(scan):
                self.heap[field] = self.forward(self.heap[field])
            scan += self.heap[scan + LENGTH]
