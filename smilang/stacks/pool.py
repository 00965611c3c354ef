"""Stack pages, and the pool that lends them their slots.

A `Page` keeps its identity for life, so a wrapper can name it. Only its slots come and go:

    pool.make_resident(page)       the pool is empty, and               pool.make_resident(page)
    lends it slots                 this page is the oldest              brings it back

    | a b c . . . . . |    --->    | a b c |  on the heap      --->     | a b c . . . . . |
            ^ top     ^ capacity     serialized

A page is *resident* while it has slots for its whole capacity. A *serialized* page has given them back, and keeps a
compact copy of those in use. Positions never change, so it can still be read and written. A page that is not `pooled`
owns its slots and is never serialized: a generator starts on one, and so does a stack with `--page-size 0`.
"""

from smilang.activations.counters import Counters
from smilang.rlib.objectmodel import make_sure_not_resized
from smilang.values.value import Value

_NO_REFS = []  # type: list[Value | None]
_NO_INTS = []  # type: list[int]


class Page(object):
    """`refs` holds objects, and None in every slot from `top` up. On `jit`, `ints` holds unboxed Smis beside it.

    `older` and `newer` link the pages that hold the pool's slots, so that the pool can find the oldest.
    """

    def __init__(self, capacity, pooled):
        # type: (int, bool) -> None
        self.capacity = capacity
        self.pooled = pooled
        self.resident = False
        self.refs = _NO_REFS
        self.ints = _NO_INTS
        self.top = 0
        self.older = None  # type: Page | None
        self.newer = None  # type: Page | None

    def ref_at(self, position):
        # type: (int) -> Value | None
        """A serialized page does not store the Nones at its end, so a position past its list holds None."""
        return self.refs[position] if position < len(self.refs) else None

    def set_ref(self, position, value):
        # type: (int, Value | None) -> None
        if position >= len(self.refs):
            self.refs = _widened_refs(self.refs, self.top)
        self.refs[position] = value

    def cut(self, top):
        # type: (int) -> None
        """Pop the slots from `top` up."""
        for position in range(top, min(self.top, len(self.refs))):
            self.refs[position] = None
        self.top = top

    def serialize(self):
        # type: () -> None
        """Replace the slots with a compact copy of those in use."""
        refs, ints, top = self.refs, self.ints, self.top
        assert top >= 0
        end = min(top, len(refs))
        while end > 0 and refs[end - 1] is None:
            end -= 1
        assert end >= 0
        self.refs = refs[:end]
        self.ints = ints[:top] if len(ints) > 0 else _NO_INTS
        self.resident = False


class Pool(object):
    """Lends slots to `page_count` pages at a time. For one more, it serializes the oldest.

    If `serializes` is off, it lends more instead, and its user has to ask `is_empty` first.
    """

    _immutable_fields_ = ["page_size", "page_count", "has_ints", "serializes", "counters"]

    def __init__(self, page_size, page_count, has_ints, serializes, counters):
        # type: (int, int, bool, bool, Counters) -> None
        self.page_size = page_size
        self.page_count = page_count
        self.has_ints = has_ints
        self.serializes = serializes
        self.counters = counters
        self.lent = 0
        self._free_refs = []  # type: list[list[Value | None]]
        self._free_ints = []  # type: list[list[int]]
        self._oldest = None  # type: Page | None
        self._newest = None  # type: Page | None

    def is_empty(self):
        # type: () -> bool
        return self.lent >= self.page_count

    def make_resident(self, page, keep=None):
        # type: (Page, Page | None) -> None
        """Give a new or serialized page its full capacity. That may serialize any other page but `keep`."""
        if page.pooled:
            if self.serializes and self.is_empty():
                self._serialize_oldest(keep)
            if page.top > 0:
                self.counters.pages_materialized += 1
        if page.pooled and len(self._free_refs) > 0:
            refs, ints = self._free_refs.pop(), self._free_ints.pop()
            _copy_slots(page, refs, ints)
            page.refs, page.ints = refs, ints
        else:
            self.resize(page, page.capacity)
        if page.pooled:
            self._link(page)
        page.resident = True

    def resize(self, page, capacity):
        # type: (Page, int) -> None
        """Give a page new slots of its own. Its old slots must not be the pool's."""
        refs = _widened_refs(_NO_REFS, capacity)
        ints = make_sure_not_resized([0] * capacity) if self.has_ints else _NO_INTS
        _copy_slots(page, refs, ints)
        page.refs, page.ints, page.capacity = refs, ints, capacity

    def unpool(self, page):
        # type: (Page) -> None
        """Let a resident page keep its slots for good. The pool no longer counts it, so the page may grow."""
        if page.pooled:
            self._unlink(page)
            page.pooled = False

    def release(self, page):
        # type: (Page) -> None
        """Take back the slots of a page that will not be used again."""
        if page.pooled and page.resident:
            page.cut(0)
            self._take_back(page, page.refs, page.ints)
        page.refs, page.ints, page.top = _NO_REFS, _NO_INTS, 0
        page.resident = False

    def _serialize_oldest(self, keep):
        # type: (Page | None) -> None
        page = self._oldest
        if page is not None and page is keep:
            page = page.newer
        assert page is not None
        refs, ints = page.refs, page.ints
        page.serialize()
        for position in range(len(page.refs)):
            refs[position] = None
        self._take_back(page, refs, ints)
        self.counters.pages_serialized += 1

    def _take_back(self, page, refs, ints):
        # type: (Page, list[Value | None], list[int]) -> None
        self._unlink(page)
        self._free_refs.append(refs)
        self._free_ints.append(ints)

    def _link(self, page):
        # type: (Page) -> None
        page.older = self._newest
        if self._newest is None:
            self._oldest = page
        else:
            self._newest.newer = page
        self._newest = page
        self.lent += 1

    def _unlink(self, page):
        # type: (Page) -> None
        if page.older is None:
            self._oldest = page.newer
        else:
            page.older.newer = page.newer
        if page.newer is None:
            self._newest = page.older
        else:
            page.newer.older = page.older
        page.older = page.newer = None
        self.lent -= 1


def _widened_refs(refs, size):
    # type: (list[Value | None], int) -> list[Value | None]
    wider = [None] * size  # type: list[Value | None]
    for position in range(len(refs)):
        wider[position] = refs[position]
    return make_sure_not_resized(wider)


def _copy_slots(page, refs, ints):
    # type: (Page, list[Value | None], list[int]) -> None
    for position in range(min(page.top, len(page.refs))):
        refs[position] = page.refs[position]
    for position in range(min(page.top, len(page.ints))):
        ints[position] = page.ints[position]
