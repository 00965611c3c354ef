"""Cases: small programs that carry what they must print. A .cases file has a line on its subject, then cases.

    === the name of the case
    the program
    --- run {} --entry add:to: 3 2      the arguments, where {} is the program's file; {} alone by default
    --- out                             all of standard output follows; nothing by default
    5
    --- error ZeroDivide 2:11           the kind of the report, and optionally its line and column
    --- says 12 // 0                    text that the report's first line must hold
    --- warns running low               text that standard error must hold, in a case without an error
    --- exit 7                          the exit code; by default what `error` implies, else 0
    --- in                              all of standard input follows; nothing by default
    a line
    --- file lib/Point.som              the text of this file follows; one such part for each file
    Point = ( )

The program and its files are saved in one folder. In the arguments, {dir} is that folder: `--load {dir}/lib`.
"""

from __future__ import annotations

import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "cases"
REPORT = re.compile(r".*?:(?P<place>\d+:\d+): (?P<kind>\w+): .+")
HOST_CRASHES = ("Traceback (most recent call last)", "RPython traceback", "Fatal RPython error")


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @classmethod
    def from_bytes(cls, status, out, err):
        return cls(status, out.decode(errors="replace"), err.decode(errors="replace"))


@dataclass
class Case:
    name: str
    source: bytes = field(default=b"", repr=False)
    out: str = ""
    error: str = ""
    place: str = ""
    says: str = ""
    arguments: tuple = ("{}",)
    warns: str = ""
    exit_code: int | None = None
    given: bytes = b""  # standard input
    files: dict = field(default_factory=dict, repr=False)

    @property
    def status(self):
        if self.exit_code is not None:
            return self.exit_code
        if not self.error:
            return 0
        return 3 if self.error == "CompileError" else 1

    def command_line(self, folder):
        """Save the program and its files in the folder, and answer the arguments that run it."""
        for name, content in {"case.smi": self.source, **self.files}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        program = str(folder / "case.smi")
        return [program if argument == "{}" else argument.replace("{dir}", str(folder)) for argument in self.arguments]

    def check(self, outcome):
        assert not any(crash in outcome.err for crash in HOST_CRASHES), outcome.err
        assert outcome.status == self.status, outcome.err
        assert outcome.out == self.out
        assert self.warns in outcome.err
        if self.error:
            report = REPORT.fullmatch(outcome.err.split("\n")[0])
            assert report, f"not a report: {outcome.err}"
            assert report["kind"] == self.error, outcome.err
            assert self.place in ("", report["place"]), outcome.err
            assert self.says in report[0]


def parse(text, group):
    """The cases in the text of a .cases file."""
    drafts = []  # for each case: its name, and its parts as [heading, lines]
    for line in re.findall(r".*\n|.+", text):
        if line.startswith("=== "):
            drafts.append((line[4:].strip(), [["program", []]]))
        elif drafts and line.startswith("--- "):
            drafts[-1][1].append([line[4:].strip(), []])
        elif drafts:
            drafts[-1][1][-1][1].append(line)
    return [_build(f"{group}: {name}", parts) for name, parts in drafts]


def _build(name, parts):
    case = Case(name)
    for heading, lines in parts:
        word, _, rest = heading.partition(" ")
        body = "".join(lines)
        text = body.rstrip("\n") + "\n"  # the blank line before the next case is no part of it
        if word == "program":
            case.source = body.encode()
        elif word == "out":
            case.out = text
        elif word == "in":
            case.given = text.encode()
        elif word == "file" and rest:
            case.files[rest] = text.encode()
        elif body.strip():
            raise ValueError(f"{name}: text after `--- {heading}` would be ignored")
        elif word == "run":
            case.arguments = tuple(shlex.split(rest))
        elif word == "error" and rest:
            case.error, _, case.place = rest.partition(" ")
        elif word == "says":
            case.says = rest
        elif word == "warns" and rest:
            case.warns = rest
        elif word == "exit" and rest.isdigit():
            case.exit_code = int(rest)
        else:
            raise ValueError(f"{name}: `--- {heading}` is no part of a case")
    if case.says and not case.error:
        raise ValueError(f"{name}: `--- says` needs an `--- error`")
    return case


def cases_in(folder):
    """All the cases under one folder of tests/cases."""
    paths = sorted((FOLDER / folder).rglob("*.cases"))
    cases = [case for path in paths for case in parse(path.read_text(encoding="utf-8"), f"{folder}/{path.stem}")]
    if not cases:
        raise ValueError(f"there is no case in {FOLDER / folder}")
    return cases
