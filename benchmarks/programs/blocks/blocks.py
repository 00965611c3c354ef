"""Recursion through closures alone: the middle of a row of Pascal's triangle."""

import sys


def main(n: int) -> int:
    def choose(row: int, k: int) -> int:
        if k == 0 or k == row:
            return 1
        return choose(row - 1, k - 1) + choose(row - 1, k)

    return choose(n, n // 2)


print(main(int(sys.argv[1])))
