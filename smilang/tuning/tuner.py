"""The steps from plain to tuned bytecode. Results, tracebacks and what contexts show stay the same."""

from smilang.bytecode.code import Function
from smilang.bytecode.methods import SendSite
from smilang.bytecode.places import Place
from smilang.compiler.linking import Job, Linker, Options
from smilang.compiler.scopes import OUTER_CONTEXTS, Scope
from smilang.syntax import nodes
from smilang.tuning.fusing import fuse
from smilang.tuning.liveness import find_live_slots
from smilang.tuning.numeric import guess_numeric_variables
from smilang.tuning.shortcuts import Shortcuts, find_shortcut
from smilang.tuning.splitting import Splitter, SplittingSite
from smilang.values.strings import symbol
from smilang.values.value import Class


class Tuner(Linker):
    def __init__(self, options):
        # type: (Options) -> None
        Linker.__init__(self, options)
        self._splitter = Splitter(self)
        self._shortcuts = Shortcuts(self)
        self._untuned = []  # type: list[Function]

    def numeric_variables(self, unit):
        # type: (nodes.Unit) -> list[str]
        return guess_numeric_variables(unit)

    def callee(self, caller, place, definition, operands):
        # type: (Job, Place, nodes.Definition, list[nodes.Node | None]) -> Function
        return self._splitter.callee(caller, place, definition, operands)

    def send_site(self, sender, place, above, receiver, message):
        # type: (Job, Place, Class | None, nodes.Node | None, nodes.Message) -> SendSite
        operands = [receiver]  # type: list[nodes.Node | None]
        operands.extend(message.arguments)
        return SplittingSite(symbol(message.selector), above, self._splitter, sender, place, operands)

    def new_function(self, definition):
        # type: (nodes.Definition) -> Function
        function = Linker.new_function(self, definition)
        self._splitter.definitions[function] = definition
        return function

    def finish(self, function, scope):
        # type: (Function, Scope) -> None
        """Unless the program is reflective, only a `^` needs a home, and only remote temporaries read other slots."""
        Linker.finish(self, function, scope)
        if not self.reflective:
            function.wrappable = scope.wrappable
            function.needs_home = scope.needs_home
            function.keeps_slots = self.options.scheme == OUTER_CONTEXTS
        self._untuned.append(function)

    def finish_all(self):
        # type: () -> None
        while len(self._untuned) > 0:
            function = self._untuned.pop()
            find_live_slots(function)
            find_shortcut(function)
            fuse(function, self._shortcuts)
