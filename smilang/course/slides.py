"""The page of `course view` for `lookup` and the collectors: a row of slides, each with panels of cells.

The page of `view` draws what the stack leads to, wherever there is room. Here the point is where each word lies, dead
or alive, so these have a page of their own: assets/slides.html.
"""

from __future__ import annotations

import json
import re
import zlib
from typing import NamedTuple

from smilang.course.chapters import HERE
from smilang.course.kit import Slot, printed
from smilang.course.paired import PairedRun
from smilang.course.pictures import Reading, frames_of
from smilang.course.reports import Failure
from smilang.tools.view.boxes import Table

_MOST_SLOTS = 28


class Cell(NamedTuple):
    """`place` names it, as in "word 7". `target` is the place that it points at. `style` has classes of slides.css."""

    place: str
    label: str
    text: str
    style: str = ""
    target: str = ""
    hue: int = 0


class Panel(NamedTuple):
    """Its `style` is words or rows. Rows may be set `aside`, with the stack."""

    title: str
    style: str
    cells: list[Cell]


def heading(text: str, place: str = "", style: str = "") -> Cell:
    return Cell(place, "", text, "heading " + style)


def _asset(path: str) -> str:
    return (HERE / "assets" / path).read_text(encoding="utf-8")


class Slides:
    """Draws a run of the student's interpreter. A subclass adds its own panels to that of the stack."""

    legend: str
    event: str  # the kind of step at which the page's second pair of buttons stops

    def __init__(self, run: PairedRun) -> None:
        self.run = run
        self.slides: list[object] = []
        self._cells: Table[Cell] = Table()
        self._panels: Table[tuple[str, str, tuple[int, ...]]] = Table()

    def panels(self) -> list[Panel]:
        raise NotImplementedError

    def sentence(self) -> tuple[str, bool]:
        """What the latest step did beyond its instruction, and whether that is an event."""
        raise NotImplementedError

    def slot_cell(self, place: str, label: str, value: Slot, style: str) -> Cell:
        return Cell(place, label, printed(value)[:60], style)

    def page(self, most_steps: int) -> tuple[str, Failure | None]:
        run, failure = self.run, None
        while not run.is_over and len(self.slides) <= most_steps:
            failure = run.advance()
            sentence, is_event = (failure.in_brief(), True) if failure else self.sentence()
            if run.outcome and not failure:
                sentence += f" The program comes to {run.outcome}."
            self.add(sentence, is_event)
        whole = {
            "title": f"{run.program.name}, with {run.chapter.title}",
            "source": run.program.text,
            "legend": self.legend,
            "event": self.event,
            "ending": "wrong" if failure else "done" if run.is_over else "cut off",
            "cells": self._cells.items(),
            "panels": self._panels.items(),
            "slides": self.slides,
        }
        data = json.dumps(whole, separators=(",", ":")).replace("<", "\\u003c")
        html = re.sub(r"/\* (\S+) \*/", lambda match: _asset(match[1]), _asset("slides.html"))
        html = html.replace("THE CHECKSUM", str(zlib.crc32(data.encode()))).replace("THE RUN", data)
        return html, failure

    def add(self, sentence: str, is_event: bool, written: str = "") -> None:
        run, panels = self.run, []
        marks = {written: " changed", **dict.fromkeys(run.wrong_places, " wrong"), "": ""}
        others, stack = run.student.read(lambda: (self.panels(), self._stack()))
        for title, style, cells in [stack, *others]:
            marked = [each._replace(style=each.style + marks.get(each.place, "")) for each in cells]
            panels.append(self._panels.index((title, style, tuple(map(self._cells.index, marked)))))
        where = f"<{run.pc}> {run.instruction} in {run.function}" if run.function else str(run.instruction)
        span = run.program.in_characters(run.instruction.span)
        self.slides.append((f"Step {run.number}: {where}", sentence.strip(), is_event, span, panels))

    def _stack(self) -> Panel:
        """The values are the student's. Ours only says what each slot is for."""
        run, cells = self.run, []
        frames = frames_of(run.chapter, run.ours, Reading())
        roles = {slot: role for frame in frames for slot, role in frame.roles.items()}
        starts = {min(frame.roles): str(frame.function) for frame in frames}
        values = run.slots(run.yours) if type(run.yours.stack_pointer) is int else []
        hidden = max(len(values) - _MOST_SLOTS, 0)
        if hidden:
            cells.append(Cell("", "⋮", f"{hidden:,} older slots", "faint"))
        for slot, value in enumerate(values[hidden:], hidden + 1):
            kind, label = roles.get(slot, ("spilled", "spilled value"))
            cells += [heading(starts[slot])] if slot in starts else []
            cells.append(
                self.slot_cell(f"slot {slot}", f"{slot} {label}", value, "faint" * (kind in ("saved", "link")))
            )
        return Panel("Stack", "rows aside", cells)
