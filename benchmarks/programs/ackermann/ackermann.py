"""Ackermann's function: a stack that keeps growing and shrinking by thousands of frames."""

import sys


def ackermann(m: int, n: int) -> int:
    if m == 0:
        return n + 1
    if n == 0:
        return ackermann(m - 1, 1)
    return ackermann(m - 1, ackermann(m, n - 1))


sys.setrecursionlimit(100_000)
print(ackermann(3, int(sys.argv[1])))
