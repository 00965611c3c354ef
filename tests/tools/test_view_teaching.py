"""The page of `view` in a lecture: sends, two closure schemes, marks on writes, deep stacks, and its controls."""

import html
from xml.etree import ElementTree

import pytest

from tests.tools.test_sends import SHAPES, TOLD
from tests.tools.test_view_page import count, in_sight, press, rows, run_to, step, texts, view

__all__ = ["view"]  # a fixture

DOWN = "down: n [ n = 0 ifTrue: [ ^ 0 ]. ^ 1 + (call down: n - 1) ]\ncall down: {}"


def test_a_send_shows_what_trace_says_and_the_table_follows_the_step(view):
    page, told, table = view(SHAPES), [], []
    for _ in TOLD["inline"]:
        press(page, "ArrowRight")
        run_to(page, "Sent area", "Shift+ArrowRight")
        told.append(page.inner_text("#send").split(" ", 2)[2])
        table.append(" ".join(texts(page, "#sites .ran td")))
    assert told == TOLD["inline"]
    assert table[:3] == ["4:59 area 0 1 1 Square", "4:59 area 1 1 1 Square", "4:59 area 1 2 2 Square, Circle"]
    press(page, "Home", "e")
    assert [cell for cell in texts(page, "#sites td") if ":" in cell] == ["4:10"]
    press(page, "c")
    assert not page.is_visible("#sites") and not page.is_visible("[data-mark='cache miss']")


def test_two_closure_schemes_stand_side_by_side(view):
    page = view("counter.smi", "--closures", "copying,vectors")
    run_to(page, "Stored 10 in count")
    assert texts(page, ".engine") == ["copying", "vectors"] and page.inner_text("#notices") == ""
    assert rows(page, "[data-engine=copying] .box.vector") == [("1: count", "10")]
    assert rows(page, "[data-engine=vectors] .box.vector") == [("1: step", "5"), ("2: count", "10")]


# Each has a program, the words of a step, and the label of the row that the step writes.
LONG = "x" * 60
WRITES = {
    "the same value": ("| a | a := 0", "Stored 0", "temp 1: a"),
    "the same element": ("| a | a := { 1. 2 }. a at: 2 put: 2", "Applied at:put:", "2"),
    "the same global": ("A := nil", "Stored nil", "A"),
    "the same shared variable": ("| a | [ a := 0 ] value", "Stored 0", "1: a"),
    "a long string": (f"| a b | b := '{LONG}2'. a := '{LONG}1'. nil. a := b", "in a", "temp 1: a"),
    "a messageText": ("| e | e := Error new. e messageText: 'no'", "in messageText", "messageText"),
    "a 35th field": (
        f"Object subclass: Wide [ | {' '.join(f'f{n}' for n in range(1, 41))} | set [ f35 := 7 ] ]\nWide new set",
        "Stored 7",
        "f35",
    ),
}


@pytest.mark.parametrize("write", WRITES)
def test_a_write_is_marked_although_no_text_in_the_drawing_changed(view, write):
    source, words, label = WRITES[write]
    page = view(source)
    press(page, "End")
    run_to(page, words, "ArrowLeft")
    assert in_sight(page, f".row.changed:has(.label:text-is('{label}'))") == 1
    press(page, "ArrowRight")
    assert label not in texts(page, ".row.changed .label")


@pytest.mark.parametrize(
    "made, send, row",
    [
        ("OrderedCollection new", "add: 7", ("1", "7")),
        ("Dictionary new at: 1 put: 7; yourself", "at: 1 put: 7", ("1 ->", "7")),
        ("Set withAll: #(1 2 3 4 5 6 7 8)", "add: 9", ("•", "9")),
        ("Error new", "messageText: 7", ("messageText", "7")),
    ],
)
def test_the_writes_of_a_built_in_that_was_stepped_over_are_marked(view, made, send, row):
    page = view(f"| it | it := {made}. it {send}. 0")
    press(page, "s", "End")
    run_to(page, "Returned", "ArrowLeft")
    assert rows(page, ".box.object .row.changed") == [row]


