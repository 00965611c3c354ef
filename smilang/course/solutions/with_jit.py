"""The seventh exercise: chapter 4's interpreter with comparison and jumps, in RPython, with a JIT.

RPython is Python 2 in which each variable and each list holds one type. So every slot here is an integer: true is 1,
false is 0, and a saved function is its number. The file also runs on Python 3, where the hints do nothing.

    Step 1   bring over your chapter 4, and add comparison and jumps    smilang course check DIR jit
    Step 2   make it RPython                                            make course-jit FILE=... ARGS=--rtype-only
    Step 3   add the hints, each where a comment asks for it            make course-jit FILE=...
"""

from smilang.rlib import jit

PUSH_SMI, PUSH_TEMP, STORE_TEMP, POP, PRIMITIVE, CALL_FUNCTION, RETURN_TOP, JUMP, JUMP_IF_FALSE = range(9)
ADD, SUBTRACT, MULTIPLY, BIT_AND, LESS, EQUAL = range(6)
STACK_SIZE = 100  # Compiled code keeps each slot in a variable of its own, so the stack has to be small.
BOTTOM = 0  # the frame pointer while there is no frame

# Hint (driver): a JitDriver. Its greens say where the program is, and its reds are all else that the loop uses.
driver = jit.JitDriver(
    greens=["pc", "function"],
    reds=["interpreter"],
    # Hint (virtualizable): the driver has to know which red variable is the virtualizable.
    virtualizables=["interpreter"],
)


class StackOverflow(Exception):
    pass


class Function(object):
    """`code` is an opcode and an operand for each instruction. `program` is all the functions, by number."""

    # Hint (immutable): without _immutable_fields_, compiled code would fetch and decode each instruction again.
    _immutable_fields_ = ["number", "num_arguments", "num_temporaries", "max_stack_size", "code[*]", "program[*]"]

    def __init__(self, number, fields):
        # type: (int, list[int]) -> None
        self.number = number
        self.num_arguments, self.num_temporaries, self.max_stack_size = fields[0], fields[1], fields[2]
        self.code = fields[3:]
        self.program = [self]


class Interpreter(object):
    # Hint (virtualizable): without _virtualizable_, each push would write the slot and the stack pointer to memory.
    _virtualizable_ = ["function", "pc", "frame_pointer", "stack_pointer", "stack[*]"]

    def __init__(self, function):
        # type: (Function) -> None
        self.stack = [0] * (STACK_SIZE + 1)  # Slots count from 1.
        self.function = function
        self.pc = 0
        self.frame_pointer = BOTTOM
        self.stack_pointer = 0

    def interpret(self):
        # type: () -> int
        self.call(self.function)
        self.pc += 1
        while self.frame_pointer != BOTTOM:
            function, pc = self.function, self.pc
            # Hint (driver): jit_merge_point marks the top of the loop. Without it there is nothing to trace.
            driver.jit_merge_point(pc=pc, function=function, interpreter=self)
            opcode = function.code[2 * pc - 2]
            self.execute(opcode, function.code[2 * pc - 1])
            self.pc += 1
            # Hint (loops): without can_enter_jit after a jump back, the JIT would count and start at any instruction.
            if opcode == JUMP and self.pc <= pc:
                driver.can_enter_jit(pc=self.pc, function=self.function, interpreter=self)
        return self.pop()

    def slot(self, index):
        # type: (int) -> int
        assert index >= 0  # The JIT refuses a virtualizable's index that might count from the end.
        return self.stack[index]

    def set_slot(self, index, value):
        # type: (int, int) -> None
        assert index >= 0
        self.stack[index] = value

    def push(self, value):
        # type: (int) -> None
        self.stack_pointer += 1
        self.set_slot(self.stack_pointer, value)

    def pop(self):
        # type: () -> int
        self.stack_pointer -= 1
        return self.slot(self.stack_pointer + 1)

    def execute(self, opcode, operand):
        # type: (int, int) -> None
        """Run one instruction. The operand is a Smi, a temp's index, a primitive, a function's number, or the pc to
        jump to. JUMP_IF_FALSE pops its condition. The loop adds 1 to the pc after a jump too. Step 1."""
        if opcode == PUSH_SMI:
            self.push(operand)
        elif opcode == PUSH_TEMP:
            self.push(self.slot(self.temp_slot(operand)))
        elif opcode == STORE_TEMP:
            self.set_slot(self.temp_slot(operand), self.slot(self.stack_pointer))
        elif opcode == POP:
            self.pop()
        elif opcode == PRIMITIVE:
            right = self.pop()
            self.push(self.primitive(operand, self.pop(), right))
        elif opcode == CALL_FUNCTION:
            self.call(self.function.program[operand])
        elif opcode == RETURN_TOP:
            self.return_top()
        elif opcode == JUMP or self.pop() == 0:
            self.pc = operand - 1

    def primitive(self, operation, left, right):
        # type: (int, int, int) -> int
        """Answer the result of ADD, SUBTRACT, MULTIPLY, BIT_AND, LESS or EQUAL. Ignore overflow. Step 1."""
        if operation == ADD:
            return left + right
        if operation == SUBTRACT:
            return left - right
        if operation == MULTIPLY:
            return left * right
        if operation == BIT_AND:
            return left & right
        return int(left < right if operation == LESS else left == right)

    def temp_slot(self, index):
        # type: (int) -> int
        """Answer the slot of an argument or a temporary, as in section 4.3. Step 1."""
        offset = index - self.function.num_arguments
        return self.frame_pointer + (offset if offset > 0 else offset - 3)

    # Hint (unroll): without unroll_safe, the JIT would not look into a method that has a loop.
    @jit.unroll_safe
    def call(self, function):
        # type: (Function) -> None
        """Build a frame, as in section 4.4, or raise StackOverflow if it might not fit. Step 1."""
        if self.stack_pointer + 3 + function.max_stack_size > STACK_SIZE:
            raise StackOverflow()
        self.push(self.function.number)
        self.push(self.pc)
        self.push(self.frame_pointer)
        self.function, self.pc, self.frame_pointer = function, 0, self.stack_pointer
        for _ in range(function.num_temporaries):
            self.push(0)

    def return_top(self):
        # type: () -> None
        """Return to the caller, as in section 4.5. Step 1."""
        result, num_arguments = self.pop(), self.function.num_arguments
        self.stack_pointer = self.frame_pointer
        self.frame_pointer = self.pop()
        self.pc = self.pop()
        self.function = self.function.program[self.pop()]
        self.stack_pointer -= num_arguments
        self.push(result)


def load(words):
    # type: (list[str]) -> Function
    """Each word is a function's fields, with commas between them. The first function is the one to run."""
    program = [Function(n, [int(field) for field in words[n].split(",")]) for n in range(len(words))]
    for function in program:
        function.program = program[:]  # RPython takes only a list that never grew as immutable.
    return program[0]


def run(words):
    # type: (list[str]) -> int
    return Interpreter(load(words)).interpret()


def main(argv):
    # type: (list[str]) -> int
    try:
        print(run(argv[1:]))
    except StackOverflow:
        print("StackOverflow")
        return 1
    return 0


def target(translator, arguments):
    # type: (object, object) -> object
    """RPython's translator asks this where the program starts."""
    return main, None
