"""System: globals, classes, output and time."""

import gc

from smilang.activations.host import Host
from smilang.activations.input import checked_text
from smilang.library.primitives.world import exit_with
from smilang.rlib import jit, system
from smilang.rlib.arithmetic import wrapping_multiply_add
from smilang.som.large import real, truncated
from smilang.som.primitives.strings import as_string, checked_symbol
from smilang.som.primitives.table import BINDINGS, BODIES, FIRST, SELF, define, define_in_world, in_smilang
from smilang.som.world import Global, SomWorld
from smilang.syntax.nodes import Name, Node, Sequence, StringLiteral
from smilang.values.classes import ERROR, WARNING
from smilang.values.printing import brief
from smilang.values.simple import NIL, TRUE, Smi, boolean, or_nil
from smilang.values.strings import new_string
from smilang.values.value import MAX_SIZE, Class, Value

REPORT = "report error:"  # The VM adds this method to Object, under a selector that no program can write.


def _global(world, name):
    # type: (SomWorld, Value) -> Global
    return world.global_named(checked_symbol(name).name)


def _bind(world, host, name, value):
    # type: (SomWorld, Host, Value, Value) -> Value
    _global(world, name).bind(value)
    return world.system


@jit.dont_look_inside  # A trace would gain nothing from the parser.
def _load(world, host, name):
    # type: (SomWorld, Host, Value) -> Value
    assert world.loader is not None
    return or_nil(world.loader.load(checked_symbol(name).name))


@jit.dont_look_inside  # It calls the operating system.
def _load_file(a, path):
    # type: (Value, Value) -> Value
    try:
        return new_string(checked_text(system.read_file(as_string(path).text(), MAX_SIZE), "the file"))
    except system.SystemFailure:
        return NIL


@jit.dont_look_inside  # It calls the operating system.
def _write(host, text, answer):
    # type: (Host, str, Value) -> Value
    host.write(text)
    return answer


@jit.dont_look_inside  # It calls the operating system.
def _write_error(world, host, text, end):
    # type: (SomWorld, Host, Value, str) -> Value
    host.write_error(as_string(text).text() + end)
    return world.system


def _microseconds(world):
    # type: (SomWorld) -> int
    world.last_time = max(world.last_time, int((system.clock() - world.started) * 1e6))  # A clock can be set back.
    return world.last_time


def _at_random(world, host, a):
    # type: (SomWorld, Host, Value) -> Value
    """From 0 up to the receiver, without that itself."""
    world.seed = wrapping_multiply_add(world.seed, 6364136223846793005, 1442695040888963407)
    return truncated(real(a) * float(world.seed >> 11 & (1 << 53) - 1) / float(1 << 53))


@jit.dont_look_inside  # It calls the collector, which the JIT cannot trace.
def _collect(a):
    # type: (Value) -> Value
    gc.collect()
    return TRUE


def _report(kind, text):
    # type: (Class, Node) -> Node
    """A body that writes a report with a traceback, and goes on."""
    name = Name(0, 0, kind.name)
    BINDINGS.values[name] = kind
    return Sequence(0, 0, [in_smilang(in_smilang(name, "new"), "_report:", text), SELF])


define_in_world("System", "global:", lambda world, host, name: _global(world, name).get())
define_in_world("System", "global:put:", _bind)
define_in_world("System", "hasGlobal:", lambda world, host, name: boolean(_global(world, name).is_bound))
define_in_world("System", "load:", _load)
define("System", "loadFile:", _load_file)
define_in_world("System", "exit:", exit_with)
define_in_world("System", "printString:", lambda world, host, text: _write(host, as_string(text).text(), world.system))
define_in_world("System", "printNewline", lambda world, host, a: _write(host, "\n", a))
define_in_world("System", "errorPrint:", lambda world, host, text: _write_error(world, host, text, ""))
define_in_world("System", "errorPrintln:", lambda world, host, text: _write_error(world, host, text, "\n"))
define_in_world("System", "ticks", lambda world, host, a: Smi(_microseconds(world)))
define_in_world("System", "time", lambda world, host, a: Smi(_microseconds(world) // 1000))
define("System", "fullGC", _collect)
define_in_world("Object", "inspect", lambda world, host, a: _write(host, brief(a) + "\n", a))
define_in_world("Integer", "atRandom", _at_random)
BODIES["System>>printStackTrace"] = BODIES["Object>>halt"] = _report(WARNING, StringLiteral(0, 0, "the run is here"))
BODIES["Object>>" + REPORT] = _report(ERROR, FIRST)
