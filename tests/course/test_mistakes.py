"""Planted mistakes. Each is caught in the first program that can show it, at the instruction that makes it."""

import pytest

from smilang.course.chapters import CHAPTERS, HERE
from smilang.course.checking import check_chapter

RECURSE_3 = """        self.current_context = context
        context.pc = 1
        while self.current_context is not sender:
            self.interpret_next_instruction()
            self.current_context.pc += self.current_context is not sender

    def visit_return"""
RECURSE_4 = """            self.push(0)
        own = self.frame_pointer
        while self.frame_pointer == own:
            self.pc += 1
            function.instructions[self.pc].accept(self)
"""
NO_WALK = """        slot = wrapper.frame_pointer + WRAPPER
        return slot <= self.stack_pointer and self.stack[slot] is wrapper
"""

# chapter, old text, new text, program, function, pc, instruction, mistake
# fmt: off
PLANTED = [
    ("3", "primitive(left, right))", "primitive(right, left))",
     "03-order", "main", 3, "primitive: -", "operands in the wrong order"),
    ("3", "[index] = self.current_context.top()", "[index] = self.current_context.pop()",
     "04-temporary", "main", 2, "storeTemp: 1", "a store that pops"),
    ("3", "context.push(0)", "context.push(None)",
     "04-temporary", None, None, "call main", "a temporary not set to 0"),
    ("3", "range(function.num_temporaries)", "range(0)",
     "04-temporary", None, None, "call main", "no room for the temporaries"),
    ("3", "        self.current_context = context\n",
     "        self.current_context = context\n        sender.stack_pointer += function.num_arguments\n",
     "07-argument", "main", 3, "call twice:", "arguments not popped"),
    ("3", "range(1, function.num_arguments + 1)", "range(function.num_arguments, 0, -1)",
     "08-arguments", "main", 6, "call take:from:", "arguments in the wrong order"),
    ("3", "        self.current_context = context\n",
     "        self.current_context = context\n        context.pc = 1\n",
     "01-return", None, None, "call main", "a pc that is off"),
    ("3", "        context.sender.push(context.top())\n", "",
     "01-return", "main", 2, "returnTop", "no result pushed"),
    ("3", "        self.current_context = context\n\n    def visit_return", RECURSE_3,
     "01-return", None, None, "call main", "recursion in Python"),
    ("4", "        self.stack_pointer -= num_arguments\n", "",
     "07-argument", "twice:", 4, "returnTop", "arguments not popped"),
    ("4", "self.stack_pointer -= num_arguments", "self.stack_pointer -= 2 * num_arguments",
     "07-argument", "twice:", 4, "returnTop", "too much popped"),
    ("4", "function, 0, self.stack_pointer", "function, 0, self.stack_pointer + 1",
     "01-return", None, None, "call main", "a frame pointer off by one"),
    ("4", "self.push(0)", "self.stack_pointer += 1",
     "04-temporary", None, None, "call main", "a temporary not set to 0"),
    ("4", "self.push(0)", "self.push(self.stack[self.stack_pointer + 1] or 0)",
     "10-used-slots", "main", 4, "call fresh", "a temporary not set to 0"),
    ("4", "self.pc = self.pop()\n        self.current_function =",
     "self.current_function = self.pop()\n        self.pc =",
     "01-return", "main", 2, "returnTop", "saved slots restored in the wrong order"),
    ("4", "self.frame_pointer = self.pop()\n        self.pc =", "self.pc = self.pop()\n        self.frame_pointer =",
     "01-return", "main", 2, "returnTop", "saved slots restored in the wrong order"),
    ("4", "self.frame_pointer = self.pop()\n        self.pc = self.pop()\n        self.current_function =",
     "self.current_function = self.pop()\n        self.pc = self.pop()\n        self.frame_pointer =",
     "01-return", "main", 2, "returnTop", "saved slots restored in the wrong order"),
    ("4", "else slot - 3", "else slot - 2",
     "07-argument", "twice:", 1, "pushTemp: 1", "the wrong slot"),
    ("4", "self.push(self.pc)", "self.push(self.pc and self.pc + 1)",
     "06-call", "main", 2, "call dozen", "a saved pc off by one"),
    ("4", "            self.push(0)\n", RECURSE_4,
     "01-return", None, None, "call main", "recursion in Python"),
    ("3", "[index] = self.current_context.top()", "[index] = self.current_context.top",
     "04-temporary", "main", 2, "storeTemp: 1", "a method without its parentheses"),
    ("3", "right = self.current_context.pop()", "right = self.current_context.pop",
     "02-primitive", "main", 3, "primitive: +", "a method without its parentheses"),
    ("4", "(index)] = self.top()", "(index)] = self.top",
     "04-temporary", "main", 2, "storeTemp: 1", "a method without its parentheses"),
    ("4", "result = self.top()", "result = self.top",
     "01-return", "main", 2, "returnTop", "a method without its parentheses"),
    ("4", "self.stack_pointer -= num_arguments", "self.stack_pointer -= self.current_function.num_arguments",
     "01-return", "main", 2, "returnTop", "num_arguments read too late"),
    ("4", "-= num_arguments", "-= getattr(self.current_function, 'num_arguments', 0)",
     "07-argument", "twice:", 4, "returnTop", "arguments not popped"),
    ("4", "self.push(result)", "self.push(self.top())",
     "01-return", "main", 2, "returnTop", "the result read too late"),
    ("3", "context.sender.push(context.top())", "context.sender.push(context.sender.top())",
     "01-return", "main", 2, "returnTop", "the result read too late"),
    ("8", "self.push(result)", "self.push(self.top())",
     "01-return", "[] in early", 2, "nonLocalReturnTop", "the result read too late"),
    ("6", "self.current_context.push(result)", "self.current_context.push(self.current_context.top())",
     "01-return", "[] in early", 2, "nonLocalReturnTop", "the result read too late"),
    ("5", "if not self.fits(function):", "if False:",
     "01-overflow", "middle", 2, "call inner", "pages that never overflow"),
    ("5", "function.max_stack_size - function.num_arguments", "function.num_temporaries + 2",
     "03-spilled", "middle", 1, "call sum", "pages that never overflow"),
    ("5", "if not self.fits(function):", "if self.stack_pointer > HEADER_SIZE:",
     "06-call", "main", 2, "call dozen", "a page left too early"),
    ("5", "self.free_pages.pop(), HEADER_SIZE", "Array(self.page_size), HEADER_SIZE",
     "01-overflow", "middle", 2, "call inner", "a page from outside the pool"),
    ("5", "super().__init__(page_size)", "super().__init__(10_000)",
     "01-return", None, None, "call main", "a page from outside the pool"),
    ("5", "            self.free_pages.append(page)\n", "",
     "01-overflow", "inner", 2, "returnTop", "a page not given back"),
    ("5", "if self.pc is PAGE_FLAG:", "if self.pc is PAGE_FLAG and (self.__dict__.update(pc=0)):",
     "01-overflow", "inner", 2, "returnTop", "a page not left"),
    ("5", "        self.pc = PAGE_FLAG\n", "",
     "01-overflow", "middle", 2, "call inner", "a page's header not filled in"),
    ("5.4", "if not frames:", "if True:",
     "05-reuse", "five", 2, "call one", "frames not moved as asked"),
    ("5.4", "self.stack[frame_pointer - distance] -= distance", "pass",
     "05-reuse", "five", 1, "call one", "frames not moved as asked"),
    ("6", "closure = self.current_context.pop()", "closure = self.current_context.top()",
     "02-activate", "main", 6, "activateClosure", "the closure not popped"),
    ("6", "self.current_context.push(0)", "self.current_context.push(None)",
     "03-own-temporaries", "main", 5, "activateClosure", "a temporary not set to 0"),
    ("6", "            assert isinstance(context, ClosureContext)\n            context = context.closure.outer_context",
     "            context = context.sender",
     "06-passed-down", "[] in from:by:", 1, "pushRemoteTemp: 3 outer: 1", "the wrong outer context"),
    ("6", "        context.pc = None\n", "",
     "01-create", "main", 2, "returnTop", "a context not terminated"),
    ("6", "            self.current_context.pc = None\n", "",
     "09-ended-by-a-block", "[] in maker", 2, "nonLocalReturnTop", "a context not terminated"),
    ("6", "if self.is_terminated(home):", "if False:",
     "06-dead-home", "[] in maker", 2, "nonLocalReturnTop", "a dead context taken for a live one"),
    ("6", "while isinstance(home, ClosureContext):", "while False:",
     "01-return", "[] in early", 2, "nonLocalReturnTop", "a non-local return that is local"),
    ("6", "if not isinstance(closure, Closure):", "if False:",
     "11-not-a-closure", "main", 2, "activateClosure", "no check for a closure"),
    ("7", "vector[index] = 0", "pass",
     "04-read", "main", 1, "createTempVector of size 2", "a temporary not set to 0"),
    ("7", "= Array(size)", "= [0] * (size + 1)",
     "04-read", "main", 1, "createTempVector of size 2", "a Python list for a temp vector"),
    ("7", "Closure(function, vector)", "Closure(function, __import__('copy').deepcopy(vector))",
     "04-read", "main", 7, "createClosureWithVectorAt: 1", "a temp vector copied"),
    ("7", "if closure.temp_vector is not None:", "if False:",
     "04-read", "main", 8, "activateClosure", "the temp vector not pushed"),
    ("7", "closure = self.pop()", "closure = self.top()",
     "02-activate", "main", 6, "activateClosure", "the closure not popped"),
    ("7", "self.push(self.stack[self.temp_slot(vector_index)][index])", "self.push(self.stack[self.temp_slot(1)][1])",
     "04-read", "[] in main", 1, "pushTemp 2 in vector at 1", "the wrong slot of a temp vector"),
    ("8", "        self.push(NO_CLOSURE)\n", "",
     "01-return", None, None, "call main", "the frame's two fields"),
    ("8", "return slot + 2 if index > self.current_function.num_arguments else slot", "return slot + 2",
     "07-argument", "twice:", 1, "pushTemp: 1", "the wrong slot"),
    ("8", "if self.stack[self.frame_pointer + WRAPPER] is NOT_WRAPPED:", "if True:",
     "08-shared", "main", 7, "createClosureWithVectorAt: 1", "a frame wrapped twice"),
    ("8", "self.top().outer_stack_frame_wrapper = self.stack[self.frame_pointer + WRAPPER]", "pass",
     "01-create", "main", 1, "createClosureWithVectorAt: nil", "a frame not wrapped"),
    ("8", "return self.stack[frame_pointer + WRAPPER] is wrapper", "return True",
     "06-dead-home", "[] in maker", 2, "nonLocalReturnTop", "a dead frame taken for a live one"),
    ("8", "if not self.is_alive(wrapper):", "if self.stack[wrapper.frame_pointer + WRAPPER] is not wrapper:",
     "07-left-behind", "[] in maker", 2, "nonLocalReturnTop", "a dead frame taken for a live one"),
    ("8", "+ WRAPPER] is wrapper", "+ WRAPPER] is not NOT_WRAPPED",
     "08-same-place", "[] in run:", 2, "nonLocalReturnTop", "a dead frame taken for a live one"),
    ("8", "if frame_pointer == wrapper.frame_pointer:", "if frame_pointer == wrapper.frame_pointer + 1:",
     "01-return", "[] in early", 2, "nonLocalReturnTop", "a live home taken for a dead one"),
    ("8", "        while self.frame_pointer != home:\n            self.pop_frame()\n",
     "        self.frame_pointer = home\n",
     "03-through-frames", "[] in take:from:", 4, "nonLocalReturnTop", "arguments not popped"),
    ("8", "        frame_pointer = self.frame_pointer\n", NO_WALK,
     "a program of the checker", "[] in maker", 2, "nonLocalReturnTop", "a dead frame taken for a live one"),
]
# fmt: on


def test_the_manual_shows_a_real_report(edited):
    failure = check_chapter(edited("4", "        self.stack_pointer -= num_arguments\n", ""), CHAPTERS["4"]).failure
    report = failure.as_text()
    assert report[report.index("At step") :] in (HERE.parents[1] / "docs" / "course.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("planted", PLANTED, ids=lambda planted: f"{planted[0]} {planted[-1]}")
def test_a_mistake_is_caught_where_it_is_made(planted, edited):
    chapter, old, new, *expected = planted
    failure = check_chapter(edited(chapter, old, new), CHAPTERS[chapter], randoms=0).failure
    program = failure.program.split("/")[-1].removesuffix(".smi")
    assert [program, failure.function, failure.pc, failure.instruction, failure.mistake] == expected
