"""Compiled code: functions, and their instructions.

An instruction is an object that points to the next, so a program counter is just a reference to one. It knows how
deep its activation's stack is, which is the same every time it runs:

    | arguments | copied | temporaries | values spilled earlier | its operands |
    0                                  ^ slot_count             ^ base         ^ depth

Here its *operands* are the values that it pops, as opposed to `operand`, the integer that it holds.
*Copied* values are those that a block's closure brings along. *Spilled* values, as in the booklet, are those that an
expression has pushed and not yet used.

An activation that has made a call waits *at* the call, which is then its *site*. It keeps the slots below
`site.base`, and goes on at `site.next`.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.places import Place
from smilang.bytecode.variables import Location, Names
from smilang.rlib import jit
from smilang.values.simple import NIL
from smilang.values.strings import Symbol
from smilang.values.value import Value

VALUE_SELECTORS = ["value", "value:", "value:value:", "value:value:value:", "value:value:value:value:"]

# A slot is *live* while its value may still be read. `tuning/liveness.py` finds those that are not.
ALL_LIVE = -1
MOST_SLOTS = 60  # A set of slots is the bits of one integer, so a wider frame counts as all live.


class Linkage(object):
    """What an instruction may need from the rest of the program when it cannot do its usual work."""

    _attrs_ = []  # type: list[str]

    def raise_function(self):
        # type: () -> Value
        """The library's `raise:`, which is called when an instruction fails."""
        raise NotImplementedError

    def send_site(self, selector, is_built_in):
        # type: (str, bool) -> Value
        """The literal for a new send, in the library's code or in the program's."""
        raise NotImplementedError


class Function(Value):
    """A function, method, block or script. `code` is its instructions as `dis` lists them, and it starts at `entry`.

    Its variables take `slot_count` slots, and `frame_size` adds the most that it pushes. A reader can pass over the
    fields from `made_for` on: they start with values that are always safe, and are there for tuning to change.
    """

    # Nothing changes these once the code runs, so the JIT reads them while it traces, and never in compiled code.
    _immutable_fields_ = [
        "name",
        "arity",
        "is_built_in",
        "counted",
        "captures[*]",
        "copied_count",
        "closure_slot",
        "slot_count",
        "frame_size",
        "entry",
        "initial_value",
        "linkage",
        "wrappable",
        "needs_home",
        "keeps_slots",
        "shortcut",
    ]

    def __init__(self, name, arity, is_built_in, counted, initial_value, linkage):
        # type: (str, int, bool, bool, Value, Linkage) -> None
        self.name = name
        self.arity = arity
        self.is_built_in = is_built_in  # it is from the library, and not from the program
        self.counted = counted  # it updates the counters of --stats
        self.initial_value = initial_value  # of its temporaries: nil in a method, else 0, as in the booklet
        self.linkage = linkage
        self.captures = _NO_CAPTURES  # of a block: the slots that its closure copies from the activation that makes it
        self.copied_count = 0
        self.closure_slot = -1  # of a block that can name itself: the slot that its closure is put in
        self.slot_count = arity
        self.frame_size = arity
        self.code = []  # type: list[Instruction]
        self.blocks = []  # type: list[Function]
        self.receiver = None  # type: Location | None  # where `self` is, if this is a method or a block that has it
        self.needs_home = False  # it is a block whose closure has to know its home, as all do in plain code
        self.made_for = None  # type: Place | None  # of a copy that tuning made: the program's own call that it serves
        self.wrappable = True  # an activation may need a context
        self.keeps_slots = True  # something other than its own instructions may read its slots
        self.shortcut = None  # type: Annotation | None  # see `tuning/shortcuts.py`

    def set_entry(self, entry):
        # type: (Instruction) -> None
        self.entry = entry

    def reachable(self):
        # type: () -> list[Instruction]
        """The instructions that run, tuned or not, in the order of their pcs."""
        found = [None] * len(self.code)  # type: list[Instruction | None]
        waiting = [self.entry]
        while len(waiting) > 0:
            instruction = waiting.pop()
            if found[instruction.pc - 1] is None:
                found[instruction.pc - 1] = instruction
                waiting.extend(instruction.successors())
        return [each for each in found if each is not None]

    def print_string(self):
        # type: () -> str
        return self.name


_NO_CAPTURES = []  # type: list[int]


class Annotation(object):
    """What tuning or the `jit` engine remembers about a function or an instruction."""

    _attrs_ = []  # type: list[str]


# The keys of `Instruction._derived`. A key of 0 or more stands for `as_spread` with that many arguments.
_FAILURE, _UNWINDER, _SEND, _RETURN_POINT, _PAUSE = range(-5, 0)


