"""Checks a collector against a model: the same interpreter, with a heap that never frees or moves an object.

Many layouts are right, so none is compared with ours. After each instruction, the student's stack has to lead to the
same objects as the model's, and each word of the heap has to be in just one object or free chunk.
"""

from __future__ import annotations

import contextlib
from collections import Counter
from functools import partial
from itertools import groupby
from typing import Any, Callable

from smilang.course.chapters import Chapter
from smilang.course.collectors.kit import (
    HEADER_SIZE,
    HEAP_SIZE,
    LENGTH,
    NOT_FORWARDED,
    UNMARKED,
    HeapInterpreter,
    OutOfMemory,
    Pointer,
)
from smilang.course.collectors.layouts import Chunk, free_chunks, own_fields, space_in_use
from smilang.course.compiling import Program
from smilang.course.kit import Slot, SmiLangError, printed
from smilang.course.paired import PairedRun
from smilang.course.reports import Failure
from smilang.course.student import Crash, Mismatch, Student
from smilang.course.tables import aligned

OWN_WORD = 1  # the collector's word of a header: a count, a mark or a forwarding pointer
_FREE = 0  # in place of an object's number
_STRIDE = HEAP_SIZE + 1  # In the model, object n lies at n times this.


class _Model(HeapInterpreter):
    def __init__(self) -> None:
        super().__init__()
        self.heap: Any = {}
        self.objects_made = 0

    def allocate(self, length: int) -> int:
        if length > HEAP_SIZE:
            raise OutOfMemory(f"there is no room for {length} words")
        self.objects_made += 1
        self.heap[self.objects_made * _STRIDE + LENGTH] = length
        return self.objects_made * _STRIDE

    def length(self, number: int) -> int:
        return int(self.heap[number * _STRIDE + LENGTH])

    def values(self, number: int) -> list[Slot]:
        return [self.heap[field] for field in self.fields(number * _STRIDE)]

    def reachable(self) -> list[int]:
        found = list(dict.fromkeys(_objects_in(self.stack.up_to(self.stack_pointer))))
        for number in found:  # which grows meanwhile
            found += [each for each in dict.fromkeys(_objects_in(self.values(number))) if each not in found]
        return found

    def counts(self, objects: list[int]) -> dict[int, int]:
        """Of those objects, the ones that counting keeps, with their counts."""
        holders = [self.stack.up_to(self.stack_pointer), *map(self.values, objects)]
        counts = Counter(number for values in holders for number in _objects_in(values))
        kept = [number for number in objects if counts[number]]
        return counts if kept == objects else self.counts(kept)


