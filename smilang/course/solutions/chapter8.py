"""Chapter 8: non-local return on the stack. An ordinary return stays as it was, and checks nothing.

    fp       saved frame pointer  <-------------------------------------.
    fp + 1   wrapper, or NOT_WRAPPED  -->  StackFrameWrapper.frame_pointer
    fp + 2   closure, or NO_CLOSURE           ^
    fp + 3   the first temporary              '--  Closure.outer_stack_frame_wrapper, in each closure made here

As in the booklet, a `^` fails if any outer frame is dead. In chapter 6, and in SmiLang proper, only the home matters.
"""

from __future__ import annotations

from smilang.course.kit import FRAME_POINTER_FLAG, NO_CLOSURE, NOT_WRAPPED, BlockCannotReturn, Function
from smilang.course.solutions.chapter7 import SimplifiedClosureStackInterpreter

WRAPPER, CLOSURE = 1, 2  # distances from the frame pointer


class StackFrameWrapper:
    def __init__(self, frame_pointer: int) -> None:
        self.frame_pointer = frame_pointer


class RealClosureStackInterpreter(SimplifiedClosureStackInterpreter):
    def push_frame(self, function: Function) -> None:
        """Start a frame as in chapter 4, and add its two new fields, each with its flag. Section 8.1."""
        super().push_frame(function)
        self.push(NOT_WRAPPED)
        self.push(NO_CLOSURE)

    def temp_slot(self, index: int) -> int:
        """Answer as in chapter 4, but allow for the two new fields. They lie between the frame pointer and the
        temporaries, so the arguments have not moved. Section 8.1."""
        slot = super().temp_slot(index)
        return slot + 2 if index > self.current_function.num_arguments else slot

    def visit_activate_closure(self) -> None:
        """Activate as in chapter 7, and keep the closure in the new frame's closure field. Section 8.1."""
        closure = self.top()
        super().visit_activate_closure()
        self.stack[self.frame_pointer + CLOSURE] = closure

    def visit_create_vector_closure(self, function: Function, vector_index: int | None) -> None:
        """Make the closure as in chapter 7, and give it the active frame's wrapper. Wrap the frame first, if it is
        not wrapped yet. Section 8.1."""
        super().visit_create_vector_closure(function, vector_index)
        if self.stack[self.frame_pointer + WRAPPER] is NOT_WRAPPED:
            self.stack[self.frame_pointer + WRAPPER] = StackFrameWrapper(self.frame_pointer)
        self.top().outer_stack_frame_wrapper = self.stack[self.frame_pointer + WRAPPER]

    def is_alive(self, wrapper: StackFrameWrapper) -> bool:
        """Answer whether the wrapper's frame is still on the stack: some frame starts at its position, and that frame
        points back at it. The oldest frame's saved frame pointer is FRAME_POINTER_FLAG. Section 8.1."""
        frame_pointer = self.frame_pointer
        while frame_pointer is not FRAME_POINTER_FLAG:
            if frame_pointer == wrapper.frame_pointer:
                return self.stack[frame_pointer + WRAPPER] is wrapper
            frame_pointer = self.stack[frame_pointer]
        return False

    def home_frame_pointer(self) -> int:
        """Follow the outer frames from the active one to the first that has no closure, and answer its frame pointer.
        Raise BlockCannotReturn if any frame on the way is dead. Section 8.1."""
        frame_pointer: int = self.frame_pointer
        while self.stack[frame_pointer + CLOSURE] is not NO_CLOSURE:
            wrapper = self.stack[frame_pointer + CLOSURE].outer_stack_frame_wrapper
            if not self.is_alive(wrapper):
                raise BlockCannotReturn("one of the block's outer frames has returned")
            frame_pointer = wrapper.frame_pointer
        return frame_pointer

    def visit_non_local_return_top(self) -> None:
        """Return the top value from the home frame to the home's caller. It is the home's arguments that have to be
        dropped, and only the frame that the home called knows the home's function. Section 8.1."""
        result, home = self.top(), self.home_frame_pointer()
        while self.frame_pointer != home:
            self.pop_frame()
        self.pop_frame()
        self.push(result)
