"""Read, evaluate, print, and loop, whatever goes wrong."""

from smilang import __version__
from smilang.activations.counters import Counters
from smilang.rlib import system
from smilang.rlib.lines import LineReader
from smilang.running import reports
from smilang.running.console import SUCCESS, Console
from smilang.running.settings import Settings
from smilang.syntax import lexer
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Unit
from smilang.syntax.parser import parse_script
from smilang.tools.repl.session import Session
from smilang.values.errors import SmiError
from smilang.values.printing import explain

_PROMPT, _PROMPT_FOR_MORE = "smilang> ", "     ... "
_FAREWELLS = ["quit", "exit"]


class Repl(object):
    def __init__(self, settings, console):
        # type: (Settings, Console) -> None
        self.console = console
        self.session = Session(settings, console)
        self._lines = LineReader()

    def run(self):
        # type: () -> Counters
        console = self.console
        console.write("SmiLang %s, on the %s engine. Ctrl-D leaves.\n" % (__version__, self.session.settings.engine))
        while self._serve_one_input():
            console.start_line()
        console.status = SUCCESS
        return self.session.counters

    def _serve_one_input(self):
        # type: () -> bool
        """Answers false when the user leaves."""
        try:
            unit = self._read()
            if unit is None:
                return False
            self._evaluate(unit)
        except system.Interrupted:
            pass  # Ctrl-C at the prompt only drops what was being typed.
        except CompileError as error:
            self.console.write_error(reports.of_compile_error(error))
        except SmiError as error:
            self.console.write_error("-:1:1: %s: %s\n" % (error.kind.name, explain(error, "printing the result")))
        except MemoryError:
            self.console.write_error("-:1:1: OutOfMemory: there is no memory left\n")
        return True

    def _read(self):
        # type: () -> Unit | None
        self.console.flush()
        text = self._lines.read(_PROMPT)
        if text is None or (text in _FAREWELLS and text not in self.session.variables):
            return None
        is_last_line = False
        while True:
            self.console.source = read_source("-", text)
            try:
                return parse_script(self.console.source)
            except CompileError as error:
                if is_last_line or not error.unfinished:
                    raise error
            line = self._lines.read(_PROMPT_FOR_MORE)
            if line is None or (line == "" and not _has_open_bracket(text)):
                is_last_line = True
            else:
                text += "\n" + line

    def _evaluate(self, unit):
        # type: (Unit) -> None
        console = self.console
        compiler = self.session.accept(unit)
        for warning in compiler.warnings:
            if warning.source is unit.source:
                console.write_error(reports.of_compile_error(warning, "warning"))
        for definition in unit.definitions:
            console.write("defined %s\n" % definition.selector)
        value = self.session.run(compiler)
        text = None if value is None else self.session.runner.print_string(compiler, value)
        if text is not None:
            console.start_line()
            console.write(text + "\n")


def _has_open_bracket(text):
    # type: (str) -> bool
    """An open string or comment counts as an open bracket."""
    depth, token = 0, lexer.scan(text, 0, len(text))
    while token.kind != lexer.END and token.kind != lexer.UNCLOSED:
        depth += int(token.kind in lexer.CLOSER_OF) - int(token.is_closer())
        token = lexer.scan(text, token.end, len(text))
    return depth > 0 or token.kind == lexer.UNCLOSED
