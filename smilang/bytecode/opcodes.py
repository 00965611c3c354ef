"""The table of opcodes. Stack depths, listings and tuning's liveness all derive from it.

To add one, see "Adding an instruction" in `docs/architecture.md`, which also defines the words that are used here.

A row has a spelling, how many values the instruction pops, how many it pushes, and a sentence for the tools.
An instruction holds two integers, `operand` and `second`, a `literal`, and the `target` of a jump. Marks in the
spelling say how a listing shows these, and which slots the instruction uses:

    $s        `operand` is a slot that it reads, and may then write         (slots are listed from 1)
    $w        `operand` is a slot that it always writes, and never reads
    $c        `operand` is the first of a counting loop's slots
    $i  $j    `operand` or `second` is some other index                     (listed from 1)
    $n  $m    `operand` or `second` is a number
    $v  $f    `literal` is a value, or is shown by its name: a function, primitive, selector or variable
    $t        `target`

Only `operand` can name a slot. Tuning drops a store to a slot that no row admits to reading, so a wrong mark gives
wrong answers. `tests/bytecode/test_opcodes.py` compares each row with what its arm does.
"""

# Where control can go after an instruction.
NEXT = 1
TARGET = 2
BACK = 4  # The target is the top of a loop.

_MARKS = tuple("swcijnmvft")


class Opcode(object):
    """An instruction pops `pops` values, and `operand` more if it is `variadic`. Then it pushes `pushes` values."""

    _immutable_fields_ = ["spelling", "pops", "variadic", "pushes", "flow", "sentence"]

    def __init__(self, spelling, pops, variadic, pushes, flow, sentence):
        # type: (str, int, bool, int, int, str) -> None
        for part in spelling.split("$")[1:]:
            if not part.startswith(_MARKS):
                raise ValueError("the spelling %r has an unknown mark, $%s" % (spelling, part[:1]))
        self.spelling = spelling
        self.pops = pops
        self.variadic = variadic
        self.pushes = pushes
        self.flow = flow
        self.sentence = sentence
        self.reads_slot = "$s" in spelling
        self.writes_slot = "$w" in spelling and not self.reads_slot  # The slot's old value is not needed.
        self.counts = "$c" in spelling  # It starts or steps a counting loop.


OPCODES = []  # type: list[Opcode]


def row(spelling, pops, pushes, sentence, flow=NEXT, variadic=False):
    # type: (str, int, int, str, int, bool) -> int
    """Add an opcode to the table, and answer its number."""
    OPCODES.append(Opcode(spelling, pops, variadic, pushes, flow, sentence))
    return len(OPCODES) - 1


def goes_back(op):
    # type: (int) -> bool
    return OPCODES[op].flow & BACK != 0


# The booklet's instructions

PUSH = row("push $v", 0, 1, "Push a literal.")
PUSH_TEMP = row("pushTemp: $s", 0, 1, "Push the value of a slot.")
STORE_TEMP = row("storeTemp: $w", 1, 1, "Store the top of the stack in a slot, and leave it on the stack.")
POP = row("pop", 1, 0, "Drop the top of the stack.")
PRIMITIVE = row("primitive: $f", 0, 1, "Replace its operands with its answer, or else send it.", variadic=True)
CALL = row("call $f", 0, 1, "Activate a function on the arguments that were pushed.", variadic=True)
RETURN_TOP = row("returnTop", 1, 0, "End this activation, and hand the top of its stack to its sender.", flow=0)
CREATE_CLOSURE = row("createClosure", 0, 1, "Make a closure for a block.")
ACTIVATE_CLOSURE = row("activateClosure", 1, 1, "Activate the closure that lies below its arguments.", variadic=True)
NON_LOCAL_RETURN_TOP = row("nonLocalReturnTop", 1, 0, "Return the top of the stack from the block's home.", flow=0)
PUSH_REMOTE_TEMP = row("pushRemoteTemp: $i outer: $m", 0, 1, "Push a slot of an outer context.")
STORE_REMOTE_TEMP = row("storeRemoteTemp: $i outer: $m", 1, 1, "Store the top of the stack in an outer context.")
CREATE_TEMP_VECTOR = row("createTempVector of size $n", 0, 1, "Make a vector for the variables that blocks share.")
PUSH_VECTOR_TEMP = row("pushTemp $j in vector at $s", 0, 1, "Push a variable of a temp vector.")
STORE_VECTOR_TEMP = row("storeTemp $j in vector at $s", 1, 1, "Store the top of the stack in a temp vector.")

