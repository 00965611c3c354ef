"""Running on frames that the JIT can make vanish.

    slots ---> the active activation
    pending ---> caller ---> caller ---> None       not yet spilled
    refs, ints, top ---> the top page               every older activation

A call makes a list of slots for the callee, and links the caller onto `pending`. A return unlinks it. When both are in
one trace, nothing else sees those objects, so they are never allocated. At an entry point nothing may be left in them:
the pending callers are spilled in the page, and the active slots are packed into the registers.

Every loop here is marked `unroll_safe`, and is bounded by constants. Otherwise its function would be a call in the
compiled code, which would force all of this into memory.
"""

from smilang.activations.closures import Closure
from smilang.activations.contexts import Context
from smilang.activations.host import Finished
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.engines.frames import Frames, ListOfSlots
from smilang.engines.jit.format import BASE_MARKER, Box, JitWrapper, PackedPages, wrapper_for
from smilang.engines.jit.shapes import (
    HIDDEN,
    HOME,
    WRAPPER,
    EntryPoint,
    live_before,
    live_waiting_at,
    shape_numbered,
    word_of,
)
from smilang.engines.paging.pages import as_wrapper
from smilang.rlib import build, jit
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import make_sure_not_resized
from smilang.values.simple import Float, Smi
from smilang.values.value import Class, Value

_NO_SLOTS = []  # type: list[Value | None]
_MOST_SLOTS_UNROLLED = 250


class Pending(object):
    """A caller that waits at `site`."""

    _immutable_fields_ = ["slots", "_site", "sender"]

    def __init__(self, slots, site, sender):
        # type: (list[Value | None], Instruction, Pending | None) -> None
        self.slots = slots
        self._site = site
        self.sender = sender

    def site(self):
        # type: () -> Instruction
        return jit.promote(self._site)  # It is a constant, but the tracer may have lost track of that.


