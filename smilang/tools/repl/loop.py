"""Read, evaluate, print, and loop, whatever goes wrong."""

from smilang import __version__
from smilang.activations.counters import Counters
from smilang.advice.parsing import advised
from smilang.compiler.program import Compiler
from smilang.rlib import system
from smilang.rlib.lines import LineReader
from smilang.running import reports
from smilang.running.console import SUCCESS, Console
from smilang.running.loading import read_file, warnings_on_loading, with_loaded
from smilang.running.settings import Settings
from smilang.running.usage import UsageError
from smilang.syntax import lexer
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Return, Unit
from smilang.syntax.parser import parse, parse_script
from smilang.syntax.source import Source
from smilang.tools.naming import definitions_of
from smilang.tools.repl import listing
from smilang.tools.repl.session import Session
from smilang.tools.workspace import PromptInput
from smilang.values.errors import SmiError
from smilang.values.printing import message_for

_PROMPT, _PROMPT_FOR_MORE = "smilang> ", "     ... "
_BARE_COMMANDS = ["help", "quit", "exit"]  # These need no colon, unless a variable has the name.
_MOST_NAMES = 20
_TYPED_LINES = 30
_NEED_AN_OPERAND = [lexer.OPERATOR, lexer.KEYWORD, lexer.SEMICOLON]
_HELP = """\
Type statements, functions or classes. Each input's last value is printed.
  x := 3                                 declares a variable; with a capital, a global
  twice: n [ ^ n * 2 ]                   defines a function, or defines it again
  Object subclass: Cell [ | n | ]        defines a class, or replaces it
  Cell extend [ n [ ^ n ] ]              adds methods, or replaces them
:load PATH     read the definitions of a file, or of a folder
:run FILE      read a file's definitions, and run its script
:list [NAME]   show the source of a function, a class, a method or a built-in; alone, all that is defined
:dis NAME      list its instructions
:help          show this
:quit          leave, as Ctrl-D does. Ctrl-C stops a run, or drops what you are typing
"""


class _Leave(Exception):
    pass


