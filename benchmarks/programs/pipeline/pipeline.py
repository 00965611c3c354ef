"""A pipeline of comprehensions and a sum over 500 numbers."""

import sys


def main(n: int) -> int:
    numbers = list(range(1, 501))
    total = 0
    for offset in range(1, n + 1):
        scaled = [each * 3 + offset for each in numbers]
        evens = [each for each in scaled if each % 2 == 0]
        total = sum(evens, total) % 1000003
    return total


print(main(int(sys.argv[1])))
