"""The lookup exercise: what its checker names, what it leaves to the student, and its counts."""

import pytest

from smilang.course.chapters import CHAPTERS
from smilang.course.checking import check_chapter

# old text, new text, program, the class that is blamed, mistake
# fmt: off
PLANTED = [
    ("self.stack_pointer - site.num_arguments", "self.stack_pointer", "02-arguments", "Send", "the wrong receiver"),
    ("site.method_class.superclass", "self.class_of(self.receiver(site)).superclass",
     "06-super", "Send", "super from the wrong class"),
    ("type(value) is int", "isinstance(value, int)", "05-smis", "Send", "the wrong class"),
    ("arguments[::-1]", "arguments", "07-not-understood", "Send", None),
    ("self.cache[start, selector] = method", "pass", "01-send", "GlobalCache", "a cache not filled"),
    ("self.cache.get((start, selector))", "self.cache.get((start, selector)) and None",
     "05-smis", "GlobalCache", "a cache not used"),
    ("if key[1] != selector", "if key != (owner, selector)", "12-redefined", "GlobalCache", "a stale cache"),
    ("if key[1] != selector", "if False", "12-redefined", "GlobalCache", "too much forgotten"),
    ("if site.cached_class is start", "if False", "10-one-class", "InlineCache", "a cache not used"),
    ("if site.selector == selector", "if site.cached_class is owner", "12-redefined", "InlineCache", "a stale cache"),
]
IN_OTHER_WORDS = [
    "if selector in searched.methods:", "if searched.methods.get(selector):",
    "self.cache.get((start, selector))", "self.cache[start, selector] if (start, selector) in self.cache else None",
    "self.cache = {key: found for key, found in self.cache.items() if key[1] != selector}",
    "for key in list(self.cache.keys()):\n            if key[1] == selector:\n                del self.cache[key]",
]
# fmt: on


@pytest.mark.parametrize("old, new, program, stage, mistake", PLANTED, ids=[each[1] for each in PLANTED])
def test_a_mistake_is_named_with_its_class(old, new, program, stage, mistake, edited):
    failure = check_chapter(edited("lookup", old, new), CHAPTERS["lookup"], randoms=0).failure
    assert (failure.program, failure.mistake) == (f"programs/sends/{program}.smi", mistake), failure.as_text()
    assert failure.message.endswith(f"This is your {stage}Interpreter.")


def test_other_ways_to_use_a_dict_pass(edited):
    failure = check_chapter(edited("lookup", *IN_OTHER_WORDS), CHAPTERS["lookup"], randoms=5).failure
    assert failure is None, failure.as_text()


@pytest.mark.parametrize("above, outcome", [("", "MessageNotUnderstood"), ("doesNotUnderstand: m [ ^ 7 ]", "7")])
def test_a_method_may_pass_on_what_it_does_not_understand(above, outcome, course, solved, tmp_path):
    (tmp_path / "mine.smi").write_text(
        f"Object subclass: A [ {above} ] A subclass: B [ doesNotUnderstand: m [ ^ super doesNotUnderstand: m ] ]"
        "^ B new fly"
    )
    assert f"comes to {outcome}.\n" in course("check", solved, "lookup", tmp_path / "mine.smi")[1]


def test_the_counts_show_what_each_cache_saves_and_what_a_definition_costs(course, solved):
    lines = course("check", solved, "lookup", "--random=0")[1].splitlines()
    rows = {line.split()[0]: " ".join(line.split()[1:]) for line in lines if line}
    assert rows["10-one-class"] == "20 20 60 1 3 20 1 3 1"
    assert rows["11-two-classes"] == "20 20 30 2 3 20 2 3 20"
    assert rows["12-redefined"] == "20 20 40 3 6 20 3 6 3"
