"""What an activation's slots are called, and what they hold, in a few words."""

from smilang.activations.contexts import Context
from smilang.bytecode.code import Instruction
from smilang.bytecode.variables import NOT_IN_A_VECTOR
from smilang.values.printing import brief
from smilang.values.value import Value
from smilang.values.vectors import TempVector

_MOST_IN_A_VECTOR = 8


def slot_names(site):
    # type: (Instruction) -> list[str]
    """A name for each slot of an activation that waits at `site`: its variable's, `{a b}` for a temp vector, or ''."""
    count = site.base
    names = [""] * count
    in_vectors = {}  # type: dict[int, list[str]]
    for location in site.names.visible():
        if location.hops == 0 and location.slot < count:
            if location.index == NOT_IN_A_VECTOR:
                names[location.slot] = location.name
            else:
                in_vectors.setdefault(location.slot, []).append(location.name)
    for slot, shared in in_vectors.items():
        names[slot] = "{%s}" % " ".join(shared if len(shared) <= _MOST_IN_A_VECTOR else [shared[0], "..."])
    return names


def show(value):
    # type: (Value | None) -> str
    """A value on one short line. Unlike a printString, this shows what is in a temp vector, and whose a context is."""
    if value is None:
        return "-"
    if isinstance(value, TempVector):
        shown = [brief(value.get(index)) for index in range(min(value.count(), _MOST_IN_A_VECTOR))]
        return "{%s%s}" % (" ".join(shown), " ..." if value.count() > _MOST_IN_A_VECTOR else "")
    if isinstance(value, Context):
        return "a %sContext(%s)" % ("dead " if value.is_dead() else "", value.function.name)
    return brief(value)
