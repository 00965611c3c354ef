"""Queens, after Are We Fast Yet: places eight queens by backtracking, n times over."""

import sys


class Board:
    def __init__(self) -> None:
        self.free_rows = [True] * 8
        self.free_rising = [True] * 15
        self.free_falling = [True] * 15
        self.queens = [0] * 8

    def is_free(self, row: int, column: int) -> bool:
        return self.free_rows[row] and self.free_rising[column + row] and self.free_falling[column - row + 7]

    def set_free(self, row: int, column: int, free: bool) -> None:
        self.free_rows[row] = free
        self.free_rising[column + row] = free
        self.free_falling[column - row + 7] = free

    def place_from(self, column: int) -> bool:
        for row in range(8):
            if self.is_free(row, column):
                self.queens[row] = column
                self.set_free(row, column, False)
                if column == 7 or self.place_from(column + 1):
                    return True
                self.set_free(row, column, True)
        return False


solved = all(Board().place_from(0) for _ in range(int(sys.argv[1])))
print("true" if solved else "false")
