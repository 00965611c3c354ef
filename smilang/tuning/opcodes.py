"""The instructions that only tuned code has. Each stands for a few plain ones."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.bytecode.opcodes import row
from smilang.library.primitives.table import Primitive

POP_INTO_TEMP = row("popIntoTemp: $w", 1, 0, "Pop the top of the stack into a slot.")
PUSH_FIELD = row("pushInstVar: $v of temp $s", 0, 1, "Push an instance variable of the object in a slot.")
POP_INTO_FIELD = row("popIntoInstVar: $v of temp $s", 1, 0, "Pop the top of the stack into such a variable.")
QUICK_SEND = row("quickSend $f", 1, 1, "Send, with no activation if the method is trivial.", variadic=True)
APPLY_TO_STACK = row("primitive: $f", 0, 1, "Apply a primitive to the top of the stack.", variadic=True)
APPLY_TEMP = row("primitive: $f on temp $s", 0, 1, "Apply a primitive to a slot.")
APPLY_TO_LITERAL = row("primitive: $f with $v", 1, 1, "Apply a primitive to the top of the stack and a literal.")
APPLY_TO_TEMP = row("primitive: $f with temp $j", 1, 1, "Apply a primitive to the top of the stack and a slot.")
APPLY_TEMP_TO_LITERAL = row("primitive: $f on temp $s with $v", 0, 1, "Apply a primitive to a slot and a literal.")
APPLY_TEMP_TO_TEMP = row("primitive: $f on temp $s with temp $j", 0, 1, "Apply a primitive to two slots.")

PUSHES, BRANCHES, DROPS, STORES = range(4)
_USES = {ops.JUMP_IF_TRUE: BRANCHES, ops.JUMP_IF_FALSE: BRANCHES, ops.POP: DROPS, POP_INTO_TEMP: STORES}


class Fused(Instruction):
    """It does the work of the instructions from `plain` on. If it can't, it changes nothing, and those run instead."""

    _immutable_fields_ = ["plain"]

    def __init__(self, op, plain, following):
        # type: (int, Instruction, Instruction) -> None
        base = plain.base if ops.OPCODES[op].variadic else plain.depth - ops.OPCODES[op].pops
        Instruction.__init__(self, op, plain.function, plain.pc, plain.depth, base, plain.place, plain.names)
        self.operand, self.literal, self.live, self.guarded = plain.operand, plain.literal, plain.live, plain.guarded
        self.next = following
        self.plain = plain


class FusedPrimitive(Fused):
    """`use` says what the next instruction does with the answer. Unless that is PUSHES, this one does it too."""

    _immutable_fields_ = ["primitive", "use"]

    def __init__(self, op, plain, following, primitive):
        # type: (int, Instruction, Instruction, Primitive) -> None
        Fused.__init__(self, op, plain, following)
        self.primitive = primitive
        self.use = _USES.get(following.op, PUSHES)

    def name_of_callee(self):
        # type: () -> str
        return self.primitive.selector

    def branch(self):
        # type: () -> Instruction | None
        return self.next if self.use == BRANCHES else None
