"""Making and calling closures: each is made by one function, called by another, and dropped."""

import sys
from collections.abc import Callable


def subtracter_from(minuend: int) -> Callable[[int], int]:
    return lambda x: minuend - x


def apply(function: Callable[[int], int], x: int) -> int:
    return function(x)


def main(n: int) -> int:
    total = 0
    for turn in range(1, n + 1):
        total = apply(subtracter_from(turn), total)
    return total


print(main(int(sys.argv[1])))
