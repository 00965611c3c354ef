"""A frame of the `stack` engine, in its page.

              | ...                   |  \\
              | argument 1 ... n      |   | the caller's frame: the arguments stay where it pushed them
    fp - 2    | saved function        |   |
    fp - 1    | saved pc              |  /  the caller's site, or BASE_MARKER in the lowest frame of a page
    fp        | saved frame pointer   |  as a distance, so that frames can move without being changed
    fp + 1    | wrapper               |  None until the frame needs one
    fp + 2    | closure               |  None unless it is a block's
    fp + 3    | copied, temporaries   |
              | spilled values        |
    sp        | the top value         |

These are the booklet's figures 4-2 and 8-1. A frame's own site is the saved pc below its callee's frame pointer, or is
kept in the page if the frame is the top one.

`frames.py` needs only what comes before FrameCursor. The rest serves the primitives on contexts, and continuations.
"""

from smilang.activations.callstack import Cursor
from smilang.activations.closures import Closure
from smilang.activations.copies import FrameCopy
from smilang.activations.counters import Counters
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.engines.paging.continuations import CopyablePages
from smilang.engines.paging.pages import PageCursor, StackPage, Wrapper
from smilang.values.simple import Named, Smi
from smilang.values.value import Value

SAVED_FUNCTION, SAVED_PC, SAVED_FP, WRAPPER, CLOSURE, FIRST_TEMP = range(-2, 4)
SAVED = -SAVED_FUNCTION  # This many slots lie between the arguments and the frame pointer.
HEADER = FIRST_TEMP + SAVED  # This many slots of a frame hold no variable and no spilled value.

BASE_MARKER = Named("base of the page")


def position_of(fp, function, slot):
    # type: (int, Function, int) -> int
    """Where a slot is in the page. The bytecode numbers slots in one run, but the header follows the arguments."""
    offset = slot - function.arity
    return fp + offset + (-SAVED if offset < 0 else FIRST_TEMP)


def end_of(fp, site):
    # type: (int, Instruction) -> int
    """Where a frame's slots end while it waits at `site`."""
    return fp + FIRST_TEMP + site.base - site.function.arity


class FrameWrapper(Wrapper):
    def is_dead(self):
        # type: () -> bool
        """A return does not tell the wrapper. So the wrapper looks for a frame at its position that points back to it.

        A variable of a later frame could hold this wrapper in that very slot. But a program cannot get hold of a
        Function, so only a real frame also has one where the saved function belongs.
        """
        page = self.page
        if page is None or page.ref_at(self.position + WRAPPER) is not self:
            return True
        return not isinstance(page.ref_at(self.position + SAVED_FUNCTION), Function)


def wrapper_for(function, closure):
    # type: (Function, Value | None) -> FrameWrapper
    return FrameWrapper(function, closure.outer if isinstance(closure, Closure) else None)


class FrameCursor(PageCursor):
    """Points at a suspended frame, whose frame pointer is `position`. Its base classes describe the methods."""

    def __init__(self, counters, page, position):
        # type: (Counters, StackPage, int) -> None
        PageCursor.__init__(self, counters, page, position)
        self._callee = -1  # The frame pointer of the frame above, or -1 until that has been looked for.

    def move_to(self, page, position):
        # type: (StackPage, int) -> None
        PageCursor.move_to(self, page, position)
        self._callee = -1

    def clone(self):
        # type: () -> Cursor
        other = FrameCursor(self.counters, self.page, self.position)
        other._callee = self._callee
        return other

    def _caller_of(self, fp):
        # type: (int) -> int
        distance = self.page.ref_at(fp + SAVED_FP)
        assert isinstance(distance, Smi)
        return fp - distance.value

    def _callee_fp(self):
        # type: () -> int
        """The frame pointer of the frame above, which holds this frame's site. Answers -1 for the top frame."""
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

    def store_site(self, site):
        # type: (Instruction) -> None
        callee = self._callee_fp()
        if callee < 0:
            self.page.site = site
        else:
            self.page.set_ref(callee + SAVED_PC, site)

    def slot(self, index):
        # type: (int) -> Value | None
        return self.page.ref_at(position_of(self.position, self.site().function, index))

    def store_slot(self, index, value):
        # type: (int, Value) -> None
        self.page.set_ref(position_of(self.position, self.site().function, index), value)

    def is_base(self):
        # type: () -> bool
        return self.page.ref_at(self.position + SAVED_PC) is BASE_MARKER

    def position_below(self):
        # type: () -> int
        return self._caller_of(self.position)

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
        return wrapper_for(self.site().function, self.closure())

    def closure(self):
        # type: () -> Value | None
        return self.page.ref_at(self.position + CLOSURE)

    def become_top(self):
        # type: () -> None
        site = self.site()
        self.page.cut(end_of(self.position, site))
        self.page.frame, self.page.site, self._callee = self.position, site, -1

    def become_base(self):
        # type: () -> None
        self.page.set_ref(self.position + SAVED_PC, BASE_MARKER)


class FramePages(CopyablePages):
    """This engine's CallStack: the shared pages of `engines/paging/`, with frames in this format."""

    def cursor(self, page, position):
        # type: (StackPage, int) -> PageCursor
        return FrameCursor(self.counters, page, position)

    def push_frame(self, copy, site):
        # type: (FrameCopy, Instruction) -> None
        function = site.function
        need = 1 + HEADER + function.frame_size  # The 1 is for a closure, which its caller pushed under the arguments.
        if self.page.top + need > self.page.capacity:
            self.overflow(need, -1)
        page = self.page
        start, caller = page.top, page.site
        if caller is not None and caller.op == ops.ACTIVATE_CLOSURE:
            page.refs[start] = copy.closure
            start += 1
        fp = start + function.arity + SAVED
        page.refs[fp + SAVED_FUNCTION] = function if caller is None else caller.function
        page.refs[fp + SAVED_PC] = BASE_MARKER if caller is None else caller
        page.refs[fp + SAVED_FP] = Smi(fp - page.frame)
        page.refs[fp + WRAPPER] = copy.context
        page.refs[fp + CLOSURE] = copy.closure
        for slot in range(site.base):
            page.refs[position_of(fp, function, slot)] = copy.slots[slot]
        page.top, page.frame, page.site = end_of(fp, site), fp, site
