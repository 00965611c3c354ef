"""Packs recordings and the files of assets/ into one HTML file.

The recordings are JSON, compressed, in Base64. That keeps the page small, and no character of a program or of its
output ever stands in the HTML itself.
"""

import base64
import json
import re
import zlib
from importlib import resources
from typing import Callable

from smilang.library.prelude import PRELUDE
from smilang.running.settings import Settings
from smilang.syntax.nodes import Unit
from smilang.tools.view.alignment import Alignment
from smilang.tools.view.code import Code, Text
from smilang.tools.view.recording import Recording
from smilang.tools.view.text import decoded, one_line

_LONGEST_MESSAGE = 300  # bytes


def page_of(unit: Unit, recordings: list[Recording]) -> str:
    data = json.dumps(_run(unit, recordings), separators=(",", ":"), ensure_ascii=False)
    packed = base64.b64encode(zlib.compress(data.encode("utf-8"))).decode("ascii")
    page = re.sub(r'<link rel="stylesheet" href="(.+?)">', _inline("style"), _asset("page.html"))
    page = re.sub(r'<script src="(.+?)"></script>', _inline("script"), page)
    return page.replace("THE PACKED RUN", packed)


def _asset(name: str) -> str:
    return (resources.files("smilang.tools.view") / "assets" / name).read_text(encoding="utf-8")


def _inline(tag: str) -> Callable[[re.Match[str]], str]:
    return lambda match: f"<{tag}>\n{_asset(match[1])}</{tag}>"


def _run(unit: Unit, recordings: list[Recording]) -> dict[str, object]:
    program, prelude, alignment = Text(unit), Text(PRELUDE), Alignment(recordings)
    machines = [_machine(each, Code(program, prelude, each.launch.compiler.options.scheme)) for each in recordings]
    return {
        "name": decoded(unit.source.name),
        "program": decoded(unit.source.text),
        "prelude": decoded(PRELUDE.source.text),
        "machines": machines,
        "moments": alignment.moments,
        "partedAt": alignment.parted_at,
    }


def _machine(recording: Recording, code: Code) -> dict[str, object]:
    history, failure = recording.watcher.history, recording.output.failure
    states = [(code.number(each.instruction), code.number(each.own_site), *each[2:]) for each in recording.states]
    return {
        "engine": recording.launch.settings.engine,
        "description": _description(recording.launch.settings),
        "states": states,
        "heads": history.heads.items(),
        "rows": history.rows.items(),
        "versions": history.versions,
        "output": recording.output.pieces,
        "failure": failure and f"{failure.kind}: {one_line(failure.message[:_LONGEST_MESSAGE])}",
        "failedAt": recording.failed_at,
        "cutOff": recording.cut_off,
        **code.as_json(),
    }


def _description(settings: Settings) -> str:
    if settings.engine == "context":
        return "contexts on the heap, linked by their senders"
    where = f"pages of {settings.page_size:,} slots" if settings.page_size > 0 else "one unbroken stack"
    frames = "callers spilled to" if settings.engine == "jit" else "frames in"
    return f"{frames} {where}; closure scheme: {settings.closures}"
