"""Pages at the addresses that the library's source had before its modules moved."""

import json
import re
from pathlib import Path

from sphinx.application import Sphinx

from mealydoc._support.old_paths import MOVED

from ..rendering.markup import save

#: An anchor such as ``#Mealy.run`` goes on to the page that has it now.
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="robots" content="noindex">
<title>mealydoc.{old} has moved</title>
<main><article><h1>mealydoc.{old} has moved</h1><p>Its code is in {links}.</p></article></main>
<script>
const pages = {pages};
const name = location.hash.slice(1).split(".")[0];
const page = pages.find((page) => page.names.includes(name)) ?? pages[0];
location.replace(page.address + location.hash);
</script>
</html>
"""


def write(app: Sphinx, failure: Exception | None) -> None:
    if failure or app.config.preview:
        return
    sources = Path(app.outdir) / "_modules/mealydoc"
    for old, modules in MOVED.items():
        pages, links = [], []
        for module in modules.split():
            if not (sources / _file(module)).exists():
                continue
            html = (sources / _file(module)).read_text(encoding="utf-8")
            address = "../" * old.count(".") + _file(module)
            names = re.findall(r'class="viewcode-block" id="(\w+)"', html)
            pages.append({"address": address, "names": names})
            links.append(f'<a href="{address}">mealydoc.{module}</a>')
        if pages:
            page = _PAGE.format(old=old, links=" and ".join(links), pages=json.dumps(pages))
            save(sources / _file(old), page)


def _file(module: str) -> str:
    return module.replace(".", "/") + ".html"
