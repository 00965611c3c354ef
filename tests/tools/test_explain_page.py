"""The page of `explain`, driven in headless Chromium. It is drawn from the sample, so it needs no binary."""

import json

import pytest

from smilang.tools.explain import page as pages
from tests.tools.test_explain import SAMPLE_JSON
from tests.tools.test_view_page import texts

MARKUP = '</script><img src=x onerror="console.log(1)"><!-- THE REPORT &amp; é'


@pytest.fixture
def report():
    return json.loads(SAMPLE_JSON.read_text())


@pytest.fixture
def show(browser, tmp_path):
    """`show(report)` opens its page, which must raise and fetch nothing."""
    page, path, faults = browser.new_page(viewport={"width": 1280, "height": 720}), tmp_path / "page.html", []
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))

    def open_page(report, scheme="light"):
        path.write_text(pages.page_of(report), encoding="utf-8")
        page.emulate_media(color_scheme=scheme)
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()
    assert faults == []


def is_on_screen(element):
    """Whether it is what one would hit at its left end."""
    return element.evaluate("""(element) => {
        const box = element.getBoundingClientRect();
        const [x, y] = [box.left + Math.min(4, box.width / 2), box.top + box.height / 2];
        return element.contains(document.elementFromPoint(x, y));
    }""")


def colour(element, property):
    return [float(part) for part in element.evaluate(f"(e) => getComputedStyle(e).{property}.match(/[\\d.]+/g)")]


def bridge_of(report):
    return next(trace for trace in report["traces"] if "Square" in (trace["reason"] or ""))


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_what_matters_is_on_the_first_screen(show, report, scheme):
    page = show(report, scheme)
    assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [1280, 720]
    note = page.locator("#source .note", has_text="the receiver was a Circle, and is now a Square").first
    shown = [note, *page.locator("#legend li, .branch, #timeline button").all(), page.locator(".operation").first]
    assert [each.evaluate("(e) => e.outerHTML") for each in shown if not is_on_screen(each)] == []
    paper, ink = colour(page.locator("#source-pane"), "backgroundColor"), colour(page.locator("body"), "color")
    assert (sum(paper) - sum(ink)) * (1 if scheme == "light" else -1) > 500


def test_the_button_changes_the_theme(show, report):
    page = show(report, "light")
    page.click("#theme")
    assert sum(colour(page.locator("#source-pane"), "backgroundColor")) < 150


def test_a_hotter_line_has_a_stronger_colour(show, report):
    rows = show(report).locator(".line")
    hottest, coolest = (rows.nth(report["heat"][rank]["line"] - 1) for rank in [0, -1])
    strengths = [colour(row, "backgroundColor")[3] for row in [hottest, coolest, rows.first]]
    assert strengths[0] > strengths[1] > strengths[2] == 0


def test_a_bridge_hangs_from_its_trace_and_comes_later_on_the_timeline(show, report):
    page, bridge = show(report), bridge_of(report)
    numbers = [bridge["parent"], bridge["number"]]
    parent, child = (page.locator(f'.branch[data-trace="{number}"] .kind').bounding_box() for number in numbers)
    assert child["x"] > parent["x"] and child["y"] > parent["y"]
    parent, child = (page.locator(f'#timeline [data-trace="{number}"]').bounding_box() for number in numbers)
    assert child["x"] > parent["x"]


@pytest.mark.parametrize("where", ["#tree", "#timeline", "#source", "#trace"])
def test_a_click_shows_a_trace_and_marks_its_lines(show, report, where):
    page, bridge = show(report), bridge_of(report)
    page.click(f'#tree [data-trace="{bridge["parent"]}"]')
    page.locator(f'{where} [data-trace="{bridge["number"]}"]').first.click()
    assert page.inner_text("#trace-title").startswith(f"Operations of bridge {bridge['number']}")
    assert "14" in texts(page, ".line.chosen .number") and "7" not in texts(page, ".line.chosen .number")


def test_the_arrows_move_through_the_tree(show, report):
    page = show(report)
    page.locator(".branch").first.click()
    page.keyboard.press("ArrowDown")
    assert texts(page, ".branch.chosen") == texts(page, ".branch")[1:2]


def test_a_programs_text_stays_text(show, report):
    text = json.dumps(report).replace("examples/shapes.smi", "MARKUP").replace("Circle", "MARKUP")
    report = json.loads(text.replace("MARKUP", json.dumps(MARKUP)[1:-1])) | {"output": MARKUP}
    page = show(report)
    assert page.locator("img").count() == 0 and page.title().endswith(MARKUP)
    for where in ["#title", "#source .code", "#source .note", "#tree", "#trace", "#output"]:
        assert MARKUP in "".join(texts(page, where))


def test_with_nothing_compiled_the_page_says_what_to_try(show, report):
    page = show(report | {"traces": [], "heat": [], "advice": "Give the program more work."})
    assert is_on_screen(page.get_by_text("Give the program more work."))


def test_a_trace_that_was_given_up_is_marked_at_its_line_and_on_the_timeline(show, report):
    place = {key: report["heat"][0][key] for key in ["file", "line", "function"]}
    page = show(report | {"aborts": [place | {"reason": "it grew", "began": 0, "ended": 1}]})
    assert texts(page, ".note.abort") == ["a trace was given up: it grew (once)"]
    assert is_on_screen(page.locator("#timeline .abort"))


def test_a_large_report_is_cut_and_says_so(show, report, monkeypatch):
    monkeypatch.setattr(pages, "MOST_LISTED", 1)
    page, number = show(report | {"output": "x" * 10**6}), report["traces"][1]["number"]
    page.click(f'#tree [data-trace="{number}"]')
    assert f"use --trace {number}" in page.inner_text("#trace")
    assert page.text_content("#output") == "x" * pages.LONGEST_OUTPUT + "…"
