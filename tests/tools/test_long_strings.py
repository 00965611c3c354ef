"""The tools show the start of a string without reading the rest, and send no control character to the terminal."""

import pytest

from smilang.values.printing import brief
from smilang.values.strings import FlatString, joined, new_string, symbol

CONTROLS = "s := 'a'. s := 'é\x1b[2J\t\x7f\x9bÛ'. s size"
SPELT = r"'é\x1b[2J\t\x7f\x9bÛ'"


class Unreadable(str):
    """It can only be sliced."""

    split = __iter__ = __add__ = __radd__ = None


@pytest.mark.parametrize("letter, shown", [("x", "x" * 9), ("'", "'" * 9), ("\xc3\xa9", "\xc3\xa9" * 4)])
def test_only_the_start_is_read(letter, shown):
    flat = FlatString(Unreadable(letter * 1000), 1000)
    grown = joined(new_string(letter * 1000), new_string("y"))
    assert [brief(flat, 10), brief(grown, 10)] == [f"'{shown}..."] * 2
    assert (flat._offsets, grown._text) == (None, None)


def test_a_text_that_just_fits_is_whole():
    assert [brief(new_string("x" * size), 5) for size in (3, 4, 5, 6)] == ["'xxx'", *["'xxxx..."] * 3]
    assert brief(symbol("a b c d e f"), 5) == "#'a b..."


@pytest.mark.parametrize(
    "words, typed",
    [("trace", ""), ("dis", ""), ("dis --tree", ""), ("debug", "watch s\ncontinue\ncontinue\nquit\n")],
)
def test_control_characters_are_spelt_out(smilang, words, typed):
    out = smilang(*words.split(), "-e", CONTROLS, given=typed.encode()).out
    assert SPELT in out and not set(out) & set("\x1b\x7f\x9b")
