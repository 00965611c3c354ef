"""Runs a program on one engine, and keeps what the page shows of each step."""

from __future__ import annotations

from typing import NamedTuple

from smilang.activations.host import INTERRUPTED, Failure, Host, Traceback
from smilang.bytecode.code import Instruction
from smilang.bytecode.methods import SendSite
from smilang.rlib import interrupts
from smilang.running import reports
from smilang.running.launch import Launch
from smilang.syntax.source import Source
from smilang.tools import stepper as events
from smilang.tools.sends import Send
from smilang.tools.stepper import Event, Stepper
from smilang.tools.view import sentences
from smilang.tools.view.boxes import NO_BOX, Table
from smilang.tools.view.labels import Labels
from smilang.tools.view.text import decoded, one_line
from smilang.tools.view.watcher import Watcher
from smilang.values.simple import or_nil

_MOST_OUTPUT = 200_000  # bytes
# An ordinary step reads about twenty rows. A switch to a deep generator or continuation reads all of its frames.
_ROWS_A_STEP, _ROWS_TO_SPARE = 200, 100_000

# Stepping by call stops at the mark "call". Each other mark has a lane of the timeline.
_MARKS = {
    events.CALL: "call",
    events.RETURN: "call",
    events.UNWIND: "call",
    events.PAGE_OVERFLOW: "page overflow",
    events.PAGE_UNDERFLOW: "page underflow",
    events.FRAMES_MOVED: "frames moved",
    events.SERIALIZE: "page serialized",
    events.MATERIALIZE: "page brought back",
    events.NON_LOCAL_RETURN: "non-local return",
    events.SWITCH: "switch of stacks",
    events.ERROR: "error",
    events.WARNING: "unhandled warning",
    events.UNHANDLED: "unhandled error",
}


class Stopped(Exception):
    """Ctrl-C ended the recording. The failure tells where the program was."""

    def __init__(self, traceback: Traceback) -> None:
        self.failure = Failure(INTERRUPTED, "stopped by Ctrl-C, so no page was written", traceback)


class State(NamedTuple):
    """The machine after a step. `top` is a box. `own_site` is the innermost place in the program's own code."""

    instruction: Instruction | None
    own_site: Instruction | None
    top: int
    depth: int
    sentence: str
    marks: list[str]


class SendRecord(NamedTuple):
    """`cells` are the site's row of the table, after the send. A built-in's send has neither a site nor cells."""

    step: int
    description: str
    site: int | None
    cells: list[str]


class Output(Host):
    """`pieces` are `(step, text, is_report)`."""

    def __init__(self, source: Source) -> None:
        self.pieces: list[tuple[int, str, bool]] = []
        self.step = 0
        self.failure: Failure | None = None
        self._source = source
        self._room = _MOST_OUTPUT

    def write(self, text: str) -> None:
        if self._room >= 0:
            self.pieces.append((self.step, decoded(text[: self._room]), False))
            self._room -= len(text)
            if self._room < 0:
                self.pieces.append((self.step, f"\n[The output is cut off here, at {_MOST_OUTPUT:,} bytes.]\n", True))

    def report(self, failure: Failure) -> None:
        if failure.kind == INTERRUPTED:
            raise Stopped(failure.traceback)
        if not failure.is_warning:
            self.failure = self.failure or failure
        self.pieces.append((self.step, decoded(reports.of_failure(failure, self._source)[:_MOST_OUTPUT]), True))


class Recording:
    """`states[0]` is before the first step. `failed_at` is the step that raised the first unhandled error.

    `cut_off` is "steps" or "work" if the recording ran out of those before the program ended.
    """

    def __init__(self, launch: Launch, most_steps: int) -> None:
        assert launch.definition is not None
        self.launch = launch
        self.output = Output(launch.definition.source)
        self.states: list[State] = []
        self.sends: list[SendRecord] = []
        self._site_numbers: Table[SendSite] = Table()
        self.failed_at = 0
        self.cut_off = ""
        self.stepper = Stepper(launch)
        self.labels = Labels()
        self._raised_at: dict[str, int] = {}
        self.watcher = Watcher(self.stepper, self.labels, list(launch.world.globals.values()))
        self._add_state(sentences.opening(self.stepper), [])
        self._run(most_steps)

    def _run(self, most_steps: int) -> None:
        while not self.stepper.finished:
            if interrupts.pending() and interrupts.take() == interrupts.CTRL_C:
                raise Stopped(self.stepper.top().traceback())
            if self.stepper.steps >= most_steps:
                self.cut_off = "steps"
            elif self.watcher.work > most_steps * _ROWS_A_STEP + _ROWS_TO_SPARE:
                self.cut_off = "work"
            if self.cut_off:
                return
            self.step()
        self.stepper.print_result(self.output)
        self.failed_at = self.failed_at or self.stepper.steps

    def step(self) -> None:
        stepper = self.stepper
        at, cursor = stepper.instruction, stepper.top()
        operands = [or_nil(cursor.slot(slot)) for slot in range(at.base, at.depth)]
        sentence = sentences.Sentence(stepper, self.labels, self.launch.settings.engine, operands)
        happened = stepper.step()
        self.watcher.after_step(at, operands, happened)
        self._add_state(sentence.finish(happened), happened)
        self.output.step = stepper.steps
        for event in happened:
            if event.kind == events.OUTPUT:
                self.output.write(event.text)
            elif event.send is not None:
                self._add_send(event.send)
            elif event.kind == events.ERROR:
                self._raised_at[event.name] = stepper.steps
            elif event.failure is not None:
                if event.kind == events.UNHANDLED:
                    self.failed_at = self.failed_at or self._raised_at.get(event.name, stepper.steps)
                self.output.report(event.failure)

    def _add_send(self, send: Send) -> None:
        row = self.stepper.sites.rows.get(send.site)
        site, cells = (None, []) if row is None else (self._site_numbers.index(send.site), row.cells())
        self.sends.append(SendRecord(self.stepper.steps, one_line(send.describe()), site, list(map(one_line, cells))))
        if row is not None and send.is_miss:
            self.states[-1].marks.append("cache miss")

    def _add_state(self, sentence: str, happened: list[Event]) -> None:
        marks, stack = [_MARKS[event.kind] for event in happened if event.kind in _MARKS], self.watcher.stack
        if self.stepper.finished:
            self.states.append(State(None, None, NO_BOX, 0, sentence, marks))
        else:
            top = stack[-1]
            self.states.append(State(self.stepper.instruction, top.own_site, top.number, len(stack), sentence, marks))
