"""Runs definitions on the chosen engine, one after another."""

from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.compiler.program import Compiler
from smilang.engines.ast.interpreter import Interpreter
from smilang.engines.frames import Frames
from smilang.library.loader import LIBRARY_FUNCTIONS
from smilang.running import machine
from smilang.running.settings import Settings
from smilang.syntax.nodes import Definition
from smilang.values.printing import print_string
from smilang.values.strings import String
from smilang.values.value import Value


class Runner(object):
    """One machine serves every run, because the generators and contexts that a run leaves behind live in its pages."""

    def __init__(self, settings, host, counters):
        # type: (Settings, Host, Counters) -> None
        self.settings = settings
        self.host = host
        self.counters = counters
        self._frames = None  # type: Frames | None
        self._interpreter = Interpreter(host, counters, settings.max_stack)

    def run(self, compiler, definition, arguments):
        # type: (Compiler, Definition, list[Value]) -> Value | None
        """Answers what it returns, if anything. The host has been told of any failure."""
        if self.settings.engine == "ast":
            return self._interpreter.run(compiler, definition, arguments)
        function = compiler.compile(definition)
        if self._frames is None:
            self._frames = machine.new_frames(self.settings, self.host, self.counters, compiler)
        return machine.run(self._frames, function, arguments)

    def print_string(self, compiler, value):
        # type: (Compiler, Value) -> str | None
        """None if the value's own `printOn:` has failed. An array that is too deep or too long raises SmiError."""
        text = print_string(value)
        if text is not None:
            return text
        answer = self.run(compiler, LIBRARY_FUNCTIONS["printString:"], [value])
        return answer.text() if isinstance(answer, String) else None
