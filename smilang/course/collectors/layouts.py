"""Where each collector keeps its free words. It is all that the checker has to know of how one works."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from smilang.course.collectors.kit import HEADER_SIZE, HEAP_SIZE, LENGTH
from smilang.course.kit import Slot, printed
from smilang.course.solutions.copying import SPACE_SIZE
from smilang.course.solutions.marksweep import NEXT_FREE
from smilang.course.student import Mismatch


class Chunk(NamedTuple):
    """Free words. One that `is_listed` has a header and is on a free list; else it is what follows `next_word`."""

    address: int
    length: int
    is_listed: bool

    def fits(self, length: int, collector: str) -> bool:
        if not self.is_listed:
            return self.length >= length
        return self.length == length or (collector == "marksweep" and self.length >= length + HEADER_SIZE)


def own_fields(machine: Any) -> dict[str, Slot]:
    """Those that the skeletons set up, to show."""
    own, lists = vars(machine), getattr(machine, "free_lists", None)
    fields = {name: own[name] for name in ("free_list", "space_start", "next_word") if name in own}
    return fields | ({f"free_lists[{key}]": each for key, each in lists.items()} if isinstance(lists, dict) else {})


def space_in_use(collector: str, machine: Any) -> range:
    if collector != "copying":
        return range(1, HEAP_SIZE + 1)
    if machine.space_start not in (1, SPACE_SIZE + 1):
        raise Mismatch(f"`space_start` has to be 1 or {SPACE_SIZE + 1}, but yours is {printed(machine.space_start)}.")
    return range(machine.space_start, machine.space_start + SPACE_SIZE)


def free_chunks(collector: str, machine: Any) -> Iterator[Chunk]:
    """Raises a Mismatch where a free list is broken."""
    words = [None, *machine.heap]
    if collector == "marksweep":
        yield from _listed(words, machine.free_list, "`free_list`")
        return
    space, first = space_in_use(collector, machine), machine.next_word
    if type(first) is not int or not space.start <= first <= space.stop:
        raise Mismatch(
            f"`next_word` is {printed(first)}, but words {space.start} to {space[-1]} are all that there are."
        )
    yield Chunk(first, space.stop - first, False)
    for length, address in machine.free_lists.items() if collector == "refcount" else ():
        for chunk in _listed(words, address, f"`free_lists[{length}]`"):
            if chunk.length != length:
                raise _broken(f"The chunk at {chunk.address} has {chunk.length} words, but is listed under {length}.")
            yield chunk


def _listed(words: list[Slot], address: Slot, link: str) -> Iterator[Chunk]:
    seen = set()
    places: tuple[str, ...] = ()
    while address is not None:
        if type(address) is not int or not 1 <= address < HEAP_SIZE:
            raise _broken(f"{link} should be an address in the heap or None, but is {printed(address)}.", *places)
        if address in seen:
            raise _broken(f"{link} leads back to {address}, so the free list runs in a circle.", *places)
        length = words[address + LENGTH]
        if type(length) is not int or not HEADER_SIZE <= length <= HEAP_SIZE + 1 - address:
            raise _broken(f"The free chunk at {address} can't have a length of {printed(length)}.", f"word {address}")
        seen.add(address)
        yield Chunk(address, length, True)
        link, places = f"The link of the free chunk at {address}", (f"word {address + NEXT_FREE}",)
        address = words[address + NEXT_FREE]


def _broken(message: str, *places: str) -> Mismatch:
    return Mismatch(message, "a broken free list", *places)
