"""The tests of SOM-st/SOM, untranslated. tests/native/test_som.py has them on every engine, and its larger programs."""

import pytest

from tests.som.programs import ALL_PASSED, CHECKOUT, HARNESS, integration_tests, needs_checkout

pytestmark = needs_checkout


def test_the_test_suite(smilang):
    outcome = smilang("som", *HARNESS)
    assert outcome.status == 0 and ALL_PASSED in outcome.out


@pytest.mark.parametrize("test", integration_tests())
def test_integration(smilang, tmp_path, monkeypatch, test):
    (tmp_path / "core-lib").symlink_to(CHECKOUT)
    monkeypatch.chdir(tmp_path)
    test.check(smilang("som", *test.arguments()))
