"""Floats in both binaries, against CPython's."""

import functools

import pytest

from tests.float_checks import FloatChecks
from tests.processes import run


class TestFloats(FloatChecks):
    @pytest.fixture
    def smilang(self, binary):
        return functools.partial(run, binary)
