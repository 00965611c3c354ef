"""Takeuchi's function: calls whose arguments are themselves calls."""

import sys


def tak(x: int, y: int, z: int) -> int:
    if y >= x:
        return z
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))


n = int(sys.argv[1])
print(tak(3 * n, 2 * n, n))
