"""A server on loopback and a headless browser to drive it."""

import runpy
import shutil
import threading
from contextlib import ExitStack
from pathlib import Path

import pytest

from frameinduce.lexicon.store import Lexicon
from frameinduce.web.routes import Site
from frameinduce.web.server import Server

_fixtures = runpy.run_path(str(Path(__file__).parent.parent / "lexicon" / "conftest.py"))
sample_entries, sample_run, make_run = (_fixtures[name] for name in ("sample_entries", "sample_run", "make_run"))

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@pytest.fixture
def serve():
    """serve(run, judging=None) starts a server and gives its address, which ends in a slash."""
    with ExitStack() as stack:

        def start(run, judging=None):
            server = stack.enter_context(Server(Site(stack.enter_context(Lexicon.open(run)), judging)))
            threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
            stack.callback(server.shutdown)
            return server.url

        yield start


@pytest.fixture(scope="module")
def browser():
    """Playwright runs an event loop while it is open, so it must not outlive the module that uses it."""
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        pytest.skip("needs Chromium on PATH")
    playwright.expect.set_options(timeout=30_000)
    with (
        playwright.sync_playwright() as driver,
        driver.chromium.launch(executable_path=program, args=OFFLINE) as opened,
    ):
        yield opened


@pytest.fixture
def page(browser):
    """An English page. The test fails if a script fails, an alert opens, or anything is asked of another host."""
    problems = []

    def on_console(message):
        if message.type == "error" and "Failed to load resource" not in message.text:  # a 404 can be the right answer
            problems.append(message.text)

    with browser.new_context(locale="en-US") as context:
        opened = context.new_page()
        opened.on("pageerror", problems.append)
        opened.on("console", on_console)
        opened.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
        opened.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or problems.append(sent.url))
        yield opened
    assert not problems
