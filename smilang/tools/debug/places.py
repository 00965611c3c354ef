"""Where the user asks for a breakpoint: at `LINE`, at `FILE:LINE`, or on entering `NAME`."""

from smilang.bytecode.code import Instruction
from smilang.compiler.namespace import PUBLIC
from smilang.syntax.source import Source
from smilang.tools.debug.breakpoints import entry_of
from smilang.tools.debug.debuggee import Debuggee
from smilang.tools.debug.errors import Refusal
from smilang.tools.naming import own_definitions_named


def entries_of(debuggee, name):
    # type: (Debuggee, str) -> list[Instruction]
    """Where the functions and methods of that name start. The name's last colon may be left out."""
    compiler = debuggee.launch.compiler
    for spelling in [name, name + ":"]:
        found = own_definitions_named(debuggee.unit, spelling)
        if len(found) > 0:
            return [entry_of(compiler.compile_as_parsed(each)) for each in found]
    entries = debuggee.breakpoints.entries_of_functions(name)
    if len(entries) == 0 and name in PUBLIC:
        raise Refusal("`%s` is built in, so it cannot have a breakpoint. Break at a line that sends it." % name)
    if len(entries) == 0:
        raise Refusal("The program has no %s `%s`." % ("method" if name.find(">>") > 0 else "function", name))
    return entries


def source_named(debuggee, name):
    # type: (Debuggee, str) -> Source
    """The end of a file's path is enough. No name means the selected frame's file."""
    site, sources = debuggee.frame().cursor.site(), [debuggee.unit.source]
    for definition in debuggee.launch.compiler.definitions:
        if definition.source not in sources:
            sources.append(definition.source)
    if name == "" or len(sources) == 1:
        return sources[0] if site.function.is_built_in else site.place.source
    found = [each for each in sources if each.name == name]
    if len(found) == 0:
        found = [each for each in sources if each.name.endswith("/" + name)]
    if len(found) != 1:
        names = ", ".join([each.name for each in (sources if len(found) == 0 else found)])
        raise Refusal("`%s` has to name one of these files: %s." % (name, names))
    return found[0]
