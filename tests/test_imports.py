"""Imports run one way, and none is unused. Those that only a type comment needs count like any other."""

import ast
import functools
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
TRANSLATED = sorted(
    path
    for pattern in "smilang/**/* translation/* benchmarks/stacks/* scripts/run_rpython tests/support/target*".split()
    for path in ROOT.glob(f"{pattern}.py")
)


def unused_imports(text):
    tree = ast.parse(text, type_comments=True)
    imported, used = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, (ast.Import, ast.ImportFrom)) and getattr(node, "module", "") != "__future__":
            imported |= {(alias.asname or alias.name).split(".")[0] for alias in node.names}
        elif isinstance(node, ast.Name):
            used.add(node.id)
        elif isinstance(node, (ast.Assign, ast.AugAssign)) and ast.unparse(node).startswith("__all__"):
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


ARCHITECTURE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
# A package imports only from those before it.
LAYERS = [*re.findall(r"^\| \[(\w+)/\]", ARCHITECTURE, re.M), "api", "__main__"]
# The files of one recursive walk over the tree.
WALKS = [
    {"smilang.compiler.generator", "smilang.compiler.control"},
    {"smilang.engines.ast.interpreter", "smilang.engines.ast.control", "smilang.engines.ast.sends"},
]


MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.glob("smilang/**/*.py")
}


@functools.cache
def tree_of(module):
    return ast.parse(MODULES[module].read_text(encoding="utf-8"))


@functools.cache
def imports_of(module):
    found = set()
    for node in ast.walk(tree_of(module)):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            names = [f"{node.module}.{alias.name}" for alias in node.names]
            found |= {name if name in MODULES else node.module for name in names}
    return found


def import_graph():
    return {module: imports_of(module) & MODULES.keys() - {"smilang"} for module in MODULES if module != "smilang"}


def reachable_from(start, graph):
    seen, waiting = set(), list(graph[start])
    while waiting:
        module = waiting.pop()
        if module not in seen:
            seen.add(module)
            waiting += graph[module]
    return seen


def test_a_package_imports_only_from_the_layers_before_it():
    def layer(module):
        return LAYERS.index(module.split(".")[1])

    graph = import_graph()
    assert [(user, used) for user in graph for used in graph[user] if layer(used) > layer(user)] == []


@pytest.mark.parametrize(
    "package, users",
    [
        ("rpython", {"rlib"}),
        ("translation", {"rlib"}),  # The journal does, only while a binary with the JIT is built.
        ("smilang.som", {"som", "cli"}),
        ("playground", set()),
        ("tests", set()),
    ],
)
def test_who_may_import(package, users):
    found = {module for module in MODULES for used in imports_of(module) if f"{used}.".startswith(f"{package}.")}
    assert {module.split(".")[1] for module in found} == users


def test_the_manual_names_the_files_that_are_python_3_alone():
    def is_annotated(module):
        return any(isinstance(node, ast.FunctionDef) and node.returns for node in ast.walk(tree_of(module)))

    listed = re.findall(r"`(\S+)`", re.search(r"are Python 3 alone(.*?)\n\n", ARCHITECTURE, re.S)[1])
    paths = [MODULES[module].relative_to(ROOT / "smilang").as_posix() for module in MODULES if is_annotated(module)]
    assert {next((each for each in listed if path.startswith(each)), path) for path in paths} == set(listed)


def test_only_the_files_of_one_walk_import_each_other():
    graph = import_graph()
    reached = {module: reachable_from(module, graph) for module in graph}
    circles = {frozenset(other for other in reached[module] if module in reached[other]) for module in graph}
    assert circles - {frozenset()} == set(map(frozenset, WALKS))
