"""Chapter 4: a stack interpreter. All activations are frames in one array, and arguments are never copied.

    fp - 2 - n   the first of n arguments   \\
    ...                                      |  the end of the caller's frame
    fp - 2       saved function              |
    fp - 1       saved pc: that of the call /
    fp           saved frame pointer        \\
    fp + 1       the first temporary         |  the active frame
    ...          spilled values, up to sp   /

The figures save the function and then the pc, and section 4.4 the pc first. Either order will do.
"""

from __future__ import annotations

from smilang.course.kit import FRAME_POINTER_FLAG, FUNCTION_FLAG, Array, Function, Primitive, Slot


class StackInterpreter:
    def __init__(self, stack_size: int = 10_000) -> None:
        self.stack = Array(stack_size)  # Its slots count from 1.
        self.stack_pointer = 0  # the number of the top slot
        # The first call saves these three like any others. When a return restores them, the run is over.
        self.current_function: Slot = FUNCTION_FLAG
        self.pc: Slot = 0
        self.frame_pointer: Slot = FRAME_POINTER_FLAG

    def interpret(self, function: Function) -> Slot:
        self.start(function)
        while self.current_function is not FUNCTION_FLAG:
            self.step()
        return self.top()

    def start(self, function: Function) -> None:
        self.visit_call_function(function)
        self.pc += 1

    def step(self) -> None:
        # The pc moves on in whichever frame is active afterwards, so a new frame's pc starts at 0. Section 4.6 adds
        # the 1 before the instruction instead. You may do that: then `start` adds nothing.
        self.current_function.instructions[self.pc].accept(self)
        self.pc += 1

    def push(self, value: Slot) -> None:
        """Put a value on top of the stack. Section 4.2."""
        self.stack_pointer += 1
        self.stack[self.stack_pointer] = value

    def pop(self) -> Slot:
        """Take the top value off the stack, and answer it. Section 4.2."""
        self.stack_pointer -= 1
        return self.stack[self.stack_pointer + 1]

    def top(self) -> Slot:
        """Answer the top value, and leave it where it is. Section 4.2."""
        return self.stack[self.stack_pointer]

    def temp_slot(self, index: int) -> int:
        """Answer the number of the slot that holds an argument or a temporary. Indexes count from 1, arguments first.
        Count from the frame pointer for both, although the text says "stack pointer" once. Section 4.3."""
        offset = index - self.current_function.num_arguments
        slot: int = self.frame_pointer + offset
        return slot if offset > 0 else slot - 3

    def push_frame(self, function: Function) -> None:
        """Save the caller's function, pc and frame pointer, and make `function` active in a new frame, with a pc of 0.
        Push no temporaries yet: chapters 7 and 8 put something ahead of them. Section 4.4."""
        self.push(self.current_function)
        self.push(self.pc)
        self.push(self.frame_pointer)
        self.current_function, self.pc, self.frame_pointer = function, 0, self.stack_pointer

    def pop_frame(self) -> None:
        """Drop the active frame, restore the caller's frame pointer, pc and function, and drop the arguments of the
        function that has ended. Pop in the reverse of your `push_frame`'s order, not in the text's. Section 4.5."""
        num_arguments = self.current_function.num_arguments
        self.stack_pointer = self.frame_pointer
        self.frame_pointer = self.pop()
        self.pc = self.pop()
        self.current_function = self.pop()
        self.stack_pointer -= num_arguments

    def visit_push_smi(self, value: int) -> None:
        """Push the Smi. Section 2.1."""
        self.push(value)

    def visit_pop(self) -> None:
        """Drop the top value. Section 2.1."""
        self.pop()

    def visit_primitive_operation(self, primitive: Primitive) -> None:
        """Replace the two operands on top of the stack with `primitive(left, right)`. Section 2.1."""
        right = self.pop()
        left = self.pop()
        self.push(primitive(left, right))

    def visit_push_temp(self, index: int) -> None:
        """Push the value of an argument or a temporary. Use `temp_slot`, which chapter 8 overrides. Section 4.3."""
        self.push(self.stack[self.temp_slot(index)])

    def visit_store_temp(self, index: int) -> None:
        """Copy the top value into a temporary, and leave it on the stack. Use `temp_slot`. Section 4.3."""
        self.stack[self.temp_slot(index)] = self.top()

    def visit_call_function(self, function: Function) -> None:
        """Use `push_frame`, then give the frame its temporaries, each 0. Run none of its instructions. Section 4.4."""
        self.push_frame(function)
        for _ in range(function.num_temporaries):
            self.push(0)

    def visit_return_top(self) -> None:
        """End the frame with `pop_frame`, and push its top value in the caller's frame. Section 4.5."""
        result = self.top()
        self.pop_frame()
        self.push(result)
