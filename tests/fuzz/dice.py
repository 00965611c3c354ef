"""Where a generator's choices come from: Hypothesis in the tests, and a bare seed in a long run, which is quicker."""

import functools
import random

from hypothesis import strategies

LARGEST = 2**63 - 1
EDGES = [
    0, 1, -1, 2, 63, 64, -64, 2**31 - 1, 2**31, -(2**31), 2**32, 3037000500, 2**62, -(2**62),
    LARGEST - 1, LARGEST, -LARGEST, -LARGEST - 1,
]  # fmt: skip


class Dice:
    """`below(n)` is one of 0 to n - 1."""

    def __init__(self, below):
        self.below = below

    def between(self, low, high):
        return low + self.below(high - low + 1)

    def one_in(self, count):
        return self.below(count) == count - 1

    def pick(self, *options):
        return options[self.below(len(options))]


def seeded(seed):
    return Dice(random.Random(seed).randrange)


@functools.cache
def _below(count):
    return strategies.sampled_from(range(count))


@strategies.composite
def drawn(draw, generate):
    """The strategy for what `generate(dice)` makes."""
    return generate(Dice(lambda count: draw(_below(count))))
