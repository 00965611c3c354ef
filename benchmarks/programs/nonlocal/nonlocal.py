"""Early exit: a search that returns from inside its loop."""

import sys


def first_above(numbers: list[int], limit: int) -> int:
    for each in numbers:
        if each > limit:
            return each
    return 0


def main(n: int) -> int:
    squares = [each * each for each in range(1, 11)]
    total = 0
    for turn in range(1, n + 1):
        total += first_above(squares, turn % 128)
    return total


print(main(int(sys.argv[1])))
