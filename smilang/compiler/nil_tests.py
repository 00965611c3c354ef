"""Finds what starts as nil in a function or a script, where all else starts as 0, as in the booklet.

A program that asks whether something is nil expects that it can be. So these start as nil:

    | best |                 if `best isNil`, `best ifNil: ...` or `best = nil` stands anywhere in its scope
    memo := Array new: 9     if `(memo at: n)` is tested in one of those ways
"""

from smilang.compiler.checks import Bindings
from smilang.syntax import nodes
from smilang.syntax.words import NIL_TESTS
from smilang.values.cells import Cell

_QUESTIONS = ["isNil", "notNil", "isNotNil", "isEmptyOrNil"]
_COMPARISONS = ["=", "==", "~=", "~~"]


class NilTests(object):
    """Of the whole program, since a global's scope is that. A variable is known by its declaration."""

    def __init__(self):
        # type: () -> None
        self._tested = {}  # type: dict[nodes.Name, None]
        self._with_tested_elements = {}  # type: dict[nodes.Name, None]
        self._assigned_to = {}  # type: dict[nodes.Message, list[nodes.Name]]  # for each `Array new:`
        self._globals = {}  # type: dict[str, nodes.Name]  # a global has no declaration, so its first use stands in

    def is_tested(self, declaration):
        # type: (nodes.Name) -> bool
        return declaration in self._tested

    def makes_tested_elements(self, message):
        # type: (nodes.Message) -> bool
        for variable in self._assigned_to.get(message, []):
            if variable in self._with_tested_elements:
                return True
        return False

    def search(self, node, bindings):
        # type: (nodes.Node, Bindings) -> None
        if isinstance(node, nodes.Chain):
            self._note_send(node.receiver, node.messages[0], bindings)
        elif isinstance(node, nodes.Cascade):
            for part in node.parts:
                self._note_send(node.receiver, part[0], bindings)
        elif isinstance(node, nodes.Assignment):
            value = node.value
            if isinstance(value, nodes.Chain) and _is_word(value.receiver, "Array") and _sends_only(value, "new:"):
                self._assigned_to[value.messages[0]] = [self._variable(target, bindings) for target in node.targets]
        for child in nodes.children(node):
            self.search(child, bindings)

    def _note_send(self, receiver, message, bindings):
        # type: (nodes.Node, nodes.Message, Bindings) -> None
        selector = message.selector
        if selector in NIL_TESTS or selector in _QUESTIONS:
            self._note_test(receiver, bindings)
        elif selector in _COMPARISONS and _is_word(message.arguments[0], "nil"):
            self._note_test(receiver, bindings)
        elif selector in _COMPARISONS and _is_word(receiver, "nil"):
            self._note_test(message.arguments[0], bindings)

    def _note_test(self, tested, bindings):
        # type: (nodes.Node, Bindings) -> None
        if isinstance(tested, nodes.Name):
            self._tested[self._variable(tested, bindings)] = None
        elif isinstance(tested, nodes.Chain) and _sends_only(tested, "at:"):
            array = tested.receiver
            if isinstance(array, nodes.Name):
                self._with_tested_elements[self._variable(array, bindings)] = None

    def _variable(self, name, bindings):
        # type: (nodes.Name, Bindings) -> nodes.Name
        if isinstance(bindings.values.get(name, None), Cell):
            return self._globals.setdefault(name.name, name)
        return bindings.declarations.get(name, name)


def _is_word(node, word):
    # type: (nodes.Node, str) -> bool
    return isinstance(node, nodes.Name) and node.name == word


def _sends_only(chain, selector):
    # type: (nodes.Chain, str) -> bool
    return len(chain.messages) == 1 and chain.messages[0].selector == selector
