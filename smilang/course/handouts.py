"""The two files of a student's folder that are neither an exercise nor a program."""

from smilang.course.chapters import Chapter


def handout(chapter: Chapter) -> str:
    """What to read before the exercise's file, in Markdown."""
    return README


README = """\
# Call Stack Management: your interpreters

Read a chapter of the booklet, fill in its file here, and check it. Each missing body says what it must do.

| Chapter | File | You write | Builds on |
|---|---|---|---|
| 3 | chapter3.py | a context interpreter | |
| 4 | chapter4.py | a stack interpreter | |
| 5 | chapter5.py | stack pages | 4 |
| 6 | chapter6.py | closures on contexts | 3 |
| 7 | chapter7.py | temp vectors | 4 |
| 8 | chapter8.py | wrappers and non-local return | 7 |
| 5.4, an extra | chapter5_4.py | the remedy for the hot split | 5 |
| jit, an extra | with_jit.py | chapter 4 in RPython, with a JIT | |

Below, DIR is this folder. In a clone of SmiLang, run the commands from the clone, as `python3 -m smilang`.

    smilang course check DIR 3                     one chapter; with no number, chapters 3 to 8
    smilang course check DIR 3 mine.smi            a program of your own
    smilang course view DIR 3 DIR/programs/calls/08-arguments.smi -o page.html
                                                   step through your interpreter in a browser
    smilang course start DIR --solved 4            stuck? Fills in the untouched files up to chapter 4
    pytest                                         in DIR: the same checks

`check` runs your interpreter in step with a right one. It calls `start` and `step`, and reads the fields that the
skeleton sets up, so keep their names. Add any methods and fields that you like. `print` and `breakpoint()` work.

## What you are given

It all comes from `smilang.course.kit`.

- `Array(size)` has slots that count from 1, as in the booklet: `array[1]`, `len(array)`. They start as `None`, the
  booklet's nil. `array.up_to(n)` is a list of the first n, to print.
- A `Function` has `name`, `num_arguments`, `num_temporaries`, `max_stack_size`, and `instructions`, an Array by pc.
- `instruction.accept(interpreter)` calls the right `visit_` method, with the instruction's operands.
- `primitive(left, right)` answers a `Primitive`'s result. It raises the error itself if an operand is wrong.
- `STOP_FLAG`, `NOT_WRAPPED` and so on stand for the booklet's symbols. Compare them with `is`.
- `WrongType`, `BlockCannotReturn` and `StackOverflow` are the errors that you raise.
- A Smi is a Python `int`.
"""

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
