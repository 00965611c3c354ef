"""A student's folder, and the command to run on it."""

import shutil
import sys

import pytest

from smilang.course import command, skeletons
from smilang.course.chapters import CHAPTERS


@pytest.fixture
def course(capfd):
    """`course("check", folder)` answers the exit code, the output and the errors."""

    def run(*words):
        return (command.main([str(word) for word in words]), *capfd.readouterr())

    recursion_limit = sys.getrecursionlimit()
    yield run
    sys.setrecursionlimit(recursion_limit)


@pytest.fixture(scope="session")
def solved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solved")
    skeletons.start(folder, "all")
    return folder


@pytest.fixture
def edited(solved, tmp_path):
    """`edited("4", old, new, ...)` is a solved folder, with those changes to that chapter."""
    folder = tmp_path / "student"
    shutil.copytree(solved, folder, ignore=shutil.ignore_patterns("programs"))

    def edit(chapter, *changes):
        path = folder / CHAPTERS[chapter].file_name
        text = path.read_text()
        for old, new in zip(changes[::2], changes[1::2]):
            assert text.count(old) == 1, old
            text = text.replace(old, new)
        path.write_text(text)
        return folder

    return edit
