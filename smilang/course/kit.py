"""What the booklet hands its reader: functions, instructions, arrays that count from 1, flags and errors."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable

Slot = Any  # whatever a slot can hold: a Smi (an int), a closure, a temp vector, a function, a flag, or None for nil


class Array:
    """A fixed number of slots, as in Pharo: they count from 1, and start as nil (None). Use `array[index]`."""

    def __init__(self, size: int) -> None:
        self._slots: list[Slot] = [None] * size

    def __len__(self) -> int:
        return len(self._slots)

    def __getitem__(self, index: int) -> Slot:
        return self._slots[self._offset(index)]

    def __setitem__(self, index: int, value: Slot) -> None:
        self._slots[self._offset(index)] = value

    def __iter__(self) -> Any:
        return iter(self._slots)

    def __repr__(self) -> str:
        return f"an Array of {len(self)} slots"

    def up_to(self, last: int) -> list[Slot]:
        """A Python list of the slots from 1 to `last`: handy for a `print`."""
        return self._slots[: max(last, 0)]

    def _offset(self, index: int) -> int:
        if isinstance(index, slice):
            raise TypeError("an Array has no slices: take one slot at a time, or a list of the first n with `up_to(n)`")
        if not isinstance(index, int):
            raise TypeError(f"the index of a slot is an integer, not {index!r}")
        if not 1 <= index <= len(self._slots):
            raise IndexError(f"there is no slot {index}: this array's slots count from 1 to {len(self._slots)}")
        return index - 1


@dataclass(eq=False, repr=False)
class Function:
    """A named function, or a block's anonymous one. `instructions[pc]` is the instruction at that pc.

    `max_stack_size` is the most slots that a context needs: arguments, temporaries and spilled values together.
    The temp vector that a closure carries counts in `max_stack_size`, but not in `num_temporaries`.
    """

    name: str
    num_arguments: int = 0
    num_temporaries: int = 0
    max_stack_size: int = 0
    instructions: Array = field(default_factory=lambda: Array(0))
    temp_names: list[str] = field(default_factory=list)  # for messages and drawings

    def __repr__(self) -> str:
        return self.name


@dataclass(eq=False, repr=False)
class Instruction:
    """`span` is where it stands in the source, in bytes. `times_run` lets the checker see a step that runs too much."""

    name: str
    operands: tuple[Any, ...]
    spelling: str
    span: tuple[int, int] = (0, 0)
    times_run: int = 0

    def accept(self, interpreter: object) -> None:
        """Send the interpreter the `visit_` method for this instruction: `push 3` sends `visit_push_smi(3)`."""
        self.times_run += 1
        getattr(interpreter, "visit_" + self.name)(*self.operands)

    def __repr__(self) -> str:
        return self.spelling


@dataclass(eq=False, repr=False)
class Jump(Instruction):
    """`jump`, `jump_if_true` or `jump_if_false`, to the pc that is its operand. The booklet has no jumps, so this one
    does its own work, on any chapter's interpreter. `distance` is the number of instructions that it skips."""

    distance: int = 0

    def accept(self, interpreter: Any) -> None:
        self.times_run += 1
        active = getattr(interpreter, "current_context", interpreter)
        if self.name != "jump":
            condition = active.stack[active.stack_pointer]
            if not isinstance(condition, bool):
                raise WrongType(f"a condition is true or false, not {_operand(condition)}")
            interpreter.visit_pop()
            if condition != (self.name == "jump_if_true"):
                return
        active.pc += self.distance


class Flag:
    """A marker that can't be mistaken for a value, like the booklet's symbols. Compare one with `is`."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return "#" + self.name


STOP_FLAG = Flag("stopFlag")
FUNCTION_FLAG = Flag("functionFlag")
FRAME_POINTER_FLAG = Flag("framePointerFlag")
PAGE_FLAG = Flag("pageFlag")
NOT_WRAPPED = Flag("notWrapped")
NO_CLOSURE = Flag("noClosure")


class SmiLangError(Exception):
    """The program is at fault, not the interpreter."""


class WrongType(SmiLangError):
    """`value` was sent to a Smi, a primitive was given a closure, or a condition is neither true nor false."""


class BlockCannotReturn(SmiLangError):
    """A `^` in a block has no live home to return from."""


class StackOverflow(SmiLangError):
    """No stack page is left."""


class ZeroDivide(SmiLangError):
    """A primitive was asked to divide by 0."""


class Overflow(SmiLangError):
    """A primitive's result does not fit in 64 bits."""


def printed(value: Slot) -> str:
    """A value as SmiLang writes it."""
    return "nil" if value is None else str(value).lower() if isinstance(value, bool) else repr(value)


def _operand(value: Slot) -> str:
    return repr(value) if value is None or isinstance(value, (int, Flag)) else f"a {type(value).__name__}"


class Primitive:
    """An operation between two Smis: `primitive(left, right)` answers the result, or raises a SmiLangError."""

    def __init__(self, selector: str, operation: Callable[[int, int], int]) -> None:
        self.selector = selector
        self._operation = operation

    def __call__(self, left: Slot, right: Slot) -> int:
        if type(left) is not int or type(right) is not int:
            raise WrongType(f"{self.selector} needs two Smis, not {_operand(left)} and {_operand(right)}")
        try:
            result = self._operation(left, right)
        except ZeroDivisionError:
            raise ZeroDivide(f"{left} {self.selector} 0 divides by zero") from None
        if not -(2**63) <= result < 2**63:
            raise Overflow(f"{left} {self.selector} {right} does not fit in a Smi")
        return result

    def __repr__(self) -> str:
        return self.selector
