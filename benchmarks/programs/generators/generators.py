"""Generators: one counts, a second keeps the odd numbers of the first, and a loop consumes those."""

import sys
from collections.abc import Iterator


def up_to(n: int) -> Iterator[int]:
    yield from range(1, n + 1)


def odds_of(numbers: Iterator[int]) -> Iterator[int]:
    for each in numbers:
        if each % 2 == 1:
            yield each


def main(n: int) -> int:
    total = 0
    for each in odds_of(up_to(n)):
        total = (total + each) % 1000003
    return total


print(main(int(sys.argv[1])))
