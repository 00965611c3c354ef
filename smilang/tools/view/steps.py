"""A run that none of our engines made, as steps of boxes. `page.page_of_steps` draws it.

    add = Listing("add:to:", ("pushTemp: 1", "pushTemp: 2", "add", "returnTop"))
    rows = (Row("sender", "none", "link"), Row("arg 1", "1"), Row("arg 2", "2"))
    start = Step("Nothing has run yet.", {1: DrawnBox(Head("context", "add:to:", state="active"), rows)}, 1, add, 1)
    html = page_of_steps("add.smi", source, "my interpreter", [start, Step("It answered 3.", {}, NO_BOX)])

`boxes.py` says what goes in a box. All text is ordinary Python text, and the page never reads it as HTML.
"""

from __future__ import annotations

from typing import Mapping, NamedTuple, Sequence

from smilang.tools.view.boxes import NO_BOX, DrawnBox, History, Row, Table


class Listing(NamedTuple):
    """A function's name, and its instructions as text. The first is `<1>`."""

    name: str
    instructions: tuple[str, ...]


class Step(NamedTuple):
    """The machine after a step. The first step of a run is the machine before anything has run.

    `boxes` has the boxes by number, from 1. One that is left out stays as it was, and one that is given again unchanged
    takes no room. `top` is the active activation, whose `head.sender` leads on down the stack, or NO_BOX at the end.

    Instruction `pc` of `function` runs next, and `span` is its start and end in the source, in characters. `mark` is
    "", "call" (for a return too), or the name of an event, which gets a lane of the timeline. `output` is what the step
    wrote. `registers` stand above the drawing; those labelled fp and sp also point at slots of the active page.
    """

    sentence: str
    boxes: Mapping[int, DrawnBox]
    top: int
    function: Listing | None = None
    pc: int = 1
    span: tuple[int, int] = (0, 0)
    mark: str = ""
    output: str = ""
    registers: tuple[Row, ...] = ()


def machine_of(steps: Sequence[Step], source: str) -> dict[str, object]:
    """The steps in the form that assets/recording.js reads."""
    history, states = History(), []
    functions: Table[Listing] = Table()
    places: Table[tuple[int, int, tuple[int, int]]] = Table()
    for index, step in enumerate(steps):
        for number, box in step.boxes.items():
            history.note(index, number, box)
        place = None if step.function is None else places.index((functions.index(step.function), step.pc, step.span))
        marks, registers = [step.mark] if step.mark else [], list(map(history.rows.index, step.registers))
        states.append((place, place, step.top, _depth(history, step.top), step.sentence, marks, registers))
    listings = functions.items()
    return {
        **history.as_json(),
        "states": states,
        "output": [(index, step.output, False) for index, step in enumerate(steps) if step.output],
        "functions": [{"name": each.name, "builtIn": False, "code": each.instructions} for each in listings],
        "instructions": [
            {"function": function, "pc": pc, "spelling": _spelling(listings[function], pc), "span": _span(source, span)}
            for function, pc, span in places.items()
        ],
    }


def _depth(history: History, top: int) -> int:
    """A faulty interpreter's senders may run in a circle, or lead to no box."""
    seen = set()
    while top != NO_BOX and top in history.latest and top not in seen:
        seen.add(top)
        top = history.latest[top].head.sender
    return len(seen)


def _spelling(function: Listing, pc: int) -> str:
    return function.instructions[pc - 1] if 1 <= pc <= len(function.instructions) else "no such instruction"


def _span(source: str, span: tuple[int, int]) -> list[int]:
    """A browser counts UTF-16 units."""
    start, end = (len(source[:offset].encode("utf-16-le", "replace")) // 2 for offset in span)
    return [start, start, end, end]
