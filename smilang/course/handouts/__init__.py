"""The files of a student's folder that are neither an exercise nor a program."""

from pathlib import Path

from smilang.course.chapters import Chapter


def handout(chapter: Chapter) -> str:
    """What to read before the exercise's file, in Markdown. Each collector's has the part about the heap."""
    text = _read(f"{chapter.name}.md" if chapter.stands_alone else "README.md")
    return text.replace("THE HEAP\n", _read("heap.md").replace("EXERCISE", chapter.name))


def _read(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


TEST = '''"""`pytest` here runs the same checks as `smilang course check`."""

import sys
from pathlib import Path

import pytest

sys.path.append({home!r})  # in case SmiLang is a clone, and not installed

from smilang.course.chapters import CHAPTERS, REQUIRED
from smilang.course.checking import check_chapter


@pytest.mark.parametrize("name", [chapter.name for chapter in REQUIRED])
def test_chapter(name):
    verdict = check_chapter(Path(__file__).parent, CHAPTERS[name])
    if verdict.failure is not None:
        pytest.fail(verdict.headline() + "\\n\\n" + verdict.failure.as_text(), pytrace=False)
'''
