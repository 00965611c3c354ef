"""Chapter 5: stack pages. `self.stack` is the page in use, and both pointers count within it.

The booklet leaves a page's layout to you. So that it can be checked, use this one:

    1    the previous page                          \\
    2    the stack pointer to restore in that page   |  nil in the first page
    3    the pc of the call that overflowed         /
    4    the n arguments of that call, moved here so that `temp_slot` finds them as before
    ...  saved function
         saved pc: PAGE_FLAG, which tells a return to leave the page
         saved frame pointer: a slot of the previous page
         the rest of the frame, and further frames, as in chapter 4
"""

from __future__ import annotations

from smilang.course.kit import PAGE_FLAG, Array, Function, StackOverflow
from smilang.course.solutions.chapter4 import StackInterpreter

PREVIOUS_PAGE, SAVED_STACK_POINTER, SAVED_PC = 1, 2, 3
HEADER_SIZE = 3


class StackPagesInterpreter(StackInterpreter):
    def __init__(self, page_size: int = 32, page_count: int = 16) -> None:
        super().__init__(page_size)
        self.page_size = page_size
        self.stack_pointer = HEADER_SIZE
        self.free_pages = [Array(page_size) for _ in range(page_count - 1)]  # No page is ever made after these.

    def fits(self, function: Function) -> bool:
        """Answer whether this page has room for a call: the three saved slots, and the function's `max_stack_size`.
        That size includes the arguments, which are on the page already. Section 5.2."""
        return self.stack_pointer + 3 + function.max_stack_size - function.num_arguments <= self.page_size

    def switch_page(self, count: int) -> None:
        """Go on in a page taken from `free_pages`, or raise StackOverflow if there is none. Move the top `count` slots
        to it, after its header, and fill in PREVIOUS_PAGE and SAVED_STACK_POINTER. Section 5.2."""
        if not self.free_pages:
            raise StackOverflow("every stack page is in use")
        previous, kept = self.stack, self.stack_pointer - count
        self.stack, self.stack_pointer = self.free_pages.pop(), HEADER_SIZE
        self.stack[PREVIOUS_PAGE] = previous
        self.stack[SAVED_STACK_POINTER] = kept
        for index in range(1, count + 1):
            self.push(previous[kept + index])

    def overflow(self, function: Function) -> None:
        """Prepare for a call that does not fit: switch pages with its arguments, keep the pc in the new page's header,
        and see to it that the call will save PAGE_FLAG as its pc. Section 5.2."""
        self.switch_page(function.num_arguments)
        self.stack[SAVED_PC] = self.pc
        self.pc = PAGE_FLAG

    def visit_call_function(self, function: Function) -> None:
        """Overflow if the call does not fit. Then call as in chapter 4. Section 5.2."""
        if not self.fits(function):
            self.overflow(function)
        super().visit_call_function(function)

    def visit_return_top(self) -> None:
        """Return as in chapter 4. If that restored PAGE_FLAG as the pc, go back to the previous page with the result,
        restore the stack pointer and the real pc, and put the page back in `free_pages`. Section 5.2."""
        super().visit_return_top()
        if self.pc is PAGE_FLAG:
            result, page = self.pop(), self.stack
            self.stack, self.stack_pointer, self.pc = page[PREVIOUS_PAGE], page[SAVED_STACK_POINTER], page[SAVED_PC]
            self.free_pages.append(page)
            self.push(result)
