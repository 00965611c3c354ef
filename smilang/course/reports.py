"""What `check` says of a failure: the instruction, both interpreters side by side, and what it looks like."""

from __future__ import annotations

import textwrap
from dataclasses import asdict, dataclass
from typing import Callable

from smilang.course.compiling import Program
from smilang.course.kit import Function, Instruction
from smilang.course.lockstep import Difference, Lockstep, Step, describe
from smilang.course.mistakes import recognise
from smilang.course.pictures import INTERPRETER, Key, Role
from smilang.course.student import Crash
from smilang.course.tables import aligned

_MOST_BOXES, _MOST_SLOTS, _MOST_DIFFERENCES, _MOST_LINES = 6, 16, 12, 30


@dataclass
class Failure:
    """Its fields are those of `--json`. `kind` is difference, exception, endless or unwritten; `grade` adds two."""

    kind: str
    message: str
    program: str | None = None
    source: str | None = None
    step: int | None = None
    function: str | None = None
    pc: int | None = None
    instruction: str | None = None
    mistake: str | None = None
    advice: str | None = None
    file: str | None = None
    line: int | None = None
    table: str | None = None

    def as_json(self) -> dict[str, object]:
        return asdict(self)

    def locate(self, program: Program, step: int, function: Function | None, pc: int, instruction: Instruction) -> None:
        self.program, self.source = program.name, program.text
        self.step, self.instruction = step, instruction.spelling
        if function is not None:
            self.function, self.pc = function.name, pc

    def in_brief(self) -> str:
        message = " ".join(self.message.replace("`", "").split())
        return message + (f" This looks like: {self.mistake}." if self.mistake else "")

    def as_text(self) -> str:
        parts = []
        if self.source is not None:
            lines = self.source.strip("\n").split("\n")
            shown = lines[:_MOST_LINES] + ["..."] * (len(lines) > _MOST_LINES)
            parts.append(f"In {self.program}:\n\n" + textwrap.indent("\n".join(line[:200] for line in shown), "    "))
        if self.function is not None:
            parts.append(f"At step {self.step}, `<{self.pc}> {self.instruction}` in `{self.function}`:\n{self.message}")
        elif self.instruction is not None:
            parts.append(f"At the start, which is `{self.instruction}`:\n{self.message}")
        else:
            parts.append(self.message)
        if self.table:
            parts.append(self.table)
        if self.mistake:
            parts.append(textwrap.fill(f"This looks like: {self.mistake}. {self.advice}", 100))
        return "\n\n".join(parts)


def of_crash(crash: Crash) -> Failure:
    return Failure(crash.kind, str(crash), file=crash.file or None, line=crash.line or None)


def of_run(start: Callable[[], Lockstep]) -> Failure | None:
    """Makes a run, and takes it to its end or its first wrong step."""
    try:
        run = start()
    except Crash as crash:
        return of_crash(crash)
    while not run.is_over:
        step = run.advance()
        if step.is_wrong:
            return of_step(run, step)
    return None


def of_step(run: Lockstep, step: Step) -> Failure:
    """`step` is the latest of the run, and went wrong."""
    roles = run.roles(step)
    if step.crash is not None:
        failure = of_crash(step.crash)
    elif step.differences:
        failure = Failure("difference", _first_difference(step, roles), table=_table(step, roles))
    elif step.error is not None:
        failure = Failure("difference", "Your interpreter went on.")
    elif step.ran_the_callee:
        failure = Failure("difference", "Your call ran the callee's instructions too.")
    else:
        failure = Failure("difference", "Your `stack` is not a page that was made at start-up, of `page_size` slots.")
    if failure.file is None and (method := run.your_method(step)):
        failure.message += "\nLook at `{}` in {}, and at what it calls.".format(*method)
    if step.error is not None and failure.kind != "unwritten":
        failure.message = f"This has to raise {describe(step.error)}: {step.error}. {failure.message}"
    failure.locate(run.program, step.number, step.function, step.pc, step.instruction)
    failure.mistake, failure.advice = recognise(run.chapter, step, roles) or (None, None)
    return failure


def _first_difference(step: Step, roles: dict[tuple[str, Key], Role]) -> str:
    box, key, ours, yours = step.differences[0]
    owner = "the stack" if box == "stack" else box
    if isinstance(key, int):
        subject = f"Slot {key} of {owner}" + (f" ({roles[box, key].label})" if (box, key) in roles else "")
    else:
        subject = f"The interpreter's `{key}`" if box == INTERPRETER else f"The `{key}` of {owner}"
    return f"{subject} should now be {ours}, but {f'yours is {yours}' if yours else 'yours has none'}."


def _table(step: Step, roles: dict[tuple[str, Key], Role]) -> str:
    marked = {(each.box, each.key) for each in step.differences[:_MOST_DIFFERENCES]}
    rows = [("", "expected", "yours", "")]
    for number, (name, ours) in enumerate(step.ours.items()):
        if number >= _MOST_BOXES and not any(box == name for box, _ in marked):
            continue
        yours = step.yours.get(name, {})
        keys = list(ours if ours.get("terminated") == "yes" else {**ours, **yours})  # Its other fields don't matter.
        top = max([key for key in ours if isinstance(key, int)], default=0)
        rows.append((name, "", "", ""))
        for key in keys:
            if isinstance(key, str) or abs(key - top) < _MOST_SLOTS or (name, key) in marked:
                label = key if isinstance(key, str) else f"{key:>3} {roles.get((name, key), Role('', '')).label}"
                row = Difference(name, key, ours.get(key, ""), yours.get(key, ""))
                mark = "<--" if row in step.differences or not row.ours else ""
                rows.append((f"  {label}", row.ours, row.yours, mark))
            elif rows[-1][0] != "  ...":
                rows.append(("  ...", "", "", ""))
    return aligned(rows)
