"""Ways to run SmiLang untranslated. Each answers an `Outcome`."""

import os
import signal
import sys

import pytest

pytest.register_assert_rewrite("tests.support.casefile", "tests.support.float_checks", "tests.support.system_checks")

from tests.support.casefile import Outcome  # noqa: E402

PATIENCE = 300  # seconds; it only ends a run that hangs


def give_up(number, frame):
    pytest.fail(f"no answer in {PATIENCE} seconds")


@pytest.fixture
def smilang(capfdbinary, tmp_path_factory):
    """`smilang("-e", "3 + 4")` runs the command in this process. `given` is its standard input, if it has any."""
    from smilang.cli.main import main

    def run(*arguments, given=b""):
        standard_input = os.dup(0)
        if given:
            path = tmp_path_factory.mktemp("input") / "given"
            path.write_bytes(given)
            with path.open("rb") as file:
                os.dup2(file.fileno(), 0)
        handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGALRM)}
        recursion_limit = sys.getrecursionlimit()
        signal.signal(signal.SIGALRM, give_up)
        signal.alarm(PATIENCE)
        try:
            status = main(["smilang", *map(str, arguments)])
        finally:
            signal.alarm(0)
            os.dup2(standard_input, 0)
            os.close(standard_input)
            sys.setrecursionlimit(recursion_limit)
            for number, handler in handlers.items():
                signal.signal(number, handler)
        return Outcome.from_bytes(status, *capfdbinary.readouterr())

    return run


@pytest.fixture(scope="session")
def lacking():
    """`lacking(reason)` skips a test whose tool is not installed, except in .ci/run, where it fails."""
    return pytest.fail if os.environ.get("SMILANG_SKIP_NOTHING") else pytest.skip


@pytest.fixture(scope="module")
def browser(lacking):
    """Headless Chromium."""
    from playwright.sync_api import sync_playwright

    import picture

    chromium = picture.find_chromium()
    if chromium is None:
        lacking(picture.NO_CHROMIUM)
    with sync_playwright() as playwright:
        browser = picture.launch(playwright, chromium)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def rpython(lacking):
    """The `Toolchain`: Python 2.7, and the pinned RPython or the one in PYPY_DIR."""
    import toolchain

    try:
        toolchain.check_c_tools("incminimark")  # RPython compiles small probes as it is imported
        return toolchain.prepare()
    except toolchain.Missing as missing:
        lacking("Left out: the tests on RPython's own library. " + " ".join(str(missing).split()))
