"""The call stack as the primitives on contexts see it, whatever the engine.

They run while the stack is *parked*: the active activation is suspended at its instruction, like every other.
So a primitive never asks which one is active, and may leave another on top.
"""

from smilang.activations.contexts import Context, Continuation
from smilang.activations.counters import Counters
from smilang.activations.host import Host, Traceback
from smilang.activations.limit import StackLimit
from smilang.bytecode.code import Instruction
from smilang.bytecode.variables import NOT_IN_A_VECTOR, Location
from smilang.rlib import jit
from smilang.values.value import ZERO, Kind, Value, or_nil
from smilang.values.vectors import TempVector


class Cursor(object):
    """Points at one suspended activation, and moves toward the bottom of the stack."""

    _attrs_ = []  # type: list[str]

    def site(self):
        # type: () -> Instruction
        """The instruction at which it waits for a value. Its slots are those below `site.base`."""
        raise NotImplementedError

    def set_site(self, site):
        # type: (Instruction) -> None
        """The new site has the same base."""
        raise NotImplementedError

    def slot(self, index):
        # type: (int) -> Value | None
        """None for a slot that tuned code has no more use for."""
        raise NotImplementedError

    def set_slot(self, index, value):
        # type: (int, Value) -> None
        raise NotImplementedError

    def known_context(self):
        # type: () -> Context | None
        """Its context, if one has been made."""
        raise NotImplementedError

    def context(self):
        # type: () -> Context
        raise NotImplementedError

    def to_sender(self):
        # type: () -> bool
        """Move to the sender, unless there is none or it is dead."""
        raise NotImplementedError

    def read(self, location):
        # type: (Location) -> Value
        """The value of a variable."""
        held = or_nil(self.slot(location.slot))
        if location.index == NOT_IN_A_VECTOR:
            return held
        if isinstance(held, TempVector) and location.index < held.count():
            return held.get(location.index)
        return ZERO  # The vector is yet to be made.

    def write(self, location, value):
        # type: (Location, Value) -> None
        held = self.slot(location.slot)
        if location.index == NOT_IN_A_VECTOR:
            self.set_slot(location.slot, value)
        elif isinstance(held, TempVector) and location.index < held.count():
            held.put(location.index, value)

    def traceback(self):
        # type: () -> Traceback
        traceback = Traceback()
        while True:
            site = self.site()
            if not site.function.is_built_in:
                traceback.add(site.place)
            if not self.to_sender():
                return traceback

    def leads_to(self, context):
        # type: (Context) -> bool
        while self.known_context() is not context:
            if not self.to_sender():
                return False
        return True

    def find_catcher(self, kind):
        # type: (Kind) -> Context | None
        """The first context from here on that stops the search for a handler of `kind`."""
        while True:
            context = self.known_context()
            if context is not None and context.stops(kind):
                return context
            if not self.to_sender():
                return None


class CallStack(object):
    """The contexts that these methods take are alive, unless one says otherwise.

    `rewired` is set once the program has changed a sender. Until then, some checks can take a short cut.
    `epoch` changes whenever a live context may have ceased to be among the senders.
    """

    _immutable_fields_ = ["host", "limit", "counters"]

    def __init__(self, host, limit, counters):
        # type: (Host, StackLimit, Counters) -> None
        self.host = host
        self.limit = limit
        self.counters = counters
        self.rewired = False
        self.epoch = 0

    def top(self):
        # type: () -> Cursor
        raise NotImplementedError

    def cursor_at(self, context):
        # type: (Context) -> Cursor
        raise NotImplementedError

    def reaches(self, context):
        # type: (Context) -> bool
        """Whether it is on top or among the senders."""
        raise NotImplementedError

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def catcher_after(self, context, kind):
        # type: (Context, Kind) -> Context | None
        """The first of its senders that stops the search for a handler of `kind`."""
        cursor = self.cursor_at(context)
        return cursor.find_catcher(kind) if cursor.to_sender() else None

    def sender_of(self, context):
        # type: (Context) -> Context | None
        """The sender may be dead."""
        raise NotImplementedError

    def set_sender(self, context, sender):
        # type: (Context, Context | None) -> None
        raise NotImplementedError

    def start_segment(self):
        # type: () -> None
        """Make the top activation the bottom of a generator's stack."""
        raise NotImplementedError

    def is_attached(self, bottom):
        # type: (Context) -> bool
        """Whether the bottom of a generator's stack has a sender."""
        raise NotImplementedError

    def attach(self, bottom, top):
        # type: (Context, Context) -> None
        """Put a generator's stack on top of this one."""
        raise NotImplementedError

    def detach(self, bottom):
        # type: (Context) -> None
        """Take a generator's stack off this one. Raises SmiError if that would leave a dead context on top."""
        raise NotImplementedError

    def capture(self):
        # type: () -> Continuation | None
        """Copy every activation but the top one, if there are any."""
        raise NotImplementedError

    def reinstate(self, continuation):
        # type: (Continuation) -> None
        """Kill every activation, and bring the copied ones back in their place."""
        raise NotImplementedError

    def discard(self):
        # type: () -> None
        """Kill every activation."""
        raise NotImplementedError
