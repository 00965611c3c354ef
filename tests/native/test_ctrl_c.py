"""Ctrl-C while a binary waits."""

import pytest

from tests.cli import test_ctrl_c


class TestCtrlC(test_ctrl_c.TestCtrlC):
    @pytest.fixture
    def words(self, binary):
        return [binary.resolve()]
