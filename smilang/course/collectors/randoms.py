"""Random programs for the collectors. Every variable holds an array of two fields or more, so few end in an error."""

from __future__ import annotations

import random

from smilang.course.randoms import Node


def random_heap_program(seed: str) -> Node:
    dice = random.Random(seed)
    functions: list[tuple[str, int]] = []  # A function calls only earlier ones.

    def array(names: list[str], depth: int) -> Node:
        choice = dice.random()
        if names and choice < (0.45 if depth else 0.8):
            return Node("atom", [dice.choice(names)])
        if depth and functions and choice < 0.65:
            name, count = dice.choice(functions)
            arguments = [part for index in range(count) for part in (" with: " if index else ": ", array(names, 0))]
            return Node("compound", [f"call {name}", *arguments])
        if depth and choice < 0.9:
            return Node("atom", ["{ ", value(names, depth - 1), ". ", value(names, depth - 1), " }"])
        return Node("compound", [f"Array new: {dice.randint(2, 4)}"])

    def value(names: list[str], depth: int) -> Node:
        choice = dice.random()
        if choice < 0.2:
            return Node("atom", [dice.choice(["nil", "true", str(dice.randint(0, 99))])])
        if choice < 0.4:
            return Node("compound", [f"Array new: {dice.choice([0, 1, 3, 5, 8, 13])}"])
        if choice < 0.55:
            return Node("compound", [array(names, depth), dice.choice([" at: 1", " at: 2", " size", " isNil"])])
        if depth and choice < 0.75:
            return Node(
                "compound", [array(names, depth - 1), f" at: {dice.randint(1, 2)} put: ", value(names, depth - 1)]
            )
        return array(names, depth)

    def function(name: str, count: int, kind: str) -> Node:
        names, temporaries = [f"a{index}" for index in range(count)], ["t", "u"][: dice.randint(1, 2)]
        pattern = f"{name}: " + " with: ".join(names) if names else name
        parts: list[str | Node] = [f"{pattern} [ | {' '.join(temporaries)} | "]
        for each in temporaries:
            parts.append(Node("removable", [f"{each} := ", array(names, 1), ". "]))
            names = [*names, each]
        statements = [
            Node("removable", [f"{dice.choice(temporaries)} := ", array(names, 2), ". "])
            if dice.random() < 0.3
            else Node("removable", [value(names, 2), ". "])
            for _ in range(dice.randint(3, 6) if name == "main" else dice.randint(0, 2))
        ]
        parts += [f"{dice.randint(2, 6)} timesRepeat: [ ", *statements, "]. "] if name == "main" else statements
        node = Node(kind, [*parts, "^ ", array(names, 1), " ]\n"])
        functions.append((name, count))
        return node

    others = [function(f"f{number}", dice.randint(0, 2), "removable") for number in range(dice.randint(0, 2))]
    return Node("fixed", [*others, function("main", 0, "fixed")])
