"""Continuation-passing style: Fibonacci numbers that are passed on, never returned."""

import sys
from collections.abc import Callable


def fib(n: int, proceed: Callable[[int], int]) -> int:
    if n < 2:
        return proceed(n)
    return fib(n - 1, lambda a: fib(n - 2, lambda b: proceed(a + b)))


def add_fib(total: int, n: int) -> int:
    return fib(n, lambda result: total + result)


def main(n: int) -> int:
    total = 0
    for turn in range(1, n + 1):
        total = add_fib(total, turn % 4 + 9)
    return total


sys.setrecursionlimit(10_000)
print(main(int(sys.argv[1])))
