"""The part of SmiLang that each chapter has, and the name of whatever lies outside it."""

from __future__ import annotations

import operator
from typing import Callable

from smilang.compiler.templates import is_long
from smilang.course.chapters import Chapter
from smilang.course.kit import Primitive
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from smilang.syntax.words import CONTROL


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
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "~=": operator.ne,
}
PRIMITIVES = {selector: Primitive(selector, operation) for selector, operation in _OPERATIONS.items()}
JIT_PRIMITIVES = ["+", "-", "*", "bitAnd:", "<", "="]  # in the order of the constants in with_jit.py
_JIT_CONTROL = ["ifTrue:", "ifTrue:ifFalse:", "whileTrue:"]
_CONTROL = [*_JIT_CONTROL, "ifFalse:", "ifFalse:ifTrue:", "and:", "or:", "whileFalse:", "whileTrue", "whileFalse"]
_COUNTING_LOOPS = ["timesRepeat:", "to:do:", "to:by:do:"]
_QUERIES = ["isNil", "notNil", "==", "not"]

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
    """Its checks raise a CompileError at the first construct that the chapter lacks.

    `messages` then has each message by where it starts, and `sent_to_super` the starts of those that `super` receives.
    """

    def __init__(self, chapter: Chapter, unit: nodes.Unit) -> None:
        self.messages: dict[int, nodes.Message] = {}
        self.sent_to_super: set[int] = set()
        self.chapter = chapter
        self._unit = unit
        self._classes = {"Object"} | {each.name.name for each in unit.classes if each.superclass is not None}
        self._defined = {method.selector for each in unit.classes for method in each.methods}
        self._selectors = (
            JIT_PRIMITIVES + _JIT_CONTROL if chapter.is_jit else [*PRIMITIVES, *_CONTROL, *_COUNTING_LOOPS]
        )
        self._selectors += ["value"] if chapter.has_closures else []
        self._selectors += [*_QUERIES, "at:", "at:put:", "size"] if chapter.has_heap else []
        self._selectors += [*_QUERIES, "selector"] if chapter.has_classes else []
        self._constants = set() if chapter.is_jit else {"nil", "true", "false"}

    def outside(self, start: int, end: int, construct: str, remark: str = "") -> CompileError:
        message = f"{construct} is outside the language of {self.chapter.label}{remark}"
        return CompileError(self._unit.source, start, end, message)

    def check(self) -> None:
        for each in self._unit.classes:
            self._class(each)
        for definition in self._unit.definitions:
            if definition.has_receiver:
                raise self.outside(definition.start, definition.end, "a receiver function")
            self._body(definition.body, self._constants, False)
        if self._unit.script is not None:
            self._body(self._unit.script, self._constants, False)

    def _class(self, node: nodes.ClassDefinition) -> None:
        if not self.chapter.has_classes:
            raise self.outside(node.name.start, node.name.end, "a class")
        named = node.superclass or node.name
        if named.name not in self._classes and (node.superclass or named.name != "Integer"):
            raise self.outside(named.start, named.end, f"`{named.name}`")
        if node.superclass and node.name.name in ("Object", "Integer"):
            raise self.outside(node.name.start, node.name.end, f"another class named {node.name.name}")
        for each in [*node.class_variables, *[method for method in node.methods if method.is_class_side]]:
            raise self.outside(each.start, each.end, "the class side")
        for method in node.methods:
            if method.selector in [*self._selectors, "new", "initialize"]:
                raise self.outside(method.start, method.end, f"a method named `{method.selector}`")
            self._body(method.body, self._constants | {"super"}, False)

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
            if in_closure and not self.chapter.has_non_local_return:
                raise self.outside(node.start, node.start + 1, "a non-local return (`^` in a block)")
            parts = [node.value]
        elif isinstance(node, nodes.Assignment):
            parts = [*node.targets, node.value]
        elif isinstance(node, nodes.Call):
            parts = node.message.arguments
        elif isinstance(node, nodes.Chain):
            parts = self._operands(node, names, in_closure)
        elif isinstance(node, nodes.Block):
            self._closure(node, names)
        elif isinstance(node, nodes.ArrayLiteral) and self.chapter.has_heap:
            if is_long(node):  # The compiler makes it with a primitive that the course lacks.
                raise self.outside(node.start, node.end, "a literal array of more than 32 elements, or 256 in all")
            parts = node.elements
        elif isinstance(node, nodes.SymbolLiteral) and self.chapter.has_classes:
            pass
        elif not isinstance(node, nodes.IntegerLiteral):
            raise self.outside(node.start, node.end, _CONSTRUCTS.get(type(node), "this expression"))
        for part in parts:
            self._node(part, names, in_closure)

    def _operands(self, chain: nodes.Chain, names: set[str], in_closure: bool) -> list[nodes.Node]:
        """Checks the selectors, and the blocks that become jumps. Answers the other operands."""
        receiver, first = chain.receiver.name if isinstance(chain.receiver, nodes.Name) else "", chain.messages[0]
        makes_array = self.chapter.has_heap and (receiver, first.selector) == ("Array", "new:")
        makes_instance = self.chapter.has_classes and receiver in self._classes and first.selector == "new"
        operands = [] if makes_array or makes_instance else [chain.receiver]
        if receiver == "super":
            self.sent_to_super.add(first.start)
        for message in chain.messages:
            self.messages[message.start] = message
            if not (message is first and (makes_array or makes_instance)):
                self._selector(message)
            blocks: list[nodes.Node] = []
            if message.selector in _COUNTING_LOOPS:
                blocks = message.arguments[-1:]
            elif message.selector in _CONTROL:
                blocks = message.arguments + ([operands.pop()] if message.selector.startswith("while") else [])
            operands += [each for each in message.arguments if each not in blocks]
            for block in blocks:
                if not isinstance(block, nodes.Block):
                    raise self.outside(block.start, block.end, f"`{message.selector}` without a plain literal block")
                self._body(block, names, in_closure)
        return operands

    def _selector(self, message: nodes.Message) -> None:
        if message.selector in self._selectors or message.selector in self._defined:
            return
        if "doesNotUnderstand:" not in self._defined or message.selector in [*CONTROL, "new"]:
            remark = ", which has " + "the program's own methods and " * self.chapter.has_classes
            construct = f"`{message.selector}`"
            raise self.outside(message.start, message.selector_end, construct, remark + " ".join(self._selectors))

    def _closure(self, block: nodes.Block, names: set[str]) -> None:
        if not self.chapter.has_closures:
            raise self.outside(block.start, block.start + 1, "a block")
        if block.parameters:
            raise self.outside(block.parameters[0].start, block.parameters[0].end, "a block's argument")
        if not block.statements:
            raise self.outside(block.start, block.end, "an empty block, which answers nil,")
        self._body(block, names, True)
