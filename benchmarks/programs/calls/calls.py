"""Plain calls: a loop that calls small functions, none of them recursive."""

import sys


def add(a: int, b: int) -> int:
    return a + b


def subtract(a: int, b: int) -> int:
    return b - a


def step(total: int, turn: int) -> int:
    return subtract(total, add(3, turn))


def main(n: int) -> int:
    total = 0
    for turn in range(1, n + 1):
        total = step(total, turn)
    return total


print(main(int(sys.argv[1])))
