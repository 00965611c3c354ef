"""The binaries' paths. SMILANG_C and SMILANG_NOJIT name others than those that `make` builds."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def built():
    """`built(name)` is the path of something that `make` has built."""

    def find(name):
        path = ROOT / name
        if not path.is_file():
            pytest.fail(f"{path} is missing: run `make {name}`", pytrace=False)
        return path

    return find


@pytest.fixture(scope="session")
def smilang_c(built):
    return built(os.environ.get("SMILANG_C", "smilang-c"))


@pytest.fixture(scope="session")
def smilang_nojit(built):
    return built(os.environ.get("SMILANG_NOJIT", "smilang-nojit"))


@pytest.fixture(scope="session", params=["smilang_c", "smilang_nojit"])
def binary(request):
    """Each of the two in turn. `-k smilang_nojit` selects one."""
    return request.getfixturevalue(request.param)
