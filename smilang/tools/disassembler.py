"""`dis`: the instructions of a function and of its blocks. The debugger and the REPL list functions with it too."""

from smilang.activations.host import Host
from smilang.bytecode.code import Function
from smilang.bytecode.listing import listing
from smilang.compiler.linking import Options, name_of
from smilang.compiler.namespace import PUBLIC
from smilang.compiler.scopes import VECTORS
from smilang.library.loader import ONE_LINERS, every_method
from smilang.running.launch import definition_named
from smilang.running.usage import UsageError
from smilang.syntax.nodes import Definition, Unit
from smilang.tools.columns import counted
from smilang.tools.tree import TreeWriter
from smilang.tuning.fusing import reachable
from smilang.tuning.tuner import new_compiler


def list_program(unit, options, entry, with_frames, host):
    # type: (Unit, Options, str, bool, Host) -> None
    """Every function, or only the one that `entry` names."""
    compiler = new_compiler(unit, options)
    if entry != "":
        definitions = [find_definition(unit, entry)]
    else:
        definitions = compiler.definitions + ([] if compiler.script is None else [compiler.script])
    for definition in definitions:
        host.write(disassemble(compiler.compile(definition), options, with_frames))


def list_tree(unit, entry, host):
    # type: (Unit, str, Host) -> None
    if entry != "":
        TreeWriter(host).definition(find_definition(unit, entry))
    else:
        TreeWriter(host).unit(unit)


def find_definition(unit, name):
    # type: (Unit, str) -> Definition
    """The program's own comes before a built-in of the same name. Raises UsageError if there is neither."""
    try:
        return definition_named(unit, name)
    except UsageError:
        for method in every_method():
            if method.source is not ONE_LINERS and name in [method.definition().selector, name_of(method.definition())]:
                return method.definition()
        if name in PUBLIC:
            raise UsageError("`%s` is a primitive, or is compiled in line, so it has no instructions of its own" % name)
        raise


def disassemble(function, options, with_frames=False):
    # type: (Function, Options, bool) -> str
    """`options` are those that the function was compiled with."""
    text = listing(function, reachable(function) if options.tuned else function.code, options.scheme == VECTORS)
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
