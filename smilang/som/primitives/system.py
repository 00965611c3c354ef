"""System: globals, classes, output and time."""

import gc

from smilang.activations.host import Host
from smilang.activations.input import checked_text
from smilang.library.primitives.numbers import integer
from smilang.library.primitives.world import exit_with
from smilang.rlib import jit, system
from smilang.rlib.arithmetic import wrapping_multiply_add
from smilang.som.large import real, truncated
from smilang.som.primitives.strings import as_string, checked_symbol
from smilang.som.primitives.table import BINDINGS, BODIES, SELF, in_smilang, primitive, world_primitive
from smilang.som.world import SomWorld
from smilang.syntax.nodes import Name, Sequence, StringLiteral
from smilang.values.classes import WARNING
from smilang.values.printing import brief
from smilang.values.simple import NIL, TRUE, Smi, boolean, or_nil
from smilang.values.strings import new_string
from smilang.values.value import MAX_SIZE, Value


@world_primitive("global:", "System")
def global_at(world, host, name):
    # type: (SomWorld, Host, Value) -> Value
    return world.global_named(checked_symbol(name).name).get()


@world_primitive("global:put:", "System")
def global_at_put(world, host, name, value):
    # type: (SomWorld, Host, Value, Value) -> Value
    world.global_named(checked_symbol(name).name).bind(value)
    return world.system


@world_primitive("hasGlobal:", "System")
def has_global(world, host, name):
    # type: (SomWorld, Host, Value) -> Value
    return boolean(world.global_named(checked_symbol(name).name).is_bound)


@world_primitive("load:", "System")
@jit.dont_look_inside  # A trace would gain nothing from the parser.
def load(world, host, name):
    # type: (SomWorld, Host, Value) -> Value
    assert world.loader is not None
    return or_nil(world.loader.load(checked_symbol(name).name))


@primitive("loadFile:", "System")
@jit.dont_look_inside  # It calls the operating system.
def load_file(a, path):
    # type: (Value, Value) -> Value
    try:
        return new_string(checked_text(system.read_file(as_string(path).text(), MAX_SIZE), "the file"))
    except system.SystemFailure:
        return NIL


world_primitive("exit:", "System")(exit_with)


# Output


@jit.dont_look_inside  # It calls the operating system.
def _write(world, host, text, is_error):
    # type: (SomWorld, Host, str, bool) -> Value
    if is_error:
        host.write_error(text)
    else:
        host.write(text)
    return world.system


@world_primitive("printString:", "System")
def print_string(world, host, text):
    # type: (SomWorld, Host, Value) -> Value
    return _write(world, host, as_string(text).text(), False)


@world_primitive("printNewline", "System")
def print_newline(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    return _write(world, host, "\n", False)


@world_primitive("errorPrint:", "System")
def print_error(world, host, text):
    # type: (SomWorld, Host, Value) -> Value
    return _write(world, host, as_string(text).text(), True)


@world_primitive("errorPrintln:", "System")
def print_error_line(world, host, text):
    # type: (SomWorld, Host, Value) -> Value
    return _write(world, host, as_string(text).text() + "\n", True)


@world_primitive("inspect", "Object")
@jit.dont_look_inside  # A trace would gain nothing from the details.
def inspect(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    _write(world, host, brief(a) + "\n", False)
    return a


# A Warning that nobody handles is reported with its traceback, and then the program goes on.
_WARNING = Name(0, 0, "Warning")
BINDINGS.values[_WARNING] = WARNING
_SHOW_STACK = Sequence(0, 0, [in_smilang(_WARNING, "signal:", StringLiteral(0, 0, "the program is here")), SELF])
BODIES["System>>printStackTrace"] = BODIES["Object>>halt"] = _SHOW_STACK


# Time, chance and memory


@world_primitive("ticks", "System")
def ticks(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    world.last_time = max(world.last_time, int((system.clock() - world.started) * 1e6))  # A clock can be set back.
    return Smi(world.last_time)


@world_primitive("time", "System")
def milliseconds(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    return Smi(integer(ticks(world, host, a)) // 1000)


@world_primitive("atRandom", "Integer")
def at_random(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    """From 0 up to the receiver, without that itself."""
    world.seed = wrapping_multiply_add(world.seed, 6364136223846793005, 1442695040888963407)
    return truncated(real(a) * float(world.seed >> 11 & (1 << 53) - 1) / float(1 << 53))


@primitive("fullGC", "System")
@jit.dont_look_inside  # It calls the collector, which the JIT cannot trace.
def collect(a):
    # type: (Value) -> Value
    gc.collect()
    return TRUE
