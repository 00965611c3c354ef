"""`pages`: the pages that the stack is in, and the pool that they come from."""

from smilang.engines.jit.frames import JitFrames
from smilang.engines.paging.pages import StackPage
from smilang.engines.paging.stack import PagedCallStack
from smilang.tools.columns import counted
from smilang.tools.cursors import in_page
from smilang.tools.stepper import Stepper

_MOST_PAGES_AT_EACH_END = 10


class _PageInUse(object):
    """`top` counts the slots in use. `highest` and `lowest` name the functions of its top frame and its base frame."""

    def __init__(self, page, top):
        # type: (StackPage, int) -> None
        self.page = page
        self.top = top
        self.frames = 0
        self.highest = ""
        self.lowest = ""

    def add(self, name):
        # type: (str) -> None
        self.frames += 1
        self.highest, self.lowest = self.highest or name, name

    def describe(self, number):
        # type: (int) -> str
        page = self.page
        state = "serialized" if not page.resident else "in the pool" if page.pooled else "outside the pool"
        names = self.lowest if self.frames < 2 else "%s up to %s" % (self.lowest, self.highest)
        frames = counted(self.frames, "frame")
        text = "page %d: %s, %d of %d slots, %s" % (number, state, self.top, page.capacity, frames)
        return text if names == "" else "%s (%s)" % (text, names)


def page_rows(stepper):
    # type: (Stepper) -> list[str]
    """From the top page down."""
    frames = stepper.frames
    stack = frames.stack
    if not isinstance(stack, PagedCallStack):
        return ["The context engine has no pages: the stack is %s on the heap." % counted(stepper.depth, "context")]
    cursor = stepper.top()
    pages = [_PageInUse(stack.page, frames.top if isinstance(frames, JitFrames) else stack.page.top)]
    rows = []  # type: list[str]
    has_more = True
    while has_more:
        paged, name = in_page(cursor), cursor.site().function.name
        if paged is None:
            rows.append("not in a page yet: %s" % name)
        else:
            if paged.page is not pages[-1].page:
                pages.append(_PageInUse(paged.page, paged.page.top))
            pages[-1].add(name)
        has_more = cursor.to_sender()
    hidden = len(pages) - 2 * _MOST_PAGES_AT_EACH_END
    for index in range(len(pages)):
        if not 0 <= index - _MOST_PAGES_AT_EACH_END < hidden:
            rows.append(pages[index].describe(len(pages) - index))
        elif index == _MOST_PAGES_AT_EACH_END:
            rows.append("... %d more" % hidden)
    return rows + ["The pool has lent %d of its %d pages." % (stack.pool.lent, stack.pool.page_count)]
