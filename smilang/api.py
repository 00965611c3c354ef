"""Run SmiLang from Python 3, for notebooks and graders. `docs/python.md` is its manual."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Union

from smilang.activations.counters import Counters
from smilang.activations.host import Failure, Finished, Host
from smilang.cli.options import parse_arguments
from smilang.rlib import hoststack
from smilang.running import machine, reports
from smilang.running.launch import Launch
from smilang.running.settings import Settings
from smilang.running.usage import UsageError
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.parser import parse
from smilang.syntax.source import Source
from smilang.values import value as values
from smilang.values.arrays import Array
from smilang.values.intervals import Interval
from smilang.values.simple import FALSE, NIL, TRUE, Float, Smi
from smilang.values.strings import String
from smilang.values.value import Value

__all__ = ["Error", "Opaque", "Result", "run"]


@dataclass(frozen=True)
class Opaque:
    """A value that Python has no counterpart for, such as a block."""

    print_string: str


PythonValue = Union[None, bool, int, float, str, range, Opaque, list["PythonValue"]]


@dataclass(frozen=True)
class Error:
    """`report` is what the command would write to standard error."""

    kind: str
    message: str
    line: int
    column: int
    report: str


@dataclass(frozen=True)
class Result:
    value: PythonValue
    output: str
    counters: dict[str, int]
    error: Error | None


def run(
    source: str | bytes,
    *,
    name: str = "<source>",
    entry: str | None = None,
    arguments: Sequence[int] = (),
    engine: Literal["stack", "context", "jit", "ast"] = "stack",
    closures: Literal["copying", "vectors"] = "copying",
    page_size: int | None = None,
    pages: int | None = None,
    on_full: Literal["serialize", "overflow"] = "serialize",
    hot_split: bool = True,
    max_stack: int | str | None = None,
    max_steps: int | None = None,
) -> Result:
    """Run a program. Whatever is wrong with the program is the result's `error`; a wrong option raises ValueError."""
    if max_steps is not None and engine == "ast":
        raise ValueError("max_steps counts instructions, and the ast engine has none")
    given = {
        "entry": entry,
        "engine": engine,
        "closures": closures,
        "page-size": page_size,
        "pages": pages,
        "on-full": on_full,
        "max-stack": max_stack,
    }
    words = [f"--{option}={value}" for option, value in given.items() if value is not None]
    words += ["--stats", "-", *map(str, arguments)] + ([] if hot_split else ["--no-hot-split"])
    recorder, counters, value = _Recorder(), Counters(), None
    recursion_limit = sys.getrecursionlimit()
    hoststack.allow_deep_recursion()
    try:
        request = parse_arguments([_encoded(word) for word in words])
        raw = _encoded(source) if isinstance(source, str) else source.decode("latin-1")
        recorder.source = read_source(_encoded(name), raw)
        launch = _launch(recorder.source, request.settings, request.entry, request.words)
        if max_steps is None:
            value = launch.run(recorder, counters)
        else:
            value = _run_at_most(max_steps, launch, recorder, counters)
    except UsageError as error:
        raise ValueError(_decoded(error.message)) from None
    except CompileError as error:
        recorder.note("CompileError", error.message, error.source, error.start, reports.of_compile_error(error))
    finally:
        sys.setrecursionlimit(recursion_limit)
    return Result(_to_python(value), _decoded("".join(recorder.output)), dict(counters.items()), recorder.error)


class _Recorder(Host):
    """Keeps the output, and the first error."""

    def __init__(self) -> None:
        self.source = Source("", "")
        self.output: list[str] = []
        self.error: Error | None = None

    def write(self, text: str) -> None:
        self.output.append(text)

    def report(self, failure: Failure) -> None:
        start = failure.traceback.inner[0].start if failure.traceback.inner else 0
        self.note(failure.kind, failure.message, self.source, start, reports.of_failure(failure, self.source))

    def note(self, kind: str, message: str, source: Source, start: int, report: str) -> None:
        if self.error is None:
            line, column = source.line_at(start), source.column_at(start)
            self.error = Error(kind, _decoded(message), line, column, _decoded(report))


def _launch(source: Source, settings: Settings, entry: str, words: list[str]) -> Launch:
    unit = parse(source)
    options = settings.compiler_options()
    options.answers_last = True
    return Launch(unit, settings, options, entry, words)


def _run_at_most(steps: int, launch: Launch, host: Host, counters: Counters) -> Value | None:
    if launch.definition is None:
        return None
    function = launch.compiler.compile(launch.definition)
    frames = machine.new_frames(launch.settings, host, counters, launch.compiler)
    instruction = frames.start(function, launch.arguments)
    try:
        for _ in range(steps):
            instruction = machine.step(frames, instruction)
    except Finished as finished:
        return finished.value
    frames.park(instruction.as_pause())
    host.report(Failure("StepLimit", f"still running after {steps} instructions", frames.stack.top().traceback()))
    return None


def _to_python(root: Value | None) -> PythonValue:
    """Arrays may nest to any depth, and may contain themselves."""
    lists: dict[Array, list[PythonValue]] = {}
    unfilled: list[Array] = []

    def convert(value: Value | None) -> PythonValue:
        if isinstance(value, Array):
            if value not in lists:
                lists[value] = []
                unfilled.append(value)
            return lists[value]
        if isinstance(value, (Smi, Float)):
            return value.value
        if isinstance(value, String):
            return _decoded(value.text())
        if isinstance(value, Interval):
            return range(value.first, value.bound + (1 if value.step > 0 else -1), value.step)
        if value is TRUE or value is FALSE:
            return value is TRUE
        return None if value is None or value is NIL else Opaque(value.print_string())

    result = convert(root)
    while unfilled:
        array = unfilled.pop()
        lists[array].extend(convert(array.at(index)) for index in range(array.count()))
    return result


def _encoded(text: str) -> str:
    """The VM's text is UTF-8, one byte to a character."""
    return text.encode("utf-8", "replace").decode("latin-1")


def _decoded(text: str) -> str:
    return text.encode("latin-1").decode("utf-8", "replace")
