"""Globals and class-side variables. Most are set once, so compiled code takes one for a constant until it changes."""

from smilang.values.simple import NIL
from smilang.values.value import Value
from smilang.values.vectors import new_vector

_MOST_CHANGES = 3


class Cell(Value):
    # The `?` makes the JIT throw away the code that read the field, when it is written.
    _immutable_fields_ = ["name", "_constant?", "_variable"]

    def __init__(self, name):
        # type: (str) -> None
        self.name = name
        self._constant = NIL  # type: Value | None  # None once it has changed too often
        self._variable = new_vector(1, NIL)
        self._changes = 0

    def get(self):
        # type: () -> Value
        constant = self._constant
        return self._variable.get(0) if constant is None else constant

    def put(self, value):
        # type: (Value) -> None
        if self._constant is not None and self._constant is not value:
            self._changes += 1
            self._constant = value if self._changes <= _MOST_CHANGES else None
        self._variable.put(0, value)

    def print_string(self):
        # type: () -> str
        return self.name
