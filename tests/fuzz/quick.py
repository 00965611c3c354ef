"""A short run of one fuzzer, for the tests. Hypothesis makes every choice, the same way each time."""

import hypothesis

from tests.fuzz import judges
from tests.fuzz.dice import drawn
from tests.fuzz.fuzzers import fuzzer
from tests.fuzz.shrinking import shrink


def check(name, runner, count):
    chosen, found = fuzzer(name, runner), []
    judge = judges.all_of([chosen.judge, judges.sound_code()])

    # A fault is noted rather than raised, since `shrink` knows the syntax and so needs far fewer runs than Hypothesis.
    @hypothesis.seed(2018)
    @hypothesis.settings(
        max_examples=count,
        deadline=None,
        database=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(drawn(chosen.generate))
    def look(source):
        fault = None if found else judge(source)
        if fault is not None:
            found.append((source, fault))

    look()
    if found:
        source, fault = shrink(*found[0])
        raise AssertionError(f"{fault.summary}\n\n{source}\n{fault.details}")
