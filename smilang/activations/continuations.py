"""Capturing a continuation and jumping to one, for every engine. `copies.py` draws what they share.

A capture copies the activations that have run since the last one. A jump leaves in place the activations that the stack
and the continuation have in common, kills those above them, and rebuilds the rest from the copies.
"""

from smilang.activations.callstack import CallStack, Cursor
from smilang.activations.contexts import Context, Continuation
from smilang.activations.copies import CopyList, FrameCopy
from smilang.bytecode.code import Instruction
from smilang.rlib import jit
from smilang.values.value import Value


class CopyCursor(Cursor):
    """Reads the activations of a continuation. It cannot write, since other continuations share them."""

    def __init__(self, copy, below):
        # type: (FrameCopy, Continuation | None) -> None
        self.copy = copy
        self.below = below

    def site(self):
        # type: () -> Instruction
        return self.copy.site

    def slot(self, index):
        # type: (int) -> Value | None
        return self.copy.slots[index]

    def known_context(self):
        # type: () -> Context | None
        return self.copy.context

    def to_sender(self):
        # type: () -> bool
        sender, below = self.copy.sender, self.below
        if sender is not None:
            self.copy = sender
        elif isinstance(below, _Captured):
            self.copy, self.below = below.top, below.below
        else:
            return False
        return True


class _Captured(Continuation):
    """`top` leads to the copies of one segment. If that is a generator's, `below` is the continuation of its sender."""

    def __init__(self, top, below):
        # type: (FrameCopy, Continuation | None) -> None
        self.top = top
        self.below = below
        self._size = top.total_size + (0 if below is None else below.size())

    def size(self):
        # type: () -> int
        return self._size

    def cursor(self):
        # type: () -> CopyCursor
        return CopyCursor(self.top, self.below)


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
        above = []  # type: list[Cursor]
        while shared is None and cursor.to_sender():
            shared = cursor.linked_copy()
            if shared is None:
                above.append(cursor.clone())
                copy_list = _copy_list_at(cursor)
                if copy_list is not None:  # A generator has been resumed, and the rest of its segment has only waited.
                    assert copy_list.bottom is not None
                    cursor = self.cursor_at(copy_list.bottom)
        self.copy_lists.cut_above(shared)
        while len(above) > 0:
            cursor = above.pop()
            copy_list = _copy_list_at(cursor)
            if copy_list is None:
                self._copy(cursor)
            else:
                copy_list.cut_above(cursor.current_copy())
                self.copy_lists.link(copy_list, self._captured_so_far())
        return self._captured_so_far()

    def _copy(self, cursor):
        # type: (Cursor) -> None
        """All the activations below this one have been captured."""
        copy, last = cursor.new_copy(), self.copy_lists.last
        if last is None:
            copy.starts_segment = False  # It has nothing to be split from.
        if last is None or copy.starts_segment:
            self.copy_lists.link(CopyList(self.copy_lists, copy.context), self._captured_so_far())
        else:
            sender = copy.sender = last.top
            copy.total_size += 0 if sender is None else sender.total_size
        cursor.store_site(self.copy_lists.extend(copy))
        cursor.remember(copy)

    def _captured_so_far(self):
        # type: () -> Continuation | None
        last = self.copy_lists.last
        return None if last is None or last.top is None else _Captured(last.top, last.below)

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def reinstate(self, continuation):
        # type: (Continuation) -> None
        assert isinstance(continuation, _Captured)
        cursor = self.top()
        while cursor.linked_copy() is None and cursor.to_sender():
            pass
        self.copy_lists.cut_above(cursor.linked_copy())  # Now every copy on a linked list is current.

        wanted = continuation.cursor()
        missing = []  # type: list[CopyCursor]
        shared = None  # type: FrameCopy | None
        while shared is None:
            copy_list = wanted.copy.copy_list
            if copy_list is not None and copy_list.is_linked and copy_list.below is wanted.below:
                shared = wanted.copy
            else:
                missing.append(CopyCursor(wanted.copy, wanted.below))
                if not wanted.to_sender():
                    break
        if shared is None:
            self.discard()
        else:
            while cursor.linked_copy() is not shared and cursor.to_sender():
                pass
            self.discard_above(cursor)
        self.copy_lists.cut_above(shared)
        self.limit.forget_loan()
        for each in missing:  # From the top down, so that an engine has only one activation to move for each.
            context = each.copy.context
            if context is not None and not context.is_dead():
                self.reclaim(context)
        while len(missing) > 0:
            self._restore(missing.pop())

    def reclaim(self, context):
        # type: (Context) -> None
        """A jump is about to rebuild a live context: one of a suspended generator, or one that `sender:` skipped."""
        self.rewired = True
        self.copy_lists.rewirings += 1

    def _restore(self, wanted):
        # type: (CopyCursor) -> None
        copy = wanted.copy
        if copy.sender is None:
            self.copy_lists.link(CopyList(self.copy_lists, copy.context), wanted.below)
        self.rebuild(copy, self.copy_lists.extend(copy))


def _copy_list_at(cursor):
    # type: (Cursor) -> CopyList | None
    copy = cursor.current_copy()
    return None if copy is None else copy.copy_list
