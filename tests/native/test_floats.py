"""Floats in both binaries, against CPython's."""

import functools

import pytest

from tests.support.float_checks import FloatChecks
from tests.support.processes import run


class TestFloats(FloatChecks):
    @pytest.fixture
    def smilang(self, binary):
        return functools.partial(run, binary)
