"""The solutions against the booklet's figures, their programs' comments, and SmiLang's own engines.

COURSE_PROGRAMS=1000 takes that many random programs for each exercise.
"""

import os
import re
from itertools import islice

import pytest

from smilang import api
from smilang.course.chapters import CHAPTERS
from smilang.course.checking import check_chapter, random_programs
from smilang.course.compiling import compile_program, read_program
from smilang.course.jit_checking import our_outcome
from smilang.course.kit import FRAME_POINTER_FLAG, SmiLangError
from smilang.course.lockstep import describe, new_interpreter, rehearse
from smilang.course.lookup.checking import STAGES
from smilang.course.randoms import random_program
from smilang.course.solutions.chapter6 import ClosureContext, ClosureContextInterpreter

COUNT = int(os.environ.get("COURSE_PROGRAMS", 10))
STEPPED = [name for name, chapter in CHAPTERS.items() if not (chapter.is_jit or chapter.stands_alone)]
ADD_TO = b"one [ ^ 1 ]  add: x to: y [ ^ y + x ]  main [ | t | t := call one. ^ call add: t to: 2 ]"


def in_add_to(name):
    """The interpreter after the first instruction of add:to:."""
    machine = CHAPTERS[name].solution()()
    machine.start(compile_program("figure", ADD_TO, CHAPTERS[name]).functions[0])
    for _ in range(9):
        machine.step()
    return machine


def test_chapter_3_has_the_context_of_figure_3_2():
    context = in_add_to("3").current_context
    function = context.function
    assert (context.pc, context.stack_pointer, list(context.stack)) == (2, 3, [1, 2, 2, None])
    assert (function.name, function.num_arguments, function.num_temporaries) == ("add:to:", 2, 0)
    assert context.sender.function.name == "main"


def test_chapter_4_has_the_stack_of_figure_4_2():
    machine = in_add_to("4")
    assert (machine.current_function.name, machine.pc, machine.frame_pointer) == ("add:to:", 2, 9)
    slots = [getattr(slot, "name", slot) for slot in machine.stack.up_to(machine.stack_pointer)]
    assert slots[2:] == [FRAME_POINTER_FLAG.name, 1, 1, 2, "main", 6, 3, 2]


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_solution_passes(name, solved):
    verdict = check_chapter(solved, CHAPTERS[name], randoms=COUNT if CHAPTERS[name].stands_alone else 5)
    assert (verdict.failure, verdict.passed) == (None, verdict.total)


def outcomes_on_engines(text):
    outcomes = set()
    for options in [{"engine": "context"}, {"closures": "vectors"}, {"engine": "jit"}, {"engine": "ast"}]:
        result = api.run(text, max_stack="64K", **options)
        outcome = result.error.kind if result.error else getattr(result.value, "print_string", str(result.value))
        is_type_error = outcome == "TypeError" or (outcome == "MessageNotUnderstood" and "subclass:" not in text)
        outcome = "an array" if outcome.startswith(("#(", "[")) else outcome
        outcomes.add("WrongType" if is_type_error else "a closure" if "Closure" in outcome else outcome)
    return outcomes


def promised(text):
    return re.search(r'(?:Answers|Raises) ([^."]+)\."', text)[1]


@pytest.mark.parametrize("name", [*STEPPED, "lookup", "jit"])
def test_a_program_comes_to_what_its_comment_says(name):
    for path in CHAPTERS[name].programs():
        program = read_program(path, CHAPTERS[name])
        outcome = our_outcome(program) if name == "jit" else rehearse(CHAPTERS[name], program)[0]
        differs = (name, path.stem) == ("8", "11-dead-block")
        assert outcome == ("BlockCannotReturn" if differs else promised(program.text))


@pytest.mark.parametrize("name, too_large", [("refcount", "10 11 12 15"), ("marksweep", "11 12"), ("copying", "12 15")])
def test_a_heap_program_comes_to_what_its_comment_says_if_there_is_room(name, too_large):
    for path in CHAPTERS[name].programs():
        expected = "OutOfMemory" if path.stem[:2] in too_large.split() else promised(path.read_text())
        assert rehearse(CHAPTERS[name], read_program(path, CHAPTERS[name]))[0] == expected, path


