"""The call stack as a chain of heap contexts. What a program does to its contexts is simply done to them."""

from smilang.activations.callstack import CallStack, Cursor
from smilang.activations.closures import Closure
from smilang.activations.contexts import Context, Continuation
from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.activations.limit import StackLimit
from smilang.bytecode.code import Function, Instruction
from smilang.engines.frames import sender_is_dead
from smilang.rlib.objectmodel import make_sure_not_resized
from smilang.values.value import Value


class HeapContext(Context):
    """`site` means nothing while it is active. `depth` is the size that the stack had when it was called."""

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

    def set_site(self, site):
        # type: (Instruction) -> None
        self.current.site = site

    def slot(self, index):
        # type: (int) -> Value | None
        return self.current.slots[index]

    def set_slot(self, index, value):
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


class _Saved(object):
    def __init__(self, context):
        # type: (HeapContext) -> None
        self.context = context
        self.site = context.site
        self.slots = context.slots[:]


class _SavedChain(Continuation):
    def __init__(self, saved):
        # type: (list[_Saved]) -> None
        self.saved = saved  # bottom first


class ContextChain(CallStack):
    def __init__(self, host, limit, counters):
        # type: (Host, StackLimit, Counters) -> None
        CallStack.__init__(self, host, limit, counters)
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
        _heap(context).sender = None if sender is None else _heap(sender)

    def start_segment(self):
        # type: () -> None
        """Any context can be the bottom of a stack."""

    def is_attached(self, bottom):
        # type: (Context) -> bool
        return _heap(bottom).sender is not None

    def attach(self, bottom, top):
        # type: (Context, Context) -> None
        _heap(bottom).sender = self.parked
        self.parked = _heap(top)

    def detach(self, bottom):
        # type: (Context) -> None
        sender = _heap(bottom).sender
        if sender is None or sender.dead:
            raise sender_is_dead()
        _heap(bottom).sender = None
        self.parked = sender

    def capture(self):
        # type: () -> Continuation | None
        cursor = self.top()
        saved = []
        while cursor.to_sender():
            saved.append(_Saved(cursor.current))
        saved.reverse()
        return _SavedChain(saved) if len(saved) > 0 else None

    def reinstate(self, continuation):
        # type: (Continuation) -> None
        assert isinstance(continuation, _SavedChain)
        self.discard()
        for saved in continuation.saved:
            context = saved.context
            self.rewired = self.rewired or not context.dead  # it is being taken from another stack
            context.dead = False
            context.sender = self.parked
            context.site = saved.site
            for index in context.function.shared_slots:  # as in a temp vector, these are not rolled back
                saved.slots[index] = context.slots[index]
            for index in range(len(saved.slots)):
                context.slots[index] = saved.slots[index]
            self.parked = context
        self.limit.relax(self.top().current.depth)

    def discard(self):
        # type: () -> None
        context, self.parked = self.parked, None
        while context is not None:
            sender = context.sender
            context.die()
            context = sender
