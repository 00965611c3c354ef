"""Reference counting. Each object counts the pointers to it, and is freed as soon as there is none. See refcount.md.

    an object      | length | count | fields ...
    a free chunk   | length | the address of the next free chunk of this length, or None | ...

Every slot of the stack in use and every field counts. So whatever copies a pointer retains it, whatever drops or
overwrites one releases it, and whatever only moves one, as a call does, has nothing to do.
"""

from __future__ import annotations

from smilang.course.collectors.kit import HEAP_SIZE, LENGTH, HeapInterpreter, OutOfMemory, Pointer
from smilang.course.kit import Slot

COUNT = NEXT_FREE = 1  # distances from the address, like LENGTH


class CountingInterpreter(HeapInterpreter):
    def __init__(self) -> None:
        super().__init__()
        self.free_lists: dict[int, int | None] = {}  # for each length, the address of its first free chunk
        self.next_word = 1  # No word from here to HEAP_SIZE has been used yet.

    def allocate(self, length: int) -> int:
        """Take the first chunk off the free list of that length, or else the words at `next_word`, or else raise
        OutOfMemory. Fill in the header, with a count of 1 for the pointer to come, and answer the address. Step 1."""
        address = self.free_lists.get(length)
        if address is not None:
            self.free_lists[length] = self.heap[address + NEXT_FREE]
        elif self.next_word + length <= HEAP_SIZE + 1:
            address = self.next_word
            self.next_word += length
        else:
            raise OutOfMemory(f"there is no room for {length} words")
        self.heap[address + LENGTH] = length
        self.heap[address + COUNT] = 1
        return address

    def free(self, address: int) -> None:
        """Put the object's words at the front of the free list of its length. Step 1."""
        length = self.heap[address + LENGTH]
        self.heap[address + NEXT_FREE] = self.free_lists.get(length)
        self.free_lists[length] = address

    def retain(self, value: Slot) -> None:
        """If the value is a Pointer, add 1 to its object's count. Step 2."""
        if isinstance(value, Pointer):
            self.heap[value.address + COUNT] += 1

    def release(self, value: Slot) -> None:
        """If the value is a Pointer, take 1 from its object's count. At 0, release what its fields hold, and free it.
        Step 2."""
        if isinstance(value, Pointer):
            self.heap[value.address + COUNT] -= 1
            if self.heap[value.address + COUNT] == 0:
                for field in self.fields(value.address):
                    self.release(self.heap[field])
                self.free(value.address)

    def visit_pop(self) -> None:
        """Drop the top value. Step 3."""
        self.release(self.pop())

    def visit_push_temp(self, index: int) -> None:
        """Push the value in the slot `self.temp_slot(index)` of the stack. Step 3."""
        super().visit_push_temp(index)
        self.retain(self.top())

    def visit_store_temp(self, index: int) -> None:
        """Copy the top value into the slot `self.temp_slot(index)`, and leave it on the stack. Step 3."""
        old = self.stack[self.temp_slot(index)]
        super().visit_store_temp(index)
        self.retain(self.top())
        self.release(old)

    def visit_return_top(self) -> None:
        """Return with `super().visit_return_top()`. That moves the top value to the caller, and drops every other
        slot of the frame, from its first argument on. Step 3."""
        first_slot = self.frame_pointer - 2 - self.current_function.num_arguments
        for slot in range(first_slot, self.stack_pointer):
            self.release(self.stack[slot])
        super().visit_return_top()

    def visit_at(self) -> None:
        """Replace an array, and the index on top of it, with the value of that field. Use `field_address`. Step 4."""
        index, array = self.pop(), self.pop()
        self.push(self.heap[self.field_address(array, index)])
        self.retain(self.top())  # first, since the array may be all that keeps it alive
        self.release(array)

    def visit_at_put(self) -> None:
        """Pop a value, an index and an array. Store the value in that field, and push it again. Step 4."""
        value, index, array = self.pop(), self.pop(), self.pop()
        field = self.field_address(array, index)
        old, self.heap[field] = self.heap[field], value
        self.push(value)
        self.retain(value)
        self.release(old)
        self.release(array)
