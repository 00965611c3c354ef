"""The call stack as the primitives on contexts see it, whatever the engine.

Those primitives run while the stack is *parked*: the active activation is suspended at its instruction, like every
other. So a primitive treats all activations alike, and whichever one it leaves on top is the next to run.
"""

from smilang.activations.contexts import Context, Continuation
from smilang.activations.copies import CopyLists, FrameCopy, MarkedSite
from smilang.activations.counters import Counters
from smilang.activations.host import Host, Traceback
from smilang.activations.limit import RESERVE, Loan, StackLimit
from smilang.bytecode.code import Instruction
from smilang.bytecode.variables import NOT_IN_A_VECTOR, Location
from smilang.rlib import jit
from smilang.values.simple import ZERO, or_nil
from smilang.values.value import Class, Value
from smilang.values.vectors import TempVector

STRETCH = 64  # slots


class SearchCache(object):
    """For each kind of exception, where a search for its handler can go on from once it has left one stretch.

    That is the catcher, or else the bottom of the segment, since a generator has other senders each time that it runs.
    It is a chain with one link for each kind, because a dict would be as large as the stretch.
    """

    def __init__(self):
        # type: () -> None
        self.kind = None  # type: Class | None
        self.stop = None  # type: Context | None
        self.rest = None  # type: SearchCache | None

    def link_for(self, kind):
        # type: (Class) -> SearchCache
        """The link that has this kind, or else an empty one."""
        link = self
        while link.kind is not None and link.kind is not kind:
            rest = link.rest
            if rest is None:
                rest = link.rest = SearchCache()
            link = rest
        return link

    def is_usable(self):
        # type: () -> bool
        stop = self.stop
        return self.kind is not None and (stop is None or not stop.is_dead())


class Cursor(object):
    """Points at one suspended activation, and moves toward the bottom of the stack."""

    _attrs_ = []  # type: list[str]

    def site(self):
        # type: () -> Instruction
        """The instruction at which it waits for a value. Its slots are those below `site.base`."""
        raise NotImplementedError

    def store_site(self, site):
        # type: (Instruction) -> None
        """The new site must have the same base as the old. A write by the program goes through `set_site`."""
        raise NotImplementedError

    def slot(self, index):
        # type: (int) -> Value | None
        """Answers None if the slot was not saved, because tuning found that the code never reads it again."""
        raise NotImplementedError

    def store_slot(self, index, value):
        # type: (int, Value) -> None
        """A write by the program goes through `set_slot`."""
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

    def clone(self):
        # type: () -> Cursor
        raise NotImplementedError

    def depth(self):
        # type: () -> int
        """How many slots the stack has, up to this activation."""
        raise NotImplementedError

    # The copies that continuations share

    def new_copy(self):
        # type: () -> FrameCopy
        raise NotImplementedError

    def remember(self, copy):
        # type: (FrameCopy) -> None
        raise NotImplementedError

    def remembered(self):
        # type: () -> FrameCopy | None
        """The last copy that was remembered in this place. It may be out of date, or be another activation's."""
        raise NotImplementedError

    def current_copy(self):
        # type: () -> FrameCopy | None
        """The activation's copy, if neither it nor its senders in its segment have changed since that was made."""
        copy = self.remembered()
        if copy is None or copy.copy_list is None or not copy.copy_list.is_valid():
            return None
        return copy if copy.context is self.known_context() and isinstance(self.site(), MarkedSite) else None

    def linked_copy(self):
        # type: () -> FrameCopy | None
        """Its current copy, if nothing below its segment has changed either."""
        copy = self.current_copy()
        return copy if copy is not None and copy.copy_list is not None and copy.copy_list.is_linked else None

    def outdate_copy(self):
        # type: () -> None
        """Make the next capture copy this activation again, and all those above it."""
        copy = self.current_copy()
        if copy is not None and copy.copy_list is not None:
            copy.copy_list.copy_lists.cut_off(copy)

    # What the primitives and the tools use

    def set_site(self, site):
        # type: (Instruction) -> None
        self.outdate_copy()
        self.store_site(site)

    def set_slot(self, index, value):
        # type: (int, Value) -> None
        self.outdate_copy()
        self.store_slot(index, value)

    def read(self, location):
        # type: (Location) -> Value
        """The value of a variable."""
        held = or_nil(self.slot(location.slot))
        if location.index == NOT_IN_A_VECTOR:
            return held
        if isinstance(held, TempVector) and location.index < held.count():
            return held.get(location.index)
        return ZERO  # The activation has not made its temp vector yet, so the variable has its first value.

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

    # The search for a handler. A *stretch* is a run of activations in one segment, of about STRETCH slots.

    def to_sender_in_stretch(self):
        # type: () -> bool
        """Move to the sender, unless this is the lowest activation of its stretch."""
        raise NotImplementedError

    def search_cache(self):
        # type: () -> SearchCache | None
        """That of the stretch which ends here, or None if the segment ends here too."""
        raise NotImplementedError


