"""Imports run one way, and none is unused. Those that only a type comment needs count like any other."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
TRANSLATED = sorted(
    path
    for pattern in ["smilang/**/*.py", "benchmarks/stacks/*.py", "scripts/run_rpython.py", "tests/target*.py"]
    for path in ROOT.glob(pattern)
)


def unused_imports(text):
    tree = ast.parse(text, type_comments=True)
    imported, used = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, (ast.Import, ast.ImportFrom)) and getattr(node, "module", "") != "__future__":
            imported |= {(alias.asname or alias.name).split(".")[0] for alias in node.names}
        elif isinstance(node, ast.Name):
            used.add(node.id)
        elif isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") == "__all__":
            used |= set(ast.literal_eval(node.value))
        used |= set(re.findall(r"\w+", (getattr(node, "type_comment", None) or "").partition("#")[0]))
    return sorted(imported - used)


def test_every_import_is_used():
    found = {str(path.relative_to(ROOT)): unused_imports(path.read_text(encoding="utf-8")) for path in TRANSLATED}
    assert {path: names for path, names in found.items() if names} == {}


@pytest.mark.parametrize(
    "text, unused",
    [
        ("from a import B, C\nx = None  # type: B | None  # not a C", ["C"]),
        ("import a.b, c\ndef f(x):\n    # type: (c.D) -> None\n    'a'", ["a"]),
    ],
)
def test_only_code_and_type_comments_count_as_uses(text, unused):
    assert unused_imports(text) == unused
