"""Loads a student's files and runs their code, so that an exception or an endless loop becomes a short message."""

from __future__ import annotations

import _thread
import importlib
import linecache
import signal
import sys
import threading
import time
import traceback
from pathlib import Path
from types import FrameType
from typing import Any, Callable, TypeVar

from smilang.course.chapters import CHAPTERS, Chapter

T = TypeVar("T")
PATIENCE = 2.0  # CPU seconds for one instruction. A student who sits in a debugger uses none.


class _Endless(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it pass."""


class Crash(Exception):
    """`kind` is unwritten, endless or exception. `file` and `line` are the innermost place in the student's code."""

    def __init__(self, kind: str, text: str, cause: BaseException | None = None, file: str = "", line: int = 0) -> None:
        super().__init__(text)
        self.kind = kind
        self.cause = cause
        self.file = file
        self.line = line


class Student:
    """Use it in a `with`, which starts the watch for endless loops."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._home = folder.resolve()
        self._deadline: float | None = None
        self._interrupting = False
        self._done = threading.Event()
        self._watcher = threading.Thread(target=self._watch, daemon=True)

    def __enter__(self) -> Student:
        if threading.current_thread() is threading.main_thread():  # Python can interrupt no other
            self._previous_handler = signal.signal(signal.SIGINT, self._interrupted)
            self._watcher.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._watcher.is_alive():
            self._done.set()
            self._watcher.join()
            signal.signal(signal.SIGINT, self._previous_handler)

    def _watch(self) -> None:
        while not self._done.wait(0.05):
            deadline = self._deadline
            if deadline is not None and time.process_time() > deadline:
                self._interrupting = True
                _thread.interrupt_main()

    def _interrupted(self, number: int, frame: FrameType | None) -> None:
        if not self._interrupting:
            raise KeyboardInterrupt
        self._interrupting = False
        if self._deadline is not None:
            raise _Endless

    def wait_again(self) -> None:
        self._deadline = time.process_time() + PATIENCE

    def run(self, action: Callable[[], T]) -> T:
        """Whatever goes wrong in the action comes out as a Crash."""
        try:
            try:
                self.wait_again()
                return action()
            finally:
                self._deadline = None
        except (Exception, SystemExit, _Endless) as error:
            raise self._crash(error) from None

    def load(self, chapter: Chapter) -> Any:
        """The student's class, read afresh from the files."""
        path = self.folder / chapter.file_name
        if not path.is_file():
            raise Crash("exception", f"There is no {path}. `smilang course start {self.folder}` writes it.")
        modules, writes_bytecode = [each.module for each in CHAPTERS.values()], sys.dont_write_bytecode
        hidden = {name: sys.modules.pop(name) for name in modules if name in sys.modules}
        sys.path.insert(0, str(self._home))
        sys.dont_write_bytecode = True  # or an edit made within the same second could go unseen
        importlib.invalidate_caches()
        linecache.clearcache()
        try:
            module = self.run(lambda: importlib.import_module(chapter.module))
        finally:
            sys.path.remove(str(self._home))
            sys.dont_write_bytecode = writes_bytecode
            loaded = [sys.modules.pop(name) for name in modules if name in sys.modules]
            sys.modules.update(hidden)
        for value in [value for each in loaded for value in vars(each).values()]:
            names = [getattr(value, "__module__", ""), getattr(value, "__name__", "")]
            if any(str(name).startswith("smilang.course.solutions") for name in names):
                raise Crash("exception", f"{path} rests on the course's own solutions, so it proves nothing.")
        if not hasattr(module, chapter.class_name):
            raise Crash("exception", f"{path} has to define {chapter.class_name}.")
        return getattr(module, chapter.class_name)

    def _crash(self, error: BaseException) -> Crash:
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
            kind, text = "endless", f"Your code was still running after {PATIENCE:g} seconds: an endless loop?"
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
