"""The table of opcodes. The compiler's stack depths, the listings and the bytecode checker all derive from it.

In a spelling, `$s` and `$z` are the two operands as slots or indexes, which count from 1; `$n` and `$m` are the same
two as plain numbers; `$v` is the literal, `$f` the function or primitive, and `$t` the target.
"""

# Where control can go after an instruction.
NEXT = 1
TARGET = 2
BACK = 4  # the target is the top of a loop


class Opcode(object):
    """An instruction pops `pops` values, and its operand's worth more if `variadic`. Then it pushes `pushes`."""

    _immutable_fields_ = ["spelling", "pops", "variadic", "pushes", "flow", "sentence"]

    def __init__(self, spelling, pops, variadic, pushes, flow, sentence):
        # type: (str, int, bool, int, int, str) -> None
        self.spelling = spelling
        self.pops = pops
        self.variadic = variadic
        self.pushes = pushes
        self.flow = flow
        self.sentence = sentence


OPCODES = []  # type: list[Opcode]


def _op(spelling, pops, pushes, sentence, flow=NEXT, variadic=False):
    # type: (str, int, int, str, int, bool) -> int
    OPCODES.append(Opcode(spelling, pops, variadic, pushes, flow, sentence))
    return len(OPCODES) - 1


# The booklet's

PUSH = _op("push $v", 0, 1, "Push a literal.")
PUSH_TEMP = _op("pushTemp: $s", 0, 1, "Push the value of a slot.")
STORE_TEMP = _op("storeTemp: $s", 1, 1, "Store the top of the stack in a slot, and leave it on the stack.")
POP = _op("pop", 1, 0, "Drop the top of the stack.")
PRIMITIVE = _op("primitive: $f", 0, 1, "Replace a primitive's operands with its answer.", variadic=True)
CALL = _op("call $f", 0, 1, "Activate a function on the arguments that were pushed.", variadic=True)
RETURN_TOP = _op("returnTop", 1, 0, "End this activation, and hand the top of its stack to its sender.", flow=0)
CREATE_CLOSURE = _op("createClosure", 0, 1, "Make a closure for a block.")
ACTIVATE_CLOSURE = _op("activateClosure", 1, 1, "Activate the closure that lies below its arguments.", variadic=True)
NON_LOCAL_RETURN_TOP = _op("nonLocalReturnTop", 1, 0, "Return the top of the stack from the block's home.", flow=0)
PUSH_REMOTE_TEMP = _op("pushRemoteTemp: $s outer: $m", 0, 1, "Push a slot of an outer context.")
STORE_REMOTE_TEMP = _op("storeRemoteTemp: $s outer: $m", 1, 1, "Store the top of the stack in an outer context.")
CREATE_TEMP_VECTOR = _op("createTempVector of size $n", 0, 1, "Make a vector for the variables that blocks share.")
PUSH_VECTOR_TEMP = _op("pushTemp $z in vector at $s", 0, 1, "Push a variable of a temp vector.")
STORE_VECTOR_TEMP = _op("storeTemp $z in vector at $s", 1, 1, "Store the top of the stack in a temp vector.")

# Conditionals, loops and arrays. A counting loop keeps its counter in a slot, and its limit in the next. Its step is
# the second operand, or in a third slot if that is 0.

DUP = _op("dup", 1, 2, "Push the top of the stack again.")
JUMP = _op("jump $t", 0, 0, "Go forward.", flow=TARGET)
JUMP_IF_TRUE = _op("jumpIfTrue $t", 1, 0, "Pop a Boolean, and go forward if it is true.", flow=NEXT | TARGET)
JUMP_IF_FALSE = _op("jumpIfFalse $t", 1, 0, "Pop a Boolean, and go forward if it is false.", flow=NEXT | TARGET)
JUMP_BACK = _op("jumpBack $t", 0, 0, "Go back to the top of a loop.", flow=TARGET | BACK)
START_COUNT = _op("startCount: $s else $t", 0, 0, "Skip a loop that starts past its limit.", flow=NEXT | TARGET)
NEXT_COUNT = _op("nextCount: $s again $t", 0, 0, "Step a counter, and loop if it may.", flow=NEXT | TARGET | BACK)
MAKE_ARRAY = _op("makeArray of size $n", 0, 1, "Replace the values that were pushed with an array.", variadic=True)
END_SCRIPT = _op("endScript", 0, 0, "End the script, with no value to print.", flow=0)

# Contexts

PUSH_THIS_CONTEXT = _op("pushThisContext", 0, 1, "Push this activation's context, making it if there is none yet.")
STACK_PRIMITIVE = _op("primitive: $f", 0, 1, "Park this activation, and run a primitive on the stack.", variadic=True)

# For the prelude

WRITE = _op("write", 1, 1, "Write a string to the output.")
WRITE_LINE = _op("writeLine", 1, 1, "Write a string to the output, and end the line.")
SPREAD = _op("spread", 2, 1, "Push an array's elements, to be the arguments of the closure below it.")
NEXT_CATCHER = _op("nextCatcher", 2, 1, "Search the senders of a context for one that handles a kind of error.")
RETURN_FROM = _op("returnFrom", 2, 1, "Start to return a value from a context among the senders.")
PROCEED = _op("proceed", 1, 1, "Go on with a return that an ensure: had stopped.")

# Never in a function's code. The VM derives these from the instruction at which an activation stands.

UNWIND = _op("unwind", 1, 0, "End this activation, because a return from further down is under way.", flow=0)
TRAP = _op("trap", 1, 0, "Refuse to go on after an instruction that failed.", flow=0)
ENTER = _op("enter", 0, 0, "A place where compiled code starts.")

# Tuned code only. Each stands for two or three of the above.

POP_INTO_TEMP = _op("popIntoTemp: $s", 1, 0, "Pop the top of the stack into a slot.")
APPLY_TO_LITERAL = _op("primitive: $f with $v", 1, 1, "Apply a primitive to the top of the stack and a literal.")
APPLY_TO_TEMP = _op("primitive: $f with temp $z", 1, 1, "Apply a primitive to the top of the stack and a slot.")
APPLY_TEMP_TO_LITERAL = _op("primitive: $f on temp $s with $v", 0, 1, "Apply a primitive to a slot and a literal.")
APPLY_TEMP_TO_TEMP = _op("primitive: $f on temp $s with temp $z", 0, 1, "Apply a primitive to two slots.")
