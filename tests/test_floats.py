"""Floats and folders on Python 3, and on Python 2.7, where they call the same C functions as a binary does."""

import sys

import pytest

import toolchain

pytest.register_assert_rewrite("tests.float_checks")

from tests.float_checks import FloatChecks  # noqa: E402


class TestPython3(FloatChecks):
    @pytest.fixture
    def probe(self, monkeypatch):
        monkeypatch.chdir(toolchain.ROOT)
        return [sys.executable, "-m", "tests.targetfloats"]


class TestPython2(FloatChecks):
    count = 200  # untranslated, RPython takes milliseconds for each call of a C function

    @pytest.fixture
    def probe(self, lacking, monkeypatch, tmp_path):
        try:
            tools = toolchain.prepare()
        except toolchain.Missing as missing:
            lacking(str(missing))
        for name, value in tools.environment(toolchain.ROOT, tmp_path).items():
            monkeypatch.setenv(name, value)
        return [tools.python2, "-B", toolchain.ROOT / "tests" / "targetfloats.py"]
