"""The course, done in the playground."""

import zipfile

import pytest

from smilang.course import command, skeletons
from smilang.course.chapters import CHAPTERS

CHAPTER_3 = skeletons.solved(CHAPTERS["3"])


def choose(user, name):
    user.open_tab("Course")
    user.page.select_option("#exercise", name)


def load(user, chooser, files):
    """Answers the notice."""
    user.page.evaluate("() => document.getElementById('dismiss').click()")
    user.page.set_input_files(f"#{chooser}-chooser", files)
    return user.page.wait_for_selector("#notice").text_content()


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_exercise_has_its_handout_its_skeleton_its_check_and_its_picture(user, name):
    choose(user, name)
    user.page.click("#skeleton")
    assert CHAPTERS[name].file_name in user.page.inner_text("#handout") and user.page.is_visible("#handout h1")
    assert user.do("check") == "Not passed yet" and "Begin with" in user.text("verdict")
    assert user.page.is_visible("#picture") == (name != "jit")


@pytest.mark.parametrize("name", ["4", "lookup", "copying", "jit"])
def test_a_solution_passes_and_is_drawn(user, name):
    choose(user, name)
    user.page.click("#solution")
    assert user.do("check") == "Passed" and "passes all" in user.text("verdict")
    if name != "jit":
        assert user.do("picture") == "Recorded" and user.text("steps-note") == ""
        user.drawing()
        user.close_drawing()


def test_a_mistake_is_marked_and_drawn(user):
    choose(user, "3")
    user.write(CHAPTER_3.replace("return self.stack[self.stack_pointer + 1]", "return missing"), "course")
    assert user.do("check") == "Not passed yet" and "NameError" in user.text("verdict")
    assert "return missing" in user.page.wait_for_selector("#course-editor .cm-lintRange-error").text_content()
    assert user.page.input_value("#drawn") in user.text("verdict")
    assert user.do("picture") == "Recorded" and "goes wrong" in user.text("steps-note")
    user.drawing()
    user.close_drawing()


def test_a_wrong_slot_is_shown_in_a_table_that_does_not_wrap(user):
    choose(user, "3")
    user.write(CHAPTER_3.replace("self.stack_pointer] = value", "self.stack_pointer] = 99"), "course")
    assert user.do("check") == "Not passed yet" and "99" in user.page.text_content("#verdict .table")


def test_an_endless_loop_gets_a_verdict(user):
    choose(user, "3")
    user.write(CHAPTER_3.replace("self.stack_pointer += 1", "while True: pass"), "course")
    assert user.do("check") == "Not passed yet" and "an endless loop?" in user.text("verdict")


def test_the_folder_is_checked_graded_and_loaded_back(user, visit, tmp_path, capsys):
    choose(user, "3")
    user.write("# Mine: é\n" + CHAPTER_3, "course")
    with user.page.expect_download() as download:
        assert user.do("download") == "Downloaded"
    download.value.save_as(tmp_path / "course.zip")
    zipfile.ZipFile(tmp_path / "course.zip").extractall(tmp_path)
    assert command.main(["check", str(tmp_path / "course"), "3", "--random", "2"]) == 0
    assert "passes all" in capsys.readouterr().out
    assert command.main(["grade", str(tmp_path / "course"), "--only", "3", "--random", "2", "--csv"]) == 0
    assert ",100" in capsys.readouterr().out
    for chooser, path in [("zip", tmp_path / "course.zip"), ("folder", tmp_path / "course")]:
        other = visit()
        choose(other, "3")
        assert "Loaded chapter3.py, chapter4.py" in load(other, chooser, path)
        other.reload()
        assert other.source("course").startswith("# Mine: é\n")


def test_work_is_replaced_only_after_asking(visit, tmp_path):
    user = visit()
    choose(user, "4")
    user.write("mine = 1", "course")
    user.agrees = False
    user.page.click("#solution")
    assert user.source("course") == "mine = 1"
    user.agrees = True
    (tmp_path / "chapter4.py").write_bytes(b"\xef\xbb\xbfsaved = 1\r\non_windows = 2")
    assert "Loaded chapter4.py." in load(user, "zip", tmp_path / "chapter4.py")
    assert user.source("course") == "saved = 1\non_windows = 2"
    assert user.questions == ["Replace your work in chapter4.py?"] * 2


def test_what_cannot_be_loaded_says_why(visit):
    user = visit()
    choose(user, "3")
    for name, data, said in [
        ("course.zip", b"no zip", "course.zip can't be read as a zip"),
        ("notes.py", b"", "no exercise's file"),
        ("chapter3.py", "é".encode("utf-16"), "chapter3.py is not in UTF-8"),
        ("chapter3.py", b" " * 1_000_001, "larger than 1 MB"),
    ]:
        assert said in load(user, "zip", {"name": name, "mimeType": "text/plain", "buffer": data})
