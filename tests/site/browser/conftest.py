"""The built site in Chromium, from ``file://`` and from a sub-path of a local server."""

import http.server
import os
import shutil
import threading
from functools import partial

import pytest
from live_cells import FOLDER, answer_cdns
from playwright.sync_api import expect, sync_playwright

from strategies import SITE

ON_DISK = SITE.as_uri() + "/"
SUB_PATH = "/some/sub-path/"

expect.set_options(timeout=60_000)  # Beside a test that runs Python, a page can be slow.


class Handler(http.server.SimpleHTTPRequestHandler):
    def translate_path(self, path):
        inside = path.startswith(SUB_PATH)
        return super().translate_path(path[len(SUB_PATH) - 1 :] if inside else "/outside-the-site")

    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def served():
    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(Handler, directory=SITE)
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert chromium, "install Chromium, or set CHROMIUM to its path"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])


@pytest.fixture
def visit(browser):
    """Opens pages. A console error or a request that fails or leaves the site fails the test."""
    problems, contexts = [], []

    def open_page(path, root=ON_DISK, width=375, **options):
        def guard(route):
            problems.append(f"request beyond the site: {route.request.url}")
            route.abort()

        contexts.append(browser.new_context(viewport={"width": width, "height": 720}, **options))
        contexts[-1].route(lambda url: not url.startswith((root, "data:", "blob:")), guard)
        page = contexts[-1].new_page()
        page.on("console", lambda line: line.type == "error" and problems.append(line.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.goto(root + path)
        return page

    open_page.problems = problems
    yield open_page
    for context in contexts:
        context.close()
    assert problems == []


@pytest.fixture
def online(visit, served):
    """Opens served pages, on which Python and the editor load."""
    if not (FOLDER / "pyodide.mjs").exists():
        pytest.skip(f"Pyodide is not in {FOLDER}; docs/reference/cells.md says how to get it")
    return lambda path, **options: answer_cdns(visit(path, root=served, **options))
