"""What an activation's slots are called, and what they hold, in a few words."""

from smilang.activations.contexts import Context
from smilang.bytecode.code import Instruction
from smilang.bytecode.variables import NOT_IN_A_VECTOR
from smilang.tools.contents import elements_of, is_a, own_fields
from smilang.values.layouts import Instance
from smilang.values.printing import brief
from smilang.values.value import Value
from smilang.values.vectors import TempVector

_MOST_IN_A_VECTOR = 8
_BRIEF = 60  # bytes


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


def show(value, limit=_BRIEF):
    # type: (Value | None, int) -> str
    """A value on one line of about `limit` bytes, without running any code.

    Unlike a printString, this shows what is in a temp vector, whose a context is, and an object's variables.
    """
    if value is None:
        return "-"
    if isinstance(value, TempVector):
        shown = [brief(value.get(index)) for index in range(min(value.count(), _MOST_IN_A_VECTOR))]
        return "{%s%s}" % (" ".join(shown), " ..." if value.count() > _MOST_IN_A_VECTOR else "")
    if isinstance(value, Context):
        return "a %sContext(%s)" % ("dead " if value.is_dead() else "", value.function.name)
    return _instance(value, limit) if isinstance(value, Instance) else brief(value, limit)


def _instance(instance, limit):
    # type: (Instance, int) -> str
    """`an Account(balance=10)`, `a Dictionary(#a->1)`. The objects inside it are shown by their classes alone."""
    parts = ["%s=%s" % (field.name, brief(instance.get(field), limit)) for field in own_fields(instance)]
    elements, is_cut = elements_of(instance, limit // 2), False
    if elements is not None:
        is_cut = elements.count > len(elements.values)
        for index in range(len(elements.values)):
            key = brief(elements.keys[index], limit) + "->" if len(elements.keys) > 0 else ""
            parts.append(key + brief(elements.values[index], limit))
        if instance.class_of().is_built_in and is_a(instance.class_of(), "Association"):
            return parts[0]
    elif len(parts) == 0:
        return brief(instance, limit)
    kept, room = 0, limit
    while kept < len(parts) and (kept == 0 or len(parts[kept]) <= room):
        room -= len(parts[kept]) + 1
        kept += 1
    return "%s(%s%s)" % (brief(instance), " ".join(parts[:kept]), " ..." if is_cut or kept < len(parts) else "")
