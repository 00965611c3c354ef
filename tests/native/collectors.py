"""The cases and floats with each other collector. Only `make test-collectors` runs this: it needs three more builds."""

import functools
import re

import pytest

from tests.support.float_checks import FloatChecks
from tests.support.matrix import ENGINES, TINY_PAGES, all_pairs
from tests.support.processes import run

each_collector = pytest.mark.parametrize("collector", ["semispace", "boehm", "ref"])


@each_collector
def test_the_version_names_the_collector(collector, built):
    assert collector in run(built(f"build/smilang-nojit-{collector}"), "--version").out


@each_collector
@pytest.mark.parametrize("case, options", all_pairs([*ENGINES, f"--engine stack {TINY_PAGES}"]))
def test_case(case, options, collector, built, tmp_path):
    case.check(run(built(f"build/smilang-nojit-{collector}"), *case.command_line(tmp_path), *options, given=case.given))


@each_collector
class TestFloats(FloatChecks):
    @pytest.fixture
    def smilang(self, collector, built):
        return functools.partial(run, built(f"build/smilang-nojit-{collector}"))


@pytest.mark.parametrize(
    "collector, counters",
    [
        ("semispace", ["major-collections", "collection-microseconds", "peak-heap-bytes"]),
        ("boehm", ["major-collections", "peak-heap-bytes"]),
        ("ref", []),
    ],
)
def test_stats_have_what_each_collector_can_tell(collector, counters, built):
    source = "| all | 1 to: 1000000 do: [ :i | all := i \\\\ 100 = 0 ifFalse: [ { all } ] ]"
    errors = run(built(f"build/smilang-nojit-{collector}"), "-e", source, "--stats").err
    assert re.findall(r"^(\S*(?:collection|heap)\S*): [1-9]", errors, re.M) == counters
