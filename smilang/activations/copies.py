"""The copies of activations that continuations are made of, and how captures come to share them.

A copy never changes, and points to the copy of its sender. A copy is *current* while its activation, and those below it
in its segment, still wait as they did when it was made. A capture copies only the activations with no current copy:

    the stack        the copies

    | d |            d <--- second continuation
    | c |            c'       c <--- first continuation         c has run since the first capture,
    | b |             '--> b <'                                 but a and b have only waited
    | a |                  a

A return must not pay for this, so it tells nobody. Instead, a capture *marks* each activation that it copies, by giving
it a twin of its site. The activation loses the mark by itself when it runs again, since its next call saves a new site.

A generator gets a new sender each time that it is resumed. So the copy of its lowest activation points to none, and it
is the continuation that says what comes below. The generator's copies can then be shared across its yields.
"""

from smilang.activations.contexts import Context, Continuation
from smilang.bytecode.code import Instruction
from smilang.values.value import Value

_OVERHEAD = 20  # A copy, its context and its place in a page take about this many words besides its slots.


class MarkedSite(Instruction):
    """To return to this site is the same as to return to `original`."""

    def __init__(self, original):
        # type: (Instruction) -> None
        at = original
        Instruction.__init__(self, at.op, at.function, at.pc, at.depth, at.base, at.place, at.names)
        self.operand, self.literal, self.next = at.operand, at.literal, at.next
        self.guarded, self.live = at.guarded, at.live
        self.original = original


class FrameCopy(object):
    """A waiting activation as it was captured. `context` is None if its code has no use for one.

    `closure` is what the engine keeps of a block's closure, and `starts_segment` is true at the bottom of a generator.
    """

    def __init__(self, site, slots, context):
        # type: (Instruction, list[Value | None], Context | None) -> None
        self.site = site.original if isinstance(site, MarkedSite) else site
        self.slots = slots
        self.context = context
        self.closure = None  # type: Value | None
        self.starts_segment = False
        self.sender = None  # type: FrameCopy | None
        self.total_size = len(slots) + _OVERHEAD  # with its senders'
        self.copy_list = None  # type: CopyList | None


class CopyList(object):
    """The copies of one segment that may be current: `top` and its senders. They point back here, and no others do.

    A copy on the list is current if its activation is still marked. Whatever changes a waiting activation, or takes it
    out of its segment alive, has to cut its copy off the list.

    While nothing under the segment has changed either, the list is *linked*: `below` is the continuation of all that,
    and `under` is the next list down. `bottom` is the context of the segment's lowest activation.
    """

    def __init__(self, copy_lists, bottom):
        # type: (CopyLists, Context | None) -> None
        self.copy_lists = copy_lists
        self.bottom = bottom
        self.top = None  # type: FrameCopy | None
        self.is_linked = False
        self.below = None  # type: Continuation | None
        self.under = None  # type: CopyList | None
        self.unlinked_at = 0  # the count of rewirings at that time

    def is_valid(self):
        # type: () -> bool
        return self.is_linked or self.unlinked_at == self.copy_lists.rewirings

    def cut_above(self, kept):
        # type: (FrameCopy | None) -> None
        """`kept` is on the list, or is None to cut everything."""
        copy = self.top
        while copy is not None and copy is not kept:
            copy.copy_list = None
            copy = copy.sender
        self.top = copy


class CopyLists(object):
    """The lists of one stack that are linked: `last`, and those under it.

    A yield only unlinks its generator's list, for a later capture to link again. That list stays valid until the
    program links its activations in some other way, which `rewirings` counts.
    """

    def __init__(self):
        # type: () -> None
        self.last = None  # type: CopyList | None
        self.rewirings = 0
        self._marked = {}  # type: dict[Instruction, MarkedSite]

    def link(self, copy_list, below):
        # type: (CopyList, Continuation | None) -> None
        copy_list.is_linked, copy_list.below, copy_list.under = True, below, self.last
        self.last = copy_list

    def _unlink_last(self):
        # type: () -> CopyList
        copy_list = self.last
        assert copy_list is not None
        self.last = copy_list.under
        copy_list.is_linked, copy_list.below, copy_list.under = False, None, None
        copy_list.unlinked_at = self.rewirings
        return copy_list

    def extend(self, copy):
        # type: (FrameCopy) -> Instruction
        """Add a copy whose sender is the last list's top, and answer the site that marks its activation."""
        copy_list = copy.copy_list = self.last
        assert copy_list is not None
        copy_list.top = copy
        if copy.site not in self._marked:
            self._marked[copy.site] = MarkedSite(copy.site)
        return self._marked[copy.site]

    def cut_above(self, kept):
        # type: (FrameCopy | None) -> None
        """`kept` is on a list that is linked, or is None to cut them all."""
        while self.last is not None and (kept is None or kept.copy_list is not self.last):
            self._unlink_last().cut_above(None)
        if self.last is not None:
            self.last.cut_above(kept)

    def cut_off(self, copy):
        # type: (FrameCopy) -> None
        """Cut a copy off its list, with all that are above it."""
        copy_list = copy.copy_list
        assert copy_list is not None
        if copy_list.is_linked:
            self.cut_above(copy)
            if copy.sender is None:
                self._unlink_last()
        copy_list.cut_above(copy.sender)

    def set_aside(self, bottom):
        # type: (FrameCopy) -> None
        """The activations from this copy's upward are leaving the stack together, and will only wait."""
        copy_list = bottom.copy_list
        if copy_list is None:
            return
        if bottom.sender is None:
            while copy_list.is_linked:
                self._unlink_last()
        else:  # The program has rearranged its segments, so no list starts here.
            self.cut_off(bottom)
