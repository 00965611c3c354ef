"""Mutual recursion: Hofstadter's female and male sequences."""

import sys


def female(n: int) -> int:
    if n == 0:
        return 1
    return n - male(female(n - 1))


def male(n: int) -> int:
    if n == 0:
        return 0
    return n - female(male(n - 1))


n = int(sys.argv[1])
print(female(n) + male(n))
