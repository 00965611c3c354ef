"""Random programs in a chapter's language, and the shrinking of one that fails.

Every expression has a rank: 0 for a Smi, 1 for a closure that answers a Smi, 2 for one that answers such a closure.
A function calls only earlier ones, and a variable that holds a closure is assigned once. So every program ends, and
few end in an error.
"""

from __future__ import annotations

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Callable

from smilang.course.chapters import Chapter

_CHOICES = ["call", "value", "value", "assign", "operate", "operate", "leaf"]


@dataclass
class Node:
    """`kind` is atom, compound (it needs parentheses inside another expression), removable or fixed."""

    kind: str
    parts: list[str | Node]

    def text(self) -> str:
        texts = []
        for part in self.parts:
            if isinstance(part, str):
                texts.append(part)
            else:
                texts.append(f"({part.text()})" if part.kind == self.kind == "compound" else part.text())
        return re.sub(r"\| \| ", "", "".join(texts))

    def smaller(self) -> Iterator[Node]:
        """Each way of taking one thing out, the larger things first."""
        inner = [(index, part) for index, part in enumerate(self.parts) if isinstance(part, Node)]
        for index, part in inner:
            if part.kind == "removable":
                yield self._with(index)
            elif part.kind != "fixed" and part.parts != ["1"]:
                yield self._with(index, Node("atom", ["1"]))
                for each in part.parts:
                    if isinstance(each, Node) and each.kind in ("atom", "compound"):
                        yield self._with(index, each)
        for index, part in inner:
            yield from (self._with(index, each) for each in part.smaller())

    def _with(self, index: int, *replacement: Node) -> Node:
        return Node(self.kind, [*self.parts[:index], *replacement, *self.parts[index + 1 :]])


def shrink(program: Node, still_fails: Callable[[str], bool], most_tries: int) -> Node:
    tried, shrunk = {program.text()}, True
    while shrunk:
        shrunk = False
        for candidate in program.smaller():
            text = candidate.text()
            if text not in tried and len(tried) <= most_tries:
                tried.add(text)
                if still_fails(text):
                    program, shrunk = candidate, True
                    break
    return program


@dataclass
class _Scope:
    """`outer` are the scopes whose variables it may use. `home_rank` is what a `^` in it has to answer."""

    home_rank: int
    outer: list[_Scope]
    ranks: dict[str, int] = field(default_factory=dict)
    assignable: list[str] = field(default_factory=list)


def random_program(chapter: Chapter, seed: str) -> Node:
    return _Maker(chapter, random.Random(seed)).program()


class _Maker:
    def __init__(self, chapter: Chapter, dice: random.Random) -> None:
        self.chapter = chapter
        self.dice = dice
        self.functions: list[tuple[str, list[int], int]] = []  # a name, its arguments' ranks, and its own
        self.count = 0

    def program(self) -> Node:
        parts: list[str | Node] = []
        for number in range(1, self.dice.randint(7, 12) if self.chapter.has_pages else self.dice.randint(2, 6)):
            ranks = [self._rank() for _ in range(self.dice.randint(0, 3))]
            parts.append(self._function(f"f{number}", ranks, self._rank(), "removable"))
        return Node("fixed", [*parts, self._function("main", [], 0, "fixed")])

    def _rank(self) -> int:
        return self.dice.choice([0, 0, 0, 1, 1, 2]) if self.chapter.has_closures else 0

    def _name(self, letter: str) -> str:
        self.count += 1
        return f"{letter}{self.count}"

    def _function(self, name: str, ranks: list[int], rank: int, kind: str) -> Node:
        scope = _Scope(rank, [], {self._name("a"): each for each in ranks})
        pattern = f"{name}: " + " with: ".join(scope.ranks) if ranks else name
        body = self._body(scope, 2)
        # A call to the latest function makes the stack deep, and gives each function a use.
        if self.functions:
            body.append(Node("removable", [self._call(self.functions[-1], scope, 1), ". "]))
        node = Node(kind, [pattern, " [ ", *body, "^ ", self._expression(rank, scope, 2), " ]\n"])
        self.functions.append((name, ranks, rank))
        return node

    def _body(self, scope: _Scope, depth: int) -> list[str | Node]:
        temporaries = {self._name("t"): self._rank() for _ in range(self.dice.randint(0, depth + 1))}
        scope.assignable = [name for name, rank in temporaries.items() if rank == 0]
        scope.ranks.update(dict.fromkeys(scope.assignable, 0))
        parts: list[str | Node] = ["| ", *[Node("removable", [name, " "]) for name in temporaries], "| "]
        for name, rank in temporaries.items():
            if rank > 0 or self.dice.random() < 0.6:
                parts.append(Node("removable", [name, " := ", self._expression(rank, scope, depth), ". "]))
            scope.ranks[name] = rank
        return parts

    def _expression(self, rank: int, scope: _Scope, depth: int) -> Node:
        dice, scopes = self.dice, [scope, *scope.outer]
        names = [name for each in scopes for name in each.ranks if each.ranks[name] == rank]
        assignable = [name for each in scopes for name in each.assignable]
        callees = [each for each in self.functions if each[2] == rank]
        choice = dice.choice(_CHOICES) if depth > 0 else "leaf"
        if choice == "call" and callees:
            return self._call(dice.choice(callees), scope, depth - 1)
        if choice == "value" and self.chapter.has_closures and rank < 2:
            return Node("compound", [self._expression(rank + 1, scope, depth - 1), " value"])
        if choice == "assign" and rank == 0 and assignable:
            return Node("compound", [dice.choice(assignable), " := ", self._expression(0, scope, depth - 1)])
        if choice != "leaf" and rank == 0:
            selector = dice.choice(["+", "+", "-", "-", "-", "*", "max:", "bitXor:", "//", "\\\\", "quo:", "rem:"])
            divides = selector in ("//", "\\\\", "quo:", "rem:") and dice.random() < 0.97
            right = Node("atom", [dice.choice(["-3", "2", "7"])]) if divides else self._expression(0, scope, depth - 1)
            return Node("compound", [self._expression(0, scope, depth - 1), f" {selector} ", right])
        if names and dice.random() < (0.7 if rank == 0 else 0.5):
            return Node("atom", [dice.choice(names)])
        return self._block(rank, scope, depth) if rank > 0 else Node("atom", [str(dice.randint(-9, 99))])

    def _call(self, function: tuple[str, list[int], int], scope: _Scope, depth: int) -> Node:
        name, ranks, _ = function
        parts: list[str | Node] = [f"call {name}"]
        for index, rank in enumerate(ranks):
            parts += [" with: " if index else ": ", self._expression(rank, scope, depth)]
        return Node("compound", parts)

    def _block(self, rank: int, outer: _Scope, depth: int) -> Node:
        reachable = [outer, *outer.outer]
        # On a stack a closure holds one temp vector, so the block keeps to the variables of one outer scope.
        scope = _Scope(outer.home_rank, reachable if self.chapter.has_contexts else [self.dice.choice(reachable)])
        body = self._body(scope, depth - 1) if depth > 0 else []
        # Deep in the nesting, a `^` of a closure would only start another block.
        may_return = self.chapter.has_non_local_return and (scope.home_rank == 0 or depth > 0)
        if may_return and self.dice.random() < 0.25:
            return Node("atom", ["[ ", *body, "^ ", self._expression(scope.home_rank, scope, depth - 1), " ]"])
        return Node("atom", ["[ ", *body, self._expression(rank - 1, scope, max(depth, 1) - (rank > 1)), " ]"])
