"""Run SmiLang from Python 3, for notebooks and graders. `docs/python.md` is its manual."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Callable, Literal, Union

from smilang.activations.counters import Counters
from smilang.activations.host import Failure, Finished, Host
from smilang.activations.input import Input
from smilang.advice.parsing import advised
from smilang.cli import table
from smilang.cli.options import Request, parse_arguments
from smilang.library.loader import LIBRARY_FUNCTIONS
from smilang.rlib import hoststack
from smilang.running import machine, reports
from smilang.running.launch import Launch
from smilang.running.loading import with_loaded
from smilang.running.runner import Runner
from smilang.running.usage import UsageError
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Definition
from smilang.syntax.parser import parse
from smilang.syntax.source import Source
from smilang.values.arrays import Array
from smilang.values.instances import may_have_own_methods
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
    """`report` is what the command would write to standard error. `file` is the source's name, or a loaded path."""

    kind: str
    message: str
    line: int
    column: int
    report: str
    file: str = field(default="", compare=False)


@dataclass(frozen=True)
class Result:
    """`exit_code` is None unless the program sent `Smalltalk exit:`. `warnings` are the unhandled Warnings."""

    value: PythonValue
    output: str
    counters: dict[str, int]
    error: Error | None
    exit_code: int | None = None
    warnings: tuple[Error, ...] = ()


def run(
    source: str | bytes,
    *,
    name: str = "<source>",
    entry: str | None = None,
    arguments: Sequence[int | str] = (),
    input: str | bytes = "",
    load: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] = (),
    engine: Literal["stack", "context", "jit", "ast"] = "stack",
    closures: Literal["copying", "vectors"] = "copying",
    lookup: Literal["inline", "global", "none"] = "inline",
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
        "lookup": lookup,
        "page-size": page_size,
        "pages": pages,
        "on-full": on_full,
        "max-stack": max_stack,
    }
    words = [f"--{option}={value}" for option, value in given.items() if value is not None]
    words += ["--stats"] + ([] if hot_split else ["--no-hot-split"])
    if isinstance(arguments, (str, bytes)):
        raise ValueError("arguments is a sequence of words, not one string")
    paths = load if isinstance(load, Iterable) and not isinstance(load, (str, bytes)) else [load]
    recorder, counters = _Recorder(), Counters()
    value, exit_code = None, -1
    recursion_limit = sys.getrecursionlimit()
    hoststack.allow_deep_recursion()
    try:
        request = parse_arguments([_encoded(word) for word in [*words, "--", "-", *map(str, arguments)]])
        request.given += [(table.LOAD, _raw_path(path)) for path in paths]
        recorder.source = read_source(_encoded(name), _raw(source, "source"))
        launch = _launch(recorder.source, request)
        launch.world.input = Input(_raw(input, "input"))
        runner = _LimitedRunner(launch, recorder, counters, max_steps)
        answer = None if launch.definition is None else runner.run_definition(launch.definition, launch.arguments)
        exit_code, counted = launch.world.exit_code, counters.items()
        recorder.is_listening = False
        value = _to_python(answer, runner.print_string_of)
    except UsageError as error:
        raise ValueError(_decoded(error.message)) from None
    except CompileError as raised:
        mistake = advised(raised)
        report, counted = reports.of_compile_error(mistake), counters.items()
        recorder.error = _error("CompileError", mistake.message, mistake.source, mistake.start, report)
    finally:
        sys.setrecursionlimit(recursion_limit)
    output, warnings = _decoded("".join(recorder.output)), tuple(recorder.warnings)
    return Result(value, output, dict(counted), recorder.error, None if exit_code < 0 else exit_code, warnings)


class _Recorder(Host):
    """Keeps the output, the warnings and the first error, but none that come of printing the result."""

    def __init__(self) -> None:
        self.source = Source("", "")
        self.output: list[str] = []
        self.error: Error | None = None
        self.warnings: list[Error] = []
        self.is_listening = True

    def write(self, text: str) -> None:
        if self.is_listening:
            self.output.append(text)

    def report(self, failure: Failure) -> None:
        if not self.is_listening:
            return
        places = failure.traceback.inner
        source, start = (places[0].source, places[0].start) if places else (self.source, 0)
        error = _error(failure.kind, failure.message, source, start, reports.of_failure(failure, self.source))
        if failure.is_warning:
            self.warnings.append(error)
        else:
            self.error = self.error or error


def _error(kind: str, message: str, source: Source, start: int, report: str) -> Error:
    line, column = source.line_at(start), source.column_at(start)
    return Error(kind, _decoded(message), line, column, _decoded(report), _decoded(source.name))


def _launch(source: Source, request: Request) -> Launch:
    options = request.settings.compiler_options()
    options.answers_last = True
    unit = with_loaded(parse(source), request.texts(table.LOAD))
    return Launch(unit, request.settings, options, request.text(table.ENTRY), request.words)


class _LimitedRunner(Runner):
    """`most_steps` bounds the program and the `printOn:` methods of its result, all together."""

    def __init__(self, launch: Launch, host: Host, counters: Counters, most_steps: int | None) -> None:
        super().__init__(launch.settings, host, counters)
        self._compiler = launch.compiler
        self._most_steps = most_steps
        self._steps = iter(range(most_steps or 0))

    def run_definition(self, definition: Definition, arguments: list[Value]) -> Value | None:
        if self._most_steps is None:
            return self.run(self._compiler, definition, arguments)
        function = self._compiler.compile(definition)
        self._frames = self._frames or machine.new_frames(self.settings, self.host, self.counters, self._compiler)
        frames = self._frames
        instruction = frames.start(function, arguments)
        try:
            for _ in self._steps:
                instruction = machine.step(frames, instruction)
        except Finished as finished:
            return finished.value
        frames.park(instruction.as_pause())
        message = f"still running after {self._most_steps} instructions"
        self.host.report(Failure("StepLimit", message, frames.stack.top().traceback()))
        frames.stack.discard()
        return None

    def print_string_of(self, value: Value) -> str:
        """If its own `printOn:` fails, this names its class."""
        text = self.run_definition(LIBRARY_FUNCTIONS["printString:"], [value]) if may_have_own_methods(value) else None
        return _decoded(text.text() if isinstance(text, String) else value.print_string())


def _to_python(root: Value | None, print_string: Callable[[Value], str]) -> PythonValue:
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
        return None if value is None or value is NIL else Opaque(print_string(value))

    result = convert(root)
    while unfilled:
        array = unfilled.pop()
        lists[array].extend(convert(array.at(index)) for index in range(array.count()))
    return result


def _raw_path(path: object) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise ValueError(f"load takes paths, not {type(path).__name__}")
    return os.fsencode(path).decode("latin-1")


def _raw(text: object, parameter: str) -> str:
    if not isinstance(text, (str, bytes, bytearray)):
        raise ValueError(f"{parameter} is a str or bytes, not {type(text).__name__}")
    return _encoded(text) if isinstance(text, str) else text.decode("latin-1")


def _encoded(text: str) -> str:
    """The VM's text is UTF-8, one byte to a character."""
    return text.encode("utf-8", "replace").decode("latin-1")


def _decoded(text: str) -> str:
    return text.encode("latin-1").decode("utf-8", "replace")
