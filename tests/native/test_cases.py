"""The cases in both binaries, on every machine, with those that are too large to run untranslated."""

import pytest

from tests.support.casefile import cases_in
from tests.support.inputs import generated_cases
from tests.support.matrix import EAGER_JIT, ENGINES, JIT_MODES, MACHINES, all_pairs, pairs
from tests.support.processes import run

LARGE = pairs(cases_in("deep"), ["--engine stack", "--engine jit"]) + pairs(generated_cases(size=100_000), ENGINES)
HOT = pairs(cases_in("compiled"), ["", EAGER_JIT, "--jit threshold=50", "--closures vectors"])


@pytest.mark.parametrize("case, options", all_pairs(MACHINES) + LARGE)
def test_case(case, options, binary, tmp_path):
    case.check(run(binary, *case.command_line(tmp_path), *options, given=case.given))


@pytest.mark.parametrize("case, options", all_pairs(JIT_MODES) + HOT)
def test_jit_mode(case, options, smilang_c, tmp_path):
    case.check(run(smilang_c, *case.command_line(tmp_path), *options, given=case.given))
