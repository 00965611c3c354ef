"""What the page asks of Python. It runs on Pyodide, in worker.js, which passes on all that is printed."""

from __future__ import annotations

import contextlib
import io
import shlex
import sys
from pathlib import Path

from smilang.cli import table
from smilang.cli.main import main
from smilang.cli.options import parse_arguments
from smilang.cli.rows import Option
from smilang.rlib import system
from smilang.running.usage import UsageError

PROGRAM = Path("program.smi")
PAGE = Path("page.html")
FOLDER = Path("course")

# The parser and `ast` recurse. The VM can't ask a browser for the size of its stack, and would settle for too few.
_PYTHON_FRAMES = 20_000
# A link chooses the options, so none may name a file to write.
_NOT_FROM_THE_PAGE = [table.OUTPUT, table.CODE, table.ENGINE, table.HELP, table.VERSION]


def run(source: str, engine: str, options: str) -> int:
    return _command("run", source, options, ["--stats", f"--engine={engine}"], [table.STEPS])


def dis(source: str, engine: str, options: str) -> int:
    how = "--tree" if engine == "ast" else f"--engine={engine}"
    return _command("dis", source, options, [how], [table.STEPS, table.ENTRY])


def view(source: str, engines: str, options: str) -> str | None:
    PAGE.unlink(missing_ok=True)
    _command("view", source, options, [f"--engine={engines}", f"-o={PAGE}"], [])
    return _page()


def _command(name: str, source: str, options: str, added: list[str], left_out: list[Option]) -> int:
    """The options are read as those of `view`, which takes all that `run` does."""
    try:
        request = parse_arguments(system.arguments(["view", str(PROGRAM), *shlex.split(options)]))
        for option in filter(request.has, _NOT_FROM_THE_PAGE):
            raise UsageError(f"{option.name} can't be used in the playground")
    except (UsageError, ValueError) as error:
        reason = _decoded(error.message) if isinstance(error, UsageError) else "a quote is never closed"
        print(f"In the options: {reason}", file=sys.stderr)
        return 2
    PROGRAM.write_text(source, encoding="utf-8", errors="replace")
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(_PYTHON_FRAMES)
    try:
        return main(["smilang", *added, *map(_decoded, request.arguments_for(name, left_out))])
    finally:
        sys.setrecursionlimit(usual)


def _decoded(text: str) -> str:
    return text.encode("latin-1").decode("utf-8", "replace")


def _page() -> str | None:
    return PAGE.read_text(encoding="utf-8") if PAGE.exists() else None


def _course(*words: str | Path) -> int:
    from smilang.course import command  # only for those who take the course, so that the page is ready sooner

    return command.main([str(word) for word in words])


def check(work: dict[str, str], exercise: str) -> int:
    return _course("check", _folder_with(work), exercise)


def picture(work: dict[str, str], exercise: str, program: str) -> str | None:
    PAGE.unlink(missing_ok=True)
    _course("view", _folder_with(work), exercise, FOLDER / program, "-o", PAGE)
    return _page()


def archive(work: dict[str, str]) -> bytes:
    import zipfile

    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as zipped:
        for path in sorted(_folder_with(work).rglob("*")):
            zipped.write(path)
    return data.getvalue()


def _folder_with(work: dict[str, str]) -> Path:
    """What `course start` writes, with the student's files in place of their skeletons."""
    if not FOLDER.exists():
        with contextlib.redirect_stdout(io.StringIO()):
            _course("start", FOLDER)
    for name, text in work.items():
        (FOLDER / name).write_text(text, encoding="utf-8", errors="replace")
    return FOLDER
