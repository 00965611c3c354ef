"""The copies of activations that continuations are made of, and how captures come to share them.

A copy never changes, and points to the copy of its sender. A copy is *current* while its activation, and all those
below it, still wait as they did when it was made. A capture copies only the activations that have no current copy:

    the stack        the copies

    | d |            d <--- second continuation
    | c |            c'       c <--- first continuation         c has run since the first capture,
    | b |             '--> b <'                                 but a and b have only waited
    | a |                  a

A return must not pay for this, so it tells nobody. Instead, a capture *marks* each activation that it copies, by giving
it a twin of its site. The activation loses the mark by itself when it runs again, since its next call saves a new site.
"""

from smilang.activations.contexts import Context
from smilang.bytecode.code import Instruction
from smilang.values.value import Value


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
        self.trail = None  # type: Trail | None

    def slot(self, index):
        # type: (int) -> Value | None
        return self.slots[index]


class Trail(object):
    """The copies that may be current: `top` and its senders. Each of those points back here, and no other copy does.

    A copy on the trail is current if its activation is still marked. Whatever changes a waiting activation, or takes it
    off the stack alive, has to cut its copy off the trail.
    """

    def __init__(self):
        # type: () -> None
        self.top = None  # type: FrameCopy | None
        self._marked = {}  # type: dict[Instruction, MarkedSite]

    def extend(self, copy):
        # type: (FrameCopy) -> Instruction
        """Add a copy whose sender is `top`, and answer the site that marks its activation."""
        copy.trail = self
        self.top = copy
        if copy.site not in self._marked:
            self._marked[copy.site] = MarkedSite(copy.site)
        return self._marked[copy.site]

    def cut_above(self, kept):
        # type: (FrameCopy | None) -> None
        """`kept` is on the trail, or is None to cut everything."""
        copy = self.top
        while copy is not None and copy is not kept:
            copy.trail = None
            copy = copy.sender
        self.top = copy
