"""Stops the build if Sphinx's search has lost a part that ``_static/search.js`` relies on."""

import re
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

#: For each file of the built site, what it must do, and the pattern that shows it
NEEDS = {
    "_static/searchtools.js": {
        "defines Search._performSearch": r"\b_performSearch\s*:",
        "calls Search._performSearch": r"\bSearch\._performSearch\(",
        "defines Search.htmlToText": r"\bhtmlToText\s*:",
        "calls Search.htmlToText": r"\bSearch\.htmlToText\(",
        "defines splitQuery": r"\bsplitQuery\s*=[^=]",
        "makes a Stemmer": r"\bnew Stemmer\(",
        "calls stemWord": r"\.stemWord\(",
        "reads SHOW_SEARCH_SUMMARY": r"\bDOCUMENTATION_OPTIONS\.SHOW_SEARCH_SUMMARY\b",
        **{
            f"reads Search._index.{table}": rf"\bSearch\._index\.{table}\b"
            for table in ("alltitles", "docnames", "indexentries", "titles")
        },
    },
    "search.html": {
        "loads searchtools.js": r"_static/searchtools\.js",
        "loads search.js": r"_static/search\.js",
    },
}
_COMMENT = re.compile(r"^\s*(/\*.*?\*/|//[^\n]*)", re.MULTILINE | re.DOTALL)


def check(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html":
        return
    for name, needs in NEEDS.items():
        code = _COMMENT.sub("", (Path(app.outdir) / name).read_text(encoding="utf-8"))
        for what, pattern in needs.items():
            if not re.search(pattern, code):
                raise ExtensionError(f"{name} no longer {what}, which the site's search needs")
