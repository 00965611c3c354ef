"""Running on heap contexts.

    HeapContext                       HeapContext
    | sender   --------------------->  | sender
    | site                             | site       the call at which it waits
    | function                         | ...
    | closure  ---> of a block: the closure that was activated
    | outer    ---> of a block: the context that made that closure
    | slots    ---> | arguments | copied | temporaries | spilled values |

A call makes a context and copies the arguments into it. A return marks the context as dead, but leaves its variables in
place, because the closures that it made may still use them.

`active` is the context that is running. `chain` is this engine's CallStack, which `chain.py` defines beside the
context. A context's `depth` is the size of the whole stack up to it, which is kept only to raise StackOverflow.
"""

from smilang.activations.closures import Closure
from smilang.activations.contexts import Context
from smilang.activations.host import Finished
from smilang.bytecode.code import Function, Instruction
from smilang.engines.context.chain import ContextChain, ContextCursor, HeapContext, size_of
from smilang.engines.frames import Frames, ListOfSlots, sender_is_dead
from smilang.rlib.arithmetic import not_negative
from smilang.values.value import Value


class ContextFrames(ListOfSlots, Frames):
    def __init__(self, chain):
        # type: (ContextChain) -> None
        Frames.__init__(self, chain)
        self.chain = chain
        self.sp = -1

    def start(self, function, arguments):
        # type: (Function, list[Value]) -> Instruction
        self.chain.forget_stack()
        self._switch_to(HeapContext(function, None, None, 0), 0)
        for index in range(function.slot_count):
            self.push(arguments[index] if index < len(arguments) else function.initial_value)
        if function.counted:
            self.chain.counters.contexts += 1
        return function.entry

    def _switch_to(self, context, size):
        # type: (HeapContext, int) -> None
        self.active = context
        self.slots = context.slots
        self.sp = size - 1

    def drop_operands(self, instruction):
        # type: (Instruction) -> None
        self.pop_down_to(instruction.base)

    def temp(self, slot):
        # type: (int) -> Value
        return self.value_at(slot)

    def set_temp(self, slot, value):
        # type: (int, Value) -> None
        self.slots[not_negative(slot)] = value

    def _outer_slots(self, hops):
        # type: (int) -> list[Value | None]
        context = self.active  # type: Context | None
        for _ in range(hops):
            assert context is not None
            context = context.outer
        assert isinstance(context, HeapContext)
        return context.slots

    def remote_temp(self, hops, slot):
        # type: (int, int) -> Value
        value = self._outer_slots(hops)[not_negative(slot)]
        assert value is not None
        return value

    def set_remote_temp(self, hops, slot, value):
        # type: (int, int, Value) -> None
        self._outer_slots(hops)[not_negative(slot)] = value

    def call(self, site, function, closure):
        # type: (Instruction, Function, Closure | None) -> None
        sender = self.active
        if sender.depth > self.chain.limit.current:
            self.chain.check_depth(ContextCursor(sender), 0)
        context = HeapContext(function, closure, sender, sender.depth + size_of(function))
        slots, filled = context.slots, function.arity
        for index in range(filled):
            slots[index] = self.peek(filled - 1 - index)
        if closure is not None:
            for index in range(function.copied_count):
                slots[not_negative(filled + index)] = closure.get(index)
            filled += function.copied_count
        for index in range(not_negative(filled), function.slot_count):
            slots[index] = function.initial_value
        self.pop_down_to(site.base)
        sender.site = site
        self._switch_to(context, function.slot_count)
        if site.function.counted:
            self.chain.counters.contexts += 1

    def leave(self, value):
        # type: (Value) -> Instruction
        context = self.active
        sender = context.sender
        if sender is not None and sender.dead:
            raise sender_is_dead()
        self.pop_down_to(context.function.slot_count)
        context.die()
        if sender is None:
            raise Finished(value)
        self._switch_to(sender, sender.site.base)
        self.push(value)
        return sender.site

    def park(self, site):
        # type: (Instruction) -> None
        self.active.site = site
        self.chain.parked = self.active

    def unpark(self):
        # type: () -> Instruction
        context = self.chain.take_parked()
        self._switch_to(context, context.site.base)
        return context.site

    def context(self, instruction):
        # type: (Instruction) -> Context
        return self.active

    def is_active(self, context):
        # type: (Context) -> bool
        return context is self.active

    def home(self):
        # type: () -> Context
        return self.active.home()

    def outer_for(self, instruction, block):
        # type: (Instruction, Function) -> Context | None
        return self.active

    def reaches(self, context):
        # type: (Context) -> bool
        return self.chain.cursor_at(self.active).leads_to(context)
