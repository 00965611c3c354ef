"""Handlers: every turn sets one up, and one turn in 32 raises an error two calls below it."""

import sys


class BadReadingError(Exception):
    def __init__(self, penalty: int) -> None:
        self.penalty = penalty


def check(reading: int) -> int:
    if reading == 0:
        raise BadReadingError(7)
    return reading


def score(turn: int) -> int:
    return check(turn % 32) + 1


def main(n: int) -> int:
    total = 0
    for turn in range(1, n + 1):
        try:
            total += score(turn)
        except BadReadingError as error:
            total += error.penalty
    return total


print(main(int(sys.argv[1])))
