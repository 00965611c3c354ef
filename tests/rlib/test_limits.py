"""The limits of the process, as the memory watch reads them."""

import resource
import sys

import pytest

from smilang.rlib import limits
from tests.support.processes import run

V1 = "memory.limit_in_bytes"


@pytest.mark.parametrize(
    "groups, files, expected",
    [
        ("0::/a/b\n", {"a/memory.max": "max", "a/b/memory.max": "500"}, 500),
        ("0::/a/b\n", {"a/memory.max": "300", "a/b/memory.max": "500", "c/memory.max": "1"}, 300),
        ("0::/\n", {"memory.max": "700"}, 700),
        ("4:cpu:/c\n3:memory:/a\n", {f"memory/{V1}": "9223372036854771712", f"memory/a/{V1}": "900"}, 900),
        ("3:memory:/docker/unseen\n", {f"memory/{V1}": "800"}, 800),
        ("0::/a\n", {}, limits.UNLIMITED),
    ],
)
def test_the_lowest_limit_of_its_own_control_group_and_those_above(tmp_path, groups, files, expected):
    paths = {"proc/self/cgroup": groups, **{f"sys/fs/cgroup/{name}": f"{text}\n" for name, text in files.items()}}
    for name, text in paths.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert limits.control_group_memory(str(tmp_path)) == expected


@pytest.mark.parametrize("infinity", [-1, 2**63 - 1, 2**64 - 1])
def test_each_spelling_of_no_limit(monkeypatch, infinity):
    monkeypatch.setattr(resource, "getrlimit", lambda which: (infinity, infinity))
    assert {limits.stack_size(), limits.address_space(), limits.data_size()} == {limits.UNLIMITED}


def test_ulimit_d_does_not_count_what_is_only_mapped():
    program = """import mmap, sys
unwritable = mmap.mmap(-1, 1 << 30, prot=mmap.PROT_READ)
from smilang.cli.main import main
sys.exit(main(["smilang", "-e", "((1 to: 5000) collect: [ :i | { i } ]) size"]))"""
    outcome = run(sys.executable, "-c", program, memory=300 << 20, limit=resource.RLIMIT_DATA)
    assert (outcome.status, outcome.out, outcome.err) == (0, "5000\n", "")
