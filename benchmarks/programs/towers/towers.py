"""Towers, after Are We Fast Yet: moves 13 disks of the towers of Hanoi and counts the moves, n times over."""

from __future__ import annotations

import sys


class Disk:
    def __init__(self, width: int) -> None:
        self.width = width
        self.below: Disk | None = None


class Towers:
    def __init__(self) -> None:
        self.tops: list[Disk | None] = [None, None, None]

    def push(self, disk: Disk, peg: int) -> None:
        top = self.tops[peg]
        if top is not None and disk.width >= top.width:
            raise ValueError("a disk on a smaller one")
        disk.below = top
        self.tops[peg] = disk

    def pop(self, peg: int) -> Disk:
        top = self.tops[peg]
        if top is None:
            raise ValueError("no disk to take")
        self.tops[peg] = top.below
        top.below = None
        return top

    def move(self, count: int, source: int, target: int) -> int:
        if count == 1:
            self.push(self.pop(source), target)
            return 1
        spare = 3 - source - target
        moves = self.move(count - 1, source, spare)
        self.push(self.pop(source), target)
        return moves + 1 + self.move(count - 1, spare, target)


def count_moves() -> int:
    towers = Towers()
    for width in range(13, 0, -1):
        towers.push(Disk(width), 0)
    return towers.move(13, 0, 1)


for _ in range(int(sys.argv[1])):
    result = count_moves()
print(result)
