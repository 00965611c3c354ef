"""The table of commands and options: what the parser makes of it, and that the manual agrees with it."""

import re
from pathlib import Path

import pytest

from smilang.__main__ import needs_python
from smilang.cli import table
from smilang.cli.options import parse_arguments
from smilang.running.settings import Settings

MANUAL = (Path(__file__).parents[2] / "docs" / "commands.md").read_text(encoding="utf-8").replace(r"\|", "|")
COMMAND_ROWS = re.findall(r"^\| `smilang \[?([a-z]+)\]? (.+?)` \| (.+) \|$", MANUAL, re.M)
OPTION_ROWS = re.findall(r"^\| `(-[-a-z]+) ?([A-Z]*)`(?:, `-h`)? \| ?(.*?) \| (.+) \|$", MANUAL, re.M)


def test_the_manual_has_the_commands_of_the_table():
    in_the_manual = [(name, operands, "needs Python 3" in text) for name, operands, text in COMMAND_ROWS]
    assert in_the_manual == [(each.name, each.operands, each.needs_python) for each in table.COMMANDS]


def test_the_manual_has_the_options_of_the_table():
    assert [row[:2] for row in OPTION_ROWS] == [(each.name, each.value) for each in table.OPTIONS]


def test_the_manual_gives_each_option_its_choices_its_commands_and_its_default():
    for option, (name, _, default, text) in zip(table.OPTIONS, OPTION_ROWS):
        assert [word for word in getattr(option, "choices", []) + option.only_for if f"`{word}`" not in text] == []
        setting = vars(Settings()).get(name[2:].replace("-", "_"))
        if setting is not None and option.value:
            assert str(setting) in default or f"{setting >> 20}M" in default


@pytest.mark.parametrize("command", table.COMMANDS, ids=lambda command: command.name)
def test_a_wheel_leaves_to_python_what_the_table_says(command):
    assert needs_python([command.name, "start"]) is command.needs_python


@pytest.mark.parametrize(
    "line, command, is_som, words",
    [
        ("som -cp a:b A.som --stats 1", "run", True, ["--stats", "1"]),
        ("--plain trace som -cp a A.som som", "trace", True, ["som"]),
        ("A.som som --plain -- --stats", "run", False, ["som", "--stats"]),
    ],
)
def test_the_words_after_the_file(line, command, is_som, words):
    request = parse_arguments(line.split())
    again = parse_arguments(request.arguments_for(command, []))
    assert (request.command, request.is_som, request.path, request.words) == (command, is_som, "A.som", words)
    assert not request.settings.counted
    assert {**vars(again), "settings": None} == {**vars(request), "settings": None}
