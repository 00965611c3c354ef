"""Packs recordings and the files of assets/ into one HTML file.

The recordings are JSON, compressed, in Base64. That keeps the page small, and no character of a program or of its
output ever stands in the HTML itself.
"""

from __future__ import annotations

import base64
import json
import re
import zlib
from importlib import resources
from typing import Callable, Sequence

from smilang.library.loader import is_built_in
from smilang.running.settings import Settings
from smilang.syntax.nodes import Unit
from smilang.tools.sends import HEADINGS
from smilang.tools.view.alignment import Alignment
from smilang.tools.view.code import Code, SourceText
from smilang.tools.view.recording import Recording
from smilang.tools.view.steps import Step, machine_of
from smilang.tools.view.text import decoded, one_line

_LONGEST_MESSAGE = 300  # bytes


def page_of(unit: Unit, recordings: list[Recording]) -> str:
    return _page(_run(unit, recordings))


def page_of_steps(
    name: str,
    source: str,
    machine: str,
    steps: Sequence[Step],
    description: str = "",
    failure: str | None = None,
    cut_off: bool = False,
    expected: Step | None = None,
) -> str:
    """The page for a run of some other interpreter, which the page calls `machine`. `steps.py` has an example.

    `failure` names an error at the last step. `cut_off` says that the program had not ended by then.

    If the last step is wrong, `expected` is the right one, and `failure` says how they differ, with code in backticks.
    The page then opens at that step, with the two side by side.
    """
    if not steps:
        raise ValueError("a page needs at least one step")
    last = len(steps) - 1
    own = {"name": machine, "description": description, **machine_of(steps, source)}
    machines = [{**own, "cutOff": "steps" if cut_off else ""}]
    if expected is None:
        machines[0].update(failure=failure, failedAt=last)
    else:
        right = machine_of([*steps[:-1], expected], source)
        machines.append({"name": "expected", "description": "what a right interpreter does", **right})
    moments = [(step,) * len(machines) for step in range(last + 1)]
    difference = None if expected is None else failure or ""
    return _page({"name": name, "program": source, "machines": machines, "moments": moments, "difference": difference})


def _page(run: dict[str, object]) -> str:
    data = json.dumps(run, separators=(",", ":"), ensure_ascii=False)
    packed = base64.b64encode(zlib.compress(data.encode("utf-8", "replace"))).decode("ascii")
    page = re.sub(r'<link rel="stylesheet" href="(.+?)">', _inline("style"), _asset("page.html"))
    page = re.sub(r'<script src="(.+?)"></script>', _inline("script"), page)
    return page.replace("THE PACKED RUN", packed)


def _asset(name: str) -> str:
    return (resources.files("smilang.tools.view") / "assets" / name).read_text(encoding="utf-8")


def _inline(tag: str) -> Callable[[re.Match[str]], str]:
    return lambda match: f"<{tag}>\n{_asset(match[1])}</{tag}>"


def _run(unit: Unit, recordings: list[Recording]) -> dict[str, object]:
    compiled = [each for recording in recordings for each in recording.launch.compiler.linker.bindings]
    program = SourceText([each for each in compiled if not is_built_in(each)], unit.source)
    prelude, alignment = SourceText([each for each in compiled if is_built_in(each)]), Alignment(recordings)
    machines = [_machine(each, Code(program, prelude, each)) for each in recordings]
    if len({each.launch.settings.closures for each in recordings}) > 1:
        for machine, each in zip(machines, recordings):
            machine["name"] = each.launch.settings.closures
    return {
        "name": decoded(unit.source.name),
        "program": decoded(program.text),
        "files": program.files(),
        "prelude": decoded(prelude.text),
        "preludeFiles": prelude.files(),
        "machines": machines,
        "sends": {"all": recordings[0].sends, "headings": HEADINGS, "areShown": len(unit.classes) > 0},
        "moments": alignment.moments,
        "partedAt": alignment.parted_at,
    }


def _machine(recording: Recording, code: Code) -> dict[str, object]:
    failure = recording.output.failure
    states = [(code.number(each.instruction), code.number(each.own_site), *each[2:]) for each in recording.states]
    return {
        "name": recording.launch.settings.engine,
        "description": _description(recording.launch.settings),
        "states": states,
        "pool": recording.watcher.pool,
        "globals": recording.watcher.globals,
        "output": recording.output.pieces,
        "failure": failure and f"{failure.kind}: {one_line(failure.message[:_LONGEST_MESSAGE])}",
        "failedAt": recording.failed_at,
        "cutOff": recording.cut_off,
        **recording.watcher.history.as_json(),
        **code.as_json(),
    }


def _description(settings: Settings) -> str:
    if settings.engine == "context":
        return "contexts on the heap, linked by their senders"
    where = f"pages of {settings.page_size:,} slots" if settings.page_size > 0 else "one unbroken stack"
    frames = "callers spilled in" if settings.engine == "jit" else "frames in"
    return f"{frames} {where}; closures: {settings.closures}"
