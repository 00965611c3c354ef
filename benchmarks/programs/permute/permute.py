"""Permute, after Are We Fast Yet: permutes six elements in place and counts the calls, n times over."""

import sys


def swap(items: list[int], i: int, j: int) -> None:
    items[i], items[j] = items[j], items[i]


def permute(items: list[int], n: int) -> int:
    if n == 0:
        return 1
    last = n - 1
    calls = 1 + permute(items, last)
    for i in range(last, -1, -1):
        swap(items, last, i)
        calls += permute(items, last)
        swap(items, last, i)
    return calls


for _ in range(int(sys.argv[1])):
    result = permute([1, 2, 3, 4, 5, 6], 6)
print(result)
