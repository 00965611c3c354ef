"""Running on frames in pages. `format.py` draws a frame.

This class holds the registers: the active frame's function, its frame pointer `fp` and its stack pointer `sp`. A push
never checks for room, because each call has checked that the page can hold the most slots that its callee will use.

A call that finds the page too full *overflows*: its callee becomes the *base frame*, the lowest, of a new page. The
return from a base frame *underflows* to the page below. `pages` is this engine's CallStack, and does both.
"""

from smilang.activations.closures import Closure
from smilang.activations.contexts import Context
from smilang.activations.host import Finished
from smilang.bytecode.code import Function, Instruction
from smilang.engines.frames import Frames, ListOfSlots
from smilang.engines.paging.pages import Wrapper
from smilang.engines.stack.format import (
    BASE_MARKER,
    CLOSURE,
    FIRST_TEMP,
    HEADER,
    SAVED,
    SAVED_FP,
    SAVED_FUNCTION,
    SAVED_PC,
    WRAPPER,
    FramePages,
    end_of,
    position_of,
    wrapper_for,
)
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import always_inline
from smilang.values.simple import Smi
from smilang.values.value import Value

_DISTANCES = [Smi(distance) for distance in range(256)]  # Boxed in advance, so that a call allocates nothing.


class StackFrames(ListOfSlots, Frames):
    def __init__(self, pages):
        # type: (FramePages) -> None
        Frames.__init__(self, pages)
        self.pages = pages
        self.slots = pages.page.refs
        self.sp = -1
        self.fp = 0

    def start(self, function, arguments):
        # type: (Function, list[Value]) -> Instruction
        self.pages.open(HEADER + function.frame_size)
        self.slots, self.sp, self.fp, self.function = self.pages.page.refs, -1, 0, function
        for argument in arguments:
            self.push(argument)
        self._build_frame(BASE_MARKER, function, None)
        return function.entry

    def drop_operands(self, instruction):
        # type: (Instruction) -> None
        self.pop_down_to(end_of(self.fp, instruction))

    def temp(self, slot):
        # type: (int) -> Value
        return self.value_at(position_of(self.fp, self.function, slot))

    def set_temp(self, slot, value):
        # type: (int, Value) -> None
        self.slots[not_negative(position_of(self.fp, self.function, slot))] = value

    def call(self, site, function, closure):
        # type: (Instruction, Function, Closure | None) -> None
        saved_pc = site  # type: Value
        if self.sp + HEADER + function.frame_size - function.arity >= len(self.slots):
            if self._overflow(site, function):
                saved_pc = BASE_MARKER
        self._build_frame(saved_pc, function, closure)

    @always_inline
    def _build_frame(self, saved_pc, function, closure):
        # type: (Value, Function, Closure | None) -> None
        slots, fp = self.slots, not_negative(self.sp + 1 + SAVED)
        distance = not_negative(max(fp - self.fp, 0))
        slots[not_negative(fp + SAVED_FUNCTION)] = self.function
        slots[not_negative(fp + SAVED_PC)] = saved_pc
        slots[not_negative(fp + SAVED_FP)] = _DISTANCES[distance] if distance < 256 else Smi(distance)
        sp = fp + FIRST_TEMP
        if closure is not None:
            slots[fp + CLOSURE] = closure
            for index in range(function.copied_count):
                slots[sp] = closure.get(index)
                sp += 1
        end = fp + FIRST_TEMP + function.slot_count - function.arity
        while sp < end:
            slots[sp] = function.initial_value
            sp += 1
        self.sp, self.fp, self.function = sp - 1, fp, function

    def _overflow(self, site, function):
        # type: (Instruction, Function) -> bool
        """Make room for the callee, and answer whether it starts a new page. If so, its arguments are moved there.

        It does not if the page has grown instead, or if its caller has moved to the new page too. That move is the
        remedy for a *hot split*: a loop whose every call would overflow, and whose every return would underflow.
        """
        self.park(site)
        old, first_argument, end = self.pages.page, self.sp + 1 - function.arity, end_of(self.fp, site)
        starts_page = self.pages.overflow(HEADER + function.frame_size, end)
        page = self.pages.page
        self.slots, self.sp, self.fp = page.refs, page.top - 1, page.frame
        if starts_page:
            for position in range(first_argument, old.top):
                self.sp += 1
                self.slots[self.sp] = old.refs[position]
            old.cut(end)
        return starts_page

    def leave(self, value):
        # type: (Value) -> Instruction
        slots, fp = self.slots, self.fp
        site = slots[not_negative(fp + SAVED_PC)]
        if site is BASE_MARKER:
            return self._underflow(value)
        function, distance = slots[not_negative(fp + SAVED_FUNCTION)], slots[not_negative(fp + SAVED_FP)]
        assert isinstance(site, Instruction) and isinstance(function, Function) and isinstance(distance, Smi)
        fp -= distance.value
        end = not_negative(end_of(fp, site))
        sp = self.sp
        while sp > end:
            slots[not_negative(sp)] = None
            sp -= 1
        slots[end] = value
        self.sp, self.fp, self.function = end, fp, function
        return site

    def _underflow(self, value):
        # type: (Value) -> Instruction
        self.pages.page.top = self.sp + 1
        if not self.pages.underflow():
            raise Finished(value)
        site = self.unpark()
        self.push(value)
        return site

    def park(self, site):
        # type: (Instruction) -> None
        page = self.pages.page
        page.top, page.frame, page.site = self.sp + 1, self.fp, site

    def unpark(self):
        # type: () -> Instruction
        page = self.pages.page
        site = page.site
        assert site is not None
        self.slots, self.sp, self.fp, self.function = page.refs, page.top - 1, page.frame, site.function
        return site

    def context(self, instruction):
        # type: (Instruction) -> Context
        wrapper = self.slots[not_negative(self.fp + WRAPPER)]
        if wrapper is None:
            wrapper = wrapper_for(self.function, self.slots[not_negative(self.fp + CLOSURE)])
            wrapper.bind(self.pages.page, self.fp)
            self.slots[not_negative(self.fp + WRAPPER)] = wrapper
            if instruction.function.counted:
                self.pages.counters.wrappers += 1
        assert isinstance(wrapper, Wrapper)
        return wrapper

    def is_active(self, context):
        # type: (Context) -> bool
        return self.slots[not_negative(self.fp + WRAPPER)] is context

    def home(self):
        # type: () -> Context
        closure = self.value_at(self.fp + CLOSURE)
        assert isinstance(closure, Closure) and closure.outer is not None
        return closure.outer

    def outer_for(self, instruction, block):
        # type: (Instruction, Function) -> Context | None
        """Blocks reach variables through copies and temp vectors here, so a closure keeps only its home, for `^`."""
        if not block.needs_home:
            return None
        is_in_a_block = self.function.needs_home  # A block needs its home if any block inside it does.
        return self.home() if is_in_a_block else self.context(instruction)

    def reaches(self, context):
        # type: (Context) -> bool
        self.pages.page.top, self.pages.page.frame = self.sp + 1, self.fp
        return self.pages.reaches(context)