@pytest.mark.parametrize(
    "text",
    [
        "| a | a := Array new: 2. ^ (a at: 1) isNil ifTrue: [ 1 ] ifFalse: [ 2 ]",
        "| a | a := Array new: 2. ^ (a at: 1) + 1",
        "| a | a isNil ifTrue: [ a := { 5 } ]. ^ a at: 1",
        "| a sum | a := { 1. 2. 3 }. 3 to: 1 by: -1 do: [ :n | sum := sum * 10 + (a at: n) ]. ^ sum",
        "| a | a := { 1 }. ^ (a == a and: [ (a == { 1 }) not ]) ifTrue: [ 1 ] ifFalse: [ 2 ]",
        "^ { 1 } at: 2",
    ],
)
def test_the_interpreter_that_collectors_are_given_agrees_with_the_engines(text):
    program = compile_program("mine", text.encode(), CHAPTERS["refcount"])
    assert outcomes_on_engines(text) == {rehearse(CHAPTERS["refcount"], program)[0]}


def test_the_engines_agree_with_the_comments():
    for path in sorted({path for chapter in CHAPTERS.values() for path in chapter.programs()}):
        if path.stem in ("12-redefined", "13-overridden"):
            continue  # In a file, SmiLang defines every method before the script starts.
        expected = "3" if path.stem == "11-not-a-closure" else promised(path.read_text())  # A Smi understands `value`.
        assert outcomes_on_engines(path.read_text()) == {expected}, path


class Telltale(ClosureContextInterpreter):
    """Notes a `^` whose home is alive while a context in between is not. There chapter 8 and SmiLang part."""

    can_tell = False

    def visit_non_local_return_top(self):
        context, dead = self.current_context, []
        while isinstance(context, ClosureContext):
            context = context.closure.outer_context
            dead.append(self.is_terminated(context))
        self.can_tell |= any(dead) and not dead[-1]
        super().visit_non_local_return_top()


def can_tell(text):
    machine = Telltale()
    try:
        machine.interpret(compile_program("random", text.encode(), CHAPTERS["6"]).functions[0])
    except SmiLangError:
        pass
    return machine.can_tell


@pytest.mark.parametrize("name", STEPPED)
def test_a_solution_agrees_with_the_engines_on_random_programs(name):
    programs = (program for _, program in random_programs(CHAPTERS[name], seed=7))
    for program in islice((each for each in programs if name != "8" or not can_tell(each.text)), COUNT):
        assert outcomes_on_engines(program.text) == {rehearse(CHAPTERS[name], program)[0]}, program.text


def test_the_caches_change_no_answer_and_sends_agree_with_the_engines():
    def outcome(stage, program):
        try:
            return describe(CHAPTERS["lookup"].solution(stage)(program).interpret(program.functions[0]))
        except SmiLangError as error:
            return describe(error)

    for _, program in islice(random_programs(CHAPTERS["lookup"], seed=7), COUNT):
        outcomes = {outcome(stage, program) for stage in STAGES}
        assert len(outcomes) == 1, program.text
        if not any(method.is_late for method in program.methods):  # which SmiLang has only in the REPL
            assert outcomes_on_engines(program.text) == outcomes, program.text


@pytest.mark.parametrize("name", ["3", "6", "7", "8"])
def test_random_programs_keep_to_their_language_and_use_all_of_it(name):
    used = set()
    for seed in range(30):
        program = compile_program("random", random_program(CHAPTERS[name], str(seed)).text().encode(), CHAPTERS[name])
        used |= {"visit_" + each.name for function in program.functions for each in function.instructions}
    assert used == {method for method in dir(CHAPTERS[name].solution()) if method.startswith("visit_")}


def overflows(name, path):
    program = read_program(path, CHAPTERS[name])
    machine, count = new_interpreter(CHAPTERS[name], CHAPTERS[name].solution(), program), []
    switch_page = machine.switch_page
    machine.switch_page = lambda slots: (count.append(slots), switch_page(slots))
    machine.interpret(program.functions[0])
    return len(count)


def test_the_remedy_makes_overflows_uncommon():
    paths = [path for path in CHAPTERS["5.4"].programs() if path.parent.name == "hot-split"][:2]
    assert [(overflows("5", path), overflows("5.4", path)) for path in paths] == [(4, 2), (24, 6)]
