"""Counters: closures that outlive their function and assign to a variable of it."""

import sys
from collections.abc import Callable


def new_counter(start: int, step: int) -> Callable[[], int]:
    count = start

    def advance() -> int:
        nonlocal count
        count += step
        return count

    return advance


def main(n: int) -> int:
    total = 0
    for start in range(1, n + 1):
        counters = [new_counter(start, step) for step in range(1, 21)]
        for _ in range(50):
            for counter in counters:
                total += counter()
        total %= 1000003
    return total


print(main(int(sys.argv[1])))
