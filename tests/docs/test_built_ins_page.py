"""docs/built-ins.md lists just the classes and the selectors that exist."""

import re
from collections import defaultdict
from pathlib import Path

import pytest

from smilang.library.loader import BUILT_IN_METHODS
from smilang.values.classes import BUILT_IN_CLASSES, NUMBER

PAGE = (Path(__file__).parents[2] / "docs" / "built-ins.md").read_text(encoding="utf-8")
CLASSES = [klass for klass in BUILT_IN_CLASSES.values() if not klass.is_hidden]
# No value is just a Number, so the page lists there what Integer and Float each define.
RECEIVERS = [klass for klass in CLASSES if klass is not NUMBER] + [klass.metaclass for klass in CLASSES]


def listed_selectors():
    """By the name of the class or metaclass, from the first column of the tables."""
    listed = defaultdict(set)
    for section in PAGE.split("\n## ")[1:]:
        names = section.partition("\n")[0].split(", ")
        for cell in re.findall(r"^\| `(.+?)` \|", section, re.M):
            words = cell.replace(r"\|", "|").split()
            for owner in [words.pop(0) + " class"] if words[0] in names else names:
                listed[owner].update(words)
    return listed


def with_superclasses(klass):
    return [] if klass is None else [klass, *with_superclasses(klass.superclass)]


@pytest.mark.parametrize("klass", RECEIVERS, ids=lambda klass: klass.name)
def test_a_class_understands_just_what_is_listed_for_it_and_above_it(klass):
    listed, chain = listed_selectors(), with_superclasses(klass)
    understood = {selector for each in chain for selector in BUILT_IN_METHODS.classes.get(each, {})}
    public = {selector for selector in understood if not selector.startswith("_")}
    assert {selector for each in chain for selector in listed[each.name]} == public


def test_the_tree_shows_each_class_under_its_superclass_and_marks_the_sealed_ones():
    drawn, last_at_depth = {}, {}
    for line in PAGE.split("```")[1].strip().splitlines():
        depth = (len(line) - len(line.lstrip())) // 2
        for word in line.split():
            drawn[word] = last_at_depth.get(depth - 1)
            last_at_depth[depth] = word.rstrip("*")
    assert drawn == {
        klass.name + "*" * klass.is_sealed: next(
            (each.name for each in with_superclasses(klass.superclass) if not each.is_hidden), None
        )
        for klass in CLASSES
    }
