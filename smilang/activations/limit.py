"""`--max-stack`: when to raise StackOverflow, and how its handler finds room to run.

A handler runs on top of the stack that overflowed, so each overflow comes with a *loan*: the stack may grow by RESERVE
more slots for as long as the context that signals the error is among the senders.

A program can leave a handler in many ways, and can come back to it. So the loan is kept on the signalling context, and
the limit only remembers the last one that it saw. It forgets that loan whenever the handler may have been left. If the
handler is in fact running, `CallStack.check_depth` finds the loan again.
"""

from smilang.activations.contexts import Context
from smilang.values.classes import STACK_OVERFLOW
from smilang.values.errors import SmiError
from smilang.values.value import Value

RESERVE = 20000  # slots
_MOST_LOANS = 64


class StackExhausted(Exception):
    """So many handlers of StackOverflow have overflowed in turn that the program has to end."""


class Loan(Value):
    """The `note` of a context that signals StackOverflow. `count` is 1, plus the number of loans further down."""

    def __init__(self, count):
        # type: (int) -> None
        self.count = count
        self.signaller = None  # type: Context | None

    def print_string(self):
        # type: () -> str
        return "a loan of stack space"


class StackLimit(object):
    """A depth is the size of a stack, in slots. `current` is the depth allowed now: `maximum`, unless under a loan."""

    _immutable_fields_ = ["maximum"]

    def __init__(self, maximum):
        # type: (int) -> None
        self.maximum = maximum
        self.current = maximum
        self.loan = None  # type: Loan | None
        self._ceiling = 0

    def check(self, depth):
        # type: (int) -> None
        if depth > self.current:
            raise self.overflow(depth, "the stack is larger than --max-stack allows")

    def overflow(self, depth, message):
        # type: (int, str) -> SmiError
        """Make a new loan, and answer the error to raise."""
        count = 1 if self.loan is None else self.loan.count + 1
        # An `ensure:` block may use a loan after its signaller has died. No count sees that, so a ceiling stops it.
        if self._ceiling == 0:
            self._ceiling = depth + self.maximum + 2 * _MOST_LOANS * RESERVE
        if count > _MOST_LOANS or depth > self._ceiling:
            raise StackExhausted
        self.lend(Loan(count), depth)
        return SmiError(STACK_OVERFLOW, message)

    def lend(self, loan, depth):
        # type: (Loan, int) -> None
        self.loan = loan
        self.current = depth + RESERVE

    def note_signaller(self, context):
        # type: (Context) -> None
        """A new loan belongs to the first context that searches for a handler, which is the one that signals it."""
        loan = self.loan
        if loan is not None and loan.signaller is None:
            loan.signaller = context
            context.note = loan

    def forget_loan(self):
        # type: () -> None
        if self.loan is not None:
            self.loan = None
            self.current = self.maximum

    def forget_ended_loan(self):
        # type: () -> None
        loan = self.loan
        if loan is not None and loan.signaller is not None and loan.signaller.is_dead():
            self.forget_loan()
