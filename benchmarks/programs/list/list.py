"""List, after Are We Fast Yet: Takeuchi's function on linked lists, n times over."""

from __future__ import annotations

import sys


class Link:
    def __init__(self, element: int, rest: Link | None) -> None:
        self.element = element
        self.rest = rest


def list_of(length: int) -> Link | None:
    return Link(length, list_of(length - 1)) if length else None


def length_of(link: Link | None) -> int:
    return 0 if link is None else 1 + length_of(link.rest)


def is_shorter(mine: Link | None, theirs: Link | None) -> bool:
    while theirs is not None:
        if mine is None:
            return True
        mine, theirs = mine.rest, theirs.rest
    return False


def tail(x: Link | None, y: Link | None, z: Link | None) -> Link | None:
    if not is_shorter(y, x):
        return z
    # No list runs out here at these lengths, and testing for it would be work that the other languages don't do.
    return tail(tail(x.rest, y, z), tail(y.rest, z, x), tail(z.rest, x, y))  # type: ignore[union-attr]


for _ in range(int(sys.argv[1])):
    result = length_of(tail(list_of(15), list_of(10), list_of(6)))
print(result)
