"""Writes the page that `-o` names, for `view` and `explain`. Python 3 only. Paths are UTF-8, as in the VM."""

import os
from collections.abc import Iterable

from smilang.rlib import interrupts
from smilang.running.usage import UsageError

_START_OF_A_PAGE = b"<!doctype html"


def refuse_to_overwrite(page_path: str, source_paths: Iterable[str]) -> None:
    if any(_is_same_file(page_path, path) for path in source_paths):
        raise UsageError(f"-o {page_path} would overwrite the program; name another file")
    if is_other_work(page_path.encode("latin-1")):
        raise UsageError(f"-o {page_path} would overwrite a file that is not a web page; name another, or delete it")


def is_other_work(path: bytes) -> bool:
    """A source can have any name, so a page replaces only an empty file or another page."""
    path = os.path.realpath(path)
    if not os.path.isfile(path) or path.lower().endswith((b".html", b".htm")):
        return False
    try:
        with open(path, "rb") as file:
            return file.read(len(_START_OF_A_PAGE)).lower() not in (b"", _START_OF_A_PAGE)
    except OSError:
        return True


def save(page: str, path: str) -> None:
    """A FIFO waits for its reader. Ctrl-C raises `Interrupted`."""
    interrupts.set_waiting_for_input(True)
    try:
        if interrupts.take_ctrl_c():
            raise interrupts.Interrupted
        with open(path.encode("latin-1"), "wb") as file:
            file.write(page.encode("utf-8"))
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}")
    finally:
        interrupts.set_waiting_for_input(False)


def _is_same_file(one: str, other: str) -> bool:
    try:
        return os.path.samefile(one.encode("latin-1"), other.encode("latin-1"))
    except OSError:
        return False
