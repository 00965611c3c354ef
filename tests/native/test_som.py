"""`smilang som` in both binaries: our own cases, and the tests and benchmarks of the checkouts in SOM and AWFY."""

import os

import pytest

from benchmarks import awfy
from benchmarks.runners import Runner
from tests.som.programs import (
    ALL_PASSED,
    CASES,
    CHECKOUT,
    HARNESS,
    command_line,
    integration_tests,
    needs_checkout,
    write_library,
)
from tests.support.matrix import EAGER_JIT, ENGINES
from tests.support.processes import run

JIT_MODES = ["--jit threshold=1", EAGER_JIT]


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return write_library(tmp_path_factory.mktemp("library"))


def class_path(*patterns):
    folders = [each for pattern in patterns for each in sorted(CHECKOUT.glob(pattern)) if each.is_dir()]
    return ["-cp", ":".join(map(str, folders))]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(binary, tmp_path, library, case, engine):
    case.check(run(binary, "som", *engine.split(), *command_line(case, tmp_path, library)))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case_compiled(smilang_c, tmp_path, library, case):
    case.check(run(smilang_c, "som", *EAGER_JIT.split(), *command_line(case, tmp_path, library)))


@needs_checkout
@pytest.mark.parametrize("engine", ENGINES)
def test_the_test_suite(binary, engine):
    outcome = run(binary, "som", *engine.split(), *HARNESS)
    assert outcome.status == 0 and ALL_PASSED in outcome.out


@needs_checkout
@pytest.mark.parametrize("mode", JIT_MODES)
def test_the_test_suite_compiled(smilang_c, mode):
    outcome = run(smilang_c, "som", *mode.split(), *HARNESS)
    assert outcome.status == 0 and ALL_PASSED in outcome.out


@needs_checkout
@pytest.mark.parametrize("test", integration_tests())
def test_integration(binary, tmp_path, test):
    (tmp_path / "core-lib").symlink_to(CHECKOUT)
    test.check(run(binary, "som", *test.arguments(), cwd=tmp_path))


@needs_checkout
def test_somsom_runs_hello(binary):
    somsom = [*class_path("Smalltalk", "SomSom/src/*"), "SomSom/src/vm/Main.som"]
    outcome = run(binary, "som", *somsom, "-cp", "Smalltalk", "Examples/Hello.som", cwd=CHECKOUT)
    assert (outcome.status, outcome.err) == (0, "Hello, World from SOM\n")  # SomSom prints all on standard error.


@needs_checkout
def test_soms_benchmarks_verify(binary):
    """`All` runs each of them, and fails at a wrong result."""
    names = "Richards DeltaBlue NBody Json GraphSearch LanguageFeatures TestSuite".split()
    folders = class_path("Smalltalk", *(f"Examples/Benchmarks/{name}" for name in names))
    outcome = run(binary, "som", *folders, CHECKOUT / "Examples/Benchmarks/BenchmarkHarness.som", "All", 1, 1)
    assert outcome.status == 0 and "All: iterations=1 runtime" in outcome.out, outcome


@needs_checkout
@pytest.mark.skipif("AWFY" not in os.environ, reason="set AWFY to a checkout of smarr/are-we-fast-yet")
@pytest.mark.parametrize("name", awfy.SIZES)
def test_are_we_fast_yet_verifies(smilang_c, name):
    folder = awfy.programs_folder(os.environ["AWFY"])
    runner = awfy.with_class_path(Runner("som", (str(smilang_c), "som")), folder, str(CHECKOUT))
    outcome = run(*runner.command, folder / awfy.HARNESSES[".som"], name, 1, awfy.SIZES[name])
    assert outcome.status == 0 and f"{name}: iterations=1 runtime" in outcome.out, outcome