class JitFrames(ListOfSlots, Frames):
    """`restored` counts the frames taken from the page since the last entry point, and the pages that filled."""

    if build.HAS_JIT:  # Compiled code keeps these in machine registers, and passes them from trace to trace.
        _virtualizable_ = "slots sp pending restored refs ints top smis[*] reals[*] objects[*]".split()
    _immutable_fields_ = ["pages"]

    def __init__(self, pages, registers, float_registers):
        # type: (PackedPages, int, int) -> None
        Frames.__init__(self, pages)
        self.pages = pages
        self.slots = _NO_SLOTS
        self.sp = 0
        self.pending = None  # type: Pending | None
        self.restored = 0
        self.smis = make_sure_not_resized([0] * registers)
        self.reals = make_sure_not_resized([0.0] * float_registers)
        self.objects = make_sure_not_resized([None] * registers)  # type: list[Value | None]
        self._load_page()

    def start(self, function, arguments):
        # type: (Function, list[Value]) -> Instruction
        self.pages.open(0)
        self._load_page()
        self.slots, self.sp, self.pending = _new_slots(function), HIDDEN - 1, None
        for index in range(function.slot_count):
            self.push(arguments[index] if index < len(arguments) else function.initial_value)
        return function.entry

    # The active slots

    def drop_operands(self, instruction):
        # type: (Instruction) -> None
        self.pop_down_to(HIDDEN + instruction.base)

    def temp(self, slot):
        # type: (int) -> Value
        return self.value_at(HIDDEN + slot)

    def set_temp(self, slot, value):
        # type: (int, Value) -> None
        self.slots[not_negative(HIDDEN + slot)] = value

    # Calls and returns

    @jit.unroll_safe
    def call(self, site, function, closure):
        # type: (Instruction, Function, Closure | None) -> None
        slots = _new_slots(function)
        for index in range(function.arity - 1, -1, -1):
            slots[not_negative(HIDDEN + index)] = self.pop()
        if closure is not None:
            self.pop()
            if function.needs_home:
                slots[HOME] = closure.outer
        if function.slot_count <= _MOST_SLOTS_UNROLLED:
            _fill_variables(slots, function, closure)
        else:
            _fill_many_variables(slots, function, closure)
        self.pending = Pending(self.slots, site, self.pending)
        self.slots, self.sp = slots, HIDDEN + function.slot_count - 1

    def leave(self, value):
        # type: (Value) -> Instruction
        wrapper, caller = _wrapper_in(self.slots), self.pending
        if caller is not None:
            site = caller.site()
            self.slots, self.sp, self.pending = caller.slots, HIDDEN + site.base - 1, caller.sender
        else:
            header = self._top_header()
            if header == BASE_MARKER:
                self._store_page()
                if not self.pages.underflow():
                    if wrapper is not None:
                        wrapper.die()
                    raise Finished(value)
                self._load_page()
                header = self._top_header()
            site = self._restore(header)
        if wrapper is not None:
            wrapper.die()
        self.push(value)
        return site

    def caller(self):
        # type: () -> Instruction | None
        """The site of the newest pending frame."""
        return None if self.pending is None else self.pending.site()

    def keep_only_answer(self, function):
        # type: (Function) -> None
        """The activation is about to return. Make it one of `function`, which has only the slot for that answer."""
        slots = _new_slots(function)
        slots[WRAPPER], slots[HIDDEN] = self.slots[WRAPPER], self.peek(0)
        self.slots, self.sp = slots, HIDDEN

    def park(self, site):
        # type: (Instruction) -> None
        self._spill_all(Pending(self.slots, site, self.pending), site.op == ops.STACK_PRIMITIVE)
        self._store_page()

    def unpark(self):
        # type: () -> Instruction
        self._load_page()
        return self._restore(self._top_header())

    # The page

    def _load_page(self):
        # type: () -> None
        page = self.pages.page
        self.refs, self.ints, self.top = page.refs, page.ints, page.top

    def _store_page(self):
        # type: () -> None
        page = self.pages.page
        page.top = page.frame = self.top

    def _top_header(self):
        # type: () -> int
        return jit.promote(self.ints[not_negative(self.top - 1)])  # A trace is for one shape, so it knows the site.

    def spill(self):
        # type: () -> None
        """Write the pending callers to the page, or raise StackOverflow."""
        if self.pending is not None:
            self._spill_all(self.pending, True)

    @jit.unroll_safe
    def _spill_all(self, newest, checked):
        # type: (Pending, bool) -> None
        need = 0
        caller = newest  # type: Pending | None
        while caller is not None:
            need += live_waiting_at(caller.site()).size
            caller = caller.sender
        if self.top + need > len(self.ints):
            self._store_page()
            self.pages.overflow(need, self.top if checked else -1)
            self._load_page()
            self.restored += 1
        top, caller = self.top, newest
        self.top = top + need
        while caller is not None:
            need -= self._spill(caller, top, need)
            caller = caller.sender
        self.pending = None

    @jit.unroll_safe
    def _spill(self, caller, top, end):
        # type: (Pending, int, int) -> int
        """Write a frame that ends `end` slots above `top`, and answer its size."""
        live, slots = live_waiting_at(caller.site()), caller.slots
        shape, offset = live.shape_for(slots), end - live.size
        for index in live.indexes:
            value = slots[index]
            if shape.unboxes(index):
                self.ints[not_negative(top + offset)] = word_of(value)
            elif index != WRAPPER or value is not None:
                self.refs[not_negative(top + offset)] = value
            offset += 1
        if live.boxed:
            self.refs[not_negative(top + offset)] = Box(slots)
        self.ints[not_negative(top + (end - 1))] = shape.number
        wrapper = _wrapper_in(slots)
        if wrapper is not None:
            wrapper.bind(self.pages.page, top + end)
        return live.size

    @jit.unroll_safe
    def _restore(self, header):
        # type: (int) -> Instruction
        shape = shape_numbered(header)
        live, top = shape.live, self.top
        site, offset = live.instruction, -live.size
        if live.boxed:
            box = self._take_ref(top + (offset + 1))
            assert isinstance(box, Box)
            slots = box.slots
        else:
            slots = _new_slots(site.function)
        for index in live.indexes:
            if shape.unboxes(index):
                slots[index] = shape.number_in(index, self.ints[not_negative(top + offset)])
            else:
                slots[index] = self._take_ref(top + offset)
            offset += 1
        wrapper = _wrapper_in(slots)
        if wrapper is not None:
            wrapper.page = None
        self.slots, self.sp, self.top = slots, HIDDEN + site.base - 1, top - live.size
        self.restored += 1
        return site

    def _take_ref(self, position):
        # type: (int) -> Value | None
        value = self.refs[not_negative(position)]
        self.refs[not_negative(position)] = None
        return value

    # The registers

    @jit.unroll_safe
    def pack(self, instruction):
        # type: (Instruction) -> EntryPoint
        """Nothing is pending. Answers the entry point that knows how to undo this."""
        live, slots = live_before(instruction, len(self.smis)), self.slots
        shape = live.shape_for(slots, len(self.reals))
        if not live.boxed:
            smis = reals = objects = 0
            for index in live.indexes:
                value = slots[index]
                if shape.smis >> index & 1:
                    assert isinstance(value, Smi)
                    self.smis[smis] = value.value
                    smis += 1
                elif shape.reals >> index & 1:
                    assert isinstance(value, Float)
                    self.reals[reals] = value.value
                    reals += 1
                else:
                    self.objects[objects] = value
                    objects += 1
            self.slots = _NO_SLOTS
        self.sp = self.restored = 0
        return shape.entry

    @jit.unroll_safe
    def unpack(self, entry):
        # type: (EntryPoint) -> Instruction
        shape, instruction = entry.shape, entry.next
        if not shape.live.boxed:
            slots = self.slots = _new_slots(instruction.function)
            smis = reals = objects = 0
            for index in shape.live.indexes:
                if shape.smis >> index & 1:
                    slots[index] = Smi(self.smis[smis])
                    smis += 1
                elif shape.reals >> index & 1:
                    slots[index] = Float(self.reals[reals])
                    reals += 1
                else:
                    slots[index] = self.objects[objects]
                    self.objects[objects] = None
                    objects += 1
        if jit.we_are_jitted():  # Otherwise the trace would have to carry every register to its end.
            for index in range(len(self.smis)):
                self.smis[index] = 0
                self.objects[index] = None
            for index in range(len(self.reals)):
                self.reals[index] = 0.0
        self.sp = HIDDEN + instruction.depth - 1
        self.pending, self.restored = None, 0  # They are so already, but a trace that starts here cannot know that.
        return instruction

    # Contexts

    def context(self, instruction):
        # type: (Instruction) -> Context
        wrapper = self.slots[WRAPPER]
        if wrapper is None:
            wrapper = self.slots[WRAPPER] = wrapper_for(instruction, self.slots[HOME])
            if instruction.function.counted:
                self.pages.counters.wrappers += 1
        assert isinstance(wrapper, JitWrapper)
        return wrapper

    def is_active(self, context):
        # type: (Context) -> bool
        return self.slots[WRAPPER] is context

    def home(self):
        # type: () -> Context
        home = self.slots[HOME]
        assert isinstance(home, Context)
        return home

    def outer_for(self, instruction, block):
        # type: (Instruction, Function) -> Context | None
        if not block.needs_home:
            return None
        return self.home() if instruction.function.needs_home else self.context(instruction)

    def reaches(self, context):
        # type: (Context) -> bool
        if as_wrapper(context).page is None:
            return True
        self._store_page()
        return self.pages.reaches(context)

    @jit.unroll_safe
    def next_catcher(self, context, kind):
        # type: (Context, Class) -> Context | None
        if as_wrapper(context).page is not None:
            self._store_page()
            return self.pages.catcher_after(context, kind)
        passed, caller = self.is_active(context), self.pending
        while caller is not None:
            wrapper = _wrapper_in(caller.slots)
            if wrapper is not None:
                if passed and wrapper.stops(kind):
                    return wrapper
                passed = passed or wrapper is context
            caller = caller.sender
        return self.pages.catcher_below(self.pages.page, self.top, kind)


def _wrapper_in(slots):
    # type: (list[Value | None]) -> JitWrapper | None
    wrapper = slots[WRAPPER]
    assert wrapper is None or isinstance(wrapper, JitWrapper)
    return wrapper


def _new_slots(function):
    # type: (Function) -> list[Value | None]
    slots = make_sure_not_resized([None] * (HIDDEN + function.frame_size))  # type: list[Value | None]
    if jit.we_are_jitted():  # The tracer knows only what it has seen stored, and would test this at every return.
        slots[WRAPPER] = None
    return slots


@jit.unroll_safe
def _fill_variables(slots, function, closure):
    # type: (list[Value | None], Function, Closure | None) -> None
    first = HIDDEN + function.arity
    for index in range(function.slot_count - function.arity):
        if closure is not None and index < function.copied_count:
            slots[not_negative(first + index)] = closure.get(index)
        elif function.entry.live >> min(function.arity + index, 63) & 1:
            slots[not_negative(first + index)] = function.initial_value


@jit.dont_look_inside  # Unrolled, this loop would fill a whole trace.
def _fill_many_variables(slots, function, closure):
    # type: (list[Value | None], Function, Closure | None) -> None
    _fill_variables(slots, function, closure)
