"""The cases, untranslated on Python 3, on every machine."""

import pytest

from tests.support.inputs import generated_cases
from tests.support.matrix import ENGINES, MACHINES, all_pairs, pairs


@pytest.mark.parametrize("case, options", all_pairs(MACHINES) + pairs(generated_cases(size=3000), ENGINES))
def test_case(case, options, smilang, tmp_path):
    case.check(smilang(*case.command_line(tmp_path), *options, given=case.given))
