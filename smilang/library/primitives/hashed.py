"""The searches of a hash table that send nothing. `hashed.smi` draws the table, and has all the rest.

Each is one call in a trace, where a loop in SmiLang would need a bridge for each length of search.
"""

from smilang.library.primitives.numbers import integer
from smilang.library.primitives.table import primitive
from smilang.rlib import jit
from smilang.values.arrays import StoredArray
from smilang.values.classes import TYPE_ERROR
from smilang.values.errors import SmiError
from smilang.values.simple import Smi
from smilang.values.value import Value


def _of_smis(value):
    # type: (Value) -> StoredArray
    """A program can spoil a table by writing to a context, so nothing here trusts it."""
    if not isinstance(value, StoredArray) or not value.has_only_smis():
        raise SmiError(TYPE_ERROR, "$1 is not a hash table", value)
    return value


@primitive("_entryFor:among:")
def entry_for(table, hash, hashes):
    # type: (Value, Value, Value) -> Value
    """The first entry that has this hash, or 0."""
    return Smi(_entry_for(table, integer(hash), hashes))


@jit.dont_look_inside  # It is a loop.
def _entry_for(table, hash, hashes):
    # type: (Value, int, Value) -> int
    slots, known = _of_smis(table), _of_smis(hashes)
    for step in range(slots.size):
        entry = slots.smi_at((hash + step) & (slots.size - 1))
        if not 0 < entry <= known.size or known.smi_at(entry - 1) == hash:
            return entry
    return 0


@primitive("_freeIndexFor:among:")
def free_index_for(table, hash, hashes):
    # type: (Value, Value, Value) -> Value
    """The first place for this hash that has no entry, or a removed one."""
    return Smi(_free_offset_for(table, integer(hash), hashes) + 1)


@jit.dont_look_inside  # It is a loop.
def _free_offset_for(table, hash, hashes):
    # type: (Value, int, Value) -> int
    slots, known = _of_smis(table), _of_smis(hashes)
    for step in range(slots.size):
        offset = (hash + step) & (slots.size - 1)
        entry = slots.smi_at(offset)
        if not 0 < entry <= known.size or known.smi_at(entry - 1) < 0:
            return offset
    return -1


@primitive("_endOfGapAt:")
def end_of_gap(hashes, entry):
    # type: (Value, Value) -> Value
    """The last of the removed entries that follow each other from this one. The next search gets there in one step."""
    return Smi(_end_of_gap(hashes, integer(entry)))


@jit.dont_look_inside  # It is a loop.
def _end_of_gap(hashes, entry):
    # type: (Value, int) -> int
    known = _of_smis(hashes)
    end = entry - 1
    while 0 <= end < known.size and -known.size <= known.smi_at(end) < 0:
        end -= known.smi_at(end)
    if end < entry:
        return entry
    known.at_put(entry - 1, Smi(entry - 1 - end))
    return end
