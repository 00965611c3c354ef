"""`frame`: an activation's slots as its engine holds them, drawn as in the booklet's figures 3-2, 4-2 and 8-1.

As in those figures, positions and stack pointers count from 1, and a saved pc is the number of the call itself.
"""

from smilang.activations.callstack import CallStack, Cursor
from smilang.bytecode.code import Instruction
from smilang.engines.context.chain import ContextCursor, HeapContext
from smilang.engines.jit import shapes
from smilang.engines.jit.format import PackedCursor
from smilang.engines.paging.pages import PageCursor
from smilang.engines.paging.stack import PagedCallStack
from smilang.engines.stack.format import CLOSURE, SAVED_FP, SAVED_FUNCTION, SAVED_PC, WRAPPER, FrameCursor, position_of
from smilang.tools.columns import counted, left, right
from smilang.tools.cursors import JitCursor, in_page
from smilang.tools.slots import show, slot_names

_NOWHERE = -1  # the index of a row that is in no page and no array


def frame_rows(stack, cursor, is_active):
    # type: (CallStack, Cursor, bool) -> list[str]
    paged = in_page(cursor)
    if isinstance(paged, FrameCursor):
        assert isinstance(stack, PagedCallStack)
        return _FrameInPage(paged, stack.frames_of(paged.page), is_active).rows()
    if isinstance(paged, PackedCursor):
        return _spilled_rows(paged)
    if isinstance(cursor, JitCursor):
        return _unspilled_rows(cursor)
    assert isinstance(cursor, ContextCursor)
    return _context_rows(cursor.current)


def _roles(site):
    # type: (Instruction) -> list[str]
    """Says what each slot of an activation is for, and names its variable."""
    function, names = site.function, slot_names(site)
    roles = []  # type: list[str]
    for slot in range(len(names)):
        if slot < function.arity:
            role = "argument"
        elif slot >= function.slot_count:
            role = "spilled value"
        elif names[slot].startswith("{"):
            role = "temp vector"
        else:
            role = "copied" if slot < function.arity + function.copied_count else "temporary"
        roles.append(role if names[slot] == "" else role + " " + names[slot])
    return roles


def _numbered_roles(site):
    # type: (Instruction) -> list[str]
    """Each role follows the number by which the instructions know that slot."""
    roles = _roles(site)
    return ["%d: %s" % (slot + 1, roles[slot]) for slot in range(len(roles))]


def _row(index, label, text, pointer=""):
    # type: (int, str, str, str) -> str
    """`index` counts from 0, as the engines do. `pointer` is the register that points at this row, if one does."""
    position = " " * 6 if index == _NOWHERE else right(index + 1, 6)
    return "%s%s  %s %s" % (left(pointer, 2), position, left(label, 24), text)


def _pc(site):
    # type: (Instruction) -> str
    return "<%d>" % site.pc


# The context engine


def _context_rows(context):
    # type: (HeapContext) -> list[str]
    site = context.site
    rows = [
        "a context on the heap",
        _row(_NOWHERE, "sender", show(context.sender)),
        _row(_NOWHERE, "pc", _pc(site)),
        _row(_NOWHERE, "function", context.function.name),
        _row(_NOWHERE, "stack pointer", str(site.base)),
        _row(_NOWHERE, "closure", show(context.closure)),
    ]
    if context.outer is not None:
        rows.append(_row(_NOWHERE, "its outer context", show(context.outer)))
    rows.append("its stack, of %s" % counted(len(context.slots), "slot"))
    roles = _roles(site)
    for slot in range(len(roles)):
        rows.append(_row(slot, roles[slot], show(context.slots[slot]), "sp" if slot == site.base - 1 else ""))
    return rows


# The stack engine


