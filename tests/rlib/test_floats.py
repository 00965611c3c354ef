"""Floats on Python 3, against CPython's."""

from smilang.rlib import floats
from smilang.values.decimals import shortest
from tests.support.float_checks import FloatChecks, as_cpython_prints, random_doubles


class TestPrograms(FloatChecks):
    count = 2000  # A program takes too long over more. The test below has as many as the binaries get.


def test_printing_and_parsing_agree_with_cpython():
    doubles = random_doubles(FloatChecks.count)
    texts = [as_cpython_prints(x) for x in doubles]
    assert [shortest(x) for x in doubles] == texts
    assert [floats.parse(text).hex() for text in texts] == [x.hex() for x in doubles]
