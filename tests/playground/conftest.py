"""The playground, built and served from a folder below the root, as GitHub Pages would."""

import functools
import http.server
import threading

import pytest

import build_playground

PATIENCE = 180_000  # milliseconds; it only ends a wait that hangs
PASTE = """(element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


class Visitor:
    """A page in a browser profile of its own. `faults` are its uncaught errors, and what it fetched from elsewhere."""

    def __init__(self, browser, address, **settings):
        self.address, self.faults, self.questions = address, [], []
        self.agrees = True
        self.context = browser.new_context(**settings)
        self.context.set_default_timeout(PATIENCE)
        self.context.on("weberror", lambda event: self.faults.append(event.error.stack))
        self.context.on("request", self._note)
        self.page = self.context.new_page()
        self.page.on("dialog", self._answer)

    def _note(self, request):
        if not request.url.startswith((self.address, "blob:", "data:")):
            self.faults.append(request.url)

    def _answer(self, question):
        self.questions.append(question.message)
        question.accept() if self.agrees else question.dismiss()

    def leave(self):
        self.context.close()
        assert self.faults == []

    def source(self, editor="program"):
        """As far as the editor has drawn it."""
        return "\n".join(self.page.locator(f"#{editor}-editor .cm-line").all_text_contents())

    def write(self, text, editor="program"):
        """As a paste: Chromium takes minutes to type a long text."""
        content = self.page.locator(f"#{editor}-editor .cm-content")
        content.press("Control+a")
        content.evaluate(PASTE, text)

    def reload(self):
        """From inside: Playwright's own could overtake the page's last change of address."""
        with self.page.expect_event("load"):
            self.page.evaluate("() => location.reload()")

    def open_tab(self, name):
        self.page.locator(".tabs label", has_text=name).click()

    def text(self, name):
        return self.page.text_content(f"#{name}")

    def finish(self):
        """Waits for the job, and answers how it ended."""
        self.page.wait_for_selector("#run:not([aria-disabled=true])", state="attached")
        return self.text("status")

    def do(self, button):
        self.page.click(f"#{button}")
        return self.finish()

    def run(self, text, engine="stack", options="", button="run"):
        self.write(text)
        self.page.select_option("#engine", engine)
        self.page.fill("#options", options)
        return self.do(button)

    def drawing(self):
        """The page of `view`, once it has drawn something."""
        frame = self.page.frame_locator("#steps iframe")
        frame.locator(".drawing svg text, #middle *").first.wait_for()
        return frame

    def close_drawing(self):
        self.page.click("#steps button")
        self.page.wait_for_selector("#steps iframe", state="detached")


@pytest.fixture(scope="session")
def address(lacking, tmp_path_factory):
    if not build_playground.MODULES.is_dir():
        lacking("Left out: the playground. Its packages are missing: `make playground` installs them, with npm.")
    root = tmp_path_factory.mktemp("site")
    build_playground.build(root / "smilang")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=root)) as server:
        server.handle_error = lambda request, client: None  # a page that is closed hangs up
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/smilang/"
        server.shutdown()


@pytest.fixture(scope="module")
def user(browser, address):
    """Python takes seconds to load, so the tests of a file share this visitor."""
    visitor = Visitor(browser, address)
    visitor.page.goto(address)
    yield visitor
    visitor.leave()


@pytest.fixture
def visit(browser, address):
    """`visit(link)` is a new visitor, for whom Python is still on its way."""
    visitors = []

    def arrive(link=address, **settings):
        visitors.append(Visitor(browser, address, **settings))
        visitors[-1].context.route("**/worker.js", lambda route: route.fulfill(content_type="text/javascript"))
        visitors[-1].page.goto(link)
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.leave()
