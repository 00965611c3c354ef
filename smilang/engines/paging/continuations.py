"""Continuations on pages. To capture one is to copy the stack's pages, and to jump to it is to copy them back."""

from smilang.activations.contexts import Continuation
from smilang.engines.paging.pages import PageCursor, StackPage
from smilang.engines.paging.stack import PagedStack
from smilang.rlib import jit


class CopyablePages(PagedStack):
    """The whole of a paged stack. Each engine adds only its frames' format."""

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def capture(self):
        # type: () -> Continuation | None
        return _capture(self)

    @jit.dont_look_inside  # It walks the stack, so a trace would be for one depth only.
    def reinstate(self, continuation):
        # type: (Continuation) -> None
        _reinstate(self, continuation)


class _SavedPages(Continuation):
    def __init__(self, pages):
        # type: (list[StackPage]) -> None
        self.pages = pages  # bottom first


def _capture(stack):
    # type: (PagedStack) -> Continuation | None
    cursor = stack.top()
    pages = []
    while cursor.to_sender():
        page, position = cursor.page, cursor.position
        _wrap_down_to_the_base(cursor)
        pages.append(_copy(stack, page, position, page.bottom is page))
    pages.reverse()
    return _SavedPages(pages) if len(pages) > 0 else None


def _wrap_down_to_the_base(cursor):
    # type: (PageCursor) -> None
    """A wrapper that was made only after the copy would not come back with its frame."""
    while True:
        if cursor.site().function.wrappable:
            cursor.context()
        if cursor.is_base():
            return
        cursor.step_down()


def _copy(stack, page, position, is_bottom):
    # type: (PagedStack, StackPage, int, bool) -> StackPage
    """A serialized page with the frames from `position` down. `is_bottom`: it is to start a segment."""
    copy = StackPage(page.capacity, page.pooled)
    page.serialize_into(copy)
    copy.frame, copy.site = page.frame, page.site
    stack.cursor(copy, position).become_top()
    for cursor in stack.frames_of(copy):
        cursor.unshare()
    if not is_bottom:
        copy.bottom = _NO_SEGMENT
    return copy


_NO_SEGMENT = StackPage(0, False)


def _reinstate(stack, continuation):
    # type: (PagedStack, Continuation) -> None
    assert isinstance(continuation, _SavedPages)
    stack.discard()
    below = None  # type: StackPage | None
    for saved in continuation.pages:
        page = _copy(stack, saved, saved.frame, below is None or saved.bottom is saved)
        for cursor in stack.frames_of(page):
            _revive(stack, cursor)
        if below is not None and page.bottom is page:
            stack.link(page, below)
            page.floor = below.slots_below() + below.top
        elif below is not None:
            stack.extend(below, page)
        below = page
    assert below is not None
    stack.switch_to(below)
    stack.limit.relax(below.slots_below() + below.top)


def _revive(stack, cursor):
    # type: (PagedStack, PageCursor) -> None
    wrapper = cursor.known_context()
    if wrapper is None:
        return
    if not wrapper.is_dead():  # it is being taken from another stack, whose frame must let go of it
        stack.rewired = True
        old = stack.cursor_at(wrapper)
        old.page.set_ref(old.wrapper_slot(), None)
    wrapper.revive()
    wrapper.bind(cursor.page, cursor.position)
