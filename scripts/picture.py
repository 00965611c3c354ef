"""Draws the README's picture: one step of a `view` page, as Chromium shows it."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Playwright, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
PICTURE = ROOT / "docs" / "images" / "stack.png"
PROGRAM = "examples/booklet/counter.smi"
SENTENCE = "Stored 10 in count"  # of the step to show
NO_CHROMIUM = "Chromium is not on the PATH. Set CHROMIUM, or on Debian: sudo apt-get install chromium"


def find_chromium() -> str | None:
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else ["chromium", "chromium-browser"]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright: Playwright, chromium: str) -> Browser:
    return playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])


def screenshot(chromium: str, path: Path) -> bytes:
    with sync_playwright() as playwright:
        page = launch(playwright, chromium).new_page(viewport={"width": 1280, "height": 720}, color_scheme="light")
        page.goto(path.as_uri())
        while SENTENCE not in page.inner_text(".sentence"):
            if page.get_attribute("#timeline", "aria-valuenow") == page.get_attribute("#timeline", "aria-valuemax"):
                sys.exit(f"No step of {PROGRAM} says `{SENTENCE}`")
            page.keyboard.press("ArrowRight")
        return page.screenshot()


def main() -> None:
    chromium = find_chromium()
    if chromium is None:
        sys.exit(NO_CHROMIUM)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "page.html"
        subprocess.run([sys.executable, "-m", "smilang", "view", PROGRAM, "-o", path], cwd=ROOT, check=True)
        image = Image.open(io.BytesIO(screenshot(chromium, path))).convert("RGB")
    PICTURE.parent.mkdir(exist_ok=True)
    image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(PICTURE, optimize=True)
    print(f"Wrote {PICTURE.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
