"""Knows the usual mistakes by sight."""

from __future__ import annotations

from typing import NamedTuple

from smilang.course.chapters import Chapter
from smilang.course.kit import BlockCannotReturn, SmiLangError, StackOverflow, WrongType
from smilang.course.lockstep import Difference, Step
from smilang.course.pictures import INTERPRETER, Key, Role


class Mistake(NamedTuple):
    name: str
    advice: str


_ADVICE = {
    "recursion in Python": "A call only sets up the callee's activation, and `step` then runs its instructions one by "
    "one. Yours ran them inside the call, so Python's stack is doing the work of your own.",
    "a dead frame taken for a live one": "A frame is alive only if a frame on the stack starts at the wrapper's "
    "position, and it points back at that wrapper. Every outer frame has to be alive (section 8.1).",
    "a dead context taken for a live one": "A `^` needs a home that has not been terminated (section 6.2).",
    "a live home taken for a dead one": "Nothing that this `^` needs has returned yet (sections 6.2 and 8.1).",
    "no check for a closure": "Only a closure can be activated. Raise WrongType for anything else (section 6.2).",
    "pages that never overflow": "The callee's frame may outgrow this page, so the call has to take a free page, or "
    "raise StackOverflow if there is none (section 5.2).",
    "a page left too early": "The callee's frame has room in this page (section 5.2).",
    "a page not linked": "Slot 1 of the new page has to hold the previous page (section 5.2).",
    "a page from outside the pool": "All pages are made at start-up, in the size asked for (section 5.2).",
    "a page not left": "The first frame of a page returns to the previous page (section 5.2).",
    "a page not given back": "A page that is left goes back to `free_pages`, once (section 5.2).",
    "frames not moved as asked": "Each further overflow of one page takes one more frame along, within the limits "
    "that `frames_to_move` names. Frame pointers to moved frames move too (section 5.4).",
    "a page's header not filled in": "The return across pages needs the stack pointer to restore and the call's pc in "
    "the header, and PAGE_FLAG as the saved pc (section 5.2).",
    "arguments not popped": "The arguments leave the caller's stack: at the call with contexts (section 3.5), and at "
    "the return with a stack (section 4.5). A `^` in a block drops those of its home.",
    "too much popped": "A return drops the arguments of the function that ends, and no more. Read their number before "
    "you restore the caller's function (section 4.5).",
    "saved slots restored in the wrong order": "Pop the frame pointer, the pc and the function in the reverse of the "
    "order in which `push_frame` pushed them. The list in section 4.5 is not in that order.",
    "a method without its parentheses": "`top` is the method itself, and `top()` calls it. So it is with `pop()`.",
    "num_arguments read too late": "Once the caller's function is restored, `num_arguments` is the caller's. Read it "
    "before you pop the frame (section 4.5).",
    "the result read too late": "Once the activation is gone, `top()` is the caller's. Take the result first (sections "
    "3.5 and 4.5).",
    "no result pushed": "A return pushes its value on the caller's stack (sections 3.5 and 4.5).",
    "arguments in the wrong order": "The last argument is on top, so popping gives them last first (section 3.5).",
    "a frame pointer off by one": "The frame pointer is the number of the slot that holds the saved frame pointer "
    "(section 4.2).",
    "a temporary not set to 0": "Every temporary starts at 0, whatever its slot held before (sections 2.1 and 4.4).",
    "no room for the temporaries": "The temporaries get their slots when the activation starts, each set to 0 "
    "(sections 3.1 and 4.4).",
    "a saved pc off by one": "A saved pc is that of the call itself, as in figure 4-2.",
    "a pc that is off": "`step` moves the pc on, so no instruction has to. A new activation's pc is set to 0, and a "
    "return restores that of the call (sections 3.6 and 4.6).",
    "a store that pops": "A store leaves its value on the stack. The compiler adds any pop (section 2.2).",
    "operands in the wrong order": "The right operand was pushed last, so it is popped first (section 3.3).",
    "the wrong slot": "Indexes count from 1, arguments first. On a stack, the arguments lie before the saved function "
    "and pc, and the temporaries after the frame pointer and any fields that follow it (sections 4.3 and 8.1).",
    "the wrong outer context": "A distance of 1 is the closure's own outer context. Follow closures, not senders "
    "(section 6.2).",
    "the wrong slot of a temp vector": "`vector_index` finds the vector among the temps, and `index` is the slot "
    "within it. Both count from 1 (section 7.3).",
    "the closure not popped": "Activating a closure takes it off the stack (section 6.2).",
    "a context not terminated": "Every context that a return ends or passes over has to be marked, so that a later "
    "`^` can tell (section 6.2).",
    "a non-local return that is local": "A `^` in a block returns to the sender of its home (sections 6.2 and 8.1).",
    "a Python list for a temp vector": "A temp vector is an `Array(size)`, whose slots count from 1 (section 7.3).",
    "a temp vector copied": "A frame and its closures share one vector, to see each other's stores (section 7.2).",
    "the temp vector not pushed": "A closure's temp vector, if any, goes ahead of its temporaries (section 7.2).",
    "a frame wrapped twice": "A frame has one wrapper. A second would make earlier closures take it for dead "
    "(section 8.1).",
    "a frame not wrapped": "The frame's wrapper field and the new closure both point at the wrapper (section 8.1).",
    "the frame's two fields": "Each frame starts with NOT_WRAPPED at fp + 1, and its closure or NO_CLOSURE at fp + 2 "
    "(section 8.1).",
}
_STARTS = ("call_function", "activate_closure")
_RETURNS = ("return_top", "non_local_return_top")