class Repl(object):
    def __init__(self, settings, console):
        # type: (Settings, Console) -> None
        self.console = console
        self._lines = LineReader()
        self.session = Session(settings, console, PromptInput(self._lines, console))

    def run(self, paths):
        # type: (list[str]) -> Counters
        """`paths` are those of --load. If one is at fault, the REPL does not start."""
        console, session = self.console, self.session
        loaded = with_loaded(Unit(console.source, [], None), paths)
        compiler = session.accept(loaded)
        console.write("SmiLang %s, on the %s engine. " % (__version__, session.settings.engine))
        console.write("`:help` lists the commands. Ctrl-D leaves.\n")
        self._announce(loaded, compiler)
        while self._serve_one_input() and session.world.exit_code < 0:
            console.start_line()
        console.status = max(session.world.exit_code, SUCCESS)
        return session.counters

    def _serve_one_input(self):
        # type: () -> bool
        """Answers false when the user leaves."""
        try:
            self.console.flush()
            text = self._lines.read(_PROMPT)
            if text is None:
                return False
            command = text.strip(" ")
            if command.startswith(":") or (command in _BARE_COMMANDS and command not in self.session.variables):
                words = command.lstrip(":").split(" ", 1)
                self._obey(words[0], words[1].lstrip(" ") if len(words) > 1 else "")
            else:
                self._evaluate(self._read_on(text), True)
        except _Leave:
            return False
        except system.Interrupted:
            pass  # Ctrl-C at the prompt only drops what was being typed.
        except UsageError as mistake:
            self.console.write_error(mistake.message + "\n")
        except CompileError as error:
            self.console.write_error(reports.of_compile_error(error))
        except SmiError as error:
            self.console.write_error("-:1:1: %s: %s\n" % (error.kind.name, message_for(error, "printing the result")))
        except MemoryError:
            self.console.write_error("-:1:1: OutOfMemory: there is no memory left\n")
        return True

    def _obey(self, command, argument):
        # type: (str, str) -> None
        session, console = self.session, self.console
        if command == "quit" or command == "exit":
            raise _Leave
        if command == "help":
            console.write(_HELP)
        elif command == "list" and argument == "":
            listing.list_names(session, console)
        elif command == "list":
            listing.list_source(session, argument, console)
        elif command not in ["dis", "load", "run"]:
            raise UsageError("there is no command `:%s`; `:help` lists them" % command)
        elif argument == "" or (argument == "-" and command != "dis"):
            raise UsageError("`:%s` needs the name of a %s" % (command, "function" if command == "dis" else "file"))
        elif command == "dis":
            listing.list_instructions(session, argument, console)
        elif command == "load":
            self._evaluate(with_loaded(Unit(Source("-", ""), [], None), [_path(argument)]), False)
        else:
            console.source = read_file(_path(argument))
            self._evaluate(parse(console.source), False)

    def _read_on(self, text):
        # type: (str) -> Unit
        """Ask for more lines until the input is whole."""
        lines, is_last_line = _Lines(text), False
        while True:
            if is_last_line or lines.is_worth_parsing():
                self.console.source = read_source("-", "\n".join(lines.all))
                try:
                    return parse_script(self.console.source)
                except CompileError as error:
                    if is_last_line or not advised(error).unfinished:
                        raise error
            line = self._lines.read(_PROMPT_FOR_MORE)
            if line is None or (line == "" and not lines.is_open()):
                is_last_line = True
            else:
                lines.add(line)

    def _evaluate(self, unit, prints_last):
        # type: (Unit, bool) -> None
        """As in an ordinary run, a file's script has its value printed only if it ends with `^`."""
        console, script = self.console, unit.script
        compiler = self.session.accept(unit)
        self._announce(unit, compiler)
        value = self.session.run(compiler)
        if value is not None and script is not None and (prints_last or isinstance(script.statements[-1], Return)):
            text = self.session.runner.print_string(compiler, value)
            if text is not None:
                console.start_line()
                console.write(text + "\n")

    def _announce(self, unit, compiler):
        # type: (Unit, Compiler) -> None
        """Write the warnings on what is new, and its names."""
        self.console.write_error(warnings_on_loading(unit))
        sources = {unit.source: None}
        for each in definitions_of(unit):
            sources[each.source] = None
        for warning in compiler.warnings:
            if warning.source in sources:
                self.console.write_error(reports.of_compile_error(warning, "warning"))
        names = listing.names_in(unit)
        for name in names[:_MOST_NAMES]:
            self.console.write("defined %s\n" % name)
        if len(names) > _MOST_NAMES:
            self.console.write("... and %d more\n" % (len(names) - _MOST_NAMES))


class _Lines(object):
    """The lines of one input. It follows their brackets and quotes, so that a long paste is parsed only at its end."""

    def __init__(self, first):
        # type: (str) -> None
        self.all = []  # type: list[str]
        self._depth = 0
        self._quote = ""  # of a string or a comment that is still open
        self._last_kind = lexer.END
        self.add(first)

    def add(self, line):
        # type: (str) -> None
        self.all.append(line)
        text = self._quote + line + "\n"
        token = lexer.scan(text, 0, len(text))
        while token.kind != lexer.END and token.kind != lexer.UNCLOSED:
            self._depth += int(token.kind in lexer.CLOSER_OF) - int(token.is_closer())
            self._last_kind = token.kind
            token = lexer.scan(text, token.end, len(text))
        self._quote = token.text

    def is_open(self):
        # type: () -> bool
        return self._depth > 0 or self._quote != ""

    def is_worth_parsing(self):
        # type: () -> bool
        """Whoever types would like to hear of a mistake at once, so the first lines always are."""
        return len(self.all) <= _TYPED_LINES or not (self.is_open() or self._last_kind in _NEED_AN_OPERAND)


def _path(typed):
    # type: (str) -> str
    """No shell has seen this. A terminal puts quotes round a file that is dropped on it, and people type `~/`."""
    last = len(typed) - 1
    if last > 1 and typed[0] in "'\"" and typed[last] == typed[0]:
        typed = typed[1:last]
    if (typed == "~" or typed.startswith("~/")) and system.home_folder() != "":
        return system.home_folder() + typed[1:]
    return typed
