"""What `check` accepts, and what it says of code that fails in other ways than by a wrong slot."""

import pytest

from smilang.course.chapters import CHAPTERS
from smilang.course.checking import check_chapter

PC_FIRST = [
    "self.push(self.current_function)\n        self.push(self.pc)",
    "self.push(self.pc)\n        self.push(self.current_function)",
    "self.pc = self.pop()\n        self.current_function = self.pop()",
    "self.current_function = self.pop()\n        self.pc = self.pop()",
]
STACK_PC_LAGS = [
    "visit_call_function(function)\n        self.pc += 1",
    "visit_call_function(function)",
    "self.current_function.instructions[self.pc].accept(self)\n        self.pc += 1",
    "self.pc += 1\n        self.current_function.instructions[self.pc].accept(self)",
]
CONTEXT_PC_LAGS = [
    "visit_call_function(function)\n        self.current_context.pc += 1",
    "visit_call_function(function)",
    "self.interpret_next_instruction()\n        self.current_context.pc += 1",
    "self.current_context.pc += 1\n        self.interpret_next_instruction()",
]
SENDER_AFTER_THE_CALL = [
    "        self.current_context = context\n",
    "        self.current_context = context\n        sender.pc += 1\n",
    "        self.current_context = context.sender\n",
    "        self.current_context = context.sender\n        context.sender.pc -= 1\n",
]
OWN_MARK_OF_DEATH = [
    "return context.pc is None",
    "return hasattr(context, 'ended')",
    "        context.pc = None",
    "        context.ended = True",
    "self.current_context.pc = None",
    "self.current_context.ended = True",
]
ARGUMENTS_LEFT_BEHIND = [
    "[SAVED_STACK_POINTER] = kept",
    "[SAVED_STACK_POINTER] = kept + count",
    "        super().visit_return_top()\n",
    "        count = self.current_function.num_arguments\n        super().visit_return_top()\n",
    "            self.free_pages.append(page)\n",
    "            self.free_pages.append(page)\n            self.stack_pointer -= count\n",
]
CAUTIOUS = ["function.max_stack_size - function.num_arguments", "function.max_stack_size + 2"]


@pytest.mark.parametrize(
    "chapter, changes, checked",
    [
        ("3", CONTEXT_PC_LAGS, "3 6"),
        ("3", SENDER_AFTER_THE_CALL, "3"),
        ("4", PC_FIRST, "4 5 5.4 8"),
        ("4", STACK_PC_LAGS, "5.4 8"),
        ("4", ["self.stack_pointer -= 1\n        return self.stack[self.stack_pointer + 1]",
               "value, self.stack[self.stack_pointer] = self.top(), None\n        self.stack_pointer -= 1\n"
               "        return value"], "8"),
        ("5", ARGUMENTS_LEFT_BEHIND, "5"),
        ("5", CAUTIOUS, "5 5.4"),
        ("5.4", CAUTIOUS, "5.4"),
        ("6", OWN_MARK_OF_DEATH, "6"),
    ],
)  # fmt: skip
def test_another_reading_of_the_booklet_passes(chapter, changes, checked, edited):
    folder = edited(chapter, *changes)
    for name in checked.split():
        failure = check_chapter(folder, CHAPTERS[name], randoms=5).failure
        assert failure is None, failure.as_text()


@pytest.mark.parametrize("chapter, changes", [("3", CONTEXT_PC_LAGS), ("4", STACK_PC_LAGS)])
def test_jumps_suit_a_pc_that_lags(chapter, changes, edited, course, solved):
    status, out, _ = course("check", edited(chapter, *changes), chapter, solved / "programs/jumps/06-timed.smi")
    assert status == 0 and "23755" in out


def failure_of(edited, chapter, *changes, randoms=0):
    return check_chapter(edited(chapter, *changes), CHAPTERS[chapter], randoms).failure


@pytest.mark.parametrize(
    "body, kind, words",
    [
        ("self.stack[0] = value", "exception", "there is no slot 0"),
        ("self.stack[1:2]", "exception", "no slices"),
        ("self.pusj(value)", "exception", "AttributeError"),
        ("raise SystemExit(0)", "exception", "SystemExit"),
        ("self.push(value]", "exception", "Python can't read"),
        ("self.visit_push_smi(value)", "endless", "calls itself"),
        ("while self.pc: value += 1", "endless", "an endless loop"),
    ],
)
def test_code_that_raises_or_never_ends_is_shown_by_its_line(body, kind, words, edited):
    failure = failure_of(edited, "4", "        self.push(value)\n", f"        {body}\n")
    with open(failure.file) as file:
        assert file.readlines()[failure.line - 1].strip() == body
    assert failure.kind == kind and words in failure.message and body in failure.message
    assert len(failure.message.splitlines()) <= 4


