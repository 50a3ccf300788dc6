"""Walkthroughs, in which the reader steps through a construction on a word of their own."""

import re
from html import escape
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

#: The menus of each kind, whose script is ``_static/walkthroughs/KIND.js``. The first value is set.
MENUS = {
    "kkr": {},
    "insertion": {
        "system": [f"BBS-{family}({k})" for family in "VS" for k in (3, 2, 4)],
        "hands": ["2", "1", "3"],
    },
}
_KIND = re.compile(r'class="stepper walkthrough" data-kind="(\w+)"')


class Walkthrough(SphinxDirective):
    """``{walkthrough} KIND WORD``: Back, Step, the word, a picture and a sentence.

    The class ``stepper`` makes it a link in a notebook. The explorer's script leaves it alone,
    since it has no ``data-code``.
    """

    required_arguments = 2

    def run(self) -> list[nodes.Node]:
        kind, word = self.arguments
        if kind not in MENUS:
            raise self.error(f"a walkthrough is one of {', '.join(MENUS)}, not {kind}")
        menus = "".join(_menu(name, values) for name, values in MENUS[kind].items())
        html = (
            f'<div class="stepper walkthrough" data-kind="{kind}"><div class="controls">'
            '<button class="back" type="button">Back</button>'
            '<button class="forward" type="button">Step</button>'
            f'<label>Word <input value="{escape(word)}" inputmode="numeric" autocomplete="off" '
            f'spellcheck="false"></label>{menus}</div><div class="paper" role="img" hidden></div>'
            '<p class="status" aria-live="polite">Stepping needs JavaScript.</p></div>'
        )
        return [nodes.raw("", html, format="html")]


def _menu(name: str, values: list[str]) -> str:
    options = "".join(
        f"<option{' selected' if value == values[0] else ''}>{value}</option>"
        for value in sorted(values)
    )
    select = f'<select name="{name}" autocomplete="off">{options}</select>'
    return f"<label>{name.capitalize()} {select}</label>"


def add_files(app: Sphinx, name: str, template: str, context: dict[str, Any], _: Any) -> None:
    if kinds := sorted(set(_KIND.findall(context.get("body", "")))):
        app.add_css_file("walkthroughs/walkthroughs.css")
        for script in "frame", *kinds:
            app.add_js_file(f"walkthroughs/{script}.js", defer="defer")


def setup(app: Sphinx) -> None:
    app.add_directive("walkthrough", Walkthrough)
    app.connect("html-page-context", add_files)
