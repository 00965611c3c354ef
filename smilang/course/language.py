"""The part of SmiLang that each chapter has, and the name of whatever lies outside it."""

from __future__ import annotations

import operator
from typing import Callable

from smilang.course.chapters import Chapter
from smilang.course.kit import Primitive
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError


def _quo(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


_OPERATIONS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": operator.floordiv,
    "\\\\": operator.mod,
    "quo:": _quo,
    "rem:": lambda left, right: left - right * _quo(left, right),
    "max:": max,
    "min:": min,
    "bitAnd:": operator.and_,
    "bitOr:": operator.or_,
    "bitXor:": operator.xor,
}
PRIMITIVES = {selector: Primitive(selector, operation) for selector, operation in _OPERATIONS.items()}
JIT_PRIMITIVES = ["+", "-", "*", "bitAnd:", "<", "="]  # in the order of the seventh exercise's constants
_JUMPS = ["ifTrue:", "ifTrue:ifFalse:", "whileTrue:"]

_CONSTRUCTS = {
    nodes.StringLiteral: "a string",
    nodes.ArrayLiteral: "an array",
    nodes.FloatLiteral: "a float",
    nodes.CharacterLiteral: "a character",
    nodes.SymbolLiteral: "a symbol",
    nodes.Cascade: "a cascade",
    nodes.Sequence: "a cascade",
}


class Language:
    """Its checks raise a CompileError at the first construct that the chapter lacks."""

    def __init__(self, chapter: Chapter, unit: nodes.Unit) -> None:
        self._chapter = chapter
        self._unit = unit
        self._selectors = JIT_PRIMITIVES + _JUMPS if chapter.has_jumps else list(PRIMITIVES)
        self._selectors += ["value"] if chapter.has_closures else []

    def outside(self, start: int, end: int, construct: str, remark: str = "") -> CompileError:
        message = f"{construct} is outside the language of {self._chapter.label}{remark}"
        return CompileError(self._unit.source, start, end, message)

    def check(self) -> None:
        for each in self._unit.classes:
            raise self.outside(each.name.start, each.name.end, "a class")
        for definition in self._unit.definitions:
            if definition.has_receiver:
                raise self.outside(definition.start, definition.end, "a receiver function")
            self._body(definition.body, set(), False)
        if self._unit.script is not None:
            self._body(self._unit.script, set(), False)

    def _body(self, block: nodes.Block, outer: set[str], in_closure: bool) -> None:
        names = outer | {name.name for name in block.parameters + block.temporaries}
        for statement in block.statements:
            self._node(statement, names, in_closure)

    def _node(self, node: nodes.Node, names: set[str], in_closure: bool) -> None:
        parts: list[nodes.Node] = []
        if isinstance(node, nodes.Name):
            # Any other unknown name is a slip of the pen, on which the compiler has better advice.
            is_special = node.name in ("nil", "true", "false", "self", "super", "thisContext") or node.name[0].isupper()
            if is_special and node.name not in names:
                raise self.outside(node.start, node.end, f"`{node.name}`")
        elif isinstance(node, nodes.Return):
            if in_closure and not self._chapter.has_non_local_return:
                raise self.outside(node.start, node.start + 1, "a non-local return (`^` in a block)")
            parts = [node.value]
        elif isinstance(node, nodes.Assignment):
            parts = [*node.targets, node.value]
        elif isinstance(node, nodes.Call):
            parts = node.message.arguments
        elif isinstance(node, nodes.Chain):
            parts = self._operands(node, names)
        elif isinstance(node, nodes.Block):
            self._closure(node, names)
        elif not isinstance(node, nodes.IntegerLiteral):
            raise self.outside(node.start, node.end, _CONSTRUCTS.get(type(node), "this expression"))
        for part in parts:
            self._node(part, names, in_closure)

    def _operands(self, chain: nodes.Chain, names: set[str]) -> list[nodes.Node]:
        """Checks the selectors, and the blocks that become jumps. Answers the other operands."""
        operands = [chain.receiver]
        for message in chain.messages:
            if message.selector not in self._selectors:
                remark = ", which has " + " ".join(self._selectors)
                raise self.outside(message.start, message.selector_end, f"`{message.selector}`", remark)
            if message.selector not in _JUMPS:
                operands += message.arguments
                continue
            test = [operands.pop()] if message.selector == "whileTrue:" else []
            for block in test + message.arguments:
                if not isinstance(block, nodes.Block) or block.parameters:
                    raise self.outside(block.start, block.end, f"`{message.selector}` without a plain literal block")
                self._body(block, names, False)
        return operands

    def _closure(self, block: nodes.Block, names: set[str]) -> None:
        if not self._chapter.has_closures:
            raise self.outside(block.start, block.start + 1, "a block")
        if block.parameters:
            raise self.outside(block.parameters[0].start, block.parameters[0].end, "a block's argument")
        if not block.statements:
            raise self.outside(block.start, block.end, "an empty block, which answers nil,")
        self._body(block, names, True)
