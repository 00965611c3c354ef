"""Very deep recursion: 100 dives of about n frames, with work left to do on the way back."""

import sys


def depth(n: int) -> int:
    if n == 0:
        return 0
    return depth(n - 1) + 1


def main(n: int) -> int:
    return sum(depth(n + dive) for dive in range(1, 101))


sys.setrecursionlimit(1_000_000)
print(main(int(sys.argv[1])))
