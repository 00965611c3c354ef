"""The fuzzers, briefly, on the binaries."""

import pytest

from tests.fuzz import quick
from tests.fuzz.runners import Native

COUNTS = dict(closures=40, unwinding=40, reflection=20, slots=20, senders=40, scribbles=100, mutants=300)
COUNTS |= {"objects": 60, "object-unwinding": 40, "object-reflection": 20}


@pytest.mark.parametrize("name", COUNTS)
def test_no_fault_is_found(name, smilang_c, smilang_nojit):
    quick.check(name, Native(smilang_c, smilang_nojit), COUNTS[name])
