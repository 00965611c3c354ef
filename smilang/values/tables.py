"""The entries of a Dictionary or a Set. They are numbered from 1 in the order of insertion, and found by their hashes:

    slots   | 0 2 0 0 1 4 0 3 |    the number of an entry, or 0. A search goes right, until it meets a 0
    keys    | a  gone gone None |  None stands for the Smi that is its own hash, which then needs no box
    hashes  | 4   2    1    5   |  a removed entry has the distance to a later one, with only removed ones between
    values  | x  nil  nil   z   |  a Set has none

At most half of the slots are taken. Each search is one call in a trace, which would otherwise need a bridge for each
length of search.
"""

from smilang.rlib import jit
from smilang.rlib.arithmetic import not_negative, wrapping_multiply_add
from smilang.values.classes import HASH_TABLE
from smilang.values.equality import GOLDEN, scrambled
from smilang.values.errors import out_of_memory
from smilang.values.simple import NIL, Named, Smi
from smilang.values.strings import FlatString
from smilang.values.value import Class, Value

ABSENT = 0
_SMALL = 256  # slots
_GONE = Named("a removed key")
_NO_SLOTS = [0]
_NO_KEYS = [None]  # type: list[Value | None]
_NO_VALUES = [NIL]  # type: list[Value]


class HashTable(Value):
    """It sends nothing. Where only a key's own `=` can tell, `hashed.smi` goes through the `candidates`."""

    def __init__(self, has_values):
        # type: (bool) -> None
        self.has_values = has_values
        self.slots = self.hashes = _NO_SLOTS
        self.keys, self.values = _NO_KEYS, _NO_VALUES
        self.used = 0  # entries, with the removed ones
        self.count = 0  # entries, without them
        self.dropped = 0  # removed entries that are no longer there. To drop some gives the others new numbers

    def class_of(self):
        # type: () -> Class
        return HASH_TABLE

    def print_string(self):
        # type: () -> str
        return "a HashTable"

    def key_at(self, entry):
        # type: (int) -> Value
        key = self.keys[not_negative(entry - 1)]
        return Smi(self.hashes[not_negative(entry - 1)]) if key is None else key

    def _slot_for(self, hash):
        # type: (int) -> int
        """The golden ratio spreads neighbouring hashes best, but some others so badly that it needs a small table."""
        if len(self.slots) <= _SMALL:
            return not_negative((wrapping_multiply_add(hash, GOLDEN, 0) >> 56 & _SMALL - 1) * len(self.slots) >> 8)
        return not_negative(scrambled(hash) & (len(self.slots) - 1))

    def _slot_after(self, slot):
        # type: (int) -> int
        return not_negative((slot + 1) & (len(self.slots) - 1))

    def _has_hash(self, entry, hash):
        # type: (int, int) -> bool
        return self.hashes[not_negative(entry - 1)] == hash and self.keys[not_negative(entry - 1)] is not _GONE

    def candidates(self, hash):
        # type: (int) -> list[Value]
        found, slot = [], self._slot_for(hash)  # type: tuple[list[Value], int]
        while self.slots[slot] != ABSENT:
            if self._has_hash(self.slots[slot], hash):
                found.append(Smi(self.slots[slot]))
            slot = self._slot_after(slot)
        return found

    @jit.dont_look_inside  # It is a loop. As it allocates nothing, a trace keeps its registers across the call.
    def find(self, key, hash):
        # type: (Value | None, int) -> int
        """The key's entry, or ABSENT. If the first key with this hash is not plainly the same, its entry negated."""
        slot = self._slot_for(hash)
        while self.slots[slot] != ABSENT and not self._has_hash(self.slots[slot], hash):
            slot = self._slot_after(slot)
        entry = self.slots[slot]
        if entry == ABSENT:
            return ABSENT
        known = self.keys[not_negative(entry - 1)]
        if known is key or (isinstance(known, FlatString) and isinstance(key, FlatString) and known.bytes == key.bytes):
            return entry
        return -entry

    @jit.dont_look_inside  # One call leaves a trace no branch between a key that is there and one that is added.
    def find_or_add(self, key, hash):
        # type: (Value | None, int) -> int
        entry = self.find(key, hash)
        return self.add(key, hash) if entry == ABSENT else entry

    @jit.dont_look_inside  # It is a loop.
    def add(self, key, hash):
        # type: (Value | None, int) -> int
        if self.used == len(self.slots) >> 1:
            self.fill_from(self)
        self._append(key, hash)
        return self.used

    def _append(self, key, hash):
        # type: (Value | None, int) -> None
        """It may take the slot of a removed entry, or to add and remove one key would make each search longer."""
        slot = self._slot_for(hash)
        while self.slots[slot] != ABSENT and self.keys[not_negative(self.slots[slot] - 1)] is not _GONE:
            slot = self._slot_after(slot)
        self.keys[not_negative(self.used)], self.hashes[not_negative(self.used)] = key, hash
        self.used += 1
        self.count += 1
        self.slots[slot] = self.used

    def remove(self, entry):
        # type: (int) -> None
        self.count -= int(self.keys[not_negative(entry - 1)] is not _GONE)
        self.keys[not_negative(entry - 1)], self.hashes[not_negative(entry - 1)] = _GONE, 1
        if self.has_values:
            self.values[not_negative(entry - 1)] = NIL

    def entry_after(self, entry):
        # type: (int) -> int
        """The next that is not removed. It is above `used` if there is none."""
        return entry + 1 if self.count == self.used else self._skip_removed(entry)

    @jit.dont_look_inside  # It is a loop.
    def _skip_removed(self, start):
        # type: (int) -> int
        end = start
        while end < self.used and self.keys[not_negative(end)] is _GONE:
            end += self.hashes[not_negative(end)]
        if end > start:
            self.hashes[not_negative(start)] = end - start  # The next walk gets there in one step.
        return end + 1

    @jit.dont_look_inside  # Compiled code cannot catch a failed allocation.
    def fill_from(self, source):
        # type: (HashTable) -> None
        """Take the entries of a table, which may be this one, and make room for as many again."""
        room, fresh = 4, HashTable(self.has_values)
        while room < 2 * source.count:
            room *= 2
        try:
            fresh.slots, fresh.hashes = [ABSENT] * (2 * room), [0] * room
            fresh.keys, fresh.values = [None] * room, [NIL] * room if self.has_values else _NO_VALUES
        except MemoryError:
            raise out_of_memory()
        entry = source.entry_after(0)
        while entry <= source.used:
            if self.has_values:
                fresh.values[not_negative(fresh.used)] = source.values[not_negative(entry - 1)]
            fresh._append(source.keys[not_negative(entry - 1)], source.hashes[not_negative(entry - 1)])
            entry = source.entry_after(entry)
        self.dropped += self.used - self.count
        self.slots, self.hashes, self.keys, self.values = fresh.slots, fresh.hashes, fresh.keys, fresh.values
        self.used = self.count = fresh.used
