"""Section 5.4, an extra: make calls across pages uncommon. Check it with `smilang course check DIR 5.4`.

A call on the edge of a page overflows each time that it is made. So when one page overflows again, its newest frames
move to the new page too, and their next calls have room. The oldest frame that moves becomes the first of the new page,
laid out as in chapter 5: its arguments go with it, its saved pc goes into the header, and PAGE_FLAG takes that slot.
"""

from __future__ import annotations

from smilang.course.kit import PAGE_FLAG, Array, Function
from smilang.course.solutions.chapter5 import HEADER_SIZE, SAVED_PC, StackPagesInterpreter

MOST_FRAMES_MOVED = 3


class HotSplitInterpreter(StackPagesInterpreter):
    def __init__(self, page_size: int = 32, page_count: int = 16) -> None:
        super().__init__(page_size, page_count)
        self.last_page_that_overflowed: Array | None = None
        self.num_overflows = 0

    def count_overflow(self) -> None:
        """Add 1 to `num_overflows` if this page was also the last to overflow. Else start again at 1. Section 5.4."""
        if self.last_page_that_overflowed is self.stack:
            self.num_overflows += 1
        else:
            self.last_page_that_overflowed, self.num_overflows = self.stack, 1

    def saved_slots(self, frame_pointer: int) -> tuple[int, int]:
        """Answer the numbers of the slots that hold the function and the pc of a frame's caller. Which of the two lies
        first is up to your `push_frame`. Section 4.4."""
        first, second = frame_pointer - 2, frame_pointer - 1
        return (first, second) if isinstance(self.stack[first], Function) else (second, first)

    def frames_to_move(self, function: Function) -> list[tuple[int, int]]:
        """Answer the frames to move, newest first, each as its frame pointer and the slot of its first argument (or
        where that would be). Take `num_overflows - 1` of them, at most MOST_FRAMES_MOVED. Stop short of the first frame
        of this page, and of any frame that would leave the new page too full for the call to fit. Section 5.4."""
        frames: list[tuple[int, int]] = []
        frame_pointer, active = self.frame_pointer, self.current_function
        needed = 3 + function.max_stack_size - function.num_arguments
        while len(frames) < min(self.num_overflows - 1, MOST_FRAMES_MOVED):
            first_slot = frame_pointer - 2 - active.num_arguments
            moved = self.stack_pointer - first_slot + 1
            if first_slot == HEADER_SIZE + 1 or HEADER_SIZE + moved + needed > self.page_size:
                break
            frames.append((frame_pointer, first_slot))
            function_slot, _ = self.saved_slots(frame_pointer)
            frame_pointer, active = self.stack[frame_pointer], self.stack[function_slot]
        return frames

    def overflow(self, function: Function) -> None:
        """Count the overflow. With no frames to move, do as in chapter 5. Otherwise switch pages with them, mark the
        oldest, and correct every frame pointer that points at a frame that has moved. Section 5.4."""
        self.count_overflow()
        frames = self.frames_to_move(function)
        if not frames:
            super().overflow(function)
            return
        oldest, first_slot = frames[-1]
        self.switch_page(self.stack_pointer - first_slot + 1)
        distance = first_slot - (HEADER_SIZE + 1)
        self.frame_pointer -= distance
        for frame_pointer, _ in frames[:-1]:
            self.stack[frame_pointer - distance] -= distance
        _, pc_slot = self.saved_slots(oldest - distance)
        self.stack[SAVED_PC], self.stack[pc_slot] = self.stack[pc_slot], PAGE_FLAG
