"""What the playground does without Python: editing, links, keeping work, themes, the keyboard and phones."""

import pytest

MINE, THEIRS = "'mine, é😀' displayNl", "'the teacher''s' displayNl"


def link_to(visit, source):
    teacher = visit(permissions=["clipboard-read", "clipboard-write"])
    teacher.write(source)
    teacher.page.select_option("#engine", "context")
    teacher.page.select_option("#beside", "stack")
    teacher.page.fill("#options", "--page-size 32 & 'é'")
    teacher.page.click("#copy-link")
    teacher.page.wait_for_selector("#notice:has-text('copied')")
    return teacher.page.evaluate("() => navigator.clipboard.readText()")


def own_programs(user):
    return user.page.locator("optgroup[label='Your programs'] option").all_text_contents()


def test_it_opens_on_a_highlighted_example_and_says_what_the_jit_needs(visit):
    user = visit()
    assert "fib: n [" in user.source() and "the JIT needs the native build" in user.page.inner_text("footer")
    user.write("\"it's\n2\" x at: $' put: 'a\"' , #b. ^ 16r1F")
    kinds = {"comment": ["\"it's", '2"'], "string": ["$'", "'a\"'"], "atom": ["#b"], "number": ["16r1F"]}
    assert {kind: user.page.locator(f"#program .tok-{kind}").all_text_contents() for kind in kinds} == kinds


def test_a_link_carries_the_program_and_its_options(visit):
    student = visit(link_to(visit, MINE))
    assert student.source() == MINE
    chosen = [student.page.input_value(f"#{name}") for name in ["engine", "beside", "options"]]
    assert chosen == ["context", "stack", "--page-size 32 & 'é'"]


@pytest.mark.parametrize("is_in_a_new_page", [False, True])
def test_work_survives_a_reload_and_a_link(visit, is_in_a_new_page):
    link, user = link_to(visit, THEIRS), visit()
    user.write(MINE)
    user.reload()
    assert user.source() == MINE
    if is_in_a_new_page:
        user.page.goto("about:blank")
    user.page.goto(link)
    user.page.wait_for_selector("#notice:has-text('Your own are still in the list')")
    assert user.source() == THEIRS
    user.page.press("#program-editor .cm-content", "Control+a")
    user.page.keyboard.type("^ 3")
    assert own_programs(user) == ["^ 3", MINE]
    user.page.select_option("#chosen", label=MINE)
    assert user.source() == MINE


def test_a_link_that_was_cut_short_says_so(visit):
    user = visit(link_to(visit, THEIRS * 3)[:-12])
    assert "cut short" in user.page.inner_text("#notice") and "fib: n [" in user.source()


def test_a_program_too_long_for_a_link_is_refused_and_kept(visit):
    user = visit()
    user.write("1 printNl.\n" * 50_000)
    user.page.click("#copy-link")
    assert "too long for a link" in user.page.inner_text("#notice")
    user.reload()
    assert user.source().startswith("1 printNl.\n1 printNl.")


def test_deleting_asks_first(visit):
    user = visit()
    user.write(MINE)
    for user.agrees, left in [(False, [MINE]), (True, [])]:
        user.page.click("#delete")
        assert own_programs(user) == left


def test_two_tabs_keep_each_others_work(visit):
    user = visit()
    first, user.page = user.page, user.context.new_page()
    user.page.goto(user.address)
    user.write(THEIRS)
    user.page = first
    user.write(MINE)
    user.reload()
    assert sorted(own_programs(user)) == [MINE, THEIRS] and user.source() == MINE


def test_it_follows_the_theme(visit):
    page = visit(color_scheme="dark").page
    shade = "() => +getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]"
    assert page.evaluate(shade) < 50
    page.emulate_media(color_scheme="light")
    page.wait_for_function(f"() => ({shade})() > 200")


def test_the_keyboard_reaches_every_control_and_leaves_the_editor(visit):
    page, reached = visit().page, []
    for _ in range(15):
        page.keyboard.press("Escape")
        page.keyboard.press("Tab")
        reached.append(page.evaluate("() => { const it = document.activeElement; return it.id || it.name || it.role }"))
    wanted = ["part", "chosen", "new", "copy-link", "engine", "options", "run", "step", "beside", "textbox", "output"]
    assert [name for name in reached if name in wanted] == wanted
    page.focus("[name=result]")
    page.keyboard.press("ArrowRight")
    assert page.is_visible("#listing") and not page.is_visible("#output")


@pytest.mark.parametrize("part", ["Playground", "Course"])
def test_a_phone_has_every_control_within_its_width(visit, part):
    user = visit(viewport={"width": 360, "height": 700}, is_mobile=True, has_touch=True)
    user.open_tab(part)
    boxes = [each.bounding_box() for each in user.page.locator("button:visible, select:visible, .pane:visible").all()]
    assert len(boxes) >= 10 and user.page.evaluate("() => document.documentElement.scrollWidth") == 360
    assert [box for box in boxes if box["x"] + box["width"] > 360 or min(box["width"], box["height"]) < 36] == []
