"""Primitives on the table of a Dictionary or a Set. A program can write to a context, so none trusts its operands."""

from smilang.library.primitives.collections import offset_of
from smilang.library.primitives.numbers import integer
from smilang.library.primitives.table import primitive
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import not_none
from smilang.values.arrays import array_of
from smilang.values.classes import TYPE_ERROR
from smilang.values.errors import SmiError
from smilang.values.simple import NIL, TRUE, Character, Smi
from smilang.values.strings import Text
from smilang.values.tables import HashTable
from smilang.values.value import Value


def _as_table(value, needs_values=False):
    # type: (Value, bool) -> HashTable
    if not isinstance(value, HashTable) or (needs_values and not value.has_values):
        raise SmiError(TYPE_ERROR, "$0 needs a collection that was made by `new`")
    return value


@primitive("_newTable")
def new_table(has_values):
    # type: (Value) -> Value
    return HashTable(has_values is TRUE)


@primitive("_copyOfTable")
def copy_of_table(a):
    # type: (Value) -> Value
    copy = HashTable(_as_table(a).has_values)
    copy.fill_from(_as_table(a))
    return copy


def _find(table, key, adds):
    # type: (HashTable, Value, bool) -> Value | None
    """Serves the commonest keys. For any other the library's method takes over, and sends `hash` and `=`."""
    kept = key  # type: Value | None
    if isinstance(key, Smi):
        kept, hash = None, key.value
    elif isinstance(key, Text):
        hash = key.hash()
    elif isinstance(key, Character):
        hash = key.code
    else:
        return None
    entry = table.find_or_add(kept, hash) if adds else table.find(kept, hash)
    return None if entry < 0 else Smi(entry)


@primitive("_entryOf:")
def entry_of(a, key):
    # type: (Value, Value) -> Value | None
    return _find(_as_table(a), key, False)


@primitive("_entryMadeFor:")
def entry_made_for(a, key):
    # type: (Value, Value) -> Value | None
    return _find(_as_table(a), key, True)


def _as_hash(hash):
    # type: (Value) -> int
    if not isinstance(hash, Smi):
        raise SmiError(TYPE_ERROR, "hash must answer an integer, not $1", hash)
    return hash.value


@primitive("_find:hash:")
def find(a, key, hash):
    # type: (Value, Value, Value) -> Value
    return Smi(_as_table(a).find(key, _as_hash(hash)))


@primitive("_findOrAdd:hash:")
def find_or_add(a, key, hash):
    # type: (Value, Value, Value) -> Value
    return Smi(_as_table(a).find_or_add(key, _as_hash(hash)))


@primitive("_candidates:")
def candidates(a, hash):
    # type: (Value, Value) -> Value
    return array_of(_as_table(a).candidates(integer(hash)))


@primitive("_add:hash:")
def add_entry(a, key, hash):
    # type: (Value, Value, Value) -> Value
    return Smi(_as_table(a).add(key, integer(hash)))


@primitive("_removeEntry:")
def remove_entry(a, entry):
    # type: (Value, Value) -> Value
    table = _as_table(a)
    table.remove(offset_of(entry, table.used) + 1)
    return a


@primitive("_entryAfter:")
def entry_after(a, entry):
    # type: (Value, Value) -> Value
    """Nil after the last."""
    table = _as_table(a)
    found = table.entry_after(integer(entry)) if 0 <= integer(entry) < table.used else table.used + 1
    return Smi(found) if found <= table.used else NIL


@primitive("_tally")
def tally(a):
    # type: (Value) -> Value
    return Smi(_as_table(a).count)


@primitive("_dropped")
def dropped(a):
    # type: (Value) -> Value
    return Smi(_as_table(a).dropped)


@primitive("_keyAt:")
def key_at(a, entry):
    # type: (Value, Value) -> Value
    table = _as_table(a)
    return table.key_at(offset_of(entry, table.used) + 1)


@primitive("_hashAt:")
def hash_at(a, entry):
    # type: (Value, Value) -> Value
    table = _as_table(a)
    return Smi(table.hashes[not_negative(offset_of(entry, table.used))])


@primitive("_valueAt:")
def value_at(a, entry):
    # type: (Value, Value) -> Value
    table = _as_table(a, True)
    return not_none(table.values[not_negative(offset_of(entry, table.used))])


@primitive("_valueAt:put:")
def value_at_put(a, entry, value):
    # type: (Value, Value, Value) -> Value
    table = _as_table(a, True)
    table.values[not_negative(offset_of(entry, table.used))] = value
    return value
