"""The operating-system layer on Python 3."""

import sys
from pathlib import Path

import pytest

from tests.support.system_checks import SystemChecks


class TestUntranslated(SystemChecks):
    @pytest.fixture
    def probe(self, monkeypatch):
        monkeypatch.chdir(Path(__file__).parents[2])
        return [sys.executable, "-m", "tests.support.targetprobe"]
