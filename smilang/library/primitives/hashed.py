"""The two searches of a hash table that send nothing. `hashed.smi` draws the table, and has all the rest.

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


@primitive("_freeIndexFor:")
def free_index_for(table, hash):
    # type: (Value, Value) -> Value
    return Smi(_free_offset_for(table, integer(hash)) + 1)


@jit.dont_look_inside  # It is a loop.
def _free_offset_for(table, hash):
    # type: (Value, int) -> int
    slots = _of_smis(table)
    for step in range(slots.size):
        offset = (hash + step) & (slots.size - 1)
        if slots.smi_at(offset) == 0:
            return offset
    return -1
