"""`course view` in headless Chromium: a mistake is planted in a chapter, and has to be found in the page."""

import pytest

from smilang.course.chapters import HERE
from tests.tools.test_view_page import count, in_sight, press, rows, step, texts

YOURS, EXPECTED = ".machine:nth-of-type(1)", ".machine:nth-of-type(2)"
WRONG_FRAME_POINTER = ("function, 0, self.stack_pointer", "function, 0, self.stack_pointer - (self.pc != 0)")
SWAPPED_OPERANDS = ("(primitive(left, right))", "(primitive(right, left))")


@pytest.fixture
def planted(browser, course, edited, tmp_path):
    """`planted(chapter, program, old, new)` opens the page. Called again, it edits again, and reloads."""
    page, path, faults = browser.new_page(viewport={"width": 1280, "height": 720}), tmp_path / "page.html", []
    page.on("pageerror", lambda error: faults.append(error.stack))

    def open_page(chapter, program, *changes):
        status, out, _ = course("view", edited(chapter, *changes), chapter, HERE / "programs" / program, "-o", path)
        assert status == 0 and "goes wrong" in out
        page.reload() if page.url.startswith("file:") else page.goto(path.as_uri())
        page.wait_for_selector(".drawing svg text")
        notice = page.inner_text("#notices")
        assert notice.startswith(f"The first difference is at step {step(page)}.") and "Unhandled" not in notice
        assert in_sight(page, ".row.wrong") == count(page, ".row.wrong")
        return page

    yield open_page
    page.close()
    assert faults == []


def marked(page, side):
    """What the registers and the slots that are marked on one side say."""
    slots = zip(texts(page, f"{side} .row.wrong .value"), texts(page, f"{side} .row.remark text"))
    return texts(page, f"{side} .registers .wrong"), [" ".join(slot) for slot in slots]


def test_a_wrong_frame_pointer_is_drawn_where_the_student_put_it(planted):
    page = planted("4", "calls/08-arguments.smi", *WRONG_FRAME_POINTER)
    assert step(page) == 1 and "should now be 7, but yours is 6" in page.inner_text("#notices")
    assert marked(page, YOURS) == (["fp 6 (expected 7)"], ["1 ↑ fp: expected 7"])
    assert marked(page, EXPECTED) == (["fp 7 (yours has 6)"], ["3 ↑ fp: yours has 6"])
    assert texts(page, ".row:has(.pointer.wrong) .address") == ["6", "7"]
    # Each arrow ends at the slot that that side's saved frame pointer names.
    for side, slot in [(YOURS, 1), (EXPECTED, 3)]:
        tip = page.locator(f"{side} .arrow.to-caller path.end").first.bounding_box()
        row = page.locator(f"{side} .row:has(.address:text-is('{slot}')) rect").bounding_box()
        assert row["y"] < tip["y"] + tip["height"] / 2 < row["y"] + row["height"]
    press(page, "ArrowLeft")
    assert count(page, ".wrong") == 0


def test_a_crash_shows_the_state_that_it_left(planted):
    page = planted("4", "calls/08-arguments.smi", "self.pc = self.pop()", "self.pc = self.pup()")
    assert "AttributeError" in page.inner_text("#notices") and "self.pup()" in page.inner_text("#notices")
    assert texts(page, f"{YOURS} .registers b") == ["unit", "3", "6", "2"]  # Only the frame pointer was restored.
    assert marked(page, YOURS) == (
        ["function unit (expected main)", "sp 6 (expected 5)"],
        ["main ↑ expected 1", "1 ↑ expected nothing"],
    )


def test_a_wrong_last_return_shows_the_answer_that_it_left(planted):
    page = planted("4", "calls/07-argument.smi", "self.push(result)", "self.push(result if self.pc else 99)")
    assert (marked(page, YOURS), marked(page, EXPECTED)) == (([], ["99 ↑ expected 118"]), ([], ["118 ↑ yours has 99"]))


def test_a_wrong_pc_is_the_students_in_the_listing_too(planted):
    page = planted("4", "calls/08-arguments.smi", "self.pc = self.pop()", "self.pc = self.pop() + 1")
    assert marked(page, YOURS)[0] == ["pc 3 (expected 2)"]
    assert texts(page, ".listing .next") == ["pop", "storeTemp: 1"]


def test_a_wrong_slot_of_a_context(planted):
    page = planted("3", "calls/08-arguments.smi", *SWAPPED_OPERANDS)
    assert rows(page, ".context.active .row.wrong") == [("spilled", "-1"), ("spilled", "1")]
    assert "operands in the wrong order" in page.inner_text("#notices")


def test_after_an_edit_a_reload_goes_to_the_new_difference(planted):
    assert step(planted("4", "calls/08-arguments.smi", *WRONG_FRAME_POINTER)) == 1
    assert step(planted("4", "calls/08-arguments.smi", *reversed(WRONG_FRAME_POINTER), *SWAPPED_OPERANDS)) == 11


def test_a_page_without_its_link_is_compared_with_the_newest(planted):
    page = planted("5", "pages/01-overflow.smi", "self.stack[PREVIOUS_PAGE] = previous", "pass")
    assert marked(page, YOURS) == (["pages in use 1 (expected 2)"], ["nil ↑ expected page 1"])
