"""Random programs for the lookup exercise. A method sends to `self` only earlier selectors, so every program ends."""

from __future__ import annotations

import random

from smilang.course.randoms import Node

_SELECTORS = ["one", "two:", "three", "four:and:"]
_PARAMETERS = ["x", "y"]


def random_lookup_program(seed: str) -> Node:
    dice = random.Random(seed)
    classes = ["A", "B", "C", "D"][: dice.randint(2, 4)]

    def message(selector: str, arguments: list[str]) -> str:
        return " ".join(f"{word}: {each}" for word, each in zip(selector.split(":")[:-1], arguments)) or selector

    def send(receiver: str, selector: str) -> Node:
        return Node("compound", [f"{receiver} {message(selector, [str(dice.randint(0, 9)) for _ in _PARAMETERS])}"])

    def method(owner: str, index: int) -> Node:
        selector = _SELECTORS[index]
        terms = [Node("atom", [each]) for each in [str(dice.randint(1, 99)), *_PARAMETERS[: selector.count(":")]]]
        if index and dice.random() < 0.6:
            terms.append(send("self", dice.choice(_SELECTORS[:index])))
        if owner != "Object" and dice.random() < 0.4:
            terms.append(send("super", dice.choice(_SELECTORS[: index + 1])))
        difference = Node("compound", [part for term in terms for part in (" - ", term)][1:])
        return Node("removable", [f"{message(selector, _PARAMETERS)} [ ^ ", difference, " ] "])

    def body(owner: str, share: float) -> list[str | Node]:
        methods = [method(owner, index) for index in range(len(_SELECTORS)) if dice.random() < share]
        if dice.random() < (0.9 if owner == "Object" else 0.2):
            methods.append(Node("removable", [f"doesNotUnderstand: message [ ^ {dice.randint(100, 999)} ] "]))
        return ["[ ", *methods, "]\n"]

    parts: list[str | Node] = []
    for owner in ["Object", "Integer"]:
        parts.append(Node("removable", [f"{owner} extend ", *body(owner, 0.3)]))
    for index, name in enumerate(classes):
        parts += [f"{dice.choice(['Object', *classes[:index] * 3])} subclass: {name} ", *body(name, 0.5)]
    for index, selector in enumerate(_SELECTORS):  # One site for each selector sees many classes.
        parts.append(Node("removable", [f"site{index}: receiver [ ^ ", send("receiver", selector), " ]\n"]))
    parts.append("| sum |\n")
    favourites = [dice.randrange(len(_SELECTORS)) for _ in range(3)]
    for _ in range(dice.randint(6, 14)):
        index, receiver = dice.choice(favourites), dice.choice([*[f"{name} new" for name in classes * 2], "7", "nil"])
        if dice.random() < 0.15:
            owner = dice.choice([*classes, "Object", "Integer"])
            parts.append(Node("removable", [f"{owner} extend [ ", method(owner, index), "]\n"]))
        parts.append(Node("removable", [f"sum := sum + (call site{index}: {receiver}).\n"]))
    return Node("fixed", [*parts, "^ sum\n"])
