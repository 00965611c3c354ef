"""The playground runs, lists and draws programs, on the real Pyodide."""

import pytest

from build_playground import EXAMPLES
from smilang.running.settings import ENGINES

MARKUP = '<img src=x onerror="document.title = 1"></script><b>é😀'


def marked(user):
    return user.page.locator("#program-editor .cm-lintRange-error").all_text_contents()


@pytest.mark.parametrize("engine", ENGINES)
def test_an_example_gives_the_commands_own_output_listing_and_counters(user, smilang, engine):
    example = EXAMPLES / "counter.smi"
    user.page.select_option("#chosen", example.name)
    user.page.select_option("#engine", engine)
    assert user.do("run") == "Finished"
    outcome = smilang(example, "--engine", engine, "--stats")
    assert user.text("output") == outcome.out != ""
    assert user.text("listing") == smilang("dis", example, "--tree" if engine == "ast" else f"--engine={engine}").out
    cells = user.page.locator("#counters :is(th, td)").all_text_contents()
    assert [f"{name}: {count}" for name, count in zip(cells[::2], cells[1::2])] == outcome.err.splitlines()


def test_options_arguments_and_input_reach_the_program(user):
    user.page.click("#input-box summary")
    user.page.fill("#input", "é\n")
    source = "twice: n [ Stdin nextLine displayNl. ^ Square new isNil ifFalse: [ n * 2 ] ]"
    assert user.run(source, options="--load examples/shapes --entry twice: 21") == "Finished"
    assert user.text("output") == "é\n42\n"


@pytest.mark.parametrize(
    "source, status, report, place",
    [
        ("1 printNl.\n'é😀' size + (12 // 0)", 1, "1\nprogram.smi:2:17: ZeroDivide", "//"),
        ("1 printNl.\n\tabsent printNl", 3, "program.smi:2:2: CompileError", "absent"),
    ],
)
def test_an_error_is_marked_at_its_place_until_the_next_run(user, source, status, report, place):
    assert user.run(source) == f"Ended with exit code {status}"
    assert user.text("output").startswith(report) and marked(user) == [place]
    assert user.run("^ 1") == "Finished" and marked(user) == []


def test_the_hosts_stack_is_deep_enough_and_its_end_is_an_error(user):
    source = "down: n [ ^ n = 0 ifTrue: [ 0 ] ifFalse: [ 1 + (call down: n - 1) ] ]"
    assert user.run(source, "ast", "--entry down: 1000") == "Finished" and user.text("output") == "1000\n"
    assert user.run(source, "ast", "--entry down: -1") == "Ended with exit code 1"
    assert "StackOverflow" in user.text("output")
    assert user.run("^ " + "(" * 5000 + "1" + ")" * 5000) == "Ended with exit code 3"


def test_a_long_list_can_be_freed(user):
    assert user.run("| list | 1 to: 30000 do: [ :n | list := { list. n } ]. list := nil. ^ 1") == "Finished"


def test_a_flood_is_cut_and_stopped_with_its_text_and_output_kept(user):
    source = "'first' displayNl. [ true ] whileTrue: [ '" + "flood " * 100 + "' displayNl ]"
    user.run("")
    user.write(source)
    user.page.keyboard.press("Control+Enter")
    user.page.wait_for_selector("#output .error:has-text('Only the first 100,000 bytes')")
    user.page.keyboard.press("Control+.")
    assert user.finish() == "Stopped" and user.source() == source
    assert user.text("output").startswith("first\nflood") and len(user.text("output")) < 100_100
    assert user.run("^ 6 * 7") == "Finished" and user.text("output") == "42\n"


@pytest.mark.parametrize("beside, machines", [("", 1), ("context", 2)])
def test_stepping_shows_the_page_of_view(user, beside, machines):
    user.page.select_option("#beside", beside)
    assert user.run((EXAMPLES / "booklet" / "call.smi").read_text(), button="step") == "Recorded"
    drawing = user.drawing()
    assert drawing.locator(".drawing").count() == machines
    user.page.wait_for_function("() => document.activeElement.tagName === 'IFRAME'")
    user.page.keyboard.press("ArrowRight")
    drawing.locator("#timeline[aria-valuenow='1']").wait_for()
    user.page.keyboard.press("Escape")
    user.page.wait_for_selector("#steps iframe", state="detached")


def test_stepping_says_why_there_is_no_page(user):
    assert user.run("^ 1", "ast", button="step") == "Nothing was recorded"
    assert "the ast engine has none" in user.text("output")


def test_text_stays_text(user):
    assert user.run(f"'{MARKUP}' displayNl. nil error: '{MARKUP}'") == "Ended with exit code 1"
    assert user.text("output").startswith(MARKUP + "\n") and MARKUP in user.text("listing")
    user.page.hover("#program-editor .cm-lintRange-error")
    assert MARKUP in user.page.text_content(".cm-tooltip-lint")
    assert user.page.locator("main :is(img:not(.cm-widgetBuffer), b, script)").count() == 0
    assert user.do("step") == "Recorded"
    assert MARKUP in user.drawing().locator("#source").text_content()
    assert user.drawing().locator("img").count() == 0
    user.close_drawing()


@pytest.mark.parametrize(
    "options, said",
    [
        ("-o bridge.py", "-o can't be used in the playground"),
        ("--pages 1", "In the options: --pages must be"),
        ("'open", "a quote is never closed"),
        ("--load bridge.py", "CompileError"),
        ("course check course 3", "smilang: "),
    ],
)
def test_no_option_that_a_link_may_carry_writes_or_runs_python(user, options, said):
    for button in ["run", "step"]:
        assert user.run("^ 1", options=options, button=button) not in ["Finished", "Recorded"]
        assert said in user.text("output")


def test_it_shows_progress_and_says_what_is_missing(visit):
    user = visit()
    assert user.page.is_visible("#progress") and user.text("status") == "Loading Python…"
    user.context.unroute("**/worker.js")
    held = []
    user.context.route("**/pyodide.asm.wasm", lambda route: held.append(route))
    user.reload()
    user.page.wait_for_function("() => document.getElementById('progress').value > 0.1")
    held[0].fulfill(status=404)
    assert "pyodide.asm.wasm is missing" in user.page.wait_for_selector("#notice").text_content()
    assert user.text("status") == "Not loaded"
