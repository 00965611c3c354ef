"""`course start`: makes the student's folder from the solutions, so that the two can't drift apart.

A method is an exercise if its docstring ends by naming its section, or its step. The skeleton keeps the docstring.
"""

from __future__ import annotations

import ast
import re
from pathlib import Path

from smilang.course import handouts
from smilang.course.chapters import CHAPTERS, HERE, Chapter, Refusal
from smilang.course.hints import hint_names, without_hints

_NAMES_ITS_SECTION = re.compile(r"(Sections?|Step)\s\d[\d.]*(\sand\s[\d.]+)?\.$")


def solved(chapter: Chapter) -> str:
    """The solution, as a file that builds on the student's earlier ones."""
    source = (HERE / "solutions" / chapter.file_name).read_text(encoding="utf-8")
    return source.replace("from smilang.course.solutions.", "from ")


def skeleton(chapter: Chapter) -> str:
    source = solved(chapter)
    lines = source.splitlines(keepends=True)
    methods = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef)]
    for method in sorted(methods, key=lambda node: -node.lineno):
        if _NAMES_ITS_SECTION.search(ast.get_docstring(method) or ""):
            docstring = method.body[0]
            hole = " " * docstring.col_offset + "raise NotImplementedError\n"
            lines[docstring.end_lineno : method.end_lineno] = [hole]
    return without_hints("".join(lines), hint_names(source))


def start(folder: Path, last_solved: Chapter | None) -> list[str]:
    """Answers what to tell the student. A file is replaced only if it is a skeleton that nobody has touched."""
    chapters = list(CHAPTERS.values())
    wanted = chapters[: chapters.index(last_solved) + 1] if last_solved else []
    if last_solved and last_solved.stands_alone:
        wanted = [last_solved]
    files = {each.file_name: solved(each) if each in wanted else skeleton(each) for each in chapters}
    files.update({f"{each.name}.md" if each.stands_alone else "README.md": handouts.handout(each) for each in chapters})
    files["test_course.py"] = handouts.TEST.format(home=str(HERE.parents[1]))
    for path in sorted((HERE / "programs").glob("*/*.smi")):
        files[path.relative_to(HERE).as_posix()] = path.read_text(encoding="utf-8")
    untouched = {each.file_name: skeleton(each).encode() for each in wanted}
    written, notes = 0, []
    try:
        for name, text in files.items():
            path = folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            found = path.read_bytes() if path.exists() else None
            if found is None or found == untouched.get(name):
                path.write_bytes(text.encode())
                written += 1
            elif name in untouched and found != text.encode():
                notes.append(f"Kept {path}, which has your work. Rename it and run this again to get the solution.")
    except OSError as error:
        raise Refusal(f"cannot write {error.filename or folder}: {error.strerror}") from None
    kept = f", and kept {len(files) - written} that were there" if written < len(files) else ""
    return [f"Wrote {written} file{'s' * (written != 1)} in {folder}{kept}.", *notes]
