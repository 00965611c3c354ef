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
    """`folders` are those of programs/ that it runs, easiest first. `base` is the chapter that it builds on."""

    name: str
    title: str
    class_name: str
    folders: tuple[str, ...]
    base: str = ""
    has_contexts: bool = False
    has_pages: bool = False
    has_closures: bool = False
    has_non_local_return: bool = False
    has_classes: bool = False
    has_heap: bool = False
    is_jit: bool = False
    is_extra: bool = False

    @property
    def stands_alone(self) -> bool:
        """It is not in the booklet, and builds on an interpreter that is given."""
        return self.has_classes or self.has_heap

    @property
    def module(self) -> str:
        return (
            self.name if self.stands_alone else "with_jit" if self.is_jit else "chapter" + self.name.replace(".", "_")
        )

    @property
    def file_name(self) -> str:
        return self.module + ".py"

    @property
    def label(self) -> str:
        if self.is_jit or self.stands_alone:
            return f"the {'JIT' if self.is_jit else self.name} exercise"
        return ("section " if self.is_extra else "chapter ") + self.name

    def solution(self, class_name: str = "") -> Any:
        module = importlib.import_module("smilang.course.solutions." + self.module)
        return getattr(module, class_name or self.class_name)

    def programs(self) -> list[Path]:
        return [path for folder in self.folders for path in sorted((HERE / "programs" / folder).glob("*.smi"))]


# fmt: off
CHAPTERS = {chapter.name: chapter for chapter in [
    Chapter("3", "contexts", "ContextInterpreter", ("calls",), has_contexts=True),
    Chapter("4", "a stack", "StackInterpreter", ("calls",)),
    Chapter("5", "stack pages", "StackPagesInterpreter", ("calls", "pages"), "4", has_pages=True),
    Chapter("5.4", "the hot split", "HotSplitInterpreter", ("calls", "pages", "hot-split"), "5",
            has_pages=True, is_extra=True),
    Chapter("6", "closures on contexts", "ClosureContextInterpreter", ("calls", "closures", "outer-chain", "returns"),
            "3", has_contexts=True, has_closures=True, has_non_local_return=True),
    Chapter("7", "temp vectors", "SimplifiedClosureStackInterpreter", ("calls", "closures"), "4", has_closures=True),
    Chapter("8", "non-local return", "RealClosureStackInterpreter", ("calls", "closures", "returns"), "7",
            has_closures=True, has_non_local_return=True),
    Chapter("lookup", "sends and their caches", "InlineCacheInterpreter", ("sends",), has_classes=True, is_extra=True),
    Chapter("refcount", "reference counting", "CountingInterpreter", ("heap",), has_heap=True, is_extra=True),
    Chapter("marksweep", "mark and sweep", "MarkSweepInterpreter", ("heap",), has_heap=True, is_extra=True),
    Chapter("copying", "a copying collector", "CopyingInterpreter", ("heap",), has_heap=True, is_extra=True),
    Chapter("jit", "a JIT", "run", ("jumps",), is_jit=True, is_extra=True),
]}
# fmt: on
REQUIRED = [chapter for chapter in CHAPTERS.values() if not chapter.is_extra]


def chapter_named(name: str) -> Chapter:
    if name not in CHAPTERS:
        raise Refusal(f"there is no exercise for chapter {name!r}; choose one of {', '.join(CHAPTERS)}")
    return CHAPTERS[name]
