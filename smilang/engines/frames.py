"""What the dispatch loop asks of an engine. Each bytecode engine has a subclass of Frames."""

from smilang.activations.callstack import CallStack
from smilang.activations.closures import Closure
from smilang.activations.contexts import Context
from smilang.bytecode.code import Function, Instruction
from smilang.rlib import TYPE_CHECKING, jit
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import not_none
from smilang.values.classes import BLOCK_CANNOT_RETURN
from smilang.values.errors import SmiError
from smilang.values.value import Class, Value


def sender_is_dead():
    # type: () -> SmiError
    return SmiError(BLOCK_CANNOT_RETURN, "this context's sender is dead, so there is nowhere to return to")


class Frames(object):
    """The active activation, and the way to its senders. Slots count from 0, though listings show them from 1.

    `push`, `pop` and `peek` work on the active activation's own slots. `stack` is the whole call stack, which has
    every activation only between `park` and `unpark`.
    """

    _attrs_ = _immutable_fields_ = ["stack"]

    def __init__(self, stack):
        # type: (CallStack) -> None
        self.stack = stack

    def start(self, function, arguments):
        # type: (Function, list[Value]) -> Instruction
        """Make the first activation of a new stack."""
        raise NotImplementedError

    # The active activation's slots

    def push(self, value):
        # type: (Value) -> None
        raise NotImplementedError

    def pop(self):
        # type: () -> Value
        raise NotImplementedError

    def peek(self, below_top):
        # type: (int) -> Value
        raise NotImplementedError

    def drop_operands(self, instruction):
        # type: (Instruction) -> None
        """Pop whatever is left of the instruction's operands."""
        raise NotImplementedError

    def temp(self, slot):
        # type: (int) -> Value
        raise NotImplementedError

    def set_temp(self, slot, value):
        # type: (int, Value) -> None
        raise NotImplementedError

    def remote_temp(self, hops, slot):
        # type: (int, int) -> Value
        """A slot of the context that is `hops` outer contexts away. Only the `context` engine is asked this."""
        raise NotImplementedError

    def set_remote_temp(self, hops, slot, value):
        # type: (int, int, Value) -> None
        raise NotImplementedError

    # Calls and returns

    def call(self, site, function, closure):
        # type: (Instruction, Function, Closure | None) -> None
        """Activate a function, or a closure's block, on the arguments that are on top."""
        raise NotImplementedError

    def leave(self, value):
        # type: (Value) -> Instruction
        """End the activation, push `value` in its sender, and answer the sender's site."""
        raise NotImplementedError

    def park(self, site):
        # type: (Instruction) -> None
        """Suspend the activation, whose operands have been popped, so that `stack` has them all."""
        raise NotImplementedError

    def unpark(self):
        # type: () -> Instruction
        """Make the top of `stack` active, and answer its site."""
        raise NotImplementedError

    # Contexts

    def context(self, instruction):
        # type: (Instruction) -> Context
        """The active activation's context, which is made if it has none yet."""
        raise NotImplementedError

    def is_active(self, context):
        # type: (Context) -> bool
        raise NotImplementedError

    def home(self):
        # type: () -> Context
        """The home of the block that this activation runs: the context that its `^` returns from."""
        raise NotImplementedError

    def outer_for(self, instruction, block):
        # type: (Instruction, Function) -> Context | None
        """The context that a new closure for `block` has to keep, as its `outer`, if any."""
        raise NotImplementedError

    def reaches(self, context):
        # type: (Context) -> bool
        """Whether a context, which must not be dead, is the active one or among its senders."""
        raise NotImplementedError

    def next_catcher(self, context, kind):
        # type: (Context, Class) -> Context | None
        """The first of a context's senders at which the search for a handler stops: see `library/exceptions.smi`."""
        return self.stack.catcher_after(context, kind)


class ListOfSlots(object):
    """Pushing and popping, where `slots` is a list and the stack pointer `sp` is the index of the top value.

    It is a mixin, which RPython copies into each class. In a shared base class, the JIT could not keep these two
    fields in registers.
    """

    _mixin_ = True

    if TYPE_CHECKING:
        slots = []  # type: list[Value | None]
        sp = 0

    def value_at(self, index):
        # type: (int) -> Value
        return not_none(self.slots[not_negative(index)])

    def push(self, value):
        # type: (Value) -> None
        sp = self.sp = not_negative(self.sp + 1)
        self.slots[sp] = value

    def pop(self):
        # type: () -> Value
        """The slot is cleared, or it would keep its old value from being collected."""
        sp = not_negative(self.sp)
        value = self.value_at(sp)
        self.slots[sp] = None
        self.sp = sp - 1
        return value

    def peek(self, below_top):
        # type: (int) -> Value
        return self.value_at(self.sp - below_top)

    @jit.unroll_safe  # The count is a constant in a trace. As a call, this would force the slots into memory.
    def pop_down_to(self, size):
        # type: (int) -> None
        """Pop until `size` slots are left."""
        while self.sp >= size:
            self.pop()
