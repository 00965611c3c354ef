"""Code that is typed at a prompt. Its variables are older than it is, and live in one temp vector."""

from smilang.compiler.linking import Options
from smilang.running.settings import Settings
from smilang.syntax.nodes import Block, Name

_BEFORE_THE_TEXT = -1


def script_over(variables, script):
    # type: (list[str], Block) -> Block
    """The same statements, with these variables in place of its own."""
    names = [Name(_BEFORE_THE_TEXT, _BEFORE_THE_TEXT, variable) for variable in variables]
    return Block(script.start, script.end, [], names, script.statements)


def workspace_options(settings):
    # type: (Settings) -> Options
    """The script takes the vector as its argument, and answers its last value.

    It is reflective because its closures may meet code, typed later, that says `thisContext`.
    """
    options = settings.compiler_options()
    options.in_workspace = options.answers_last = options.reflective = True
    return options
