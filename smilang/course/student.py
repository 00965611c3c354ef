"""Loads a student's files and runs their code, so that an exception or an endless loop becomes a short message."""

from __future__ import annotations

import ast
import importlib
import linecache
import sys
import traceback
from functools import partial
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, Callable, TypeVar

from smilang.course.chapters import CHAPTERS, Chapter

T = TypeVar("T")
MOST_TURNS = 200_000  # of the student's loops, in one instruction


class _Endless(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it pass."""


class _CountingLoader(SourceFileLoader):
    """Starts each turn of each loop with a call to `count_turn`.

    Unlike a timer, that needs no thread or signal, which Python lacks in a browser, and leaves a debugger in peace.
    """

    def __init__(self, name: str, path: str, count_turn: Callable[[], None]) -> None:
        super().__init__(name, path)
        self._count_turn = count_turn

    def get_code(self, name: str) -> CodeType:
        tree = ast.parse(self.get_data(self.path), self.path)
        for loop in [node for node in ast.walk(tree) if isinstance(node, (ast.While, ast.For))]:
            call = ast.Expr(ast.Call(ast.Name("__count_turn__", ast.Load()), [], []))
            loop.body.insert(0, ast.copy_location(call, loop.test if isinstance(loop, ast.While) else loop.target))
        return compile(ast.fix_missing_locations(tree), self.path, "exec", dont_inherit=True)

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__count_turn__"] = self._count_turn
        super().exec_module(module)


class Crash(Exception):
    """`kind` is that of a Failure. `file` and `line` are the innermost place in the student's code."""

    def __init__(self, kind: str, text: str, cause: BaseException | None = None, file: str = "", line: int = 0) -> None:
        super().__init__(text)
        self.kind = kind
        self.cause = cause
        self.file = file
        self.line = line


class Mismatch(Exception):
    """What the checker finds wrong. `mistake` is a key of the run's `advice`, or "". `places` are what the picture
    marks, such as "slot 4"."""

    def __init__(self, message: str, mistake: str = "", *places: str) -> None:
        super().__init__(message)
        self.mistake = mistake
        self.places = places


class Student:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._home = folder.resolve()
        self._most_turns = self._turns_left = MOST_TURNS

    def _count_turn(self) -> None:
        self._turns_left -= 1
        if self._turns_left < 0:
            raise _Endless

    def reset_turns(self) -> None:
        self._turns_left = self._most_turns

    def run(self, action: Callable[[], T], most_turns: int = MOST_TURNS) -> T:
        """Whatever goes wrong in the action comes out as a Crash."""
        self._most_turns = self._turns_left = most_turns
        return self.read(action)

    def read(self, action: Callable[[], T]) -> T:
        """Like `run`, for an action that only looks at the student's objects, and so needs no turns of its own."""
        try:
            return action()
        except (Exception, SystemExit, _Endless) as error:
            raise self._crash(error) from None

    def load(self, chapter: Chapter, class_name: str = "") -> Any:
        """The student's class, read afresh from the files."""
        path, class_name = self.folder / chapter.file_name, class_name or chapter.class_name
        if not path.is_file():
            raise Crash("exception", f"There is no {path}. `smilang course start {self.folder}` writes it.")
        home = str(self._home)
        modules = [each.module for each in CHAPTERS.values()]
        hidden = {name: sys.modules.pop(name) for name in modules if name in sys.modules}
        loader: Any = partial(_CountingLoader, count_turn=self._count_turn)
        sys.path.insert(0, home)
        sys.path_importer_cache[home] = FileFinder(home, (loader, [".py"]))
        linecache.clearcache()
        try:
            module = self.run(lambda: importlib.import_module(chapter.module))
        finally:
            sys.path.remove(home)
            sys.path_importer_cache.pop(home, None)
            own = [name for name, each in sys.modules.items() if "__count_turn__" in getattr(each, "__dict__", ())]
            loaded = [sys.modules.pop(name) for name in own]
            sys.modules.update(hidden)
        for value in [value for each in loaded for value in vars(each).values()]:
            names = [getattr(value, "__module__", ""), getattr(value, "__name__", "")]
            if any(str(name).startswith("smilang.course.solutions") for name in names):
                raise Crash("exception", f"{path} rests on the course's own solutions, so it proves nothing.")
        if not hasattr(module, class_name):
            raise Crash("exception", f"{path} has to define {class_name}.")
        return getattr(module, class_name)

    def _crash(self, error: BaseException) -> Crash:
        if isinstance(error, Mismatch):
            return Crash("difference", str(error), error)
        own = [
            (frame.f_code, line)
            for frame, line in traceback.walk_tb(error.__traceback__)
            if Path(frame.f_code.co_filename).parent == self._home
        ]
        what = f"{type(error).__name__}: {str(error)[:300]}".rstrip(": ")
        if isinstance(error, SyntaxError) and error.filename and Path(error.filename).parent == self._home:
            file, line = str(self.folder / Path(error.filename).name), error.lineno or 0
            text = f"Python can't read your file: {error.msg}\n  {file}:{line}: {(error.text or '').strip()}"
            return Crash("exception", text, error, file, line)
        kind, text = "exception", f"Your code raised {what}"
        if isinstance(error, _Endless):
            kind, text = "endless", f"Your code was still looping after {self._most_turns:,} turns: an endless loop?"
        elif isinstance(error, RecursionError):
            kind, text = "endless", "Your code calls itself without end (RecursionError)."
        elif not own:
            text = f"The checker could not use your interpreter ({what}). Keep the skeleton's fields and methods."
        if not own:
            return Crash(kind, text, error)
        places = [(code, str(self.folder / Path(code.co_filename).name), line) for code, line in own[-3:]]
        code, file, line = places[-1]
        if isinstance(error, NotImplementedError):
            task = code.co_consts[0] if isinstance(code.co_consts[0], str) else ""
            text = f"Begin with `{code.co_name}`, at {file}:{code.co_firstlineno}. It has no body yet."
            lines = "".join(f"\n  {each.strip()}" for each in task.splitlines())
            return Crash("unwritten", text + lines, error, file, line)
        for code, shown, number in dict.fromkeys(places):
            text += f"\n  {shown}:{number}, in {code.co_name}: {linecache.getline(code.co_filename, number).strip()}"
        return Crash(kind, text, error, file, line)
