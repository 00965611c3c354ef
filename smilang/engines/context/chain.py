"""The call stack as a chain of heap contexts. A program's contexts are the activations, so no wrapper is needed."""

from smilang.activations.callstack import STRETCH, Cursor, SearchCache
from smilang.activations.closures import Closure
from smilang.activations.contexts import Context
from smilang.activations.continuations import CapturableStack
from smilang.activations.copies import FrameCopy
from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.activations.limit import StackLimit
from smilang.bytecode.code import Function, Instruction
from smilang.engines.frames import sender_is_dead
from smilang.rlib.objectmodel import make_sure_not_resized
from smilang.values.value import Value

_OVERHEAD = 12  # A context takes about this many words besides its slots.


def size_of(function):
    # type: (Function) -> int
    """How many slots a context of this function counts for, against `--max-stack`."""
    return function.frame_size + _OVERHEAD


class HeapContext(Context):
    """`site` is where it waits, and is out of date while it runs. `depth` is the size of the stack up to here."""

    copy = None  # type: FrameCopy | None  # The last copy that a continuation made of it.
    starts_segment = False  # It is the bottom of a generator's stack.
    search_cache = None  # type: SearchCache | None

    def __init__(self, function, closure, sender, depth):
        # type: (Function, Closure | None, HeapContext | None, int) -> None
        Context.__init__(self, function, None if closure is None else closure.outer)
        self.closure = closure
        self.sender = sender
        self.site = function.entry
        self.slots = make_sure_not_resized([None] * function.frame_size)  # type: list[Value | None]
        self.depth = depth
        self.dead = False

    def is_dead(self):
        # type: () -> bool
        return self.dead

    def die(self):
        # type: () -> None
        self.dead = True
        self.sender = None


def _heap(context):
    # type: (Context) -> HeapContext
    assert isinstance(context, HeapContext)
    return context


class ContextCursor(Cursor):
    def __init__(self, current):
        # type: (HeapContext) -> None
        self.current = current

    def site(self):
        # type: () -> Instruction
        return self.current.site

    def store_site(self, site):
        # type: (Instruction) -> None
        self.current.site = site

    def slot(self, index):
        # type: (int) -> Value | None
        return self.current.slots[index]

    def store_slot(self, index, value):
        # type: (int, Value) -> None
        self.current.slots[index] = value

    def known_context(self):
        # type: () -> Context | None
        return self.current

    def context(self):
        # type: () -> Context
        return self.current

    def to_sender(self):
        # type: () -> bool
        sender = self.current.sender
        if sender is None or sender.dead:
            return False
        self.current = sender
        return True

    def to_sender_in_stretch(self):
        # type: () -> bool
        context = self.current
        return not context.starts_segment and context.depth % STRETCH >= size_of(context.function) and self.to_sender()

    def search_cache(self):
        # type: () -> SearchCache | None
        context = self.current
        if context.search_cache is None and not context.starts_segment and context.sender is not None:
            context.search_cache = SearchCache()
        return context.search_cache

    def clone(self):
        # type: () -> Cursor
        return ContextCursor(self.current)

    def depth(self):
        # type: () -> int
        return self.current.depth

    def new_copy(self):
        # type: () -> FrameCopy
        copy = FrameCopy(self.current.site, self.current.slots[:], self.current)
        copy.starts_segment = self.current.starts_segment
        return copy

    def remember(self, copy):
        # type: (FrameCopy) -> None
        self.current.copy = copy

    def remembered(self):
        # type: () -> FrameCopy | None
        return self.current.copy


class ContextChain(CapturableStack):
    """`parked` is the top context while a primitive runs, and None at other times."""

    def __init__(self, host, limit, counters):
        # type: (Host, StackLimit, Counters) -> None
        CapturableStack.__init__(self, host, limit, counters)
        self.parked = None  # type: HeapContext | None

    def take_parked(self):
        # type: () -> HeapContext
        context, self.parked = self.parked, None
        assert context is not None
        return context

    def top(self):
        # type: () -> ContextCursor
        assert self.parked is not None
        return ContextCursor(self.parked)

    def cursor_at(self, context):
        # type: (Context) -> Cursor
        return ContextCursor(_heap(context))

    def reaches(self, context):
        # type: (Context) -> bool
        return self.top().leads_to(context)

    def sender_of(self, context):
        # type: (Context) -> Context | None
        return _heap(context).sender

    def set_sender(self, context, sender):
        # type: (Context, Context | None) -> None
        self.note_new_sender(sender)
        _heap(context).sender = None if sender is None else _heap(sender)

    def start_segment(self):
        # type: () -> None
        """Nothing has to move, since any context can be the bottom of a generator's stack."""
        self.top().current.starts_segment = True

    def is_attached(self, bottom):
        # type: (Context) -> bool
        return _heap(bottom).sender is not None

    def attach(self, bottom, top):
        # type: (Context, Context) -> None
        self.limit.forget_loan()  # The generator may be in a handler, whose loan then comes first.
        below = self.top().current
        shift = below.depth + size_of(bottom.function) - _heap(bottom).depth
        context = _heap(top)  # type: HeapContext | None
        while shift != 0 and context is not None:  # The generator last ran at another depth.
            context.depth += shift
            context = context.sender
        _heap(bottom).sender = below
        self.parked = _heap(top)

    def detach(self, bottom):
        # type: (Context) -> None
        sender = _heap(bottom).sender
        if sender is None or sender.dead:
            raise sender_is_dead()
        self.note_detached(bottom)
        _heap(bottom).sender = None
        self.parked = sender

    def recount_depths(self, top):
        # type: (Cursor) -> None
        assert isinstance(top, ContextCursor)
        contexts = [top.current]
        while top.to_sender():
            contexts.append(top.current)
        depth = contexts.pop().depth = 0
        while len(contexts) > 0:
            context = contexts.pop()
            depth = context.depth = depth + size_of(context.function)

    def rebuild(self, copy, site):
        # type: (FrameCopy, Instruction) -> None
        context, sender = copy.context, self.parked
        assert isinstance(context, HeapContext)
        for index in range(len(copy.slots)):
            context.slots[index] = copy.slots[index]
        context.dead, context.sender, context.site, context.copy = False, sender, site, copy
        context.depth = 0 if sender is None else sender.depth + size_of(context.function)
        self.parked = context

    def discard_above(self, kept):
        # type: (Cursor) -> None
        assert isinstance(kept, ContextCursor)
        self._kill_above(kept.current)

    def discard(self):
        # type: () -> None
        self._kill_above(None)

    def _kill_above(self, kept):
        # type: (HeapContext | None) -> None
        context = self.parked
        while context is not None and context is not kept:
            sender = context.sender
            context.die()
            context = sender
        self.parked = kept
