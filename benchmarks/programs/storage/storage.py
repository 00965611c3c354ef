"""Storage, after Are We Fast Yet: builds a tree of arrays for the collector and counts them, n times over."""

import sys


class Builder:
    def __init__(self) -> None:
        self.seed = 74755
        self.count = 0

    def next_random(self) -> int:
        self.seed = (self.seed * 1309 + 13849) & 65535
        return self.seed

    def tree(self, depth: int) -> list[object]:
        self.count += 1
        if depth == 1:
            return [None] * (self.next_random() % 10 + 1)
        children: list[object] = [None] * 4
        for i in range(4):
            children[i] = self.tree(depth - 1)
        return children


for _ in range(int(sys.argv[1])):
    builder = Builder()
    builder.tree(7)
print(builder.count)
