"""The table of commands, and the loop that reads them."""

from smilang.activations.counters import Counters
from smilang.advice.parsing import advised
from smilang.rlib import TYPE_CHECKING, system
from smilang.rlib.lines import LineReader
from smilang.running.console import Console
from smilang.running.launch import Launch
from smilang.running.usage import UsageError
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Unit
from smilang.tools.columns import left
from smilang.tools.debug.commands import Commands
from smilang.tools.debug.debuggee import Debuggee
from smilang.tools.debug.errors import Interruption, Refusal
from smilang.tools.workspace import PromptInput

if TYPE_CHECKING:
    from typing import Callable

_PROMPT = "(debug) "


class _Quit(Exception):
    pass


class _Command(object):
    """`usage` starts with its name. `repeats`: an empty line gives it again."""

    def __init__(self, usage, short_forms, perform, sentence, repeats=True):
        # type: (str, str, Callable[[Commands, str], None], str, bool) -> None
        self.names = usage.split()[:1] + short_forms.split()
        self.perform = perform
        self.repeats = repeats
        self.help = "%s %s %s" % (left(usage, 19), left(short_forms, 14), sentence)


def _help(commands, text):
    # type: (Commands, str) -> None
    if text != "":
        commands.say(_command_named(text).help)
    else:
        commands.say("\n".join([command.help for command in _COMMANDS]))
        commands.say("An empty line repeats the last command. Ctrl-C stops a program that is running.")


def _quit(commands, text):
    # type: (Commands, str) -> None
    raise _Quit


_COMMANDS = [
    _Command("break [LINE|NAME]", "b", Commands.break_, "stop there; may end in `if CONDITION`; alone, list", False),
    _Command("watch EXPRESSION", "", Commands.watch, "stop when its value changes", False),
    _Command("delete [N]", "clear cl", Commands.delete, "remove a breakpoint or a watch, or all", False),
    _Command("continue", "c cont run", Commands.continue_, "run to a breakpoint, an unhandled error or the end"),
    _Command("step [N]", "s", Commands.step, "run to another line, into calls and blocks"),
    _Command("next [N]", "n", Commands.next, "run to another line of this frame"),
    _Command("stepi [N]", "si", Commands.stepi, "run one instruction, in built-ins too"),
    _Command("finish", "fin return r", Commands.finish, "run until this frame returns"),
    _Command("restart", "", Commands.restart, "run this frame again from its start", False),
    _Command("backtrace", "bt where w", Commands.backtrace, "list the frames"),
    _Command("up [N]", "u", Commands.up, "select the sender"),
    _Command("down [N]", "d", Commands.down, "select the callee"),
    _Command("list [LINE]", "l", Commands.list_, "show the source"),
    _Command("disassemble [NAME]", "dis disas", Commands.disassemble, "list the instructions, or a function's"),
    _Command("print [EXPRESSION]", "p pp", Commands.print_, "show a value; alone, every variable"),
    _Command("set NAME VALUE", "", Commands.set, "change a variable", False),
    _Command("frame [N]", "f", Commands.frame, "show a frame's raw slots"),
    _Command("pages", "", Commands.pages, "show the stack's pages"),
    _Command("sends", "", Commands.sends, "show each send site's cache, and the last send"),
    _Command("info WHAT", "i", Commands.info, "list the `breakpoints` or the `locals`"),
    _Command("help [COMMAND]", "h ?", _help, "show this"),
    _Command("quit", "q exit", _quit, "leave"),
]


def _command_named(name):
    # type: (str) -> _Command
    for command in _COMMANDS:
        if name in command.names:
            return command
    raise Refusal("There is no command `%s`; `help` lists them." % name)


def debug(unit, launch, console):
    # type: (Unit, Launch, Console) -> Counters
    if launch.definition is None:
        return Counters()
    lines = LineReader()
    launch.world.input = PromptInput(lines, console)
    debuggee = Debuggee(unit, launch, console)
    commands, repeated = Commands(debuggee), ""
    if not debuggee.stepper.finished:
        commands.say("Stopped at the start. `help` lists the commands.")
    commands.show_place()
    try:
        while not debuggee.stepper.finished:
            line = _read(lines, console)
            repeated = _obey(commands, line or repeated)
    except _Quit:
        pass
    debuggee.stepper.print_result(console)
    return debuggee.stepper.counters


def _read(lines, console):
    # type: (LineReader, Console) -> str
    while True:
        console.start_line()
        console.flush()
        try:
            line = lines.read(_PROMPT)
        except system.Interrupted:
            continue
        if line is None:
            raise _Quit
        return " ".join(line.split("\t")).strip(" ")


def _obey(commands, line):
    # type: (Commands, str) -> str
    """Answers the line that an empty one will stand for."""
    if line == "":
        return ""
    words = line.split(" ", 1)
    try:
        command = _command_named(words[0])
        command.perform(commands, words[1].lstrip(" ") if len(words) > 1 else "")
    except Refusal as refusal:
        commands.say(refusal.message)
        return ""
    except Interruption:
        commands.say("Interrupted")
        return ""
    except UsageError as mistake:
        commands.say(mistake.message)
        return ""
    except CompileError as error:
        commands.say("CompileError: " + advised(error).message)
        return ""
    if "list" in command.names:
        return "list"
    return line if command.repeats else ""
