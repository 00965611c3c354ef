"""`course grade`, on the folders that a teacher really gets."""

import csv
import io
import json

import pytest

from smilang.course import skeletons
from smilang.course.chapters import CHAPTERS


@pytest.fixture
def handed_in(tmp_path, monkeypatch):
    """`handed_in(name, line)` makes a folder with chapters 3 and 4, whose chapter 4 runs that line at each pop."""
    monkeypatch.chdir(tmp_path)

    def make(name, line="pass"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "chapter3.py").write_text(skeletons.solved(CHAPTERS["3"]))
        text = skeletons.solved(CHAPTERS["4"]).replace("        self.pop()\n", f"        {line}\n        self.pop()\n")
        (tmp_path / name / "chapter4.py").write_text(text)
        return name

    return make


def test_a_folder_loses_only_its_own_marks(course, handed_in):
    folders = [
        handed_in("loops", "while True: pass"),
        handed_in("exits", "raise SystemExit(0)"),
        handed_in("dies", "import os; os._exit(0)"),
        handed_in("reads", "input()"),
        handed_in("prints", "import os; print('{'); os.write(1, b'{'); os.write(2, b'{')"),
        handed_in("meddles", "import smilang.course.kit as kit; kit.Array.up_to = None"),
        "absent",
        handed_in("right"),
    ]
    status, out, err = course("grade", *folders, "--json", "--only", "4", "--random", "1")
    rows = json.loads(out)["folders"]
    assert (status, err, [row["folder"] for row in rows]) == (0, "", folders)
    kinds = [(each["mark"], each["failure"] and each["failure"]["kind"]) for row in rows for each in row["chapters"]]
    assert kinds == [
        (23, "endless"), (23, "exception"), (23, "stopped"), (23, "exception"), (100, None), (23, "stopped"),
        (0, "missing"), (100, None),
    ]  # fmt: skip


def test_a_folder_that_hangs_keeps_its_other_exercises(course, handed_in, tmp_path):
    (tmp_path / handed_in("sleeps") / "chapter4.py").write_text("import time\ntime.sleep(10_000)\n")
    out = course("grade", "sleeps", "--only", "3,4,5", "--random", "0", "--timeout", "5")[1]
    assert [" ".join(line.split()) for line in out.splitlines()] == [
        "folder 3 4 5 passed notes",
        "sleeps 100 0 0 1 missing: 5; stopped: 4",
    ]


def test_a_skeleton_earns_nothing_for_the_chapter_that_it_builds_on(course, tmp_path):
    course("start", tmp_path, "--solved", "4")
    row = json.loads(course("grade", tmp_path, "--only", "7", "--json")[1])["folders"][0]["chapters"][0]
    assert (row["programs_passed"], row["mark"]) == (12, 0)


def test_a_name_stays_text_in_a_spreadsheet(course, handed_in):
    names = [handed_in("=cmd"), "+1", "-1+1", "@x", " =1", "\tx", 'Ann, "A"\nLee', "Zoë"]
    rows = list(csv.reader(io.StringIO(course("grade", "--csv", "--only=3", "--random=0", "--", *names)[1])))
    assert [row[0] for row in rows[1:]] == ["'" + name for name in names[:-2]] + names[-2:]
    assert rows[:3] == [
        ["folder", "3", "passed", "notes"],
        ["'=cmd", "100", "1", ""],
        ["'+1", "0", "0", "no such folder"],
    ]
