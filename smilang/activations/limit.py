"""`--max-stack`: when to raise StackOverflow, and how its handler finds room to run."""

from smilang.values.errors import STACK_OVERFLOW, SmiError

RESERVE = 20000  # slots
_MOST_TRIPS = 64


class StackExhausted(Exception):
    """Handlers of StackOverflow overflowed in turn, until no reserve was left."""


class StackLimit(object):
    """Depths are in slots. Each overflow lifts the limit by a reserve, until the stack is lower than it was then."""

    _immutable_fields_ = ["maximum"]

    def __init__(self, maximum):
        # type: (int) -> None
        self.maximum = maximum
        self.current = maximum
        self.tripped = False
        self._trips = []  # type: list[int]

    def check(self, depth):
        # type: (int) -> None
        if depth > self.current:
            raise self.trip(depth, "the stack is larger than --max-stack allows")

    def trip(self, depth, message):
        # type: (int, str) -> SmiError
        if len(self._trips) >= _MOST_TRIPS:
            raise StackExhausted
        self._trips.append(depth)
        self.tripped = True
        self.current = depth + RESERVE
        return SmiError(STACK_OVERFLOW, message)

    def relax(self, depth):
        # type: (int) -> None
        while len(self._trips) > 0 and depth < self._trips[-1]:
            self._trips.pop()
        self.tripped = len(self._trips) > 0
        self.current = self._trips[-1] + RESERVE if self.tripped else self.maximum
