"""The cases on Python 2.7 with RPython's own rlib, which checks hints that Python 3 ignores."""

import json
import subprocess

import pytest

import toolchain
from tests.support.casefile import Outcome
from tests.support.inputs import saved_files
from tests.support.matrix import ENGINES, TINY_PAGES, all_pairs, pairs

MACHINES = [*ENGINES, f"--engine stack --closures vectors {TINY_PAGES}", f"--engine jit {TINY_PAGES}"]


class Python2:
    """The client of python2_server.py."""

    def __init__(self, tools, scratch):
        self.command = [tools.python2, "-B", str(toolchain.ROOT / "tests" / "support" / "python2_server.py")]
        self.environment = tools.environment(toolchain.ROOT, scratch)
        self.given, self.out, self.err = scratch / "given", scratch / "out", scratch / "err"
        self.server = None

    def run(self, *arguments, given=b""):
        self.given.write_bytes(given)
        if self.server is None:
            pipe = subprocess.PIPE
            self.server = subprocess.Popen(self.command, env=self.environment, stdin=pipe, stdout=pipe, text=True)
        request = [arguments, str(self.given), str(self.out), str(self.err)]
        print(json.dumps(request), file=self.server.stdin, flush=True)
        answer = self.server.stdout.readline()
        status = int(answer) if answer else self.stop()  # if it died, the next case gets a new one
        return Outcome.from_bytes(status, self.out.read_bytes(), self.err.read_bytes())

    def stop(self):
        server, self.server = self.server, None
        if server is not None:
            server.communicate()
            return server.returncode


@pytest.fixture(scope="session")
def python2(rpython, tmp_path_factory):
    client = Python2(rpython, tmp_path_factory.mktemp("python2"))
    yield client
    client.stop()


@pytest.mark.parametrize("case, options", all_pairs(MACHINES) + pairs(saved_files(), [""]))
def test_case(case, options, python2, tmp_path):
    case.check(python2.run(*case.command_line(tmp_path), *options, given=case.given))


@pytest.mark.parametrize("name", ["do:", "hash", "Dictionary", "Exception"])
def test_the_order_of_a_listing_is_not_that_of_a_dictionary(name, python2, smilang):
    """A binary keeps the order that the library's tables had on the Python 2 that translated it."""
    assert python2.run("dis", "--entry", name) == smilang("dis", "--entry", name)
