"""`course start`: makes the student's folder from the solutions, so that the two can't drift apart.

A method is an exercise if its docstring ends by naming its section, or its step. The skeleton keeps the docstring.
"""

from __future__ import annotations

import ast
import re
from pathlib import Path

from smilang.course import handouts
from smilang.course.chapters import CHAPTERS, HERE, Chapter, Refusal, chapter_named
from smilang.course.hints import hint_names, without_hints

_NAMES_ITS_SECTION = re.compile(r"(Sections?|Step)\s\d[\d.]*(\sand\s[\d.]+)?\.$")


def solved(chapter: Chapter) -> str:
    """The solution, as a file that builds on the student's earlier ones."""
    source = (HERE / "solutions" / chapter.file_name).read_text(encoding="utf-8")
    return source.replace("from smilang.course.solutions.", "from ")


def exercises_in(tree: ast.AST) -> list[ast.FunctionDef]:
    """The methods that a student writes."""
    methods = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    return [each for each in methods if _NAMES_ITS_SECTION.search(ast.get_docstring(each) or "")]


def skeleton(chapter: Chapter) -> str:
    source = solved(chapter)
    lines = source.splitlines(keepends=True)
    for method in sorted(exercises_in(ast.parse(source)), key=lambda node: -node.lineno):
        docstring = method.body[0]
        lines[docstring.end_lineno : method.end_lineno] = [" " * docstring.col_offset + "raise NotImplementedError\n"]
    return without_hints("".join(lines), hint_names(source))


def _solved_by(name: str) -> list[Chapter]:
    """What `--solved NAME` fills in. The booklet's chapters come in order, but lookup and the collectors do not."""
    if name == "all":
        return list(CHAPTERS.values())
    last, in_order = chapter_named(name), [each for each in CHAPTERS.values() if not each.stands_alone]
    return [last] if last.stands_alone else in_order[: in_order.index(last) + 1]


def start(folder: Path, last_solved: str | None = None) -> list[str]:
    """Answers what to tell the student. A file is replaced only if it is a skeleton that nobody has touched."""
    chapters, wanted = CHAPTERS.values(), [] if last_solved is None else _solved_by(last_solved)
    files = {each.file_name: solved(each) if each in wanted else skeleton(each) for each in chapters}
    files.update({f"{each.name}.md" if each.stands_alone else "README.md": handouts.handout(each) for each in chapters})
    files["test_course.py"] = handouts.TEST.format(home=str(HERE.parents[1]))
    for path in sorted((HERE / "programs").glob("*/*.smi")):
        files[path.relative_to(HERE).as_posix()] = path.read_text(encoding="utf-8")
    untouched = {each.file_name: skeleton(each).encode() for each in wanted}
    written, notes = 0, []
    try:
        added = [each for each in chapters if not (folder / each.file_name).exists()]
        if len(added) < len(chapters):  # The README that is there may be too old to name them.
            notes += [f"Added {each.file_name}." + f" Read {each.name}.md first." * each.stands_alone for each in added]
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
