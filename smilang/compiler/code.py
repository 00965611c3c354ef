"""Compiled code: functions, and their instructions.

An instruction is an object that points to the next, so a program counter is just a reference to one. It knows how
deep its activation's stack is, which is the same every time it runs:

    | arguments | copied | temporaries | values spilled earlier | its operands |
    0                                  ^ slot_count             ^ base         ^ depth

An activation that has made a call waits *at* the call, which is then its *site*. It keeps the slots below
`site.base`, and goes on at `site.next`.
"""

from smilang.compiler import opcodes as ops
from smilang.rlib import jit
from smilang.runtime.host import Place
from smilang.runtime.primitives import STACK_PRIMITIVES, Primitive, StackPrimitive
from smilang.runtime.values import NIL, Value
from smilang.runtime.variables import Names

ALL_LIVE = -1


class Function(Value):
    """A function, a block or the script.

    `code` is the plain compilation. Tuning leaves it alone, and only changes where `entry` and the instructions
    point. `wrappable`: an activation may need a context. `needs_home`: a block's closure has to know its home.
    `reflective`: the program can look at any of its slots.
    """

    _immutable_fields_ = [
        "name",
        "arity",
        "is_built_in",
        "copied_count",
        "slot_count",
        "frame_size",
        "wrappable",
        "needs_home",
        "reflective",
        "calls_itself",
        "entry",
        "length",
        "raise_function",
    ]

    def __init__(self, name, arity, is_built_in):
        # type: (str, int, bool) -> None
        self.name = name
        self.arity = arity
        self.is_built_in = is_built_in
        self.copied_count = 0
        self.slot_count = arity
        self.frame_size = arity
        self.wrappable = False
        self.needs_home = False
        self.reflective = False
        self.calls_itself = False
        self.length = 0
        self.code = []  # type: list[Instruction]
        self.blocks = []  # type: list[Function]
        self.shared_slots = []  # type: list[int]  # those that blocks reach through outer contexts, and that change
        self.raise_function = self

    def set_entry(self, entry):
        # type: (Instruction) -> None
        self.entry = entry

    def print_string(self):
        # type: () -> str
        return self.name


class Notes(object):
    """What an engine remembers about an instruction."""

    _attrs_ = []  # type: list[str]


# The keys of derived instructions. From 0 up they are numbers of spread arguments.
_FAILURE, _UNWINDER, _ON_CONTEXT, _ON_CONTINUATION, _RETURN_POINT, _PAUSE = range(-6, 0)
_NO_CAPTURES = []  # type: list[int]
_NO_PRIMITIVE = Primitive("", 0)
_NO_STACK_PRIMITIVE = StackPrimitive("", 0)


class Instruction(Value):
    """`pc` is its number in the listing. `live` has a bit for each slot below `slot_count` that is still to be read.

    `guarded`: unwinding stops at this site. `counted`: it updates the counters. `joins`: several paths meet here.
    `plain`: what a tuned instruction falls back on when it fails. `branches`: it may do the jump that follows it.
    """

    # Nothing changes these once the code runs, so the JIT reads them at trace time.
    _immutable_fields_ = [
        "op",
        "operand",
        "second",
        "literal",
        "callee",
        "primitive",
        "stack_primitive",
        "captures[*]",
        "next",
        "target",
        "plain",
        "function",
        "pc",
        "depth",
        "base",
        "live",
        "place",
        "selector",
        "names",
        "guarded",
        "counted",
        "joins",
        "branches",
    ]

    def __init__(self, op, function, pc, depth, base, place, names):
        # type: (int, Function, int, int, int, Place, Names) -> None
        self.op = op
        self.function = function
        self.pc = pc
        self.depth = depth
        self.base = base
        self.place = place
        self.names = names
        self.operand = 0
        self.second = 0
        self.literal = NIL  # type: Value
        self.callee = function
        self.primitive = _NO_PRIMITIVE
        self.stack_primitive = _NO_STACK_PRIMITIVE
        self.captures = _NO_CAPTURES
        self.next = self
        self.target = self
        self.plain = None  # type: Instruction | None
        self.live = ALL_LIVE
        self.selector = ""
        self.guarded = False
        self.counted = False
        self.joins = False
        self.branches = False
        self.made_mixed_array = False
        self.notes = None  # type: Notes | None
        self._derived = None  # type: dict[int, Instruction] | None

    def print_string(self):
        # type: () -> str
        return "%s <%d>" % (self.function.name, self.pc)

    def goes_back(self):
        # type: () -> bool
        return self.op == ops.JUMP_BACK or self.op == ops.NEXT_COUNT

    def sibling(self, op, depth, base):
        # type: (int, int, int) -> Instruction
        """A new instruction at the same place."""
        other = Instruction(op, self.function, self.pc, depth, base, self.place, self.names)
        other.selector = self.selector
        other.counted = self.counted
        other.live = self.live
        other.next = self.next
        return other

    def as_failure(self):
        # type: () -> Instruction
        """Calls the prelude's `raise:` with an error that was pushed in place of the operands."""
        return self._derive(_FAILURE)

    def as_unwinder(self):
        # type: () -> Instruction
        """Ends this activation, with an Unwinding in place of the operands."""
        return self._derive(_UNWINDER)

    def as_sent_to_context(self):
        # type: () -> Instruction
        return self._derive(_ON_CONTEXT)

    def as_sent_to_continuation(self):
        # type: () -> Instruction
        return self._derive(_ON_CONTINUATION)

    def as_spread(self, count):
        # type: (int) -> Instruction
        return self._derive(count)

    def as_return_point(self):
        # type: () -> Instruction
        """A site that goes on at this instruction, for `pc:`."""
        return self._derive(_RETURN_POINT)

    def as_pause(self):
        # type: () -> Instruction
        """A site that keeps every slot, to park an activation that is about to run this instruction."""
        return self._derive(_PAUSE)

    @jit.elidable  # so that the derived instruction is a constant in a trace, as this one is
    def _derive(self, key):
        # type: (int) -> Instruction
        if self._derived is None:
            self._derived = {}
        if key not in self._derived:
            self._derived[key] = self._make(key)
        return self._derived[key]

    def _make(self, key):
        # type: (int) -> Instruction
        base = self.base
        if key == _FAILURE:
            made = self._dead_end(ops.CALL)
            made.operand = 1
            made.callee = self.function.raise_function
            made.next = self._dead_end(ops.TRAP)
            if self.guarded:  # ensure: has to run its block even if the guarded one could not be activated
                made.guarded, made.live, made.next = True, self.live, self.next
        elif key == _UNWINDER:
            made = self._dead_end(ops.UNWIND)
        elif key == _ON_CONTEXT or key == _ON_CONTINUATION:
            made = self.sibling(ops.STACK_PRIMITIVE, self.depth, base)
            made.operand = self.depth - base
            made.stack_primitive = STACK_PRIMITIVES[self.primitive.selector if key == _ON_CONTEXT else "_jumpWith:"]
        elif key == _RETURN_POINT:
            made = self.sibling(ops.TRAP, self.depth, self.depth - 1)
            made.pc = self.pc - 1
            made.next = self
        elif key == _PAUSE:
            made = self.sibling(ops.TRAP, self.depth, self.depth)
            made.next = self
        else:
            made = self.sibling(ops.ACTIVATE_CLOSURE, base + 1 + key, base)
            made.operand = key
        return made

    def _dead_end(self, op):
        # type: (int) -> Instruction
        made = self.sibling(op, self.base + 1, self.base)
        made.live = ALL_LIVE if self.function.reflective else 0
        return made
