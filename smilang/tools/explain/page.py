"""Packs the JSON object of a run and the files of assets/ into one HTML file. Python 3 only."""

from __future__ import annotations

import json
from importlib import resources
from typing import Any

MOST_LISTED = 300  # traces whose operations the page holds
LONGEST_OUTPUT = 20_000  # characters


def page_of(report: dict[str, Any]) -> str:
    traces = [
        trace if rank < MOST_LISTED else {**trace, "passages": None} for rank, trace in enumerate(report["traces"])
    ]
    output = report["output"] if len(report["output"]) <= LONGEST_OUTPUT else report["output"][:LONGEST_OUTPUT] + "…"
    # With no `<` in it, nothing that a program says can end the element that holds it.
    data = json.dumps({**report, "traces": traces, "output": output}, separators=(",", ":")).replace("<", "\\u003c")
    page = _asset("page.html")
    page = page.replace('<link rel="stylesheet" href="page.css">', f"<style>\n{_asset('page.css')}</style>")
    page = page.replace('<script src="page.js"></script>', f"<script>\n{_asset('page.js')}</script>")
    return page.replace("THE REPORT", data)


def _asset(name: str) -> str:
    return (resources.files("smilang.tools.explain") / "assets" / name).read_text(encoding="utf-8")
