"""`make playground`: write the static files of the playground. docs/playground.md describes them.

    python3 scripts/build_playground.py [FOLDER]
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from toolchain import ROOT

sys.path.insert(0, str(ROOT))

from smilang.course import handouts, skeletons  # noqa: E402
from smilang.course.chapters import CHAPTERS, HERE, Chapter  # noqa: E402
from smilang.running.settings import ENGINES  # noqa: E402

SOURCES = ROOT / "playground"
MODULES = ROOT / "node_modules"
EXAMPLES = ROOT / "examples"
FETCHED_BY_PYODIDE = ["pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"]


def catalogue() -> dict[str, object]:
    """playground/catalogue.js says what it holds."""
    paths = [*sorted(EXAMPLES.glob("*.smi")), *sorted(EXAMPLES.glob("booklet/*.smi"))]
    examples = {path.relative_to(EXAMPLES).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    return {"engines": ENGINES, "examples": examples, "exercises": [exercise(each) for each in CHAPTERS.values()]}


def exercise(chapter: Chapter) -> dict[str, object]:
    return {
        "name": chapter.name,
        "title": f"{chapter.name}: {chapter.title}",
        "file": chapter.file_name,
        "handout": handouts.handout(chapter),
        "skeleton": skeletons.skeleton(chapter),
        "solution": skeletons.solved(chapter),
        "programs": [] if chapter.is_jit else [path.relative_to(HERE).as_posix() for path in chapter.programs()],
    }


def pack_python(path: Path) -> None:
    """The worker unpacks this in its current folder, so `--load examples/shapes` works as it does in a clone."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.write(SOURCES / "bridge.py", "bridge.py")
        for file in sorted([*(ROOT / "smilang").rglob("*"), *EXAMPLES.rglob("*")]):
            if file.is_file() and file.suffix != ".pyc":
                zipped.write(file, file.relative_to(ROOT))


def licences() -> str:
    texts = [f"SmiLang\n\n{(ROOT / 'LICENSE').read_text(encoding='utf-8')}"]
    for place, package in json.loads((ROOT / "package-lock.json").read_bytes())["packages"].items():
        if place and not package.get("dev"):
            heading = f"{place.removeprefix('node_modules/')} {package['version']}, from npm: {package['license']}"
            notices = [path.read_text(encoding="utf-8") for path in (ROOT / place).glob("LICENSE*")]
            texts.append("\n\n".join([heading, *notices]))
    return f"\n\n{'-' * 80}\n".join(texts)


def bundle(folder: Path, imported: dict[str, object]) -> None:
    """`imported` are the JSON files that the scripts import, and that only the build can write."""
    with tempfile.TemporaryDirectory() as scratch:
        for name, content in imported.items():
            Path(scratch, name).write_text(json.dumps(content))
        esbuild = [str(MODULES / ".bin" / "esbuild"), "--bundle", "--minify", "--log-level=error", f"--outdir={folder}"]
        # A module is refused on a page that is opened as a file, which then could not say that it needs a server.
        for entries in [["main.js", "style.css"], ["worker.js", "--format=esm", "--external:node:*", "--external:ws"]]:
            subprocess.run([*esbuild, *entries], cwd=SOURCES, env={**os.environ, "NODE_PATH": scratch}, check=True)


def build(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(SOURCES / "index.html", folder / "index.html")
    for name in ["pyodide.asm.js", *FETCHED_BY_PYODIDE]:
        shutil.copyfile(MODULES / "pyodide" / name, folder / name)
    pack_python(folder / "smilang.zip")
    (folder / "licences.txt").write_text(licences(), encoding="utf-8")
    size = sum((folder / name).stat().st_size for name in [*FETCHED_BY_PYODIDE, "smilang.zip"])
    bundle(folder.resolve(), {"catalogue.json": catalogue(), "download-size.json": size})


if __name__ == "__main__":
    chosen = Path(sys.argv[1] if len(sys.argv) > 1 else os.path.relpath(ROOT / "build" / "playground"))
    build(chosen)
    print(f"Wrote {chosen / 'index.html'}. To try it: python3 -m http.server --bind localhost --directory {chosen}")
