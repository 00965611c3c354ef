"""Values of `--jit` that would crash the JIT are refused, in every build."""

import pytest


@pytest.mark.parametrize(
    "value, reason",
    [
        ("vec_all=1", "vectorizer"),
        ("threshold=1,vec_all=-1", "vectorizer"),
        ("enable_opts=all:heap", "`all` alone"),
        ("enable_opts=all:", "`all` alone"),
        ("enable_opts=heap:fast", "not `fast`"),
        ("trace_limit=16385", "from 1 to 16384"),
    ],
)
def test_a_refusal_gives_its_reason(smilang, value, reason):
    outcome = smilang("-e", "1", "--jit", value)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert reason in outcome.err


@pytest.mark.parametrize("value", ["vec_all=0", "vec=1", "enable_opts=", "enable_opts=all", "enable_opts=heap::"])
def test_a_harmless_value_is_accepted(smilang, value):
    assert smilang("-e", "1", "--jit", value).out == "1\n"
