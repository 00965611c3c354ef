"""What a collector is given: chapter 4's interpreter, with arrays that lie in a heap of words.

address + 0   its length in words, with these two     \\  the header
address + 1   the collector's own word                /
address + 2   the first of its fields, if it has any
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from smilang.course.given import GivenInterpreter
from smilang.course.kit import Array, Flag, Slot, SmiLangError, WrongType, printed

HEAP_SIZE = 96
LENGTH, HEADER_SIZE = 0, 2
MARKED, UNMARKED, NOT_FORWARDED = Flag("marked"), Flag("unmarked"), Flag("notForwarded")


class OutOfMemory(SmiLangError):
    """The heap has no room for a new object."""


class SubscriptOutOfBounds(SmiLangError):
    """An array has no field of that number."""


@dataclass(frozen=True)
class Pointer:
    """A real VM tells a pointer from a Smi by one bit of the word. Here it is `isinstance(word, Pointer)`."""

    address: int

    def __repr__(self) -> str:
        return f"@{self.address}"


class Heap(Array):
    """It counts its reads and writes, and tells `on_write` the address of each write."""

    def __init__(self) -> None:
        super().__init__(HEAP_SIZE)
        self.accesses = 0
        self.on_write: Callable[[int], None] = lambda address: None

    def __getitem__(self, address: int) -> Slot:
        self.accesses += 1
        return super().__getitem__(address)

    def __setitem__(self, address: int, value: Slot) -> None:
        self.accesses += 1
        super().__setitem__(address, value)
        self.on_write(address)


class HeapInterpreter(GivenInterpreter):
    def __init__(self) -> None:
        super().__init__()
        self.heap = Heap()

    def allocate(self, length: int) -> int:
        """Answer the address of a new object of that many words, with its header filled in."""
        raise NotImplementedError

    def fields(self, address: int) -> range:
        """The addresses of an object's fields."""
        return range(address + HEADER_SIZE, address + self.heap[address + LENGTH])

    def field_address(self, array: Slot, index: Slot) -> int:
        """The address of `array at: index`. It raises the program's error if there is no such field."""
        if not isinstance(array, Pointer) or type(index) is not int:
            raise WrongType(f"at: needs an array and a Smi, not {printed(array)} and {printed(index)}")
        fields = self.fields(array.address)
        if not 1 <= index <= len(fields):
            raise SubscriptOutOfBounds(f"an array of {len(fields)} has no field {index}")
        return fields[index - 1]

    def visit_new_array(self, filler: int | None) -> None:
        """`Array new: size`. As in SmiLang, the fields start as 0, or as nil if the program tests them for that."""
        size = self.top()
        if type(size) is not int or size < 0:
            raise WrongType(f"new: needs a size, not {printed(size)}")
        address = self.allocate(HEADER_SIZE + size)
        for offset in range(size):
            self.heap[address + HEADER_SIZE + offset] = filler
        self.stack[self.stack_pointer] = Pointer(address)

    def visit_make_array(self, size: int) -> None:
        """`{ a. b }`. The elements stay on the stack during `allocate`, so that a collection finds them."""
        address = self.allocate(HEADER_SIZE + size)
        for offset in reversed(range(size)):
            self.heap[address + HEADER_SIZE + offset] = self.pop()
        self.push(Pointer(address))

    def visit_at(self) -> None:
        index, array = self.pop(), self.pop()
        self.push(self.heap[self.field_address(array, index)])

    def visit_at_put(self) -> None:
        value, index, array = self.pop(), self.pop(), self.pop()
        self.heap[self.field_address(array, index)] = value
        self.push(value)

    def visit_size(self) -> None:
        if not isinstance(self.top(), Pointer):
            raise WrongType(f"size needs an array, not {printed(self.top())}")
        size = len(self.fields(self.top().address))
        self.visit_pop()
        self.push(size)
