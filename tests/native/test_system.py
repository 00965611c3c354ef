"""The operating-system layer, translated."""

import pytest

from tests.support.processes import run
from tests.support.system_checks import SystemChecks


class TestTranslated(SystemChecks):
    @pytest.fixture
    def probe(self, built):
        return [built("build/probe")]

    def test_the_build_describes_itself(self, probe):
        assert run(*probe, "describe", "").out == "incminimark, no JIT, pipe\n"
