"""Bounce, after Are We Fast Yet: 100 balls take 50 steps in a box. Counts the bounces, n times over."""

import sys


class Random:
    def __init__(self) -> None:
        self.seed = 74755

    def next(self) -> int:
        self.seed = (self.seed * 1309 + 13849) & 65535
        return self.seed


class Ball:
    def __init__(self, random: Random) -> None:
        self.x = random.next() % 500
        self.y = random.next() % 500
        self.dx = random.next() % 300 - 150
        self.dy = random.next() % 300 - 150

    def step(self) -> bool:
        bounced = False
        self.x += self.dx
        self.y += self.dy
        if self.x > 500:
            self.x, self.dx, bounced = 500, -abs(self.dx), True
        if self.x < 0:
            self.x, self.dx, bounced = 0, abs(self.dx), True
        if self.y > 500:
            self.y, self.dy, bounced = 500, -abs(self.dy), True
        if self.y < 0:
            self.y, self.dy, bounced = 0, abs(self.dy), True
        return bounced


def count_bounces() -> int:
    random = Random()
    balls = [Ball(random) for _ in range(100)]
    bounces = 0
    for _ in range(50):
        for ball in balls:
            if ball.step():
                bounces += 1
    return bounces


for _ in range(int(sys.argv[1])):
    result = count_bounces()
print(result)
