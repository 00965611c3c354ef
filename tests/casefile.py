"""Cases: small programs that carry what they must print. A .cases file has a line on its subject, then cases.

    === the name of the case
    the program
    --- run {} --entry add:to: 3 2      the arguments, where {} is the program's file; {} alone by default
    --- out                             all of standard output follows; nothing by default
    5
    --- error ZeroDivide 2:11           the kind of the report, and optionally its line and column
    --- says 12 // 0                    text that the report's first line must hold
"""

import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(__file__).parent / "cases"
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

    @property
    def status(self):
        if not self.error:
            return 0
        return 3 if self.error == "CompileError" else 1

    def command_line(self, folder):
        """Save the program in the folder, and answer the arguments that run it."""
        program = folder / "case.smi"
        program.write_bytes(self.source)
        return [str(program) if argument == "{}" else argument for argument in self.arguments]

    def check(self, outcome):
        assert not any(crash in outcome.err for crash in HOST_CRASHES), outcome.err
        assert outcome.status == self.status, outcome.err
        assert outcome.out == self.out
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
        if word == "program":
            case.source = body.encode()
        elif word == "out":
            case.out = body.rstrip("\n") + "\n"
        elif body.strip():
            raise ValueError(f"{name}: text after `--- {heading}` would be ignored")
        elif word == "run":
            case.arguments = tuple(shlex.split(rest))
        elif word == "error" and rest:
            case.error, _, case.place = rest.partition(" ")
        elif word == "says":
            case.says = rest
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
