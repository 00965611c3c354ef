"""The exercises: for each, its file, its class, its language and its programs."""

from __future__ import annotations

import importlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent


class Refusal(Exception):
    """The command can't do what it was asked. `status` is its exit code: 2 for wrong usage, 3 for a wrong program."""

    def __init__(self, text: str, status: int = 2) -> None:
        super().__init__(text)
        self.status = status


@dataclass(frozen=True)
class Chapter:
    """`folders` are those of programs/ that it runs, easiest first."""

    name: str
    title: str
    class_name: str
    folders: tuple[str, ...]
    has_contexts: bool = False
    has_pages: bool = False
    has_closures: bool = False
    has_non_local_return: bool = False
    has_jumps: bool = False
    is_extra: bool = False

    @property
    def module(self) -> str:
        return "with_jit" if self.has_jumps else "chapter" + self.name.replace(".", "_")

    @property
    def file_name(self) -> str:
        return self.module + ".py"

    @property
    def label(self) -> str:
        return "the JIT exercise" if self.has_jumps else ("section " if self.is_extra else "chapter ") + self.name

    def solution(self) -> Any:
        return getattr(importlib.import_module("smilang.course.solutions." + self.module), self.class_name)

    def programs(self) -> list[Path]:
        return [path for folder in self.folders for path in sorted((HERE / "programs" / folder).glob("*.smi"))]


# fmt: off
CHAPTERS = {chapter.name: chapter for chapter in [
    Chapter("3", "contexts", "ContextInterpreter", ("calls",), has_contexts=True),
    Chapter("4", "a stack", "StackInterpreter", ("calls",)),
    Chapter("5", "stack pages", "StackPagesInterpreter", ("calls", "pages"), has_pages=True),
    Chapter("5.4", "the hot split", "HotSplitInterpreter", ("calls", "pages", "hot-split"),
            has_pages=True, is_extra=True),
    Chapter("6", "closures on contexts", "ClosureContextInterpreter", ("calls", "closures", "outer-chain", "returns"),
            has_contexts=True, has_closures=True, has_non_local_return=True),
    Chapter("7", "temp vectors", "SimplifiedClosureStackInterpreter", ("calls", "closures"), has_closures=True),
    Chapter("8", "non-local return", "RealClosureStackInterpreter", ("calls", "closures", "returns"),
            has_closures=True, has_non_local_return=True),
    Chapter("jit", "a JIT", "run", ("jumps",), has_jumps=True, is_extra=True),
]}
# fmt: on
REQUIRED = [chapter for chapter in CHAPTERS.values() if not chapter.is_extra]


def chapter_named(name: str) -> Chapter:
    if name not in CHAPTERS:
        raise Refusal(f"there is no exercise for chapter {name!r}; choose one of {', '.join(CHAPTERS)}")
    return CHAPTERS[name]
