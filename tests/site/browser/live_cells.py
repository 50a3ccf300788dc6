"""Pressing a cell's buttons, and the local folders that answer for the two CDNs."""

import os
import re
from pathlib import Path

from playwright.sync_api import expect

from strategies import ROOT


def pinned(script, name):
    text = (ROOT / "docs/_static/live" / script).read_text(encoding="utf-8")
    return re.search(rf'{name} = "(.*)"', text)[1]


FOLDER = Path(os.environ.get("MEALYDOC_PYODIDE", "~/.cache/mealydoc/pyodide")).expanduser()
#: For each address, the folder that has its files. ``nox -s browser`` fetches the editor.
CDNS = {
    pinned("worker.js", "PYODIDE"): FOLDER,
    pinned("editor.js", "EDITOR"): ROOT / "build/editor/node_modules/prism-code-editor/dist",
}
TYPES = {".wasm": "application/wasm", ".css": "text/css"}


def answer_cdns(page):
    """``page.fetched`` lists the files that are asked for. Those in ``page.missing`` fail."""

    def answer(route):
        cdn = next(cdn for cdn in CDNS if route.request.url.startswith(cdn))
        name = route.request.url.removeprefix(cdn)
        page.fetched.append(file := CDNS[cdn] / name)
        if any(name.startswith(start) for start in page.missing):
            return route.abort()
        kind = TYPES.get(file.suffix, "text/javascript")
        headers = {"Access-Control-Allow-Origin": "*", "Content-Type": kind}
        return route.fulfill(path=file, headers=headers)

    page.fetched, page.missing = [], []
    page.context.route(lambda url: url.startswith(tuple(CDNS)), answer)
    return page


def press(cell, name):
    cell.get_by_role("button", name=name, exact=True).click()


def result(cell):
    expect(cell.locator(".live-output")).to_have_attribute("aria-busy", "false", timeout=400_000)
    return cell.locator(".live-output")


def opened(page, text=""):
    cell = page.locator(".live", has_text=text).first
    cell = page.locator(".live").nth(
        cell.evaluate("(cell) => [...document.querySelectorAll('.live')].indexOf(cell)")
    )
    press(cell, "Edit and run")
    result(cell)
    return cell


def run(cell, source):
    cell.get_by_role("textbox").fill(source)
    cell.get_by_role("textbox").press("Shift+Enter")
    return result(cell)
