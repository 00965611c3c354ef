"""`frame` and `pages`: an activation, and the stack, as the engine really holds them."""

from smilang.activations.callstack import Cursor
from smilang.bytecode.code import Instruction
from smilang.engines.context.chain import ContextCursor, HeapContext
from smilang.engines.jit import shapes
from smilang.engines.jit.format import PackedCursor
from smilang.engines.jit.frames import JitFrames
from smilang.engines.paging.pages import StackPage
from smilang.engines.paging.stack import PagedStack
from smilang.engines.stack import format as frame_format
from smilang.engines.stack.format import FrameCursor
from smilang.tools.columns import counted, left, right
from smilang.tools.cursors import JitCursor, in_page
from smilang.tools.slots import show, slot_names
from smilang.tools.stepper import Stepper
from smilang.values.value import Value

_HEADER_LABELS = ["saved function", "saved pc", "saved frame pointer", "wrapper", "closure"]
_MOST_PAGES_AT_EACH_END = 10


def frame_rows(cursor):
    # type: (Cursor) -> list[str]
    paged, labels = in_page(cursor), _labels(cursor.site())
    if isinstance(paged, FrameCursor):
        return _rows_in_place(paged, labels)
    if isinstance(paged, PackedCursor):
        return _rows_shelveed(paged, labels)
    if isinstance(cursor, JitCursor):
        rows = ["a frame that is not yet spilled to a page", _row("", "wrapper", cursor.slots[shapes.WRAPPER])]
        rows.append(_row("", "home", cursor.slots[shapes.HOME]))
    else:
        assert isinstance(cursor, ContextCursor)
        rows = _rows_of_context(cursor.current)
    return rows + [_row("", labels[slot], cursor.slot(slot)) for slot in range(len(labels))]


def _labels(site):
    # type: (Instruction) -> list[str]
    """With the numbers that the instructions use."""
    function, names = site.function, slot_names(site)
    labels = []  # type: list[str]
    for slot in range(len(names)):
        if slot < function.arity:
            role = "argument"
        elif slot >= function.slot_count:
            role = "pushed"
        elif names[slot].startswith("{"):
            role = "temp vector"
        else:
            role = "copied" if slot < function.arity + function.copied_count else "temporary"
        labels.append("%d: %s %s" % (slot + 1, role, names[slot]))
    return labels


def _row(position, label, value):
    # type: (str, str, Value | None) -> str
    return _row_of_text(position, label, show(value))


def _row_of_text(position, label, text):
    # type: (str, str, str) -> str
    return "%s  %s %s" % (position, left(label, 24), text)


def _rows_of_context(context):
    # type: (HeapContext) -> list[str]
    return [
        "a context on the heap",
        _row("", "sender", context.sender),
        _row_of_text("", "pc", str(context.site.pc)),
        _row("", "function", context.function),
        _row("", "outer", context.outer),
    ]


def _rows_in_place(cursor, labels):
    # type: (FrameCursor, list[str]) -> list[str]
    arity, fp = cursor.site().function.arity, cursor.position
    assert arity >= 0
    rows = ["a frame in a page; its frame pointer is %d" % fp]
    position = cursor.start()
    for label in labels[:arity] + _HEADER_LABELS + labels[arity:]:
        value = cursor.page.ref_at(position)
        text = show(value)
        if position == fp + frame_format.SAVED_FP:
            text = "-" if cursor.is_base() else "%s slots below" % text
        elif position == fp + frame_format.SAVED_FUNCTION and cursor.is_base():
            text = "-"  # a return from a base frame reads neither
        rows.append(_row_of_text(("fp" if position == fp else "  ") + right(position, 6), label, text))
        position += 1
    return rows


def _rows_shelveed(cursor, labels):
    # type: (PackedCursor, list[str]) -> list[str]
    layout = cursor.shape()
    rows = ["a frame that was spilled to a page"]
    position = cursor.start()
    for index in layout.live.indexes:
        if index < shapes.HIDDEN:
            label = "wrapper" if index == shapes.WRAPPER else "home"
            rows.append(_row(right(position, 8), label, cursor.page.ref_at(position)))
        else:
            text = show(cursor.slot(index - shapes.HIDDEN)) + (" (unboxed)" if layout.unboxes(index) else "")
            rows.append(_row_of_text(right(position, 8), labels[index - shapes.HIDDEN], text))
        position += 1
    if layout.live.boxed:
        rows.append(_row(right(position, 8), "box", cursor.page.ref_at(position)))
        rows.extend([_row(" " * 8, labels[slot], cursor.slot(slot)) for slot in range(len(labels))])
    header = "layout %d, which waits at <%d>" % (layout.number, cursor.site().pc)
    return rows + [_row_of_text(right(cursor.position - 1, 8), "header", header)]


class _PageInUse(object):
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
    if not isinstance(stack, PagedStack):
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
