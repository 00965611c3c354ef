"""Mark and sweep. When the heap is full, mark all that the stack leads to, and free the rest. See marksweep.md.

    an object      | length | UNMARKED, or MARKED during a collection | fields ...
    a free chunk   | length | the address of the next free chunk, or None | ...

Objects and free chunks fill the heap without a gap, so their lengths lead from each one to the next.
"""

from __future__ import annotations

from smilang.course.collectors.kit import (
    HEADER_SIZE,
    HEAP_SIZE,
    LENGTH,
    MARKED,
    UNMARKED,
    HeapInterpreter,
    OutOfMemory,
    Pointer,
)
from smilang.course.kit import Slot

MARK = NEXT_FREE = 1  # distances from the address, like LENGTH


class MarkSweepInterpreter(HeapInterpreter):
    def __init__(self) -> None:
        super().__init__()
        self.free_list: int | None = 1  # the address of the first free chunk, which at first is the whole heap
        self.heap[1 + LENGTH] = HEAP_SIZE
        self.heap[1 + NEXT_FREE] = None

    def allocate(self, length: int) -> int:
        """Take words from the free list. If it has no room, collect and try once more, and then raise OutOfMemory.
        Fill in the header, and answer the address. Step 1."""
        address = self.take_words(length)
        if address is None:
            self.collect()
            address = self.take_words(length)
        if address is None:
            raise OutOfMemory(f"there is no room for {length} words")
        self.heap[address + LENGTH] = length
        self.heap[address + MARK] = UNMARKED
        return address

    def take_words(self, length: int) -> int | None:
        """Take that many words from the first free chunk that fits, and answer their address, or None. A chunk fits
        if it has just that length, or if what is left of it is long enough for a header, and so stays free. Step 1."""
        previous, chunk = None, self.free_list
        while chunk is not None:
            left: int = self.heap[chunk + LENGTH] - length
            following = self.heap[chunk + NEXT_FREE]
            if left >= HEADER_SIZE:
                self.heap[chunk + LENGTH] = left  # The object takes the chunk's end, so no link has to change.
                return chunk + left
            if left == 0:
                if previous is None:
                    self.free_list = following
                else:
                    self.heap[previous + NEXT_FREE] = following
                return chunk
            previous, chunk = chunk, following
        return None

    def collect(self) -> None:
        """Mark from each root, and then sweep. The roots are the slots of the stack that are in use. Step 2."""
        for slot in range(1, self.stack_pointer + 1):
            self.mark(self.stack[slot])
        self.sweep()

    def mark(self, value: Slot) -> None:
        """If the value is a Pointer, mark its object and all that can be reached from it. Beware of cycles. Step 2."""
        waiting = [value]
        while waiting:
            value = waiting.pop()
            if isinstance(value, Pointer) and self.heap[value.address + MARK] is not MARKED:
                self.heap[value.address + MARK] = MARKED
                waiting += [self.heap[field] for field in self.fields(value.address)]

    def sweep(self) -> None:
        """Walk the whole heap, and make a new free list. Unmark each marked object. All else is free, the old chunks
        too, and free neighbours become one chunk. Step 3."""
        self.free_list = None
        address = 1
        while address <= HEAP_SIZE:
            length = self.heap[address + LENGTH]
            latest: int | None = self.free_list
            if self.heap[address + MARK] is MARKED:
                self.heap[address + MARK] = UNMARKED
            elif latest is not None and latest + self.heap[latest + LENGTH] == address:
                self.heap[latest + LENGTH] += length
            else:
                self.free_list = address
                self.heap[address + NEXT_FREE] = latest
            address += length
