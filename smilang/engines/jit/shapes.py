"""Shapes: which of an activation's slots are worth saving at some instruction, and which of those are numbers.

An activation is a list of slots, of which two come before those that the bytecode numbers:

    | wrapper | home | arguments | copied | temporaries | spilled values |

It is saved in a page when it is spilled, and in the registers at an entry point. Either way only the live slots are
saved, and numbers are unboxed. A shape is a constant in a trace, so saving and restoring compile to bare moves.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import MOST_SLOTS, Annotation, Instruction
from smilang.rlib import floats, jit
from smilang.values.simple import Float, Smi
from smilang.values.value import Value

WRAPPER, HOME, HIDDEN = range(3)
ENTER = ops.row("enter", 0, 0, "A place where compiled code starts.")


class LiveSlots(object):
    """The live slots of an activation that is about to run `instruction`, or that waits at it.

    With too many, it is `boxed`: the list itself is kept, and only the wrapper is saved beside it.
    """

    _immutable_fields_ = ["instruction", "indexes[*]", "boxed", "size"]

    def __init__(self, instruction, waits, most):
        # type: (Instruction, bool, int) -> None
        self.instruction = instruction
        indexes = live_indexes(instruction, waits)
        self.boxed = (instruction.base if waits else instruction.depth) > MOST_SLOTS or len(indexes) > most
        self.indexes = [WRAPPER] if self.boxed else indexes[:]
        self.size = len(self.indexes) + int(self.boxed) + 1  # in a page, with the header
        self._met_numbers = 0
        self._shapes = []  # type: list[FrameShape]

    @jit.unroll_safe  # The indexes are constants, and so the shape will be one.
    def shape_for(self, slots, most_floats=MOST_SLOTS):
        # type: (list[Value | None], int) -> FrameShape
        smis = reals = 0
        for index in self.indexes:
            value = slots[index]
            if index >= HIDDEN and self._is_worth_testing(index, value):
                if isinstance(value, Smi):
                    smis |= 1 << index
                elif isinstance(value, Float) and most_floats > 0:
                    reals |= 1 << index
                    most_floats -= 1
        return self.shape(smis, reals)

    def _is_worth_testing(self, index, value):
        # type: (int, Value | None) -> bool
        """A trace's test for a number is a test for one exact class, which needs a bridge for each other class."""
        if not jit.we_are_jitted() or jit.is_class_known(value):
            return True
        return self.has_met_a_number(index)

    @jit.while_tracing  # If the answer goes stale, a number only stays in its box.
    def has_met_a_number(self, index):
        # type: (int) -> bool
        return self._met_numbers >> index & 1 != 0

    @jit.elidable  # There is one shape for these bits, and a trace has to know it as a constant.
    def shape(self, smis, reals):
        # type: (int, int) -> FrameShape
        for shape in self._shapes:  # There is seldom more than one.
            if shape.smis == smis and shape.reals == reals:
                return shape
        self._met_numbers |= smis | reals
        self._shapes.append(FrameShape(self, smis, reals))
        return self._shapes[-1]


def live_indexes(instruction, waits):
    # type: (Instruction, bool) -> list[int]
    function = instruction.function
    live, depth = (instruction.next.live, instruction.base) if waits else (instruction.live, instruction.depth)
    indexes = [WRAPPER] if function.wrappable else []
    if function.needs_home:
        indexes.append(HOME)
    for slot in range(min(depth, MOST_SLOTS)):
        if slot >= function.slot_count or live >> slot & 1:
            indexes.append(HIDDEN + slot)
    return indexes


class FrameShape(object):
    """`smis` and `reals` have a bit for each index that holds a Smi or a Float unboxed. Headers hold its `number`."""

    _immutable_fields_ = ["live", "smis", "reals", "number", "entry"]

    def __init__(self, live, smis, reals):
        # type: (LiveSlots, int, int) -> None
        self.live = live
        self.smis = smis
        self.reals = reals
        self.number = len(_TABLE.shapes) + 1
        self.entry = EntryPoint(self)
        _TABLE.shapes.append(self)

    def unboxes(self, index):
        # type: (int) -> bool
        return (self.smis | self.reals) >> index & 1 != 0

    def number_in(self, index, word):
        # type: (int, int) -> Value
        """The value of a slot that `word_of` has unboxed."""
        return Smi(word) if self.smis >> index & 1 else Float(floats.from_bits(word))


def word_of(number):
    # type: (Value | None) -> int
    if isinstance(number, Smi):
        return number.value
    assert isinstance(number, Float)
    return floats.to_bits(number.value)


class EntryPoint(Instruction):
    """Stands before an instruction, for one shape of the registers. Compiled code starts only at these."""

    _immutable_fields_ = ["shape"]

    def __init__(self, shape):
        # type: (FrameShape) -> None
        at = shape.live.instruction
        Instruction.__init__(self, ENTER, at.function, at.pc, at.depth, at.depth, at.place, at.names)
        self.next = at
        self.shape = shape


class _Table(object):
    """Every shape in the process, since a table for each run would cost each return a load and a guard."""

    def __init__(self):
        # type: () -> None
        self.shapes = []  # type: list[FrameShape]


_TABLE = _Table()


@jit.elidable  # The table only grows, so a constant header gives a constant shape.
def shape_numbered(number):
    # type: (int) -> FrameShape
    return _TABLE.shapes[number - 1]


class _SavedSlots(Annotation):
    """The slots that are live before an instruction, and while waiting at it."""

    def __init__(self):
        # type: () -> None
        self.before = None  # type: LiveSlots | None
        self.waiting = None  # type: LiveSlots | None


def _saved_at(instruction):
    # type: (Instruction) -> _SavedSlots
    saved = instruction.saved_slots
    if saved is None:
        saved = instruction.saved_slots = _SavedSlots()
    assert isinstance(saved, _SavedSlots)
    return saved


@jit.elidable  # A trace has to know which slots to save, so they must be a constant.
def live_before(instruction, registers):
    # type: (Instruction, int) -> LiveSlots
    saved = _saved_at(instruction)
    if saved.before is None:
        saved.before = LiveSlots(instruction, False, registers)
    return saved.before


@jit.elidable  # A trace has to know which slots to save, so they must be a constant.
def live_waiting_at(site):
    # type: (Instruction) -> LiveSlots
    saved = _saved_at(site)
    if saved.waiting is None:
        saved.waiting = LiveSlots(site, True, HIDDEN + MOST_SLOTS)
    return saved.waiting
