"""The page of `view`, driven in headless Chromium."""

from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

import picture
from smilang.tools.view.boxes import Box, Head, Row
from smilang.tools.view.page import page_of_steps
from smilang.tools.view.steps import Listing, Step

EXAMPLES = Path(__file__).parents[2] / "examples" / "booklet"


@pytest.fixture(scope="module")
def browser(lacking):
    chromium = picture.find_chromium()
    if chromium is None:
        lacking(picture.NO_CHROMIUM)
    with sync_playwright() as playwright:
        browser = picture.launch(playwright, chromium)
        yield browser
        browser.close()


@pytest.fixture
def view(browser, smilang, tmp_path):
    """`view(program, *options)` opens the page of an example, or of a source. It must raise and fetch nothing."""
    page, path, faults = browser.new_page(viewport={"width": 1280, "height": 720}), tmp_path / "page.html", []
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: request.url.startswith(path.as_uri()) or faults.append(request.url))

    def open_page(program, *options, name="program.smi"):
        file = EXAMPLES / program if program.endswith(".smi") else tmp_path / name
        if file.parent == tmp_path:
            file.write_text(program, encoding="utf-8")
        outcome = smilang("view", file, "-o", path, *options)
        assert (outcome.status, outcome.out, outcome.err) == (0, "", "")
        page.goto(path.as_uri())
        page.wait_for_selector(".drawing svg text")
        return page

    yield open_page
    page.close()
    assert faults == []


def step(page):
    return int(page.get_attribute("#timeline", "aria-valuenow"))


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def run_to(page, words, key="ArrowRight"):
    while words not in " ".join(texts(page, ".sentence")):
        before = step(page)
        press(page, key)
        assert step(page) != before, f"no step says {words}"


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def rows(page, box):
    return list(zip(texts(page, f"{box} .label"), texts(page, f"{box} .value")))


def count(page, selector):
    return page.locator(selector).count()


def test_a_call_shows_its_frame_its_source_and_its_instructions(view):
    page = view("call.smi")
    run_to(page, "Called area:by: with 6 and 7")
    assert rows(page, ".frame.active") == [
        ("arg 1: width", "6"),
        ("arg 2: height", "7"),
        ("saved pc", "resume at <8>"),
        ("saved function", "script"),
        ("saved fp", "slot 2 (fp − 9)"),
        ("wrapper", "none"),
        ("closure", "none"),
        ("temp 3: result", "0"),
    ]
    assert texts(page, ".box .address") == [str(address) for address in [*range(7, 15), *range(7)]]
    assert texts(page, ".changed .label")[0] == "saved pc"  # the arguments were not copied
    assert texts(page, ".registers b") == ["area:by:", "<1>", "11", "15"]
    assert count(page, ".arrow.to-caller") == 1
    assert "".join(texts(page, "#source .expression")) == "call area: side by: 7"
    assert texts(page, "#source .next") == ["width"]
    assert texts(page, ".listing .next") == ["pushTemp: 1"]


@pytest.mark.parametrize("engines", ["context,stack", "jit"])
def test_stepping_back_shows_what_stepping_forward_did(view, engines):
    source = """
        | g k |
        g := Generator on: [ :y | y yield: #(1 #(2)) ].
        g next printNl.
        k := { [ k ]. 0 }.
        k at: 2 put: k.
        [ [ 1 // 0 ] ensure: [ 2 printNl ] ] on: ZeroDivide do: [ 3 ]"""
    page = view(source, "--engine", engines, "--page-size", 32, "--pages", 2)
    steps, differing, broken, suspended = page.evaluate("""() => {
        const last = Number(document.getElementById("timeline").ariaValueMax);
        const walk = (key) => Array.from({ length: last }, () => {
            document.dispatchEvent(new KeyboardEvent("keydown", { key }));
            return document.querySelector("main").innerHTML;
        }).slice(0, -1);
        const [forward, back] = [walk("ArrowRight"), walk("ArrowLeft").reverse()];
        const count = (test) => forward.filter(test).length;
        return [
            forward.length,
            count((each, index) => each !== back[index]),
            count((each) => /NaN|undefined/.test(each)),
            count((each) => each.includes("suspended")),
        ];
    }""")
    assert steps > 100 and suspended > 0 and differing == broken == 0