# Conditionals, loops and arrays. A counting loop, such as `to:do:`, keeps its counter in a slot, and its limit in the
# next. Its step is `second`, or is in a third slot if `second` is 0.

DUP = row("dup", 1, 2, "Push the top of the stack again.")
JUMP = row("jump $t", 0, 0, "Go forward.", flow=TARGET)
JUMP_IF_TRUE = row("jumpIfTrue $t", 1, 0, "Pop a Boolean, and go forward if it is true.", flow=NEXT | TARGET)
JUMP_IF_FALSE = row("jumpIfFalse $t", 1, 0, "Pop a Boolean, and go forward if it is false.", flow=NEXT | TARGET)
JUMP_BACK = row("jumpBack $t", 0, 0, "Go back to the top of a loop.", flow=TARGET | BACK)
START_COUNT = row("startCount: $c else $t", 0, 0, "Skip a loop that starts past its limit.", flow=NEXT | TARGET)
NEXT_COUNT = row("nextCount: $c again $t", 0, 0, "Step a counter, and loop if it may.", flow=NEXT | TARGET | BACK)
MAKE_ARRAY = row("makeArray of size $n", 0, 1, "Replace the values that were pushed with an array.", variadic=True)
END_SCRIPT = row("endScript", 0, 0, "End the script, with no value to print.", flow=0)

# Objects. A method's receiver is its first argument, so `self` is a slot like any other.

SEND = row("send $f", 1, 1, "Activate the method that the receiver's class has for a selector.", variadic=True)
PUSH_INST_VAR = row("pushInstVar: $f", 1, 1, "Replace the object on top with one of its instance variables.")
STORE_INST_VAR = row("storeInstVar: $f", 2, 1, "Pop an object, and store the top of the stack in its variable.")
PUSH_GLOBAL = row("pushGlobal: $f", 0, 1, "Push the value of a global.")
STORE_GLOBAL = row("storeGlobal: $f", 1, 1, "Store the top of the stack in a global, and leave it on the stack.")

# Contexts. To *park* an activation is to suspend it, so that a primitive can treat it like its senders.

PUSH_THIS_CONTEXT = row("pushThisContext", 0, 1, "Push this activation's context, making it if there is none yet.")
STACK_PRIMITIVE = row("primitive: $f", 0, 1, "Park this activation, and run a primitive on the stack.", variadic=True)

# Only the library's `.smi` files have these. `compiler/namespace.py` has the selectors that compile to most of them.

WRITE = row("write", 1, 1, "Write a string to the output.")
WRITE_LINE = row("writeLine", 1, 1, "Write a string to the output, and end the line.")
SPREAD = row("spread", 2, 1, "Push an array's elements, to be the arguments of the closure below it.")
PERFORM = row("perform", 3, 1, "Pop a symbol, push an array's elements, and send it to the receiver below them.")
WORLD_PRIMITIVE = row("primitive: $f", 0, 1, "Run a primitive on the program or its surroundings.", variadic=True)
NEXT_CATCHER = row("nextCatcher", 2, 1, "Search the senders of a context for one that handles a kind of error.")
RETURN_FROM = row("returnFrom", 2, 1, "Start to return a value from a context among the senders.")
PROCEED = row("proceed", 1, 1, "Go on with a return that an ensure: had stopped.")

# The compiler never emits these. The VM makes them as it runs: see the derived instructions in `code.py`.

UNWIND = row("unwind", 1, 0, "End this activation, because a return from further down is under way.", flow=0)
TRAP = row("trap", 1, 0, "Refuse to go on after an instruction that failed.", flow=0)

FIRST_TUNED = len(OPCODES)  # `tuning/opcodes.py` adds its rows after these.
