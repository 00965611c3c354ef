"""The pages of `lookup` and the collectors, driven in headless Chromium."""

import pytest


@pytest.fixture
def view(browser, course, solved, tmp_path):
    """`view(folder, exercise, program)` opens its page, which must raise nothing."""
    page, path, faults = browser.new_page(), tmp_path / "page.html", []
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda message: faults.append(message.text))

    def open_page(folder, exercise, program):
        assert course("view", folder, exercise, solved / "programs" / program, "-o", path)[0] == 0
        page.goto("about:blank")
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()
    assert faults == []


def texts(page, selector):
    return page.locator(selector + " .text").all_inner_texts()


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_counts_keep_a_dead_cycle(view, solved):
    page = view(solved, "refcount", "heap/09-cycle.smi")
    press(page, "End")
    page.reload()
    assert "Cycles keep 6 dead words" in page.inner_text("#said")
    assert texts(page, ".cell.dead") == ["3", "1", "@4", "3", "1", "@1"]


def test_marks_appear_one_by_one_and_then_the_free_list(view, solved):
    page = view(solved, "marksweep", "heap/09-cycle.smi")
    press(page, "Shift+ArrowRight")
    assert "Your mark" in page.inner_text("#said") and texts(page, ".cell.alive").count("●") == 1
    press(page, "ArrowRight")
    assert texts(page, ".cell.alive").count("●") == 2
    press(page, "Shift+ArrowRight")
    assert "Collection 1 is over" in page.inner_text("#said") and texts(page, ".cell.free.first") == ["80"]


def test_the_old_space_has_forwarding_pointers(view, solved):
    page = view(solved, "copying", "heap/09-cycle.smi")
    press(page, "Shift+ArrowRight", "Shift+ArrowRight")
    assert page.locator(".words h2").all_inner_texts() == ["Old space", "Space in use"]
    assert texts(page, ".cell.left") == ["3", "@52", "@4", "3", "@49", "@1"]
    page.set_viewport_size({"width": 375, "height": 700})
    page.wait_for_function("() => document.documentElement.scrollWidth <= 375")


def test_a_send_shows_its_walk_and_then_its_hit(view, solved):
    page = view(solved, "lookup", "sends/10-one-class.smi")
    press(page, "Shift+ArrowRight")
    assert texts(page, ".heading.searched") == ["Shape ← searched 3", "Rectangle ← searched 2", "Square ← searched 1"]
    press(page, "Shift+ArrowRight")
    assert "The inline cache hit" in page.inner_text("#said") and "Square: Shape>>corners" in texts(page, ".hit")


@pytest.mark.parametrize(
    "exercise, old, new, program, said, marked",
    [
        ("refcount", "COUNT] = 1", "COUNT] = 2", "heap/01-array.smi", "should now be 1", "2"),
        ("copying", "        self.scan()\n", "", "heap/09-cycle.smi", "was not forwarded", "@1"),
        ("lookup", "if key[1] != selector", "", "sends/12-redefined.smi", "a stale cache", "Shape>>corners"),
    ],
)
def test_a_page_opens_at_the_mistake_and_marks_it(exercise, old, new, program, said, marked, view, edited):
    page = view(edited(exercise, old, new), exercise, program)
    assert said in page.inner_text("#said.wrong") and texts(page, ".cell.wrong") == [marked]


def test_a_programs_text_stays_text(view, solved, tmp_path):
    source = '"</script><b>é 🙂 THE RUN /* slides.js */" ^ { 1 }'
    (tmp_path / "<i>.smi").write_text(source, encoding="utf-8")
    page = view(solved, "copying", tmp_path / "<i>.smi")
    press(page, "ArrowRight")
    assert (page.inner_text("#source"), page.inner_text("mark")) == (source, "1") and "<i>" in page.inner_text("h1")