def test_the_keyboard_does_everything(view):
    page = view("call.smi")
    visited = []
    for key in ["Shift+ArrowRight", "Shift+ArrowRight", "ArrowLeft", "Shift+ArrowLeft", "End", "5", "PageDown", "Home"]:
        press(page, key)
        visited.append(step(page))
    assert visited == [7, 14, 13, 7, 24, 12, 13, 0]
    run_to(page, "Called the built-in printNl")
    assert "printString" in page.inner_text("#prelude") and texts(page, "#output") == [""]
    press(page, "s", "ArrowRight")
    assert "from printNl to script" in page.inner_text(".sentence") and texts(page, "#output") == ["43\n"]
    press(page, "?")
    assert page.is_visible("#legend")
    press(page, "Escape")
    page.focus("#first")
    press(page, "Tab", "Tab", "Enter")
    assert step(page) == 23 and not page.is_visible("#legend")


def test_the_timeline_and_the_address_go_to_a_step(view):
    page = view("pages.smi")
    timeline, last = page.locator("#timeline"), int(page.get_attribute("#timeline", "aria-valuemax"))
    timeline.click(position={"x": timeline.bounding_box()["width"] / 2, "y": 20})
    assert abs(step(page) - last / 2) <= 1
    assert "10 at most" in page.inner_text("#depth")
    page.goto(page.url.split("#")[0] + "#9")
    page.wait_for_selector("#timeline[aria-valuenow='9']")


def test_pages_overflow_and_are_serialized(view):
    page = view("pages.smi", "--page-size", 32, "--pages", 2)
    press(page, "e")
    assert "overflowed onto a new page" in page.inner_text(".sentence")
    assert texts(page, ".sheet .title") == ["page 1", "page 2"] and count(page, ".arrow.between-pages") == 1
    assert rows(page, ".frame.active")[:2] == [("arg 1: n", "5"), ("saved pc", "base of the page")]
    press(page, "e")
    assert texts(page, ".sheet.serialized .title") == ["page 1"]
    width = page.locator(".drawing svg").bounding_box()["width"]
    press(page, "-")
    assert page.locator(".drawing svg").bounding_box()["width"] == pytest.approx(width / 1.25, abs=1)


def test_side_by_side_a_closure_holds_a_dead_context_or_a_dead_wrapper(view):
    page = view("counter.smi", "--engine", "context,stack")
    run_to(page, "Made a temp vector")
    assert texts(page, ".sentence")[0].startswith("Waits")
    run_to(page, "Made a closure")
    dashes = "outline => getComputedStyle(outline).strokeDasharray"
    assert count(page, ".box.dead") == 0 and page.locator(".box.wrapper .outline").evaluate(dashes) == "none"
    run_to(page, "Stored 10 in count")
    assert texts(page, ".instruction") == ["<4> storeRemoteTemp: 2 outer: 1", "<4> storeTemp 1 in vector at 1"]
    assert rows(page, "[data-engine=context] .box.context.dead")[2:] == [("arg 1: step", "5"), ("temp 2: count", "10")]
    assert rows(page, "[data-engine=stack] .box.vector") == [("1: count", "10")]
    assert rows(page, ".box.wrapper.dead") == [("function", "counterBy:"), ("frame", "gone")]
    assert page.locator(".box.wrapper .outline").evaluate(dashes) != "none"
    assert [count(page, f"[data-engine=stack] .arrow.{kind}") for kind in ("closure", "vector", "wrapper")] == [3, 2, 1]


def test_a_non_local_return_passes_a_folded_built_in(view):
    page = view("nonlocal.smi")
    run_to(page, "Started a non-local return of 8 from the block's home, firstEvenIn:", "e")
    assert texts(page, ".box.built-in .title") == ["do:"] and rows(page, ".box.built-in") == []
    assert texts(page, ".listing .next") == ["unwind"]
    press(page, "b")
    assert rows(page, ".box.built-in")[0] == ("arg 1: self", "#(3 8 5)")
    press(page, "ArrowRight", "ArrowRight", "ArrowRight")
    assert rows(page, ".frame.active")[-1] == ("spilled", "8") and texts(page, ".box .title") == ["script"]


