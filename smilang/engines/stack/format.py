"""A frame of the `stack` engine, in its page.

              | ...                   |  \\
              | argument 1 ... n      |   | the caller's frame: the arguments stay where it pushed them
    fp - 2    | saved function        |   |
    fp - 1    | saved pc              |  /  the caller's site, or the marker of a base frame
    fp        | saved frame pointer   |  as a distance, so that frames can move without being changed
    fp + 1    | wrapper               |  None until the frame needs one
    fp + 2    | closure               |  None unless it is a block's
    fp + 3    | copied, temporaries   |
              | spilled values        |
    sp        | the top value         |

These are the booklet's figures 4-2 and 8-1. A frame's own site is the saved pc below its callee's frame pointer, or is
kept in the page if the frame is the top one.
"""

from smilang.activations.closures import Closure
from smilang.activations.counters import Counters
from smilang.bytecode.code import Function, Instruction
from smilang.engines.paging.continuations import CopyablePages
from smilang.engines.paging.pages import PageCursor, StackPage, Wrapper
from smilang.values.value import Named, Smi, Value

SAVED_FUNCTION, SAVED_PC, SAVED_FP, WRAPPER, CLOSURE, FIRST_TEMP = range(-2, 4)
SAVED = -SAVED_FUNCTION  # slots between the arguments and the frame pointer
HEADER = FIRST_TEMP + SAVED

BASE_MARKER = Named("base of the page")


def position_of(fp, function, slot):
    # type: (int, Function, int) -> int
    """The bytecode numbers the arguments first, though they lie below the frame pointer."""
    offset = slot - function.arity
    return fp + offset + (-SAVED if offset < 0 else FIRST_TEMP)


def end_of(fp, site):
    # type: (int, Instruction) -> int
    """Where a frame's slots end while it waits at `site`."""
    return fp + FIRST_TEMP + site.base - site.function.arity


class FrameWrapper(Wrapper):
    def is_dead(self):
        # type: () -> bool
        """A return does nothing to a wrapper. It is alive if its position is still a frame's, and points back.

        A program cannot get hold of a Function, so only a real frame has one in that place.
        """
        page = self.page
        if page is None or page.ref_at(self.position + WRAPPER) is not self:
            return True
        return not isinstance(page.ref_at(self.position + SAVED_FUNCTION), Function)


def wrapper_for(function, closure):
    # type: (Function, Value | None) -> FrameWrapper
    return FrameWrapper(function, closure.outer if isinstance(closure, Closure) else None)


class FrameCursor(PageCursor):
    """`position` is the frame pointer."""

    def __init__(self, counters, page, position):
        # type: (Counters, StackPage, int) -> None
        PageCursor.__init__(self, counters, page, position)
        self._callee = -1  # the frame pointer of the frame above, once that is known

    def move_to(self, page, position):
        # type: (StackPage, int) -> None
        PageCursor.move_to(self, page, position)
        self._callee = -1

    def _caller_of(self, fp):
        # type: (int) -> int
        distance = self.page.ref_at(fp + SAVED_FP)
        assert isinstance(distance, Smi)
        return fp - distance.value

    def _callee_fp(self):
        # type: () -> int
        """-1 for the top frame."""
        if self._callee < 0:
            fp = self.page.frame
            while fp != self.position:
                self._callee, fp = fp, self._caller_of(fp)
        return self._callee

    def site(self):
        # type: () -> Instruction
        callee = self._callee_fp()
        site = self.page.site if callee < 0 else self.page.ref_at(callee + SAVED_PC)
        assert isinstance(site, Instruction)
        return site

    def set_site(self, site):
        # type: (Instruction) -> None
        callee = self._callee_fp()
        if callee < 0:
            self.page.site = site
        else:
            self.page.set_ref(callee + SAVED_PC, site)

    def slot(self, index):
        # type: (int) -> Value | None
        return self.page.ref_at(position_of(self.position, self.site().function, index))

    def set_slot(self, index, value):
        # type: (int, Value) -> None
        self.page.set_ref(position_of(self.position, self.site().function, index), value)

    def is_base(self):
        # type: () -> bool
        return self.page.ref_at(self.position + SAVED_PC) is BASE_MARKER

    def step_down(self):
        # type: () -> None
        self._callee, self.position = self.position, self._caller_of(self.position)

    def start(self):
        # type: () -> int
        return self.position - SAVED - self.site().function.arity

    def reach(self):
        # type: () -> int
        return self.start() + HEADER + self.site().function.frame_size

    def wrapper_slot(self):
        # type: () -> int
        return self.position + WRAPPER

    def new_wrapper(self):
        # type: () -> Wrapper
        return wrapper_for(self.site().function, self.page.ref_at(self.position + CLOSURE))

    def become_top(self):
        # type: () -> None
        site = self.site()
        self.page.cut(end_of(self.position, site))
        self.page.frame, self.page.site, self._callee = self.position, site, -1

    def become_base(self):
        # type: () -> None
        self.page.set_ref(self.position + SAVED_PC, BASE_MARKER)


class FramePages(CopyablePages):
    def cursor(self, page, position):
        # type: (StackPage, int) -> PageCursor
        return FrameCursor(self.counters, page, position)
