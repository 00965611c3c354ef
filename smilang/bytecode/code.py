"""Compiled code: functions, and their instructions.

An instruction is an object that points to the next, so a program counter is just a reference to one. It knows how
deep its activation's stack is, which is the same every time it runs:

    | arguments | copied | temporaries | values spilled earlier | its operands |
    0                                  ^ slot_count             ^ base         ^ depth

*Copied* values are those that a block's closure brings along. *Spilled* values, as in the booklet, are those that an
expression has pushed and not yet used.

An activation that has made a call waits *at* the call, which is then its *site*. It keeps the slots below
`site.base`, and goes on at `site.next`.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.places import Place
from smilang.bytecode.variables import Names
from smilang.rlib import jit
from smilang.values.value import NIL, Value

ALL_LIVE = -1
MOST_SLOTS = 60  # A set of slots is the bits of one integer, so a wider frame counts as all live.


class Function(Value):
    """A function, a block or the script. `code` is its instructions as `dis` lists them, and it starts at `entry`.

    The compiler sets the last three flags safely, and tuning clears those that a function can do without.
    """

    # Nothing changes these once the code runs, so the JIT reads them while it traces, and never in compiled code.
    _immutable_fields_ = [
        "name",
        "arity",
        "is_built_in",
        "counted",
        "captures[*]",
        "copied_count",
        "slot_count",
        "frame_size",
        "entry",
        "raise_function",
        "wrappable",
        "needs_home",
        "keeps_slots",
    ]

    def __init__(self, name, arity, is_built_in, counted):
        # type: (str, int, bool, bool) -> None
        self.name = name
        self.arity = arity
        self.is_built_in = is_built_in
        self.counted = counted  # it updates the counters of --stats
        self.captures = _NO_CAPTURES  # of a block: the slots of its maker that its closure copies
        self.copied_count = 0
        self.slot_count = arity
        self.frame_size = arity
        self.code = []  # type: list[Instruction]
        self.blocks = []  # type: list[Function]
        self.shared_slots = []  # type: list[int]  # those that blocks reach through outer contexts, and that change
        self.raise_function = self  # the library's `raise:`, which is called when an instruction fails
        self.wrappable = True  # an activation may need a context
        self.needs_home = False  # it is a block whose closure has to know its home
        self.keeps_slots = True  # something other than its own instructions may read its slots

    def set_entry(self, entry):
        # type: (Instruction) -> None
        self.entry = entry

    def print_string(self):
        # type: () -> str
        return self.name


_NO_CAPTURES = []  # type: list[int]


class Notes(object):
    """What the `jit` engine remembers about an instruction."""

    _attrs_ = []  # type: list[str]


# The keys under which an instruction keeps those that are derived from it. From 0 up they count spread arguments.
_FAILURE, _UNWINDER, _ON_STACK, _RETURN_POINT, _PAUSE = range(-5, 0)


class Instruction(Value):
    """`pc` is its number in the listing. The table of opcodes says which of the operands each opcode uses."""

    # Nothing changes these once the code runs, so the JIT reads them while it traces, and never in compiled code.
    _immutable_fields_ = [
        "op",
        "operand",
        "second",
        "literal",
        "next",
        "target",
        "function",
        "pc",
        "depth",
        "base",
        "place",
        "names",
        "guarded",
        "live",
    ]

    def __init__(self, op, function, pc, depth, base, place, names):
        # type: (int, Function, int, int, int, Place, Names) -> None
        self.op = op
        self.operand = 0
        self.second = 0
        self.literal = NIL  # type: Value  # a constant, or the function or primitive to run
        self.next = self
        self.target = self  # of a jump
        self.function = function
        self.pc = pc
        self.depth = depth
        self.base = base
        self.place = place
        self.names = names  # the variables that are in scope here
        self.guarded = False  # it is the call inside `ensure:`, where unwinding has to stop
        self.live = ALL_LIVE  # a bit for each variable's slot that may still be read
        self.notes = None  # type: Notes | None
        self._derived = None  # type: dict[int, Instruction] | None

    def callee(self):
        # type: () -> Function
        """The function that a call activates, or the block that a closure is made for."""
        function = self.literal
        assert isinstance(function, Function)
        return function

    def name_of_callee(self):
        # type: () -> str
        """What a listing calls the function or the primitive that it runs."""
        return self.literal.print_string()

    def goes_back(self):
        # type: () -> bool
        return ops.goes_back(self.op)

    def print_string(self):
        # type: () -> str
        return "%s <%d>" % (self.function.name, self.pc)

    # Derived instructions. They are in no listing: the VM makes one when it has to do something else at this place.

    def as_failure(self):
        # type: () -> Instruction
        """Calls the library's `raise:` with an error that was pushed in place of the operands."""
        return self._derive(_FAILURE, self.function.raise_function)

    def as_unwinder(self):
        # type: () -> Instruction
        """Ends this activation, with an Unwinding in place of the operands."""
        return self._derive(_UNWINDER, NIL)

    def as_stack_primitive(self, primitive):
        # type: (Value) -> Instruction
        return self._derive(_ON_STACK, primitive)

    def as_spread(self, count):
        # type: (int) -> Instruction
        """Activates the closure on the elements that `spread` has pushed."""
        return self._derive(count, NIL)

    def as_return_point(self):
        # type: () -> Instruction
        """A site that goes on at this instruction, for `pc:`."""
        return self._derive(_RETURN_POINT, NIL)

    def as_pause(self):
        # type: () -> Instruction
        """A site that keeps every slot, to park an activation that is about to run this instruction."""
        return self._derive(_PAUSE, NIL)

    @jit.elidable  # A trace has to know each of its instructions as a constant, and a derived one too.
    def _derive(self, key, literal):
        # type: (int, Value) -> Instruction
        if self._derived is None:
            self._derived = {}
        if key not in self._derived:
            made = self._derived[key] = self._make(key)
            made.literal = literal
        return self._derived[key]

    def _make(self, key):
        # type: (int) -> Instruction
        base = self.base
        if key == _FAILURE:
            made = self._dead_end(ops.CALL)
            made.operand = 1
            made.next = self._dead_end(ops.TRAP)
            if self.guarded:  # `ensure:` has to run its argument even if its receiver could not be activated.
                made.guarded, made.live, made.next = True, self.live, self.next
        elif key == _UNWINDER:
            made = self._dead_end(ops.UNWIND)
        elif key == _ON_STACK:
            made = self._sibling(ops.STACK_PRIMITIVE, self.depth, base)
            made.operand = self.depth - base
        elif key == _RETURN_POINT:
            made = self._sibling(ops.TRAP, self.depth, self.depth - 1)
            made.pc = self.pc - 1
            made.next = self
        elif key == _PAUSE:
            made = self._sibling(ops.TRAP, self.depth, self.depth)
            made.next = self
        else:
            made = self._sibling(ops.ACTIVATE_CLOSURE, base + 1 + key, base)
            made.operand = key
        return made

    def _sibling(self, op, depth, base):
        # type: (int, int, int) -> Instruction
        """A new instruction at the same place, which goes on where this one does."""
        other = Instruction(op, self.function, self.pc, depth, base, self.place, self.names)
        other.live = self.live
        other.next = self.next
        return other

    def _dead_end(self, op):
        # type: (int) -> Instruction
        """One after which this activation runs no more of its code, and so needs none of its variables."""
        made = self._sibling(op, self.base + 1, self.base)
        made.live = ALL_LIVE if self.function.keeps_slots else 0
        return made