def _objects_in(values: list[Slot]) -> list[int]:
    return [value.address // _STRIDE for value in values if isinstance(value, Pointer)]


def _checked_address(allocate: Callable[[int], Slot], length: int) -> int:
    """Or else the interpreter that is given would stumble over it, and take the blame."""
    address = allocate(length)
    if type(address) is not int:
        raise Mismatch(f"`allocate` has to answer an address, as a plain int, but yours answered {address!r}.")
    if not 1 <= address <= HEAP_SIZE + 1 - length:
        raise Mismatch(f"`allocate` answered {address}, but {length} words there are not all within 1 to {HEAP_SIZE}.")
    return address


class HeapRun(PairedRun):
    """Objects are numbered as they are made. `addresses` has those that are not freed yet, in the student's heap."""

    ours: _Model
    advice = {
        "an object freed while alive": "Whatever a slot in use leads to, through any number of fields, is alive.",
        "a leak": "Each word that no live object needs has to become free: at once with counts, and else at a "
        "collection. Slots above the stack pointer are no roots.",
        "words handed out twice": "The words of a new object have to leave the free list, or lie before `next_word`.",
        "a root not forwarded": "`collect` stores what `forward` answers in each slot in use, the top one too.",
        "a field not forwarded": "`scan` stores what `forward` answers in each field of each copy. That adds copies, "
        "so it may stop only at `next_word` as that is by then.",
        "an address for a pointer": "A plain int is a Smi. `copy` leaves `Pointer(address)`, and `forward` answers it.",
        "an object copied twice": "The first visit leaves a forwarding pointer, and each later one follows it.",
        "a count too high": "Whatever drops or overwrites a pointer releases it. One that only moves is not retained.",
        "a count too low": "Whatever copies a pointer retains it. One that only moves is not released.",
        "a wrong header": "Between instructions, an object's header is its length and then a count, UNMARKED or "
        "NOT_FORWARDED. A mark that stays would stop the next marking short.",
        "a broken free list": "A free chunk starts with its length, and then the address of the next: an int, or None. "
        "A chunk has to leave its list before it becomes an object.",
        "free neighbours not joined": "A sweep adds free words to the chunk that ends just before them.",
        "room overlooked": "Collect, or give up, only if there is no room. An exact fit is room too, and of two "
        "spaces, the one in use ends `SPACE_SIZE` words after `space_start`.",
    }

    def __init__(self, chapter: Chapter, program: Program, student: Student, kind: Any) -> None:
        super().__init__(chapter, program, student, _Model(), student.run(kind))
        self.collector = chapter.name
        self.addresses: dict[int, int] = {}
        self.old_addresses: dict[int, int] = {}  # as they were before this step
        self.alive: list[int] = []
        self.is_collecting = False  # in this step
        self.collections = self.work = self.longest_pause = 0
        self._origins: dict[int, int] = {}  # where the source makes each object
        self._wanted = 0  # the length that this step allocates
        self._new: dict[int, int] = {}  # the object that it has made, if any
        self._chunks: list[Chunk] = []
        self._space = range(0)
        self._owners: dict[int, int] = {}  # of each word
        self.yours.allocate = partial(_checked_address, self.yours.allocate)

    def name(self, number: int) -> str:
        return f"object {number} (made at line {self.program.line_at(self._origins[number])})"

    def leaked_words(self) -> int:
        return sum(self.ours.length(number) for number in self.addresses if number not in self.alive)

    def step(self, action: Callable[[Any], None]) -> Failure | None:
        name = self.instruction.name
        size = self.ours.top() if name == "new_array" else self.instruction.operands[0] if name == "make_array" else -1
        self._wanted = HEADER_SIZE + size if type(size) is int and size >= 0 else 0
        self.is_collecting = self._wanted > 0 and self.collector != "refcount" and not self._room()
        self.collections += self.is_collecting
        self.old_addresses, self._new = self.addresses, {}
        return super().step(action)

    def step_ours(self, action: Callable[[Any], None], crash: Crash | None) -> SmiLangError | None:
        if self._wanted and crash is not None and isinstance(crash.cause, OutOfMemory):
            return crash.cause  # `compare` says if it was right to.
        error = super().step_ours(action, crash)
        self._origins.setdefault(self.ours.objects_made, self.instruction.span[0])
        return error

    def _room(self) -> str:
        """Where the new object fits, or ""."""
        fitting = (chunk for chunk in self._chunks if chunk.fits(self._wanted, self.collector))
        return next((f"{self._wanted} words fit in the {size} that are free at {at}" for at, size, _ in fitting), "")

    def compare(self, error: SmiLangError | None) -> None:
        self.longest_pause = max(self.longest_pause, self.yours.heap.accesses - self.work)
        self.work = self.yours.heap.accesses
        if error is not None and not isinstance(error, OutOfMemory):
            return
        self.compare_registers()
        room_before = self._room()
        self.alive = self.ours.reachable()
        self._chunks, self._owners = list(free_chunks(self.collector, self.yours)), {}
        if error is not None and (room := room_before or self._room()):
            raise Mismatch(f"Yours raised OutOfMemory, but {room}.", "room overlooked")
        self._check_space(room_before)
        for chunk in self._chunks:
            if self._claim(_FREE, chunk.address, chunk.length):
                raise Mismatch(f"The free chunk at {chunk.address} overlaps another.", "a broken free list")
        addresses = {} if self.is_collecting and self.collector == "copying" else dict(self.addresses)
        if self._wanted and error is None:
            self._new = {self.ours.objects_made: self._new_object()}
            addresses.update(self._new)
        self._check_live_objects(addresses)
        counts = self.ours.counts(list(addresses)) if self.collector == "refcount" else {}
        kept = counts if self.collector == "refcount" else self.alive if self.is_collecting else addresses
        addresses = {number: address for number, address in addresses.items() if number in kept}
        self._check_garbage(addresses)
        self._check_headers(addresses, counts)
        self.addresses = addresses

    def _claim(self, owner: int, address: int, length: int) -> str:
        """Notes who has these words, and says so if they are another's."""
        for word in range(address, address + length):
            if word in self._owners:
                other = self._owners[word]
                return f"its word {word} " + ("is free" if other == _FREE else f"belongs to object {other}")
            self._owners[word] = owner
        return ""

    def _check_space(self, room_before: str) -> None:
        space = space_in_use(self.collector, self.yours)
        if self.collector == "copying" and self._space and (space != self._space) != self.is_collecting:
            if self.is_collecting:
                raise Mismatch(f"There was no room for {self._wanted} words, but `space_start` has not changed.")
            raise Mismatch(f"Yours changed spaces, but {room_before}.", "room overlooked")
        self._space = space
        starts = {chunk.address for chunk in self._chunks}
        for address, length, _ in self._chunks if self.collector == "marksweep" else ():
            if address + length in starts:
                message = f"The free chunks at {address} and {address + length} touch, and should be one."
                raise Mismatch(message, "free neighbours not joined", f"word {address + length}")

    def _new_object(self) -> int:
        address: int = self.yours.top().address
        if address not in self._space or address + self._wanted > self._space.stop:
            raise Mismatch(
                f"`allocate` answered {address}, but {self._wanted} words there are outside the space in use."
            )
        if clash := self._claim(self.ours.objects_made, address, self._wanted):
            raise Mismatch(f"`allocate` answered {address}, but {clash}.", "words handed out twice", f"word {address}")
        return address

    def _check_live_objects(self, addresses: dict[int, int]) -> None:
        """Follows both sets of pointers from the roots. An entry is a slot or a word, and what each side has there."""
        words, seen = [None, *self.yours.heap], set()
        pairs = enumerate(zip(self.slots(self.ours), self.slots(self.yours)), 1)
        entries = [(0, slot, ours, yours) for slot, (ours, yours) in pairs]
        for holder, index, ours, yours in entries:  # which grow meanwhile
            if not isinstance(ours, Pointer) and type(ours) is type(yours) and ours == yours:
                continue
            number = ours.address // _STRIDE if isinstance(ours, Pointer) else 0
            mistake, message = self._fault(number, ours, yours, addresses, is_root=not holder or holder in self._new)
            if not message and number not in seen:
                seen.add(number)
                address, length = addresses.setdefault(number, yours.address), self.ours.length(number)
                clash = "" if self._owners.get(address) == number else self._claim(number, address, length)
                fields = zip(self.ours.values(number), words[address + HEADER_SIZE :])
                entries += [(number, field, *pair) for field, pair in enumerate(fields, 1)]
                if clash:
                    mistake = "an object freed while alive"
                    message = f"{self.name(number)} was freed while alive: {clash}, yet WHERE points at it."
            if message:
                where = f"field {index} of object {holder}" if holder else self.slot_name(index)
                if holder in self._new and self.is_collecting:
                    where += f" (slot {self.ours.stack_pointer + index - 1} of the stack during the collection)"
                place = f"word {addresses[holder] + HEADER_SIZE + index - 1}" if holder else f"slot {index}"
                raise Mismatch(_capital(message.replace("WHERE", where)), mistake, place)

    def _fault(self, number: int, ours: Slot, yours: Slot, addresses: dict[int, int], is_root: bool) -> tuple[str, str]:
        """The mistake and the message, if a place that should point at that object, or else hold `ours`, does not."""
        if not number:
            return "", f"WHERE should hold {printed(ours)}, but yours holds {printed(yours)}."
        is_in_use = isinstance(yours, Pointer) and yours.address in self._space
        if is_in_use and yours.address == addresses.get(number, yours.address):
            return "", ""
        name, is_moving = self.name(number), self.is_collecting and self.collector == "copying"
        if is_moving and is_in_use:
            fault = f"WHERE points at {yours}, and another pointer at @{addresses[number]}"
            return "an object copied twice", f"{name} is in two places: {fault}."
        if is_moving and isinstance(yours, Pointer):
            message = f"The pointer to {name} in WHERE was not forwarded: it is {yours}, in the old space."
            return f"a {'root' if is_root else 'field'} not forwarded", message
        mistake = "an address for a pointer" if is_moving and type(yours) is int else ""
        return mistake, f"WHERE should point at {name}, but yours holds {printed(yours)}."

    def _check_garbage(self, addresses: dict[int, int]) -> None:
        for number, address in addresses.items():
            if number not in self.alive and (clash := self._claim(number, address, self.ours.length(number))):
                reason = "a cycle still points at it" if self.collector == "refcount" else "no collection was needed"
                mistake = "a count too low" if self.collector == "refcount" else "room overlooked"
                raise Mismatch(_capital(f"{self.name(number)} is dead, but {reason}, and yet {clash}."), mistake)
        lost = [word for word in self._space if word not in self._owners]
        if not lost:
            return
        words = [None, *self.yours.heap]
        for number, address in self.addresses.items():
            own = words[address + OWN_WORD]
            address = own.address if self.collector == "copying" and isinstance(own, Pointer) else address
            if number not in addresses and address in lost:
                fate = {"refcount": f"its count is {printed(own)}, and it is not free", "copying": "it was copied"}
                fault = f"no root leads to it, but {fate.get(self.collector, 'it was not freed')}"
                raise Mismatch(_capital(f"{self.name(number)} leaked: {fault}."), "a leak", f"word {address}")
        raise Mismatch(f"Word {lost[0]} leaked: it is in no object, and it is not free.", "a leak", f"word {lost[0]}")

    def _check_headers(self, addresses: dict[int, int], counts: dict[int, int]) -> None:
        words = [None, *self.yours.heap]
        for number, address in addresses.items():
            own = counts.get(number) or (UNMARKED if self.collector == "marksweep" else NOT_FORWARDED)
            for offset, what, ours in (LENGTH, "length", self.ours.length(number)), (OWN_WORD, "second word", own):
                yours = words[address + offset]
                if type(yours) is not type(ours) or yours != ours:
                    mistake = "a wrong header"
                    if offset == OWN_WORD and counts and type(yours) is int:
                        what, mistake = "count", "a count too high" if yours > counts[number] else "a count too low"
                    fault = f"should now be {ours}, but yours is {printed(yours)}." + _FATES.get(mistake, "")
                    raise Mismatch(f"The {what} of {self.name(number)} {fault}", mistake, f"word {address + offset}")

    def table(self) -> str:
        words = [None, *self.yours.heap]
        rows = [(name, "", printed(value)) for name, value in own_fields(self.yours).items()]
        slots = enumerate(self.slots(self.yours), 1)
        rows += [(f"slot {slot}", "a root", str(value)) for slot, value in slots if isinstance(value, Pointer)][-8:]
        blocks = [(chunk.address, chunk.length, "free") for chunk in self.readable_chunks() if chunk.length]
        for number, at in self.drawn_objects():
            blocks.append((at, self.ours.length(number), f"object {number}" + ", dead" * (number not in self.alive)))
        known = {word for at, size, _ in blocks for word in range(at, at + size)}
        gaps = [list(run) for is_known, run in groupby(self._space, known.__contains__) if not is_known]
        blocks += [(gap[0], len(gap), "unaccounted for") for gap in gaps]
        for address, length, what in sorted(blocks):
            shown = [printed(word) for word in words[address : address + length]]
            text = " ".join([*shown[:HEADER_SIZE], "|", *shown[HEADER_SIZE:14], "..." * (length > 14)])
            rows.append((f"words {address} to {address + length - 1}", what, "" if what == "free" else text))
        return aligned([("yours", "is", "and holds"), *rows])

    def readable_chunks(self) -> list[Chunk]:
        """The free chunks as far as they make sense, which in the middle of a step may not be far."""
        chunks: list[Chunk] = []
        with contextlib.suppress(Mismatch, AttributeError):
            chunks.extend(free_chunks(self.collector, self.yours))
        return chunks

    def drawn_objects(self) -> list[tuple[int, int]]:
        """Each object's number and address. While the copying collector runs, it may be in both spaces."""
        objects = [*self.addresses.items(), *self._new.items()]
        if self.is_collecting and self.collector == "copying":
            words = [None, *self.yours.heap]
            for number, address in self.old_addresses.items():
                objects.append((number, address))
                if isinstance(copy := words[address + OWN_WORD], Pointer) and type(copy.address) is int:
                    objects.append((number, copy.address))
        return list(dict.fromkeys(objects))


_FATES = {"a count too high": " It would leak.", "a count too low": " It would be freed while alive."}


def _capital(sentence: str) -> str:
    return sentence[0].upper() + sentence[1:]
