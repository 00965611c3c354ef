"""The three collectors: what their checker names, what it leaves to the student, and their table."""

import re
from itertools import islice

import pytest

from smilang.course.chapters import CHAPTERS, HERE
from smilang.course.checking import check_chapter, random_programs
from smilang.course.collectors.checking import HeapRun
from smilang.course.student import Student

MANUAL = (HERE.parents[1] / "docs" / "course.md").read_text(encoding="utf-8")

# exercise, old text, new text, mistake, how the message starts
# fmt: off
PLANTED = [
    ("refcount", "self.release(self.pop())", "self.pop()", "a leak", "Object 1 (made at line 4) leaked"),
    ("refcount", "self.release(self.heap[field])", "pass", "a leak", "Object"),
    ("refcount", "        self.retain(self.top())\n\n", "\n", "a count too low", "The count of object 1"),
    ("refcount", "COUNT] = 1", "COUNT] = 2", "a count too high", "The count of object 1"),
    ("refcount", "COUNT] == 0", "COUNT] <= 1", "an object freed while alive", "Object 1 (made at line 5) was freed"),
    ("refcount", "self.free_lists[length] = self.heap[address + NEXT_FREE]", "pass", "a broken free list", "The link"),
    ("refcount", "next_word += length", "next_word += length - 1", "words handed out twice", "`allocate` answered 1"),
    ("refcount", "        return address\n", "", None, "`allocate` has to answer an address"),
    ("refcount", "return address\n", "return Pointer(address)\n", None, "`allocate` has to answer an address"),
    ("marksweep", "range(1, self.stack_pointer + 1)", "range(self.frame_pointer, self.stack_pointer + 1)",
     "an object freed while alive", "Object"),
    ("marksweep", "waiting += [self.heap[field] for field in self.fields(value.address)]", "pass",
     "an object freed while alive", "Object"),
    ("marksweep", "self.stack_pointer + 1)", "100)", "a leak", "Object"),
    ("marksweep", "                self.heap[address + MARK] = UNMARKED\n", "                pass\n",
     "a wrong header", "The second word of object 1"),
    ("marksweep", "elif latest is not None and", "elif False and", "free neighbours not joined", "The free chunks at"),
    ("marksweep", "if left == 0:", "if False:", "room overlooked", ""),
    ("marksweep", "return chunk + left", "return chunk + left + 1", None, "`allocate` answered 94, but 4 words"),
    ("copying", "self.stack[slot] = self.forward(self.stack[slot])", "self.forward(self.stack[slot])",
     "a root not forwarded", "The pointer to object 1 (made at line 5) in slot 4 of the stack (temporary kept"),
    ("copying", "        self.scan()\n", "", "a field not forwarded", "The pointer to object"),
    ("copying", "self.stack_pointer + 1", "self.stack_pointer", "a root not forwarded",
     "The pointer to object 14 (made at line 8) in field 1 of object 15 (slot 7 of the stack during the collection)"),
    ("copying", "= Pointer(new_address)", "= new_address", "an address for a pointer", "Slot 4 of the stack"),
    ("copying", "<= self.space_start +", "<= 1 +", "room overlooked",
     "Yours raised OutOfMemory, but 4 words fit in the 48 that are free at 49."),
    ("copying", "        if self.heap[value.address + FORWARD] is NOT_FORWARDED:\n",
     "        self.heap[value.address + FORWARD] = NOT_FORWARDED\n        if True:\n", "an object copied twice", "Obj"),
]
FROM_THE_FRONT = [
    "self.heap[chunk + LENGTH] = left  # The object takes the chunk's end, so no link has to change.\n"
    "                return chunk + left",
    "self.heap[chunk + length], self.heap[chunk + length + 1] = left, following\n"
    "                following, left = chunk + length, 0",
]
DEPTH_FIRST = [
    "        self.scan()\n", "",
    "Pointer(new_address)\n", "Pointer(new_address)\n        for field in self.fields(new_address):\n"
    "            self.heap[field] = self.forward(self.heap[field])\n",
]
FRESH_WORDS_FIRST = ["if address is not None:", "if address and self.next_word + length > HEAP_SIZE + 1:"]
# fmt: on


@pytest.mark.parametrize("name, old, new, mistake, message", PLANTED, ids=[f"{each[0]} {each[3]}" for each in PLANTED])
def test_a_mistake_is_named_with_its_object(name, old, new, mistake, message, edited):
    failure = check_chapter(edited(name, old, new), CHAPTERS[name], randoms=0).failure
    assert failure.mistake == mistake and failure.message.startswith(message), failure.as_text()


def test_a_report_accounts_for_every_word_of_the_space_in_use(edited):
    folder = edited("copying", "= Pointer(new_address)", "= new_address")
    table = check_chapter(folder, CHAPTERS["copying"], randoms=0).failure.table
    spans = [range(int(first), int(last) + 1) for first, last in re.findall(r"words (\d+) to (\d+)", table)]
    assert {word for span in spans for word in span} >= set(range(49, 97)) and re.search("space_start +49", table)


def test_marking_round_a_cycle_is_shown_by_its_line(edited):
    folder = edited("marksweep", " and self.heap[value.address + MARK] is not MARKED", "")
    failure = check_chapter(folder, CHAPTERS["marksweep"], randoms=0).failure
    assert (failure.kind, failure.program) == ("endless", "programs/heap/09-cycle.smi") and "in mark" in failure.message


@pytest.mark.parametrize(
    "name, changes", [("marksweep", FROM_THE_FRONT), ("copying", DEPTH_FIRST), ("refcount", FRESH_WORDS_FIRST)]
)
def test_another_layout_passes(name, changes, edited):
    failure = check_chapter(edited(name, *changes), CHAPTERS[name], randoms=10).failure
    assert failure is None, failure.as_text()


def test_random_programs_fill_the_heap_and_many_get_to_their_end(solved):
    chapter, student = CHAPTERS["marksweep"], Student(solved)
    programs = [program for _, program in islice(random_programs(chapter, 1), 12)]
    runs = [HeapRun(chapter, program, student, student.load(chapter)) for program in programs]
    assert not any(run.finish() for run in runs)
    assert sum(run.collections > 0 and run.outcome == "an array" for run in runs) > 4


def test_the_table_is_the_manuals_and_leaves_out_a_collector_that_fails(course, solved, edited):
    quoted = [line for line in MANUAL.splitlines() if line.startswith(("02-dropped", "09-cycle", "11-holes"))]
    printed = course("check", solved, "copying", "--random=0")[1].splitlines()
    assert len(quoted) == 3 and set(quoted) < set(printed)
    folder = edited("refcount", "self.release(self.pop())", "self.pop()")
    out = course("check", folder, "copying", solved / "programs/heap/02-dropped.smi")[1]
    assert "refcount  " not in out and "pause runs 02-dropped 329 125 1 120 4 2" in " ".join(out.split())
