"""Reversi, played against itself with an alpha-beta search. reversi.smi explains the board and the result."""

from __future__ import annotations

import sys


class Random:
    def __init__(self) -> None:
        self.seed = 2018

    def up_to(self, limit: int) -> int:
        self.seed = self.seed * 16807 % 2147483647
        return self.seed % limit + 1


QUARTER = [[100, -20, 10, 5], [-20, -50, -2, -2], [10, -2, 1, 1], [5, -2, 1, 0]]
DIRECTIONS = [-11, -10, -9, -1, 1, 9, 10, 11]
SQUARES = [10 * row + column for row in range(1, 9) for column in range(1, 9)]
WEIGHTS = [0] * 100
KEYS = [0] * 100


def fill_tables(random: Random) -> None:
    for square in SQUARES:
        row, column = divmod(square, 10)
        WEIGHTS[square] = QUARTER[min(row, 9 - row) - 1][min(column, 9 - column) - 1]
        KEYS[square] = random.up_to(10000000)


class Move:
    """Moves are a list, the most promising first."""

    def __init__(self, square: int, promise: int, rest: Move | None) -> None:
        self.square = square
        self.promise = promise
        self.rest = rest


def with_move(moves: Move | None, square: int, promise: int) -> Move:
    if moves is None or promise > moves.promise:
        return Move(square, promise, moves)
    moves.rest = with_move(moves.rest, square, promise)
    return moves


class Position:
    def __init__(self) -> None:
        self.board = [2] * 100
        self.side = 1
        self.signature = 0
        self.flipped: list[int] = []
        for square in SQUARES:
            self.board[square] = 0
        for square, disc in [(44, -1), (45, 1), (54, 1), (55, -1)]:
            self.set(square, disc)

    def change_sides(self) -> None:
        self.side = -self.side

    def set(self, square: int, disc: int) -> None:
        self.signature += (disc - self.board[square]) * KEYS[square]
        self.board[square] = disc

    def captures(self, square: int, direction: int, side: int) -> int:
        board = self.board
        beyond = square + direction
        count = 0
        while board[beyond] == -side:
            beyond += direction
            count += 1
        return count if board[beyond] == side else 0

    def allows(self, square: int, side: int) -> bool:
        if self.board[square] != 0:
            return False
        for direction in DIRECTIONS:
            if self.captures(square, direction, side) > 0:
                return True
        return False

    def play(self, square: int) -> None:
        for direction in DIRECTIONS:
            for step in range(1, self.captures(square, direction, self.side) + 1):
                captured = square + step * direction
                self.set(captured, self.side)
                self.flipped.append(captured)
        self.set(square, self.side)
        self.change_sides()

    def take_back(self, square: int, flips: int) -> None:
        while len(self.flipped) > flips:
            self.set(self.flipped.pop(), self.side)
        self.set(square, 0)
        self.change_sides()

    def estimate(self) -> int:
        score = 0
        for square in SQUARES:
            disc = self.board[square]
            if disc == 0:
                if self.allows(square, 1):
                    score += 8
                if self.allows(square, -1):
                    score -= 8
            else:
                score += disc * WEIGHTS[square]
        return score if self.side == 1 else -score

    def final_score(self) -> int:
        lead = sum(self.board[square] for square in SQUARES)
        return 1000 * (lead if self.side == 1 else -lead)

    def moves(self, favourite: int) -> Move | None:
        moves = None
        for square in SQUARES:
            if self.allows(square, self.side):
                moves = with_move(moves, square, 1000 if square == favourite else WEIGHTS[square])
        return moves

    def can_go_on(self) -> bool:
        """Passes if the side to move must."""
        if self.moves(0) is not None:
            return True
        self.change_sides()
        return self.moves(0) is not None

    def any_move(self, random: Random) -> int:
        moves = self.moves(0)
        for _ in range(random.up_to(4) - 1):
            moves = moves.rest or moves
        return moves.square


class Search:
    def __init__(self) -> None:
        self.memory: list[tuple[int, int] | None] = [None] * 4093
        self.searched = 0

    def recall(self, position: Position) -> int:
        entry = self.memory[abs(position.signature) % 4093]
        return entry[1] if entry is not None and entry[0] == position.signature else 0

    def remember(self, square: int, position: Position) -> None:
        self.memory[abs(position.signature) % 4093] = (position.signature, square)

    def score(self, position: Position, depth: int, alpha: int, beta: int, passed: bool) -> int:
        self.searched += 1
        if depth == 0:
            return position.estimate()
        moves = position.moves(self.recall(position))
        if moves is None:
            if passed:
                return position.final_score()
            position.change_sides()
            score = -self.score(position, depth, -beta, -alpha, True)
            position.change_sides()
            return score
        best, best_square = -100000, 0
        flips = len(position.flipped)
        while moves is not None and best < beta:
            position.play(moves.square)
            score = -self.score(position, depth - 1, -beta, -max(alpha, best), False)
            position.take_back(moves.square, flips)
            if score > best:
                best, best_square = score, moves.square
            moves = moves.rest
        self.remember(best_square, position)
        return best


def main(n: int) -> int:
    random = Random()
    fill_tables(random)
    search = Search()
    position = Position()
    checksum = 0
    for turn in range(1, n + 1):
        if not position.can_go_on():
            position = Position()
        for depth in range(1, min(turn, 4) + 1):
            score = search.score(position, depth, -100000, 100000, False)
            checksum = (checksum * 31 + abs(score) + search.searched) % 1000003
        position.play(position.any_move(random) if random.up_to(8) == 1 else search.recall(position))
    return checksum


print(main(int(sys.argv[1])))
