"""The interpreter that `lookup` and the collectors start from: chapter 4's, which can also ask about any value."""

from __future__ import annotations

from typing import Callable

from smilang.course.kit import Slot, WrongType, printed
from smilang.course.solutions.chapter4 import StackInterpreter


class Selector(str):
    """A selector that a program holds as a value."""

    def __repr__(self) -> str:
        return "#" + self


def _not(value: Slot) -> bool:
    if not isinstance(value, bool):
        raise WrongType(f"not needs true or false, not {printed(value)}")
    return not value


def _selector(message: Slot) -> Selector:
    if not hasattr(message, "selector"):
        raise WrongType(f"selector needs a Message, not {printed(message)}")
    return Selector(message.selector)


QUERIES: dict[str, Callable[..., Slot]] = {
    "isNil": lambda value: value is None,
    "notNil": lambda value: value is not None,
    "==": lambda left, right: type(left) is type(right) and left == right,
    "not": _not,
    "selector": _selector,
}


class GivenInterpreter(StackInterpreter):
    def visit_query(self, selector: str, num_arguments: int) -> None:
        operands = [self.stack[self.stack_pointer - depth] for depth in range(num_arguments, -1, -1)]
        answer = QUERIES[selector](*operands)
        for _ in operands:
            self.visit_pop()
        self.push(answer)