class Instruction(Value):
    """`pc` is its number in the listing, from 1, and `place` its place in the source.

    The table of opcodes says how each uses `operand`, `second`, `literal` and `target`. An instruction is a Value, as
    a Function is, only so that a frame can save one in a slot.
    """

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
        "is_watched",
    ]

    def __init__(self, op, function, pc, depth, base, place, names):
        # type: (int, Function, int, int, int, Place, Names) -> None
        self.op = op
        self.operand = 0
        self.second = 0
        self.literal = NIL  # type: Value  # a constant, or the function, primitive, send or variable that it names
        self.next = self
        self.target = self  # of a jump
        self.function = function
        self.pc = pc
        self.depth = depth
        self.base = base
        self.place = place
        self.names = names  # the variables that are in scope here
        self.guarded = False  # it is the call inside `ensure:`, where a `^` that passes has to stop
        self.live = ALL_LIVE  # a bit for each variable's slot that may still be read
        self.saved_slots = None  # type: Annotation | None  # see `engines/jit/shapes.py`
        self.passes = self.next_look = 0  # These and the next two are for the JIT's policy: see `jit/profiles.py`.
        self.is_watched = True
        self.profile = None  # type: Annotation | None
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

    def branch(self):
        # type: () -> Instruction | None
        """The conditional jump that it is, or that tuning has fused it with."""
        return self if len(self.successors()) == 2 else None

    def successors(self):
        # type: () -> list[Instruction]
        flow = ops.OPCODES[self.op].flow
        return ([self.next] if flow & ops.NEXT else []) + ([self.target] if flow & ops.TARGET else [])

    def print_string(self):
        # type: () -> str
        return "%s <%d>" % (self.function.name, self.pc)

    # Derived instructions. They are in no listing. When an arm finds that something else has to happen at this place,
    # such as a send instead of a primitive, it answers one of these, and the loop runs that next.

    def as_failure(self):
        # type: () -> Instruction
        """Calls the library's `raise:` with an error that was pushed in place of the operands."""
        return self._derive(_FAILURE)

    def as_unwinder(self):
        # type: () -> Instruction
        """Ends this activation, because a `^` from a block passes through it. See `engines/unwinding.py`."""
        return self._derive(_UNWINDER)

    def as_send(self):
        # type: () -> Instruction
        """Sends the selector of a primitive or of `activateClosure`, for a receiver that those can't serve."""
        return self._derive(_SEND)

    def as_perform(self, site, count):
        # type: (Value, int) -> Instruction
        """A new send, of the `count` arguments that `perform` has pushed."""
        made = self._sibling(ops.SEND, self.base + 1 + count, self.base)
        made.literal, made.operand = site, count
        return made

    def as_spread(self, count):
        # type: (int) -> Instruction
        """Activates the closure on the elements that `spread` has pushed."""
        return self._derive(count)

    def as_return_point(self):
        # type: () -> Instruction
        """A site that goes on at this instruction, for a program that sends `pc:` to a context."""
        return self._derive(_RETURN_POINT)

    def as_pause(self):
        # type: () -> Instruction
        """A site that keeps every slot, to suspend an activation that is about to run this instruction."""
        return self._derive(_PAUSE)

    @jit.elidable  # A trace has to know each of its instructions as a constant, and a derived one too.
    def _derive(self, key):
        # type: (int) -> Instruction
        if self._derived is None:
            self._derived = {}
        derived = self._derived.get(key, None)
        if derived is None:
            derived = self._derived[key] = self._make(key)
        return derived

    def _make(self, key):
        # type: (int) -> Instruction
        base, function = self.base, self.function
        if key == _FAILURE:
            made = self._dead_end(ops.CALL)
            made.literal, made.operand = function.linkage.raise_function(), 1
            made.next = self._dead_end(ops.TRAP)
            if self.guarded:  # `ensure:` has to run its argument even if its receiver could not be activated.
                made.guarded, made.live, made.next = True, self.live, self.next
        elif key == _UNWINDER:
            made = self._dead_end(ops.UNWIND)
        elif key == _SEND:
            made = self._sibling(ops.SEND, self.depth, base)
            made.operand, made.guarded = self.depth - base - 1, self.guarded
            made.literal = function.linkage.send_site(self._selector(made.operand), function.is_built_in)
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

    def _selector(self, count):
        # type: (int) -> str
        literal = self.literal
        if self.op == ops.PRIMITIVE:
            return self.name_of_callee()
        return literal.name if isinstance(literal, Symbol) else VALUE_SELECTORS[count]

    def _sibling(self, op, depth, base):
        # type: (int, int, int) -> Instruction
        """A new instruction at the same place, which goes on where this one does."""
        other = Instruction(op, self.function, self.pc, depth, base, self.place, self.names)
        other.live = self.live
        other.next = self.next
        return other

    def _dead_end(self, op):
        # type: (int) -> Instruction
        """A new instruction after which this activation runs no more of its code, so that no variable is live."""
        made = self._sibling(op, self.base + 1, self.base)
        made.live = ALL_LIVE if self.function.keeps_slots else 0
        return made
