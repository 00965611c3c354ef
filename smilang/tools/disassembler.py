"""`dis`: the instructions of a function and of its blocks. The debugger and the REPL list functions with it too."""

from smilang.activations.host import Host
from smilang.bytecode.code import Function
from smilang.bytecode.listing import listing
from smilang.compiler.linking import Options
from smilang.compiler.scopes import VECTORS
from smilang.running.machine import new_compiler
from smilang.syntax.nodes import Unit
from smilang.tools.columns import counted
from smilang.tools.naming import definitions_named, own_definitions_named
from smilang.tools.tree import TreeWriter


def list_program(unit, options, entry, with_frames, host):
    # type: (Unit, Options, str, bool, Host) -> None
    """Every function and method, or only those that `entry` names."""
    compiler = new_compiler(unit, options)
    script = [] if compiler.script is None else [compiler.script]
    if entry == "":
        definitions = compiler.definitions + script
    else:
        definitions = script if _names_the_script(unit, entry) else definitions_named(unit, entry)
    for definition in definitions:
        host.write(disassemble(compiler.compile_as_parsed(definition), options, with_frames))


def list_tree(unit, entry, host):
    # type: (Unit, str, Host) -> None
    if entry == "":
        TreeWriter(host).unit(unit)
    elif _names_the_script(unit, entry):
        TreeWriter(host).unit(Unit(unit.source, [], unit.script))
    else:
        for definition in definitions_named(unit, entry):
            TreeWriter(host).definition(definition)


def _names_the_script(unit, entry):
    # type: (Unit, str) -> bool
    """Listings and tracebacks call it `script`. A function or a method of that name comes first."""
    return entry == "script" and unit.script is not None and len(own_definitions_named(unit, entry)) == 0


def disassemble(function, options, with_frames=False):
    # type: (Function, Options, bool) -> str
    """`options` are those that the function was compiled with."""
    text = listing(function, function.reachable() if options.tuned else function.code, options.scheme == VECTORS)
    if with_frames:
        text = "%s (%s)\n%s" % (function.name, _frame_of(function), text.split("\n", 1)[1])
    return "".join([text] + [disassemble(block, options, with_frames) for block in function.blocks])


def _frame_of(function):
    # type: (Function) -> str
    """The temporaries are all the slots that a call has to clear: temp vectors and a loop's limit count too."""
    temporaries = function.slot_count - function.arity - function.copied_count
    parts = [counted(function.arity, "argument")]
    if function.copied_count > 0:
        parts.append("%d copied" % function.copied_count)
    parts.append("1 temporary" if temporaries == 1 else "%d temporaries" % temporaries)
    return ", ".join(parts + ["frame size %d" % function.frame_size])
