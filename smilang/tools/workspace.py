"""Code that is typed at a prompt. Its variables are older than it is, and live in one temp vector."""

from smilang.activations.host import Host
from smilang.activations.input import Input
from smilang.compiler.linking import Options
from smilang.compiler.undeclared import BEFORE_THE_TEXT
from smilang.rlib.lines import LineReader
from smilang.running.settings import Settings
from smilang.syntax.nodes import Block, Name


def script_over(variables, script):
    # type: (list[str], Block) -> Block
    """The same statements, with these variables in place of its own."""
    names = [Name(BEFORE_THE_TEXT, BEFORE_THE_TEXT, variable) for variable in variables]
    return Block(script.start, script.end, [], names, script.statements)


def workspace_options(settings):
    # type: (Settings) -> Options
    """The script takes the vector as its argument, and answers its last value.

    It is reflective because its closures may meet code, typed later, that says `thisContext`.
    """
    options = settings.compiler_options()
    options.in_workspace = options.answers_last = options.reflective = True
    return options


class PromptInput(Input):
    """`Stdin nextLine` at a prompt. The program takes the next line of those that the commands come from."""

    def __init__(self, lines, console):
        # type: (LineReader, Host) -> None
        Input.__init__(self)
        self._lines = lines
        self._console = console

    def next_line(self):
        # type: () -> str | None
        self._console.flush()
        line = self._lines.read("")
        return None if line is None else self.text_of(line)
