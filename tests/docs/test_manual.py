"""The manual's examples run, and print what it says.

    ```smalltalk then ```output     a program, and all that it prints
    ```console                      commands that start with `$ smilang`, each with its output; `...` is any lines
    ```python                       a doctest, unless it is an excerpt that imports nothing
    ```diff then ```cases           lines to add to a copy of the source, and cases that the copy has to pass
"""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import casefile
from tests.support.processes import run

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


def test_python_that_imports_is_a_session():
    blocks = [each.values[0] for each in found(r"^```python\n(.*?)^```")]
    assert [block for block in blocks if re.search(r"^(from|import) ", block, re.M)] == []


@pytest.mark.parametrize("recipe", found(r"^```diff\n(.*?)^```.*?^```cases\n(.*?)^```"))
def test_a_recipe_works(tmp_path, recipe):
    diff, cases = recipe
    shutil.copytree(ROOT / "smilang", tmp_path / "smilang")
    for name, hunk in re.findall(r"^--- (.+)\n((?:[ +].*\n)+)", diff, re.M):
        path, before = tmp_path / name, "".join(re.findall(r"^ (.*\n)", hunk, re.M))
        text = path.read_text(encoding="utf-8")
        assert text.count(before) == 1
        path.write_text(text.replace(before, re.sub(r"(?m)^.", "", hunk)), encoding="utf-8")
    (case,) = casefile.parse(cases, "recipe")
    for machine in ["ast", "context", "stack", "stack --plain", "jit"]:
        command = [sys.executable, "-m", "smilang", *case.command_line(tmp_path), "--engine", *machine.split()]
        case.check(run(*command, cwd=tmp_path))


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