def test_a_renamed_field_is_named(edited):
    folder = edited("4")
    (folder / "chapter4.py").write_text((folder / "chapter4.py").read_text().replace("frame_pointer", "fp"))
    assert "no attribute 'frame_pointer'" in check_chapter(folder, CHAPTERS["4"]).failure.message


def test_interpret_has_to_go_through_step(edited):
    change = "self.step()", "self.current_function.instructions[self.pc].accept(self); self.pc += 1"
    assert "sent `step` 0 times for 2" in failure_of(edited, "4", *change).message


def test_interpret_has_to_answer_the_result(edited):
    assert "comes to nil, not 7" in failure_of(edited, "4", "        return self.top()\n", "").message


def test_borrowing_the_solution_fails(edited):
    folder = edited("4")
    (folder / "chapter4.py").write_text("from smilang.course.solutions.chapter4 import StackInterpreter\n")
    assert "own solutions" in check_chapter(folder, CHAPTERS["7"]).failure.message


def test_a_fault_that_only_a_random_program_finds_is_shrunk(edited):
    change = "self.push(primitive(left, right))", "self.push(primitive(left, right) + (primitive.selector == 'rem:'))"
    failure = failure_of(edited, "4", *change, randoms=50)
    assert failure.instruction == "primitive: rem:" and failure.program.startswith("a random program")
    assert failure.source == "f3: a4 [ ^ a4 rem: 1 ]\nmain [ | t7 | t7 := 78. call f3: t7. ^ 1 ]\n"


def test_a_difference_shows_both_stacks_and_marks_the_slot(edited):
    failure = failure_of(edited, "4", "else slot - 3", "else slot - 2")
    assert failure.message.startswith("Slot 9 of the stack (spilled value) should now be 9, but yours is main.\n")
    assert [line.split() for line in failure.table.splitlines() if "<--" in line or "argument" in line] == [
        ["5", "argument", "n", "9", "9"],
        ["9", "spilled", "value", "9", "main", "<--"],
    ]


TEMPORARIES_IN_PUSH_FRAME = [
    "        for _ in range(function.num_temporaries):\n            self.push(0)\n",
    "",
    "function, 0, self.stack_pointer\n",
    "function, 0, self.stack_pointer\n        for _ in range(function.num_temporaries):\n            self.push(0)\n",
]
TEMP_SLOT_UNWRITTEN = [
    "    def temp_slot(self,",
    "    def temp_slot(self, index):\n        raise NotImplementedError\n\n    def own(self,",
    "push(self.stack[self.temp_slot(",
    "push(self.stack[self.own(",
    "self.temp_slot(index)] =",
    "self.own(index)] =",
]
STORE_GOES_ROUND_TEMP_SLOT = ["self.temp_slot(index)] =", "StackInterpreter.temp_slot(self, index)] ="]


@pytest.mark.parametrize(
    "changes, helper",
    [
        (TEMPORARIES_IN_PUSH_FRAME, "push_frame"),
        (TEMP_SLOT_UNWRITTEN, "temp_slot"),
        (STORE_GOES_ROUND_TEMP_SLOT, "temp_slot"),
    ],
)
def test_a_chapter_fails_for_what_later_ones_rely_on_and_they_blame_it(changes, helper, edited):
    folder = edited("4", *changes)
    own, later = (check_chapter(folder, CHAPTERS[name], randoms=0) for name in "48")
    assert f"a later chapter relies on your `{helper}`" in own.failure.message
    assert later.failure == own.failure and later.headline().endswith("Mend chapter4.py first.")


def test_a_helper_may_stray_if_the_later_chapter_has_made_up_for_it(edited):
    edited("4", *STORE_GOES_ROUND_TEMP_SLOT)
    own_store = "    def visit_store_temp(self, index):\n        self.stack[self.temp_slot(index)] = self.top()\n\n"
    folder = edited("8", "    def is_alive(", own_store + "    def is_alive(")
    assert [check_chapter(folder, CHAPTERS[name], randoms=0).failure for name in "48"] == [None, None]


def test_a_primitive_shows_the_operands_that_it_refuses(edited):
    failure = failure_of(edited, "4", "right = self.pop()", "right = None")
    assert "+ needs two Smis, not 2 and None" in failure.message


def test_a_page_from_outside_the_pool_is_put_in_words(edited):
    failure = failure_of(edited, "5", "self.free_pages.pop(),", "self.free_pages.pop() and Array(self.page_size),")
    assert "not a page that was made at start-up" in failure.message


def test_only_the_mark_is_wrong_in_a_context_that_should_have_ended(edited):
    failure = failure_of(edited, "6", "        context.pc = None\n", "")
    assert [line.split() for line in failure.table.splitlines() if "<--" in line] == [
        ["terminated", "yes", "no", "<--"]
    ]


def test_the_jit_exercise_is_checked_by_its_answers(edited):
    assert "comes to 621" in failure_of(edited, "jit", "left == right", "left != right").message
