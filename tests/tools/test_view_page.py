"""The page of `view`, driven in headless Chromium."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

from smilang.tools.view.boxes import DrawnBox, Head, Row
from smilang.tools.view.page import page_of_steps
from smilang.tools.view.steps import Listing, Step

EXAMPLES = Path(__file__).parents[2] / "examples" / "booklet"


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
    assert rows(page, ".frame.waiting")[-4:] == [  # as in the booklet's figure 4-2
        ("arg 1: width", "6"),
        ("arg 2: height", "7"),
        ("saved function", "script"),
        ("saved pc", "<7>"),
    ]
    assert rows(page, ".frame.active") == [
        ("saved fp", "3"),
        ("wrapper", "none"),
        ("closure", "none"),
        ("temp 3: result", "0"),
    ]
    assert texts(page, ".box .address") == [str(address) for address in [*range(12, 16), *range(1, 12)]]
    assert texts(page, ".waiting .changed .label") == ["saved function", "saved pc"]  # the arguments were not copied
    assert texts(page, ".registers b") == ["area:by:", "<1>", "12", "15"]
    assert texts(page, ".row:has(.pointer) :is(.address, .pointer)") == ["12", "fp", "15", "sp"]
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
    assert visited == [7, 14, 13, 7, 25, 13, 14, 0]
    run_to(page, "Sent printNl")
    assert "printString" in page.inner_text("#prelude") and texts(page, "#output") == [""]
    press(page, "s", "ArrowRight")
    assert "from Object>>printNl to script" in page.inner_text(".sentence") and texts(page, "#output") == ["43\n"]
    press(page, "?")
    assert page.is_visible("#legend")
    press(page, "Escape")
    page.focus("#first")
    press(page, "Tab", "Tab", "Enter")
    assert step(page) == 24 and not page.is_visible("#legend")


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
    assert rows(page, ".frame.active")[:2] == [("arg 1: n", "5"), ("saved function", "unused")]
    press(page, "e")
    assert texts(page, ".sheet.serialized .title") == ["page 1"]
    height = page.locator(".frame.active .head").bounding_box()["height"]
    press(page, "-")
    assert page.locator(".frame.active .head").bounding_box()["height"] == pytest.approx(height / 1.25, abs=0.1)


def test_side_by_side_a_closure_holds_a_dead_context_or_a_dead_wrapper(view):
    page = view("counter.smi", "--engine", "context,stack")
    run_to(page, "Made a temp vector")
    assert texts(page, ".sentence")[0].startswith("Waits")
    run_to(page, "Made a closure")
    dashes = "outline => getComputedStyle(outline).strokeDasharray"
    assert count(page, ".box.dead") == 0 and page.locator(".box.wrapper .outline").evaluate(dashes) == "none"
    run_to(page, "Stored 10 in count")
    assert texts(page, ".instruction") == ["<4> storeRemoteTemp: 2 outer: 1", "<4> storeTemp 1 in vector at 1"]
    assert rows(page, "[data-engine=context] .box.context.dead")[4:] == [("arg 1: step", "5"), ("temp 2: count", "10")]
    assert rows(page, "[data-engine=stack] .box.vector") == [("1: count", "10")]
    assert rows(page, ".box.wrapper.dead") == [("function", "counterBy:"), ("frame", "gone")]
    assert page.locator(".box.wrapper .outline").evaluate(dashes) != "none"
    assert [count(page, f"[data-engine=stack] .arrow.{kind}") for kind in ("closure", "vector", "wrapper")] == [3, 2, 1]


def test_a_non_local_return_passes_a_folded_built_in(view):
    page = view("nonlocal.smi")
    run_to(page, "Started a non-local return of 8 from the block's home, firstEvenIn:", "e")
    assert texts(page, ".box.built-in .title") == ["Sequence>>do:"] and count(page, ".box.built-in.folded") == 1
    assert texts(page, ".listing .next") == ["unwind"]
    press(page, "b")
    assert count(page, ".folded") == 0 and rows(page, ".box.array") == [("1", "3"), ("2", "8"), ("3", "5")]
    press(page, "ArrowRight", "ArrowRight", "ArrowRight")
    assert rows(page, ".frame.active")[-1] == ("spilled", "8") and texts(page, ".frame .title") == ["script"]


def test_a_context_shows_its_stack_pointer_and_its_closure(view):
    page = view("call.smi", "--engine", "context")
    run_to(page, "Pushed 6, from width")
    assert rows(page, ".context.active")[:4] == [
        ("sender", "script"),
        ("pc", "<2>"),
        ("stack pointer", "4"),
        ("closure", "none"),
    ]
    assert rows(page, ".context.waiting")[1] == ("pc", "<7>") and texts(page, ".registers b")[-1] == "4"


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
    run_to(page, "Sent displayNl")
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
    assert rows(page, ".frame.waiting")[0] == ("arg 1: n", "5000")
    assert count(page, ".box.frame") == 24 and page.inner_text(".older").startswith("4,977 older")
    press(page, "m")
    assert count(page, ".box.frame") == 48


def test_a_long_program_shows_the_lines_in_use(view):
    page = view("| a |\n" + "a := a + 1.\n" * 2000 + "a printNl")
    press(page, "End", "Shift+ArrowLeft", "Shift+ArrowLeft")
    assert count(page, "#source .line") < 500 and count(page, ".listing .line") < 500
    assert page.locator("#source .line:has(.ran)").get_attribute("data-number") == "2002"


def test_a_page_of_some_other_interpreters_steps(browser, tmp_path):
    add = Listing("add:to:", ("pushTemp: 1", "returnTop"))
    head, sender = Head("context", "add:to:", state="active"), Row("sender", "none", "link")
    steps = [
        Step("Nothing has run yet.", {1: DrawnBox(head, (sender,))}, 1, add, 1, (4, 5)),
        Step("Pushed 1.", {1: DrawnBox(head._replace(sender=1), (sender, Row("1", "<b>")))}, 1, add, 9, output="é"),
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


# A page fit for a lecture

# Answers those of the elements that lie wholly inside their drawing's pane, and inside the window.
IN_SIGHT = """(elements) => elements.filter((element) => {
    const [box, pane] = [element, element.closest(".drawing")].map((each) => each.getBoundingClientRect());
    return box.top >= pane.top - 1.5 && box.bottom <= Math.min(pane.bottom, innerHeight) + 1.5
        && box.left >= pane.left && box.right <= Math.min(pane.right, innerWidth);
}).length"""
GENERATOR = """
walk: n into: out [ n = 0 ifTrue: [ ^ out yield: 7 ]. ^ call walk: n - 1 into: out ]
| g |
g := Generator on: [ :y | call walk: 2 into: y ].
g next printNl. g next"""


def in_sight(page, selector):
    return page.locator(selector).evaluate_all(IN_SIGHT)


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("engines", ["stack", "jit", "context,stack"])
def test_ten_frames_are_in_sight_in_readable_type(view, engines, theme):
    page = view("pages.smi", "--engine", engines, "--page-size", 32)
    page.emulate_media(color_scheme=theme)
    page.wait_for_selector(f"[data-theme={theme}]")
    run_to(page, "sumTo: with 0", "Shift+ArrowRight")
    for engine in engines.split(","):
        assert in_sight(page, f"[data-engine={engine}] .box:is(.frame, .context)") == 10
        assert texts(page, f"[data-engine={engine}] .folded .summary")[:3] == ["n=1", "n=2", "n=3"]
    sizes = page.locator(".drawing text").evaluate_all(
        "(all) => all.map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)"
    )
    assert min(sizes) >= 11.9
    contrasts = page.locator(".box > text:is(.title, .note), .row > text:is(.label, .value)").evaluate_all("""(all) => {
        const linear = (part) => ((part / 255 + 0.055) / 1.055) ** 2.4;
        const light = (element) => getComputedStyle(element).fill.match(/\\d+/g)
            .reduce((sum, part, index) => sum + linear(part) * [0.2126, 0.7152, 0.0722][index], 0.05);
        const ratios = all.map((text) => light(text) / light(text.parentNode.firstChild));
        return ratios.map((ratio) => Math.max(ratio, 1 / ratio));
    }""")
    assert min(contrasts) >= 4.5


def test_a_click_opens_a_frame_and_it_stays_open(view):
    page = view("pages.smi")
    run_to(page, "sumTo: with 0", "Shift+ArrowRight")
    number = page.get_attribute(".box:has-text('n=5')", "data-number")
    frame = f".box[data-number='{number}']"
    assert rows(page, frame) == []
    page.click(f"{frame} .title")
    press(page, "ArrowRight")
    assert rows(page, frame)[3:5] == [("spilled", "5"), ("arg 1: n", "4")] and in_sight(page, frame) == 1
    page.click(f"{frame} .title")
    assert rows(page, frame) == []


FAR_REACHING = {
    "a variable far down": """
        down: n do: block [ n = 0 ifTrue: [ ^ block value ]. ^ call down: n - 1 do: block ]
        | t | call down: 30 do: [ t := 5 ]""",
    "a context far down": """
        down: n in: home [ n = 0 ifTrue: [ ^ home tempNamed: 't' put: 5 ]. ^ call down: n - 1 in: home ]
        | t | call down: 30 in: thisContext""",
    "a wide frame": "| " + " ".join(f"t{number}" for number in range(60)) + " | t59 := 1. t0 := 2. t30 := 3",
    "many objects": """
        | a | a := Array new: 8. 1 to: 8 do: [ :i | a at: i put: { [ i ]. [ a ]. 0 } ]. (a at: 8) at: 3 put: 5""",
    "a generator": GENERATOR,
}


@pytest.mark.parametrize("program", FAR_REACHING)
def test_every_step_brings_what_it_wrote_into_sight(view, program):
    page = view(FAR_REACHING[program], "--engine", "context,stack", "--page-size", 32, "--pages", 2)
    stores, faults = page.evaluate("""() => {
        const inSight = %s;
        const last = Number(document.getElementById("timeline").ariaValueMax);
        const [stores, faults] = [[], []];
        for (let step = 1; step < last; step += 1) {
            document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
            for (const machine of document.querySelectorAll(".machine")) {
                const sentence = machine.querySelector(".sentence");
                const all = (selector) => [...machine.querySelectorAll(selector)];
                const isStore = /(Stored [1-9]|Applied (at|_tempNamed):put:)/.test(sentence.textContent);
                const rows = all(isStore ? ".row.changed.variable" : ".box.active .row.changed");
                if (isStore) stores.push(step);
                if (sentence.scrollHeight > sentence.clientHeight) faults.push([step, "the sentence is cut"]);
                if ((isStore || rows.length > 0) && inSight(rows) === 0) faults.push([step, sentence.textContent]);
            }
        }
        return [stores, faults];
    }""" % IN_SIGHT)
    assert faults == [] and (stores or program == "a generator")


def test_the_pool_shows_its_free_pages(view):
    page = view("pages.smi", "--page-size", 32, "--pages", 2)

    def pool():
        return texts(page, ".pool .lent"), in_sight(page, ".pool .free"), texts(page, ".pool .caption")

    assert pool() == (["1"], 1, ["1 of 2 pages free"])
    press(page, "e")
    assert pool() == (["1", "2"], 0, ["0 of 2 pages free"])
    press(page, "e")
    assert pool() == (["2", "3"], 0, ["0 of 2 pages free"])
    press(page, "e")
    assert pool() == (["2"], 1, ["1 of 2 pages free"])


@pytest.mark.parametrize("engine", ["context", "stack", "jit"])
def test_a_generator_has_a_stack_of_its_own(view, engine):
    page = view(GENERATOR, "--engine", engine)
    run_to(page, "walk:into: with 0")
    assert "generator's stack" in texts(page, ".sheet.own-stack .title")[0] and count(page, ".aside") == 0
    run_to(page, "Sent printNl to 7")
    assert texts(page, ".sheet.aside .title") == ["generator's stack"]
    assert texts(page, ".box.suspended:not(.built-in) .summary") == ["n=0", "n=1", "n=2", ""]
    assert in_sight(page, ".box.suspended") == count(page, ".box.suspended")


def test_two_variables_point_at_one_array(view):
    page = view("| a b c | a := Array new: 500. b := a. c := Array new: 500. b at: 2 put: 9. a at: 300 put: 8")
    run_to(page, "Applied at:put:")
    assert [title[:8] for title in texts(page, ".box.array .title")] == ["#(0 9 0 ", "#(0 0 0 "]
    tips = page.locator(".arrow.array path.end").evaluate_all("(all) => all.map((tip) => tip.getAttribute('d'))")
    assert tips[0] == tips[1] != tips[2]
    press(page, "ArrowRight")
    run_to(page, "Applied at:put:")
    assert rows(page, ".array .row.changed") == [("300", "8")]


def test_blocks_are_told_apart_by_line(view):
    page = view("f [ ^ [\n  [ [ 1 ] value ] value ] value ]\ncall f")
    run_to(page, "Pushed the literal 1")
    assert texts(page, ".frame > .title")[:3] == ["[] in f (line 2:5)", "[] in f (line 2:3)", "[] in f (line 1)"]
    press(page, "ArrowRight")
    assert "from [] in f (line 2:5) to [] in f (line 2:3)" in page.inner_text(".sentence")


def test_a_key_saves_the_drawing_and_text_stays_text(view):
    markup = "</text><script>&lt;\uffff"
    page = view(f"| a | a := '{markup}'", "--engine", "context,stack", name="lecture.smi")
    press(page, "t")
    run_to(page, "Stored")
    with page.expect_download() as download:
        press(page, "d")
    assert download.value.suggested_filename == "lecture-2.svg"
    elements = list(ElementTree.parse(download.value.path()).iter())
    assert {each.tag.split("}")[1] for each in elements} <= {"svg", "g", "rect", "path", "text", "title", "desc"}
    written = [each.text for each in elements]
    assert "context" in written and "stack" in written and "'</text><script>&lt;\ufffd'" in written
    fills = {each.get("fill") for each in elements if each.tag.endswith(("}rect", "}text"))}
    assert None not in fills and "rgb(102, 84, 14)" in fills  # the dark theme's colour for a slot that was written