def recognise(chapter: Chapter, step: Step, roles: dict[tuple[str, Key], Role]) -> Mistake | None:
    name = _Symptoms(chapter, step, roles).mistake()
    return Mistake(name, _ADVICE[name]) if name else None


class _Symptoms:
    """Each method answers the name of a mistake, or ""."""

    def __init__(self, chapter: Chapter, step: Step, roles: dict[tuple[str, Key], Role]) -> None:
        self.chapter = chapter
        self.step = step
        self.name = step.instruction.name
        self.keys = {each.key for each in step.differences}
        self.labels = [roles.get((each.box, each.key), Role("", "")).label for each in step.differences]
        self.active = step.ours.get(INTERPRETER, {}).get("context", INTERPRETER)

    def excess(self, key: Key, box: str = "") -> int:
        """By how much your number is greater than ours."""
        for each in self.step.differences:
            if (each.box, each.key) == (box or self.active, key):
                try:
                    return int(each.yours) - int(each.ours)
                except ValueError:
                    break
        return 0

    def mistake(self) -> str:
        step = self.step
        if step.crash is not None and step.crash.kind == "unwritten":
            return ""
        if step.ran_the_callee:
            return "recursion in Python"
        if any(each.yours == "a Python method" for each in step.differences) or self._crashed_with("a method"):
            return "a method without its parentheses"
        if self.name in _RETURNS and step.error is None and (late := self._read_too_late()):
            return late
        if self.name == "return_top" and self._saved_slots_are_mixed_up():
            return "saved slots restored in the wrong order"
        if step.error is not None or step.crash is not None:
            return self._of_errors()
        found = self._of_pages() if self.chapter.has_pages else ""
        if not found:
            found = self._of_start() if self.name in _STARTS else self._of_return() if self.name in _RETURNS else ""
        return found or self._of_others()

    def _crashed_with(self, *words: str) -> bool:
        return self.step.crash is not None and all(each in str(self.step.crash) for each in words)

    def _read_too_late(self) -> str:
        step, contexts = self.step, self.chapter.has_contexts
        if self._crashed_with("'Flag' object has no attribute 'num_arguments'"):
            return "num_arguments read too late"
        if self._crashed_with("there is no slot 0", ", in top:"):
            return "the result read too late"
        if step.crash is not None or step.function is None:
            return ""
        caller = step.function_after
        surplus = step.function.num_arguments - (caller.num_arguments if caller else 0)
        if not contexts and caller and caller.num_arguments and surplus and self.excess("stack pointer") == surplus:
            return "num_arguments read too late"
        (box, slot, _, yours), *others = step.differences or [Difference("", "", "", "")]
        is_the_result = not others and isinstance(slot, int) and slot + 1 not in step.ours[box]
        return "the result read too late" if is_the_result and yours == step.ours[box].get(int(slot) - 1) else ""

    def _saved_slots_are_mixed_up(self) -> bool:
        """Only a function or a flag counts, since two numbers may be equal by chance."""
        ours, yours = self.step.ours.get(INTERPRETER, {}), self.step.yours.get(INTERPRETER, {})
        fields = [key for key in ("function", "frame pointer", "pc") if key in ours and ours[key] != yours.get(key)]
        return any(ours[key] == yours.get(other) for key in fields for other in fields if not ours[key].isdigit())

    def _of_errors(self) -> str:
        ours, yours = self.step.error, self.step.crash and self.step.crash.cause
        if isinstance(ours, BlockCannotReturn):
            return f"a dead {'context' if self.chapter.has_contexts else 'frame'} taken for a live one"
        if isinstance(ours, WrongType) and self.name == "activate_closure":
            return "no check for a closure"
        if isinstance(ours, StackOverflow) and yours is None:
            return "pages that never overflow"
        if isinstance(yours, IndexError) and self.chapter.has_pages and self.step.before and self.step.yours:
            pictures = self.step.before, self.step.ours, self.step.yours
            before, free, your_free = (picture.get(INTERPRETER, {}).get("free pages") for picture in pictures)
            return "pages that never overflow" if self.name == "call_function" and free != before == your_free else ""
        return "a live home taken for a dead one" if isinstance(yours, BlockCannotReturn) else ""

    def _of_pages(self) -> str:
        step, in_use, free = self.step, self.excess("pages in use"), self.excess("free pages")
        if step.made_a_page:
            return "a page from outside the pool"
        if self.name in _RETURNS:
            return "a page not left" if in_use > 0 else "a page not given back" if free and not in_use else ""
        if in_use > 0:
            return "a page left too early"
        if in_use < 0:
            return "pages that never overflow" if free else "a page not linked"
        if step.before and step.before[INTERPRETER]["pages in use"] != step.ours[INTERPRETER]["pages in use"]:
            if self.chapter.is_extra and (self.excess("frame pointer") or "saved frame pointer" in self.labels):
                return "frames not moved as asked"
            if {"saved stack pointer", "real pc", "saved pc"} & set(self.labels) and "frame pointer" not in self.keys:
                return "a page's header not filled in"
        return ""

    def _of_start(self) -> str:
        step, contexts = self.step, self.chapter.has_contexts
        if self.keys & {"function", "context"}:
            return ""
        if self.name == "activate_closure":
            sender = step.ours[self.active].get("sender", "")
            if self.excess("stack pointer", sender) == 1 if contexts else self._is_shifted_by_a_closure():
                return "the closure not popped"
        elif contexts and self.excess("stack pointer", step.ours[self.active]["sender"]) > 0:
            return "arguments not popped"
        if abs(self.excess("frame pointer")) == 1:
            return "a frame pointer off by one"
        if "frame pointer" in self.keys:
            return ""
        pairs = list(zip(self.labels, step.differences))
        arguments = [each for label, each in pairs if label.startswith("argument")]
        if arguments and sorted(each.ours for each in arguments) == sorted(each.yours for each in arguments):
            return "arguments in the wrong order"
        if "wrapper" in self.labels or "closure" in self.labels:
            return "the frame's two fields"
        if any(each.ours.startswith("vector") and label == "temp vector" for label, each in pairs):
            return "a temp vector copied" if self._has_another("vector") else "the temp vector not pushed"
        if any(label.startswith("temp") and each.ours == "0" for label, each in pairs):
            return "no room for the temporaries" if self.excess("stack pointer") < 0 else "a temporary not set to 0"
        if any(label == "saved pc" and abs(self.excess(each.key, each.box)) == 1 for label, each in pairs):
            return "a saved pc off by one"
        return ""

    def _is_shifted_by_a_closure(self) -> bool:
        left = any(each.yours.startswith("closure") for each in self.step.differences)
        return left and self.excess("frame pointer") == 1

    def _has_another(self, kind: str) -> bool:
        return any(each.ours.startswith(kind) and each.yours.startswith(kind) for each in self.step.differences)

    def _of_return(self) -> str:
        step = self.step
        if self.keys & {"context", "frame pointer"}:
            before, yours = step.before, step.yours[INTERPRETER]
            if self.chapter.has_contexts:
                is_local = yours["context"] == before[before[INTERPRETER]["context"]]["sender"]
            else:
                stack = before.get("stack", {})
                is_local = yours["frame pointer"] == stack.get(int(before[INTERPRETER]["frame pointer"]))
            return "a non-local return that is local" if is_local and self.name == "non_local_return_top" else ""
        if any(each.key == "terminated" and each.ours == "yes" for each in step.differences):
            return "a context not terminated"
        excess = self.excess("stack pointer")
        if excess > 0 and not self.chapter.has_contexts:
            return "arguments not popped"
        if excess < 0:
            top_is_missing = excess == -1 and len([key for key in self.keys if isinstance(key, int)]) == 1
            return "no result pushed" if top_is_missing else "" if self.chapter.has_contexts else "too much popped"
        return ""

    def _of_others(self) -> str:
        name, found = self.name, self.step.differences
        if self.keys == {"pc"}:
            return "a pc that is off"
        if name.startswith("store") and self.excess("stack pointer") == -1:
            return "a store that pops"
        if "stack pointer" in self.keys:
            return ""
        if name == "primitive_operation":
            return "operands in the wrong order" if self._operands_are_swapped() else ""
        if name == "create_temp_vector" and any(each.yours == "a Python list" for each in found):
            return "a Python list for a temp vector"
        if name == "create_temp_vector" and any(each.box.startswith("vector") and each.yours for each in found):
            return "a temporary not set to 0"
        if name == "create_vector_closure":
            if self._has_another("wrapper"):
                return "a frame wrapped twice"
            if self._has_another("vector"):
                return "a temp vector copied"
            if any(each.box.startswith("wrapper") and abs(self.excess(each.key, each.box)) == 1 for each in found):
                return "a frame pointer off by one"
            return "a frame not wrapped" if any(each.ours.startswith("wrapper") for each in found) else ""
        if name.endswith("remote_temp"):
            return "the wrong outer context"
        if name.endswith("vector_temp"):
            return "the wrong slot of a temp vector"
        return "the wrong slot" if name.endswith("_temp") else ""

    def _operands_are_swapped(self) -> bool:
        wrong = self.step.differences[0]
        if not isinstance(wrong.key, int):
            return False
        before, primitive = self.step.before[wrong.box], self.step.instruction.operands[0]
        try:
            return wrong.yours == str(primitive(int(before[wrong.key + 1]), int(before[wrong.key])))
        except (KeyError, ValueError, SmiLangError):
            return False
