"""Capturing a continuation and jumping to one, for every engine. `copies.py` draws what they share.

A capture copies the activations that have run since the last one. A jump leaves in place the activations that the stack
and the continuation have in common, kills those above them, and rebuilds the rest from the copies.
"""

from smilang.activations.callstack import CallStack, Cursor
from smilang.activations.contexts import Context, Continuation
from smilang.activations.copies import FrameCopy
from smilang.bytecode.code import Instruction
from smilang.rlib import jit
from smilang.values.value import Value


class CopyCursor(Cursor):
    """Reads the activations of a continuation. It cannot write, since other continuations share them."""

    def __init__(self, copy):
        # type: (FrameCopy) -> None
        self.copy = copy

    def site(self):
        # type: () -> Instruction
        return self.copy.site

    def slot(self, index):
        # type: (int) -> Value | None
        return self.copy.slot(index)

    def known_context(self):
        # type: () -> Context | None
        return self.copy.context

    def to_sender(self):
        # type: () -> bool
        sender = self.copy.sender
        if sender is None:
            return False
        self.copy = sender
        return True


class _Captured(Continuation):
    def __init__(self, top):
        # type: (FrameCopy) -> None
        self.top = top

    def cursor(self):
        # type: () -> CopyCursor
        return CopyCursor(self.top)


class CapturableStack(CallStack):
    """An engine adds only the ways to take activations off its stack, and to rebuild one."""

    def discard_above(self, kept):
        # type: (Cursor) -> None
        """Kill the activations above one that is among the senders."""
        raise NotImplementedError

    def rebuild(self, copy, site):
        # type: (FrameCopy, Instruction) -> None
        """Push an activation that waits at `site`, and revive its context. The stack may have been discarded."""
        raise NotImplementedError

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def capture(self):
        # type: () -> Continuation | None
        cursor, shared = self.top(), None
        uncopied = []  # type: list[Cursor]
        while shared is None and cursor.to_sender():
            shared = cursor.current_copy()
            if shared is None:
                uncopied.append(cursor.clone())
        self.trail.cut_above(shared)
        while len(uncopied) > 0:
            cursor = uncopied.pop()
            copy = cursor.new_copy()
            copy.sender = self.trail.top
            cursor.store_site(self.trail.extend(copy))
            cursor.remember(copy)
        top = self.trail.top
        return None if top is None else _Captured(top)

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def reinstate(self, continuation):
        # type: (Continuation) -> None
        assert isinstance(continuation, _Captured)
        cursor = self.top()
        while cursor.current_copy() is None and cursor.to_sender():
            pass
        self.trail.cut_above(cursor.current_copy())  # Now every copy on the trail is current.

        shared = continuation.top  # type: FrameCopy | None
        missing = []  # type: list[FrameCopy]
        while shared is not None and shared.trail is not self.trail:
            missing.append(shared)
            shared = shared.sender
        if shared is None:
            self.discard()
        else:
            while cursor.current_copy() is not shared and cursor.to_sender():
                pass
            self.discard_above(cursor)
        self.trail.cut_above(shared)
        self.limit.forget_loan()
        while len(missing) > 0:
            copy = missing.pop()
            self.rebuild(copy, self.trail.extend(copy))