class _FrameInPage(object):
    """Draws a frame below its caller's, because its arguments are in the caller's frame.

    `frames` are all those of the page, from the top one down, and `selected` is the index of the one to draw.
    """

    def __init__(self, cursor, frames, is_active):
        # type: (FrameCursor, list[PageCursor], bool) -> None
        self.is_active = is_active
        self.page = cursor.page
        self.frames = frames
        self.selected = [each.position for each in frames].index(cursor.position)

    def rows(self):
        # type: () -> list[str]
        frame = self.frames[self.selected]
        site = frame.site()
        if self.is_active:
            state = "pc %s, frame pointer %d, stack pointer %d" % (_pc(site), frame.position + 1, self.page.top)
        else:
            state = "waiting at %s, frame pointer %d" % (_pc(site), frame.position + 1)
        if frame.is_base():
            below = ["the start of the page"] + self._call_of(self.selected)
        else:
            caller = self.frames[self.selected + 1].site().function
            below = ["the caller's frame, of %s" % caller.name] + self._frame(self.selected + 1)
        return below + ["the frame of %s (%s)" % (site.function.name, state)] + self._frame(self.selected)

    def _frame(self, index):
        # type: (int) -> list[str]
        """From the saved frame pointer to the top value, or to the pc that it saved for its callee."""
        frame = self.frames[index]
        fp, site = frame.position, frame.site()
        caller = self._flag(frame) if frame.is_base() else str(self.frames[index + 1].position + 1)
        rows = [
            _row(fp + SAVED_FP, "saved frame pointer", caller, "fp" if index == self.selected else ""),
            self._slot(fp + WRAPPER, "wrapper"),
            self._slot(fp + CLOSURE, "closure"),
        ]
        labels, position = self._labels(index), fp + CLOSURE
        for slot in range(site.function.arity, len(labels)):
            position = position_of(fp, site.function, slot)
            rows.append(self._slot(position, labels[slot]))
        if index == 0:
            return rows
        for between in range(position + 1, self.frames[index - 1].start()):
            rows.append(self._slot(between, "activated closure"))
        return rows + self._call_of(index - 1)

    def _call_of(self, index):
        # type: (int) -> list[str]
        """What lies below a frame pointer: the frame's arguments, and its caller's function and pc."""
        frame = self.frames[index]
        fp, function, labels = frame.position, frame.site().function, self._labels(index)
        rows = [self._slot(position_of(fp, function, slot), labels[slot]) for slot in range(function.arity)]
        if frame.is_base():
            name, pc = "-", "a flag: this is the base frame"  # A return from a base frame reads neither.
        else:
            site = self.frames[index + 1].site()
            name, pc = site.function.name, _pc(site)
        return rows + [_row(fp + SAVED_FUNCTION, "saved function", name), _row(fp + SAVED_PC, "saved pc", pc)]

    def _labels(self, index):
        # type: (int) -> list[str]
        site = self.frames[index].site()
        return _numbered_roles(site) if index == self.selected else _roles(site)

    def _slot(self, position, label):
        # type: (int, str) -> str
        is_top = self.is_active and position == self.page.top - 1
        return _row(position, label, show(self.page.ref_at(position)), "sp" if is_top else "")

    def _flag(self, base):
        # type: (PageCursor) -> str
        has_sender = FrameCursor(base.counters, self.page, base.position).to_page_below()
        return "none: the caller is on another page" if has_sender else "none: the bottom of the stack"


# The jit engine


def _unspilled_rows(cursor):
    # type: (JitCursor) -> list[str]
    labels = _numbered_roles(cursor.site())
    rows = [
        "a list of slots, not spilled in a page (pc %s, stack pointer %d)" % (_pc(cursor.site()), len(labels)),
        _row(_NOWHERE, "wrapper", show(cursor.slots[shapes.WRAPPER])),
        _row(_NOWHERE, "home", show(cursor.slots[shapes.HOME])),
    ]
    return rows + [_row(_NOWHERE, labels[slot], show(cursor.slot(slot))) for slot in range(len(labels))]


def _spilled_rows(cursor):
    # type: (PackedCursor) -> list[str]
    shape, labels, position = cursor.shape(), _numbered_roles(cursor.site()), cursor.start()
    rows = ["a frame that is spilled in a page"]
    for index in shape.live.indexes:
        if index < shapes.HIDDEN:
            label, text = "wrapper" if index == shapes.WRAPPER else "home", show(cursor.page.ref_at(position))
        else:
            label, text = labels[index - shapes.HIDDEN], show(cursor.slot(index - shapes.HIDDEN))
        rows.append(_row(position, label, text + " (unboxed)" if shape.unboxes(index) else text))
        position += 1
    if shape.live.boxed:
        rows.append(_row(position, "box", show(cursor.page.ref_at(position))))
        rows.extend([_row(_NOWHERE, labels[slot], show(cursor.slot(slot))) for slot in range(len(labels))])
    header = "shape %d, with the saved pc %s" % (shape.number, _pc(cursor.site()))
    return rows + [_row(cursor.position - 1, "header", header)]
