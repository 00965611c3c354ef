"""Chapter 7: closures on the stack, without non-local return. A variable that blocks share lives in a temp vector.

    a function's frame                  a block's frame
    fp       saved frame pointer        fp       saved frame pointer
    fp + 1   temp vector --> | x | y |  fp + 1   the closure's temp vector, only if it has one
    fp + 2   other temporaries          fp + 2   its temporaries

A temp vector is an Array. The instructions find it by a temp's index, like any other temporary. Blocks take no
arguments, and a closure holds one temp vector, so a block can use the variables of only one outer scope.
"""

from __future__ import annotations

from smilang.course.kit import Array, Function, Slot, WrongType
from smilang.course.solutions.chapter4 import StackInterpreter


class Closure:
    def __init__(self, function: Function, temp_vector: Array | None) -> None:
        self.function = function
        self.outer_stack_frame_wrapper: Slot = None  # for chapter 8
        self.temp_vector = temp_vector


class SimplifiedClosureStackInterpreter(StackInterpreter):
    def visit_create_temp_vector(self, size: int) -> None:
        """Push a new Array of that size, with 0 in every slot. Section 7.3."""
        vector = Array(size)
        for index in range(1, size + 1):
            vector[index] = 0
        self.push(vector)

    def visit_push_vector_temp(self, index: int, vector_index: int) -> None:
        """Push slot `index` of the temp vector that temp `vector_index` holds. Use `temp_slot`. Section 7.3."""
        self.push(self.stack[self.temp_slot(vector_index)][index])

    def visit_store_vector_temp(self, index: int, vector_index: int) -> None:
        """Copy the top value into slot `index` of that temp vector, and leave it on the stack. Section 7.3."""
        self.stack[self.temp_slot(vector_index)][index] = self.top()

    def visit_create_vector_closure(self, function: Function, vector_index: int | None) -> None:
        """Push a new closure that shares the temp vector in temp `vector_index`, or has none if that is None.
        Section 7.3."""
        vector = None if vector_index is None else self.stack[self.temp_slot(vector_index)]
        self.push(Closure(function, vector))

    def visit_activate_closure(self) -> None:
        """Pop a closure, and start a frame for its function with `push_frame`. Push its temp vector, if it has one,
        and then `num_temporaries` zeros. Raise WrongType if the value is not a closure. Sections 6.2 and 7.2."""
        closure = self.pop()
        if not isinstance(closure, Closure):
            raise WrongType("value needs a closure")
        self.push_frame(closure.function)
        if closure.temp_vector is not None:
            self.push(closure.temp_vector)
        for _ in range(closure.function.num_temporaries):
            self.push(0)