class CallStack(object):
    """A context that is passed to one of these methods must be alive.

    A *segment* is the part of the stack that belongs to one generator, or else to the main program.
    `rewired` is set once the program has changed a sender. Until then, some checks need not walk the stack.
    `switches` counts the yields, jumps and changes of sender. After one, a live context may no longer be among the
    senders, so a `^` that is under way has to look for its home again.
    """

    _immutable_fields_ = ["host", "limit", "counters", "copy_lists"]

    def __init__(self, host, limit, counters):
        # type: (Host, StackLimit, Counters) -> None
        self.host = host
        self.limit = limit
        self.counters = counters
        self.rewired = False
        self.switches = 0
        self.copy_lists = CopyLists()
        self._depths_are_stale = False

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
        # type: (Context, Class) -> Context | None
        """The first of its senders that stops the search for a handler of `kind`."""
        cursor = self.cursor_at(context)
        return self.find_catcher(cursor, kind) if cursor.to_sender() else None

    def find_catcher(self, cursor, kind):
        # type: (Cursor, Class) -> Context | None
        """The first context from the cursor on that stops the search for a handler of `kind`."""
        while True:
            context = self._next_stop(cursor, kind)
            if context is None or context.stops(kind):
                return context
            cursor = self.cursor_at(context)
            if not cursor.to_sender():
                return None

    def _next_stop(self, cursor, kind):
        # type: (Cursor, Class) -> Context | None
        """A catcher, or else the context at the bottom of the cursor's segment, if there is one.

        Without the caches, a recursion that signals at each level would take quadratic time. They hold because only
        `sender:` can change what lies below a live activation in its segment.
        """
        passed = []  # type: list[SearchCache]
        stop = cursor.known_context()
        while stop is None or not stop.stops(kind):
            if not cursor.to_sender_in_stretch():
                cache = cursor.search_cache()
                if cache is None:
                    break
                link = cache.link_for(kind)
                if link.is_usable() and not self.rewired:
                    stop = link.stop
                    break
                passed.append(link)
                if not cursor.to_sender():
                    break
            stop = cursor.known_context()
        for each in passed:
            each.kind, each.stop = kind, stop
        return stop

    def sender_of(self, context):
        # type: (Context) -> Context | None
        """The sender that it answers may be dead."""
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
        """Answer a continuation of every activation but the top one, or None if that is the only one."""
        raise NotImplementedError

    def reinstate(self, continuation):
        # type: (Continuation) -> None
        """Make the stack what it was at the capture. Activations that are not the continuation's die."""
        raise NotImplementedError

    def discard(self):
        # type: () -> None
        """Kill every activation."""
        raise NotImplementedError

    # Each engine calls these when activations leave its stack without returning.

    def forget_stack(self):
        # type: () -> None
        self.limit.forget_loan()
        self.copy_lists.cut_above(None)

    def note_new_sender(self, sender):
        # type: (Context | None) -> None
        """Of the activations that have current copies, only `sender` and those below it are sure to stay."""
        self.limit.forget_loan()
        self._depths_are_stale = True
        self.copy_lists.cut_above(None if sender is None else self.cursor_at(sender).linked_copy())
        self.copy_lists.rewirings += 1

    def note_detached(self, bottom):
        # type: (Context) -> None
        self.limit.forget_loan()
        if self.copy_lists.last is not None:
            self._set_copies_aside(bottom)

    @jit.dont_look_inside  # It may walk the copies, so a trace would be for one depth only.
    def _set_copies_aside(self, bottom):
        # type: (Context) -> None
        copy = self.cursor_at(bottom).remembered()
        if copy is not None and copy.context is bottom:
            self.copy_lists.set_aside(copy)

    # The limit

    def recount_depths(self, top):
        # type: (Cursor) -> None
        """Correct the depths that the engine has stored, from the bottom of the stack up to `top`."""
        raise NotImplementedError

    def refresh_depths(self, top):
        # type: (Cursor) -> None
        if self._depths_are_stale:
            self._depths_are_stale = False
            self.recount_depths(top.clone())

    def check_depth(self, top, extra):
        # type: (Cursor, int) -> None
        """Raise StackOverflow if there may not be `extra` slots above `top`. Engines call it when the limit is hit."""
        self.refresh_depths(top)
        if top.depth() + extra > self.limit.current:
            self.find_loan(top)
            self.limit.check(top.depth() + extra)

    @jit.dont_look_inside  # It reads a frame's format at run time, so a trace would gain nothing.
    def check_copies(self, size):
        # type: (int) -> None
        """The copies of a capture count against the limit too, but for a handler of StackOverflow, which has a loan."""
        top = self.top()
        if top.depth() + size > self.limit.maximum:
            self.find_loan(top)
            if self.limit.loan is None:
                raise self.limit.overflow(top.depth(), "the stack and its copy are larger than --max-stack allows")

    def find_loan(self, top):
        # type: (Cursor) -> None
        """If a handler of StackOverflow is running whose loan the limit has forgotten, give it back its room."""
        cursor = top.clone()
        lowest = min(top.depth(), self.limit.maximum) - 2 * RESERVE  # A loan further down was used up long ago.
        while self.limit.loan is None and cursor.depth() >= lowest:
            context = cursor.known_context()
            note = None if context is None else context.note
            if isinstance(note, Loan):
                self.limit.lend(note, cursor.depth())
            if not cursor.to_sender():
                return