def test_an_array_is_up_to_date_in_a_frame_that_waits(view):
    page = view("fill: a [ ^ call set: a ]\nset: a [ ^ a at: 2 put: 9 ]\n| a | a := Array new: 500. call fill: a")
    run_to(page, "Applied at:put:")
    arrays = [value for _, value in rows(page, ".box") if value.startswith("#(")]
    assert len(arrays) == 3 and all(value.startswith("#(0 9 0") for value in arrays)


def test_an_unhandled_error_is_shown(view):
    page = view("mean: sum of: count [ ^ sum // count ]\n1 printNl. call mean: 12 of: 0")
    assert "ZeroDivide: 12 // 0 divides by zero" in page.inner_text("#notices")
    page.click("#notices button")
    assert "Failed with ZeroDivide" in page.inner_text(".sentence") and texts(page, "#source .ran") == ["//"]
    assert texts(page, ".frame.active .title") == ["mean:of:"]
    press(page, "End")
    assert page.inner_text("#output").startswith("1\n") and "in mean:of:" in page.inner_text("#output .report")


def test_html_stays_text_and_marks_count_characters(view):
    markup = "</script><!-- <b id=made>é𝄞</b><script>window.made = 1</script> &amp; \\1 THE PACKED RUN"
    source = f"\"{markup}\" '{markup}' displayNl. Error signal: '{markup}'"
    page = view(source, name="<b id=made>é.smi")
    run_to(page, "Called the built-in displayNl")
    assert texts(page, "#source .ran") == ["displayNl"] and texts(page, "#source") == [source]
    press(page, "End")
    assert texts(page, "#output")[0].startswith(markup + "\n") and markup in texts(page, "#notices")[0]
    assert page.inner_text("#name") == "<b id=made>é.smi"
    assert page.evaluate("window.made") is None


def test_light_and_dark(view):
    page = view("call.smi")
    background = "getComputedStyle(document.body).backgroundColor"
    light = page.evaluate(background)
    page.emulate_media(color_scheme="dark")
    page.wait_for_selector("[data-theme=dark]")
    assert page.evaluate(background) != light
    press(page, "t")
    assert page.evaluate(background) == light


def test_a_long_deep_run_is_cut_off_and_draws_only_the_top(view):
    page = view("down: n [ ^ call down: n + 1 ]\ncall down: 1")
    assert "cut off after 20,000 steps" in page.inner_text("#notices")
    press(page, "End")
    assert rows(page, ".frame.active")[0] == ("arg 1: n", "5000")
    assert count(page, ".box.frame") == 12 and page.inner_text(".older").startswith("4,989 older")
    press(page, "m")
    assert count(page, ".box.frame") == 24


def test_a_long_program_shows_the_lines_in_use(view):
    page = view("| a |\n" + "a := a + 1.\n" * 2000 + "a printNl")
    press(page, "End", "Shift+ArrowLeft", "Shift+ArrowLeft")
    assert count(page, "#source .line") < 500 and count(page, ".listing .line") < 500
    assert page.locator("#source .line:has(.ran)").get_attribute("data-number") == "2002"


def test_a_page_of_some_other_interpreters_steps(browser, tmp_path):
    add = Listing("add:to:", ("pushTemp: 1", "returnTop"))
    head, sender = Head("context", "add:to:", state="active"), Row("sender", "none", "link")
    steps = [
        Step("Nothing has run yet.", {1: Box(head, (sender,))}, 1, add, 1, (4, 5)),
        Step("Pushed 1.", {1: Box(head._replace(sender=1), (sender, Row("1", "<b>")))}, 1, add, 9, output="é"),
        Step("It failed.", {}, 0, mark="error"),
    ]
    path = tmp_path / "page.html"
    path.write_text(page_of_steps("add.smi", "𝄞 ^ a", "mine", steps, failure="IndexError"), encoding="utf-8")
    page = browser.new_page()
    page.goto(path.as_uri() + "#1")
    page.wait_for_selector(".drawing svg text")
    assert rows(page, ".context.active") == [("sender", "none"), ("1", "<b>")]
    assert (texts(page, "#source .ran"), texts(page, "#output")) == (["a"], ["é"])
    assert "IndexError" in page.inner_text("#notices")
    page.close()