def test_the_saved_drawing_says_how_many_frames_it_leaves_out(view):
    page = view(DOWN.format(367))
    page.goto(page.url.split("#")[0] + f"#{2 + 367 * 9}")
    page.wait_for_selector("#depth:has-text('depth 369,')")
    with page.expect_download() as download:
        press(page, "d")
    written = [each.text for each in ElementTree.parse(download.value.path()).iter()]
    assert written.count("down:") == 24 + 1 and "⋮ 345 older left out" in written  # One is a saved function.


@pytest.mark.parametrize("engine, pages", [("stack", 4), ("stack", 9), ("jit", 4)])
def test_the_page_that_was_just_serialized_is_in_sight(view, engine, pages):
    page = view(DOWN.format(100), "--engine", engine, "--page-size", 32, "--pages", pages)
    for number in (1, 2):
        page.click("[data-mark='page serialized'] button")
        assert in_sight(page, f".sheet.serialized.changed:has(.title:text-is('page {number}'))") == 1
        assert in_sight(page, ".box.active") == 1


def test_each_kind_of_event_has_a_lane_where_any_click_hits_a_mark(view):
    page = view("pages.smi", "--page-size", 32, "--pages", 2)
    said = {
        "page overflow": "overflowed",
        "page serialized": "was serialized",
        "page underflow": "an underflow",
        "page brought back": "brought back",
        "frames moved": "moved",
    }
    assert texts(page, ".lane button:visible") == list(said)
    for mark, words in said.items():
        page.click(f"[data-mark='{mark}'] .track")
        assert words in page.inner_text(".sentence")


def test_tab_reaches_every_control_and_enter_works_it(view):
    page = view(SHAPES)
    run_to(page, "Sent area", "Shift+ArrowRight")
    controls = page.locator(":is(button, input, summary, .box, .track#timeline, .code, .drawing):visible")
    controls.evaluate_all("(all) => all.forEach((each) => each.onfocus = () => { each.wasReached = true; })")
    press(page, *["Tab"] * (controls.count() + 3))
    assert controls.evaluate_all("(all) => all.filter((each) => !each.wasReached).map((each) => each.outerHTML)") == []
    page.focus(".box.active")
    press(page, "Enter")
    assert count(page, ".box.active.folded:focus") == 1
    page.focus("[data-mark='cache miss'] button")
    before = step(page)
    press(page, "Enter")
    assert step(page) > before
    press(page, "Shift+Enter")
    assert step(page) == before


@pytest.mark.parametrize("engines", ["stack", "context,stack"])
def test_at_a_phones_width_nothing_sticks_out_and_the_buttons_stay_in_reach(view, engines):
    page = view(SHAPES, "--engine", engines)
    page.set_viewport_size({"width": 360, "height": 640})
    run_to(page, "Sent area", "Shift+ArrowRight")
    panes = page.locator("html, .drawing")
    assert panes.evaluate_all("(all) => all.filter((each) => each.scrollWidth > each.clientWidth).length") == 0
    assert page.locator(".box.active .head").first.bounding_box()["height"] > 14
    page.locator("#output").scroll_into_view_if_needed()
    for box in [button.bounding_box() for button in page.locator("nav button").all()]:
        assert min(box["width"], box["height"]) >= 24 and box["x"] + box["width"] <= 360 and 0 < box["y"] < 616


def test_a_reload_keeps_the_step_and_the_theme(view):
    page = view("call.smi")
    press(page, "t", "5", "ArrowRight")
    page.reload()
    page.wait_for_selector(".drawing svg text")
    assert (step(page), page.get_attribute("html", "data-theme")) == (14, "dark")


def test_the_page_works_in_a_frame_that_is_denied_storage(view, tmp_path):
    page = view("call.smi")
    inner = html.escape((tmp_path / "page.html").read_text(encoding="utf-8"))
    page.goto("about:blank")
    page.set_content(f'<iframe sandbox="allow-scripts" width="1200" height="700" srcdoc="{inner}"></iframe>')
    frame = page.frame_locator("iframe")
    frame.locator(".box.active").wait_for()
    frame.locator("#theme").click()
    frame.locator("#last").click()
    assert frame.locator("html[data-theme=dark] #output").inner_text() == "43\n"
