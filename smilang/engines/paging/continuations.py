"""What a jump to a continuation does to pages: it throws frames away, and rebuilds others from their copies."""

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context
from smilang.activations.continuations import CapturableStack
from smilang.activations.copies import FrameCopy
from smilang.bytecode.code import Instruction
from smilang.engines.paging.pages import PageCursor, StackPage, as_wrapper
from smilang.engines.paging.stack import PagedCallStack


class CopyablePages(PagedCallStack):
    """The whole of a paged stack. Each engine adds only its frames' format."""

    def push_frame(self, copy, site):
        # type: (FrameCopy, Instruction) -> None
        """Write a new top frame that waits at `site`, on a new page if need be. It must not raise StackOverflow."""
        raise NotImplementedError

    def rebuild(self, copy, site):
        # type: (FrameCopy, Instruction) -> None
        wrapper = None if copy.context is None else as_wrapper(copy.context)
        if not self.page.resident:  # The jump has discarded every page.
            self.page = self.new_page(0, None)
        self.push_frame(copy, site)
        if wrapper is not None:
            wrapper.revive()
            wrapper.bind(self.page, self.page.frame)
        self.top().remember(copy)
        if copy.starts_segment:
            self.split_off_segment()

    def reclaim(self, context):
        # type: (Context) -> None
        """A wrapper can have only one frame, so it leaves its old one, which must never run again."""
        CapturableStack.reclaim(self, context)
        wrapper = as_wrapper(context)
        if self.reflective:
            self._bring_to_top(wrapper)  # The frames above it then name their sender by the wrapper, and so follow it.
        old = self.cursor_at(wrapper)
        old.page.set_ref(old.wrapper_slot(), None)
        if old.is_base() and old.page.bottom is old.page:  # A generator that waits under this one is now taken apart.
            old.page.previous = old.page.sender = None

    def discard_above(self, kept):
        # type: (Cursor) -> None
        assert isinstance(kept, PageCursor)
        self._discard_pages_above(kept.page)
        self.switch_to(kept.page)
        kept.page.forget_searches_above(kept.position)
        cursor = self.top()
        while cursor.position != kept.position:
            _tell_wrapper_to_die(cursor)
            cursor.step_down()
        cursor.become_top()

    def discard(self):
        # type: () -> None
        self._discard_pages_above(None)

    def _discard_pages_above(self, kept):
        # type: (StackPage | None) -> None
        page = self.page  # type: StackPage | None
        while page is not None and page is not kept:
            for cursor in self.frames_of(page):
                _tell_wrapper_to_die(cursor)
            below = None if page.sender is not None and page.sender.is_dead() else self.page_below(page)
            self.release(page)
            page = below


def _tell_wrapper_to_die(cursor):
    # type: (PageCursor) -> None
    """The frame is about to be thrown away, and may have no wrapper."""
    wrapper = cursor.known_context()
    if wrapper is not None:
        wrapper.die()
