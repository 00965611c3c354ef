"""The call stack as pages of frames: overflow, underflow, and the splits that let a program choose a sender.

Only the lowest frame of a page, its base frame, can have any frame as its sender. So to give a frame a new sender, the
page is *split* below it: the frame and those above it move to a new page.

    | a | b | c | d |     c sender: a     | c | d |  ---.        and on c's return, a must be on top:
                                          | a | b |  <--' a      | b |  --->  | a |

The frames that move keep their wrappers, which follow them.
"""

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context
from smilang.activations.continuations import CapturableStack
from smilang.activations.host import Host
from smilang.activations.limit import StackLimit
from smilang.engines.frames import sender_is_dead
from smilang.engines.paging.pages import PageCursor, StackPage, Wrapper, as_wrapper, page_of
from smilang.rlib import jit
from smilang.stacks.pool import Pool

_MOST_FRAMES_MOVED = 16
_SMALLEST_PAGE = 16
_FIRST_UNBROKEN_PAGE = 1024
_SEGMENT_OVERHEAD = 64  # A generator's own objects count for this many slots against --max-stack.


class PagedCallStack(CapturableStack):
    """`page` is the top page. A page's frames start at `first_slot`.

    A page size of 0 gives the *unbroken* stack, whose one page grows instead of overflowing.
    """

    _immutable_fields_ = ["pool", "first_slot", "reflective", "hot_split"]

    def __init__(self, host, limit, pool, first_slot, reflective, hot_split):
        # type: (Host, StackLimit, Pool, int, bool, bool) -> None
        CapturableStack.__init__(self, host, limit, pool.counters)
        self.pool = pool
        self.first_slot = first_slot
        self.reflective = reflective
        self.hot_split = hot_split
        self.page = StackPage(0, False)

    def cursor(self, page, position):
        # type: (StackPage, int) -> PageCursor
        raise NotImplementedError

    def top(self):
        # type: () -> PageCursor
        return self.cursor(self.page, self.page.frame)

    def cursor_at(self, context):
        # type: (Context) -> PageCursor
        return self.cursor(page_of(context), as_wrapper(context).position)

    # Overflow and underflow

    def open(self, need):
        # type: (int) -> None
        """Start a new stack, with room for `need` slots."""
        self.page = self.new_page(need, None)
        self.forget_stack()

    def new_page(self, need, keep):
        # type: (int, StackPage | None) -> StackPage
        size, need = self.pool.page_size, need + self.first_slot
        page = StackPage(max(need, size if size > 0 else _FIRST_UNBROKEN_PAGE), need <= size)
        self.pool.make_resident(page, keep)
        page.top = page.frame = self.first_slot
        return page

    @jit.dont_look_inside  # It is rare and long, so keep it out of traces.
    def overflow(self, need, depth):
        # type: (int, int) -> bool
        """Make room for `need` more slots, and answer whether they start a new page.

        `depth` is how much of the page counts against the limit, or -1 if StackOverflow must not be raised.
        """
        page, size = self.page, self.pool.page_size
        if depth >= 0:
            self._check_limit(depth)
        # The unbroken page never shrinks, so it must not grow under a loan, or the loan would be for ever.
        grows = page.capacity < size or page.top == self.first_slot or (size == 0 and self.limit.loan is None)
        if depth >= 0 and not grows and not self.pool.serializes and self.pool.is_empty():
            self.find_loan(self.top())
            if self.limit.loan is None:
                raise self.limit.overflow(page.slots_below() + depth, "every page of the pool is in use")
        if grows:
            doubled = min(2 * page.capacity, size if size > 0 else self.limit.current - page.slots_below() + 2 * need)
            self._grow(page, max(page.top + need, doubled))
            return False
        page.overflows += 1
        if self.hot_split and page.overflows > 1 and self._move_the_boundary(need):
            return False
        self.counters.page_overflows += 1
        self.page = self.new_page(need, page)
        self.extend(page, self.page)
        return True

    def _check_limit(self, used):
        # type: (int) -> None
        """`used` slots of the top page count against the limit."""
        if self.page.slots_below() + used > self.limit.current:
            top = self.top()
            self.refresh_depths(top)  # From here, since the top page may have no frame yet.
            if self.page.top > self.first_slot or top.to_page_below():
                self.check_depth(top, self.page.slots_below() + used - top.depth())

    def recount_depths(self, top):
        # type: (Cursor) -> None
        assert isinstance(top, PageCursor)
        tops = [self.cursor(top.page, top.position)]
        while top.to_page_below():
            tops.append(self.cursor(top.page, top.position))
        depth = 0
        while len(tops) > 0:
            page = tops.pop().page
            if page.bottom is page:
                page.floor = depth + _SEGMENT_OVERHEAD if depth > 0 else 0
            else:
                page.depth = depth - page.bottom.floor
            if len(tops) > 0:
                sender = tops[-1].page.sender
                depth = page.slots_below() + (page.top if sender is None else sender.position)

    def _grow(self, page, capacity):
        # type: (StackPage, int) -> None
        self.pool.unpool(page)
        self.pool.resize(page, capacity)

    def _move_the_boundary(self, need):
        # type: (int) -> bool
        """Avoid the hot split, where a loop on the edge of a page overflows at every call.

        Each time that the same page overflows, one more of its top frames moves to the new page, until the loop's does.
        Answers whether that made room.
        """
        page, size = self.page, self.pool.page_size
        cursor, reach, count, lowest = self.top(), page.top + need, 0, -1
        while count < min(page.overflows - 1, _MOST_FRAMES_MOVED) and not cursor.is_base():
            reach = max(reach, cursor.reach())
            if self.first_slot + reach - cursor.start() > size:
                break
            count, lowest = count + 1, cursor.position
            cursor.step_down()
        if count < page.overflows - 1 and count < _MOST_FRAMES_MOVED and page.overflows > _MOST_FRAMES_MOVED:
            if page.capacity < 4 * size:  # The loop's frames do not fit on one page, so this page grows.
                self._grow(page, page.top + need)
                return True
        if count > 0:
            self.counters.page_overflows += 1
            self._move_frames(self.cursor(page, lowest), self.new_page(0, page))
        return count > 0

    @jit.dont_look_inside  # It is rare and long, so keep it out of traces.
    def underflow(self):
        # type: () -> bool
        """Drop the top page, whose base frame is returning. Answers false at the bottom of the stack."""
        page = self.page
        below = self.page_below(page)
        self.release(page)
        if below is None:
            return False
        self.counters.page_underflows += 1
        self.switch_to(below)
        return True

    def release(self, page):
        # type: (StackPage) -> None
        self.pool.release(page)
        page.previous = page.sender = None
        page.copies = None

    def switch_to(self, page):
        # type: (StackPage) -> None
        if not page.resident:
            self._make_resident(page)
        self.page = page

    @jit.dont_look_inside  # It is rare and long, so keep it out of traces.
    def _make_resident(self, page):
        # type: (StackPage) -> None
        self.pool.make_resident(page)

    # Links and splits

    def link(self, page, below):
        # type: (StackPage, StackPage) -> None
        """Make the top frame of `below` the sender of the base frame of `page`."""
        if self.reflective:
            page.sender = self._wrap_top_of(below)
        else:
            page.previous = below

    @jit.dont_look_inside  # It reads a frame's format at run time, so a trace would gain nothing.
    def _wrap_top_of(self, page):
        # type: (StackPage) -> Wrapper
        return self.cursor(page, page.frame).context()

    def extend(self, page, upper):
        # type: (StackPage, StackPage) -> None
        """Put `upper` on top of `page`, in the same segment."""
        self.link(upper, page)
        upper.bottom = page.bottom
        upper.depth = page.depth + page.top

    def page_below(self, page):
        # type: (StackPage) -> StackPage | None
        """The page whose top frame is the sender of this page's base frame. It may take a split to make it so."""
        sender = page.sender
        if sender is None:
            return page.previous
        if sender.is_dead():
            raise sender_is_dead()
        return self._bring_to_top(sender)

    def _bring_to_top(self, wrapper):
        # type: (Wrapper) -> StackPage
        """Make this frame the top one of its page, since only there does it have room to run."""
        page = page_of(wrapper)
        if page.frame != wrapper.position:
            self._split_above(page, wrapper.position)
        return page

    def _split_above(self, page, position):
        # type: (StackPage, int) -> None
        cursor = self.cursor(page, page.frame)
        lowest = cursor.position
        while cursor.position != position:
            lowest = cursor.position
            cursor.step_down()
        self._split_below(self.cursor(page, lowest))

    def _split_below(self, lowest):
        # type: (PageCursor) -> StackPage
        """Move this frame, and those above it, to a small page of their own."""
        cursor = self.cursor(lowest.page, lowest.page.frame)
        reach = cursor.reach()
        while cursor.position != lowest.position:
            cursor.step_down()
            reach = max(reach, cursor.reach())
        upper = StackPage(max(self.first_slot + reach - lowest.start(), _SMALLEST_PAGE), False)
        self.pool.make_resident(upper)
        self._move_frames(lowest, upper)
        return upper

    def _move_frames(self, lowest, upper):
        # type: (PageCursor, StackPage) -> None
        page = lowest.page
        page.forget_searches_above(lowest.position)
        shift = self.first_slot - lowest.start()
        for position in range(lowest.start(), page.top):
            upper.refs[position + shift] = page.ref_at(position)
            if self.pool.has_ints:
                upper.ints[position + shift] = page.ints[position]
        upper.top, upper.frame, upper.site = page.top + shift, page.frame + shift, page.site
        self.cursor(upper, lowest.position + shift).become_base()
        for cursor in self.frames_of(upper):
            self.counters.frames_moved += 1
            wrapper = cursor.known_context()
            if wrapper is not None:
                wrapper.bind(upper, cursor.position)
            copy = page.copy_at(cursor.position - shift)
            if copy is not None:
                cursor.remember(copy)
        if lowest.is_base():
            upper.previous, upper.sender = page.previous, page.sender
            upper.bottom, upper.depth = page.bottom, page.depth
            self.release(page)
        else:
            lowest.step_down()
            lowest.become_top()
            self.extend(page, upper)
        if self.page is page:
            self.page = upper

    def frames_of(self, page):
        # type: (StackPage) -> list[PageCursor]
        """A cursor for each of the page's frames, from the top one down."""
        cursor = self.cursor(page, page.frame)
        cursors = [self.cursor(page, page.frame)]
        while not cursor.is_base():
            cursor.step_down()
            cursors.append(self.cursor(page, cursor.position))
        return cursors

    # Senders

    def reaches(self, context):
        # type: (Context) -> bool
        """Until senders are rewired, every live frame of a segment that is on the stack is among the senders."""
        segment = page_of(context).bottom
        return (segment is self.page.bottom and not self.rewired) or self._searches_for(context, segment)

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def _searches_for(self, context, segment):
        # type: (Context, StackPage) -> bool
        if self.rewired:
            cursor = self.top()
            return (self.page.top > self.first_slot or cursor.to_page_below()) and cursor.leads_to(context)
        page = self.page.bottom
        while page is not segment:
            below = page.previous if page.sender is None else page.sender.page
            if below is None:
                return False
            page = below.bottom
        return True

    @jit.dont_look_inside  # It reads a frame's format at run time, so a trace would gain nothing.
    def sender_of(self, context):
        # type: (Context) -> Context | None
        cursor = self.cursor_at(context)
        sender = cursor.context() if cursor.to_sender() else cursor.page.sender
        if sender is not None:
            sender.count_as_seen(self.counters)
        return sender

    @jit.dont_look_inside  # It reads a frame's format at run time, so a trace would gain nothing.
    def set_sender(self, context, sender):
        # type: (Context, Context | None) -> None
        self.note_new_sender(sender)
        cursor = self.cursor_at(context)
        page = cursor.page if cursor.is_base() else self._split_below(cursor)
        page.sender = None if sender is None else as_wrapper(sender)

    # Generators

    @jit.dont_look_inside  # It reads a frame's format at run time, so a trace would gain nothing.
    def start_segment(self):
        # type: () -> None
        self._check_limit(self.page.top + _SEGMENT_OVERHEAD)
        self.split_off_segment()

    def split_off_segment(self):
        # type: () -> None
        """Move the top frame to a small page, which is the bottom of a new segment."""
        floor = self.page.slots_below() + self.page.top + _SEGMENT_OVERHEAD
        page = self._split_below(self.top())
        page.bottom, page.depth, page.floor = page, 0, floor

    def is_attached(self, bottom):
        # type: (Context) -> bool
        page = page_of(bottom)
        return page.previous is not None or page.sender is not None

    def attach(self, bottom, top):
        # type: (Context, Context) -> None
        page, below = page_of(bottom), self.page
        self.limit.forget_loan()  # The generator may be in a handler, whose loan then comes first.
        self.link(page, below)
        page.floor = below.slots_below() + below.top + _SEGMENT_OVERHEAD
        self.switch_to(self._bring_to_top(as_wrapper(top)))

    def detach(self, bottom):
        # type: (Context) -> None
        page = page_of(bottom)
        below = self.page_below(page)
        assert below is not None
        self.note_detached(bottom)
        page.previous = page.sender = None
        self.switch_to(below)
