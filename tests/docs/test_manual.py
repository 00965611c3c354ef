"""The manual's examples run, and print what it says.

    ```smalltalk then ```output     a program, and all that it prints
    ```console                      commands that start with `$ smilang`, each with its output; `...` is any lines
    ```python                       a doctest
"""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMAND = re.compile(r"^\$ (?:python3 -m )?smilang (.*)\n((?:(?!\$ ).*\n)*)", re.M)


def found(pattern):
    return [
        pytest.param(match, id=f"{page.name}-{number}")
        for page in PAGES
        for number, match in enumerate(re.findall(pattern, page.read_text(encoding="utf-8"), re.M | re.S), 1)
    ]


@pytest.mark.parametrize("example", found(r"^```smalltalk\n([^`]*)```\n+```output\n(.*?)```"))
def test_a_program_prints_its_output(smilang, tmp_path, example):
    source, promised = example
    (tmp_path / "example.smi").write_text(source, encoding="utf-8")
    outcome = smilang(tmp_path / "example.smi")
    assert (outcome.out, outcome.err) == (promised, "")


@pytest.mark.parametrize("session", found(r"^```console\n(.*?)^```"))
def test_a_command_prints_its_output(session):
    commands = COMMAND.findall(session)
    assert commands
    for arguments, promised in commands:
        command = [sys.executable, "-m", "smilang", *shlex.split(arguments)]
        done = subprocess.run(command, cwd=ROOT, input="", stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        lines = [r"(?:.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in promised.splitlines()]
        assert re.fullmatch("".join(lines), done.stdout), done.stdout


@pytest.mark.parametrize("session", found(r"^```python\n(>>>.*?)^```"))
def test_a_python_session_holds(session):
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, "manual", None, 0))
    assert outcome.attempted > 0 and outcome.failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def differences_from_pharo():
    table = (ROOT / "docs" / "pharo.md").read_text(encoding="utf-8").partition("## Values")[2]
    rows = re.findall(r"^\| `(.+?)` \| .+ \| (.+) \|$", table, re.M)
    assert rows
    return rows


@pytest.mark.parametrize("code, promise", differences_from_pharo())
def test_a_difference_from_pharo_is_as_described(smilang, code, promise):
    outcome = smilang("-e", code.replace(r"\|", "|"))
    failure = re.match(r"(?:raises `|a )(\w+)", promise)
    if failure:
        assert f": {failure[1]}: " in outcome.err
    else:
        assert outcome.out == promise.split("`")[1] + "\n"
