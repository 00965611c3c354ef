"""Chapter 3: a context interpreter. Each activation is a context, and the call stack is the chain of their senders.

    Context
      sender          the context that activated it
      function        function.num_arguments, .num_temporaries, .max_stack_size and .instructions
      pc              the number of its next instruction; in a sender, that of the call it waits at
      stack           | arguments | temporaries | spilled values |      slots count from 1
      stack_pointer   the number of the top slot, or 0 if there is none
"""

from __future__ import annotations

from smilang.course.kit import STOP_FLAG, Array, Function, Primitive, Slot


class Context:
    def __init__(self, sender: Slot, function: Slot, size: int) -> None:
        self.sender = sender
        self.function = function
        self.pc: Slot = 0  # `step` makes this 1 before the first instruction runs.
        self.stack = Array(size)
        self.stack_pointer = 0

    def push(self, value: Slot) -> None:
        """Put a value on top of this context's stack. There is always room. Sections 1.4 and 3.1."""
        self.stack_pointer += 1
        self.stack[self.stack_pointer] = value

    def pop(self) -> Slot:
        """Take the top value off this context's stack, and answer it. Section 1.4."""
        self.stack_pointer -= 1
        return self.stack[self.stack_pointer + 1]

    def top(self) -> Slot:
        """Answer the top value, and leave it where it is. Section 3.1."""
        return self.stack[self.stack_pointer]


class ContextInterpreter:
    def __init__(self) -> None:
        # The first function returns to this fake context, which ends the run.
        self.current_context = Context(None, STOP_FLAG, 1)

    def interpret(self, function: Function) -> Slot:
        self.start(function)
        while self.current_context.function is not STOP_FLAG:
            self.step()
        return self.current_context.top()

    def start(self, function: Function) -> None:
        self.visit_call_function(function)
        self.current_context.pc += 1

    def step(self) -> None:
        # The pc moves on in whichever context is active afterwards, so no instruction has to move it. Section 3.6
        # adds the 1 before the instruction instead. You may do that: then `start` adds nothing.
        self.interpret_next_instruction()
        self.current_context.pc += 1

    def interpret_next_instruction(self) -> None:
        """Find the instruction at the current context's pc, in its function's `instructions`, and send it
        `accept(self)`. It then calls the right `visit_` method below. Section 3.6."""
        context = self.current_context
        context.function.instructions[context.pc].accept(self)

    def visit_push_smi(self, value: int) -> None:
        """Push the Smi. Section 2.1."""
        self.current_context.push(value)

    def visit_pop(self) -> None:
        """Drop the top value. Section 2.1."""
        self.current_context.pop()

    def visit_primitive_operation(self, primitive: Primitive) -> None:
        """Replace the two operands on top of the stack with `primitive(left, right)`. Section 3.3."""
        right = self.current_context.pop()
        left = self.current_context.pop()
        self.current_context.push(primitive(left, right))

    def visit_push_temp(self, index: int) -> None:
        """Push the value of an argument or a temporary. Indexes count from 1, arguments first. Section 3.2."""
        self.current_context.push(self.current_context.stack[index])

    def visit_store_temp(self, index: int) -> None:
        """Copy the top value into a temporary. The value stays on the stack. Section 3.4."""
        self.current_context.stack[index] = self.current_context.top()

    def visit_call_function(self, function: Function) -> None:
        """Make a context of `function.max_stack_size` slots, move the arguments into it from the current context,
        give it its temporaries, each 0, and make it current. Run none of its instructions. Section 3.5."""
        sender = self.current_context
        context = Context(sender, function, function.max_stack_size)
        sender.stack_pointer -= function.num_arguments
        for index in range(1, function.num_arguments + 1):
            context.push(sender.stack[sender.stack_pointer + index])
        for _ in range(function.num_temporaries):
            context.push(0)
        self.current_context = context

    def visit_return_top(self) -> None:
        """Push the top value on the sender's stack, and go on in the sender. Section 3.5."""
        context = self.current_context
        context.sender.push(context.top())
        self.current_context = context.sender
