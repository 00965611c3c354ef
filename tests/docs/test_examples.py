"""Each example ends with a comment that says what it prints."""

import re
from pathlib import Path

import pytest

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.smi"))


@pytest.mark.parametrize("options", ["--engine context", "--engine stack", "--engine jit --page-size 32 --pages 2"])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_an_example_prints_what_it_says(smilang, example, options):
    promised = re.search(r'\n"Prints:\n([^"]*)"\n\Z', example.read_text(encoding="utf-8"))[1]
    outcome = smilang(example, *options.split())
    assert (outcome.status, outcome.out, outcome.err) == (0, promised + "\n", "")
