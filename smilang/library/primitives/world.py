"""Primitives on the program's classes and methods, and on its surroundings."""

from smilang.activations.host import Finished, Host
from smilang.activations.input import checked_text
from smilang.activations.world import World
from smilang.advice.misunderstanding import why_not_understood
from smilang.library.primitives.numbers import integer
from smilang.library.primitives.objects import as_class
from smilang.library.primitives.table import world_primitive
from smilang.library.primitives.text import as_text
from smilang.rlib import interrupts, jit, system
from smilang.values.arrays import array_of
from smilang.values.classes import BUILT_IN_CLASSES, ERROR
from smilang.values.errors import SmiError
from smilang.values.simple import FALSE, NIL, Smi, boolean
from smilang.values.strings import Text, new_string, symbol
from smilang.values.value import Class, Value


@world_primitive("_canUnderstand:")
def can_understand(world, host, a, b):
    # type: (World, Host, Value, Value) -> Value
    return boolean(world.find_method(as_class(a), as_text(b).text(), False) is not None)


@world_primitive("_selectors")
def selectors_of(world, host, a):
    # type: (World, Host, Value) -> Value
    symbols = [symbol(selector) for selector in world.selectors_of(as_class(a))]  # type: list[Value]
    return array_of(symbols)


@world_primitive("_overrides:")
def overrides(world, host, a, b):
    # type: (World, Host, Value, Value) -> Value
    """Whether the library, sending that selector, would reach one of the program's methods."""
    return boolean(_overrides(world, jit.promote(a.class_of()), as_text(b), world.version))


@jit.elidable  # The answer can change only with the world's version, so a trace need not ask again.
def _overrides(world, klass, selector, version):
    # type: (World, Class, Text, int) -> bool
    method = world.find_method(klass, selector.text(), True)
    owner = None if method is None else method.owner
    return owner is not None and world.built_ins.find(owner, selector.text()) is not method


@world_primitive("_isDefinedByProgram")
def is_defined(world, host, a):
    # type: (World, Host, Value) -> Value
    return boolean(_is_defined(world, as_text(a), world.version))


@jit.elidable  # The answer can change only with the world's version, so a trace need not ask again.
def _is_defined(world, selector, version):
    # type: (World, Text, int) -> bool
    return selector.text() in world.own_selectors


@world_primitive("_sharedRandom:")
def shared_random(world, host, a, fresh):
    # type: (World, Host, Value, Value) -> Value
    """The first generator that it was given, or nil."""
    if world.random is NIL:
        world.random = fresh
    return world.random


@world_primitive("_notUnderstood:")
def not_understood(world, host, a, b):
    # type: (World, Host, Value, Value) -> Value
    """The message text of a MessageNotUnderstood."""
    return new_string(why_not_understood(world, a, as_text(b).text()))


@world_primitive("_classNamed")
def class_named(world, host, a):
    # type: (World, Host, Value) -> Value
    name = as_text(a).text()
    found = world.classes.get(name, None) or BUILT_IN_CLASSES.get(name, None)
    return NIL if found is None or found.is_hidden else found


@world_primitive("_arguments")
def arguments(world, host, a):
    # type: (World, Host, Value) -> Value
    words = [new_string(checked_text(word, "an argument")) for word in world.arguments]  # type: list[Value]
    return array_of(words)


@world_primitive("_exit")
def exit_with(world, host, a):
    # type: (World, Host, Value) -> Value
    if not 0 <= integer(a) <= 255:
        raise SmiError(ERROR, "$0 expects a code from 0 to 255, not $1", a)
    world.exit_code = integer(a)
    raise Finished(None)


@world_primitive("_clock")
def clock(world, host, a):
    # type: (World, Host, Value) -> Value
    world.last_time = max(world.last_time, int(system.clock() * 1e6))  # The system's clock can be set back.
    return Smi(world.last_time)


@world_primitive("_nextLine")
def next_line(world, host, a):
    # type: (World, Host, Value) -> Value
    """False if Ctrl-C ended the wait. The library then asks again, and its loop takes the event."""
    if not world.input.has_a_line_ready():
        host.flush()
    try:
        line = world.input.next_line()
    except interrupts.Interrupted:
        interrupts.post_ctrl_c()
        return FALSE
    return NIL if line is None else new_string(line)
