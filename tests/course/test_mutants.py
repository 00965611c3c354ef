"""The checker against mechanical changes to the solutions. COURSE_MUTANTS=all tries each, and not one in twelve."""

import functools
import os
import random
from pathlib import Path

import pytest

from smilang.course import checking
from smilang.course.chapters import CHAPTERS
from smilang.course.student import Student
from tests.course.mutants import mutants
from tests.course.test_checking import CAUTIOUS, PC_FIRST

LINES = Path(__file__).with_name("harmless-mutants.txt").read_text().splitlines()
HARMLESS = {line for line in LINES if line and not line.startswith("#")}


@pytest.mark.parametrize("name", CHAPTERS)
def test_only_a_harmless_mutant_passes_the_chapters_own_programs(name, edited, monkeypatch):
    monkeypatch.setattr(checking, "programs_of", functools.cache(checking.programs_of))
    monkeypatch.setattr(Student.run, "__defaults__", (5000,))  # the turns after which a loop counts as endless
    chapter, folder = CHAPTERS[name], edited(name)
    tried = mutants(chapter)
    assert {each for each in HARMLESS if each.split()[0] == name} <= {each.name for each in tried}
    if os.environ.get("COURSE_MUTANTS") != "all":
        tried = random.Random(1).sample(tried, len(tried) // 12)

    def survives(mutant):
        (folder / chapter.file_name).write_text(mutant.source)
        failure = checking.check_alone(folder, chapter, 0, 1, lambda _: None).failure
        assert failure is None or "could not use your interpreter" not in failure.as_text(), mutant.name
        return failure is None

    survivors = list(filter(survives, tried))
    if name == "5.4":  # It has to suit each reading of the chapters that it builds on.
        edited("4", *PC_FIRST)
        edited("5", *CAUTIOUS)
        survivors = list(filter(survives, survivors))
    assert {each.name for each in survivors} == {each.name for each in tried} & HARMLESS
