"""Draws the manual's pictures, as Chromium shows them: one step of a `view` page, and the sample page of `explain`."""

from __future__ import annotations

import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Playwright, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from smilang.tools.explain.page import page_of  # noqa: E402

SAMPLE = ROOT / "tests" / "tools" / "samples" / "explain-1.json"
PROGRAM = "examples/booklet/counter.smi"
SENTENCE = "Stored 10 in count"  # of the step to show
NO_CHROMIUM = "Chromium is not on the PATH. Set CHROMIUM, or on Debian: sudo apt-get install chromium"


def find_chromium() -> str | None:
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else ["chromium", "chromium-browser"]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright: Playwright, chromium: str) -> Browser:
    return playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])


def screenshot(chromium: str, path: Path, sentence: str) -> bytes:
    """With a `sentence`, it steps through the page until that is said."""
    with sync_playwright() as playwright:
        page = launch(playwright, chromium).new_page(viewport={"width": 1280, "height": 720}, color_scheme="light")
        page.goto(path.as_uri())
        while sentence and sentence not in page.inner_text(".sentence"):
            if page.get_attribute("#timeline", "aria-valuenow") == page.get_attribute("#timeline", "aria-valuemax"):
                sys.exit(f"No step of {PROGRAM} says `{sentence}`")
            page.keyboard.press("ArrowRight")
        return page.screenshot()


def save(picture: bytes, name: str) -> None:
    image, path = Image.open(io.BytesIO(picture)).convert("RGB"), ROOT / "docs" / "images" / name
    image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"Wrote {path.relative_to(ROOT)}")


def main() -> None:
    chromium = find_chromium()
    if chromium is None:
        sys.exit(NO_CHROMIUM)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "page.html"
        subprocess.run([sys.executable, "-m", "smilang", "view", PROGRAM, "-o", path], cwd=ROOT, check=True)
        save(screenshot(chromium, path, SENTENCE), "stack.png")
        path.write_text(page_of(json.loads(SAMPLE.read_text(encoding="utf-8"))), encoding="utf-8")
        save(screenshot(chromium, path, ""), "explain.png")


if __name__ == "__main__":
    main()
