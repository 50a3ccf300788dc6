"""The tour's pictures without code, and its machine with one arrow to change (``tour.js``)."""

from html import escape
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import mealydoc as md

from ..rendering.markup import ROOT, has_class

#: What it needs of the explorer, after the scripts of a stepper
SCRIPTS = "structure", "conservation", "properties", "spacetime"
BOXES = "an empty box", "a ball"


class OneArrow(SphinxDirective):
    """``{one-arrow} NAME WORD STEPS``: the reader changes an arrow, and sees what breaks."""

    required_arguments = 3

    def run(self) -> list[nodes.Node]:
        name, word, steps = self.arguments
        automaton = md.read_automaton(name)
        states = automaton.state_names
        arrows = [f"{state} finds {box}" for state in states for box in BOXES]
        code = ",".join(map(str, automaton.code))
        html = (
            f'<div class="stepper one-arrow" data-start="{code}" data-word="{escape(word)}" '
            f'data-steps="{int(steps)}"><div class="controls">'
            f"{_menu('arrow', 'When', arrows)}{_menu('output', 'it leaves', BOXES)}"
            f"{_menu('target', 'and goes to', states)}"
            '<button class="restore" type="button">Put it back</button></div>'
            '<div class="paper"><svg class="diagram" role="img" aria-label="The automaton, with '
            'the chosen arrow lit"></svg><div class="history"><canvas role="img"></canvas></div>'
            '</div><div aria-live="polite"><p class="seen"></p><ul class="tests"></ul></div>'
            f'<p class="onward"><a href="{ROOT}explorer.html">Change more in the explorer</a></p>'
            "</div>"
        )
        return [nodes.raw("", html, format="html")]


def _menu(kind: str, label: str, choices: list[str] | tuple[str, ...]) -> str:
    options = "".join(f'<option value="{n}">{text}</option>' for n, text in enumerate(choices))
    return f'<label>{label} <select class="{kind}" autocomplete="off">{options}</select></label>'


def keep_pictures(app: Sphinx, tree: nodes.document) -> None:
    """A cell tagged ``picture-only`` leaves its figure. ``remove-input`` would lose the caption."""
    for cell in list(tree.findall(lambda node: has_class(node, "tag_picture-only"))):
        cell.parent.replace(cell, list(cell.findall(nodes.figure)))


def add_scripts(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """The page must have a stepper too, which brings the other scripts and the style."""
    if 'class="stepper one-arrow"' in context.get("body", ""):
        app.add_css_file("tour.css")
        for script in *(f"explorer/{script}.js" for script in SCRIPTS), "tour.js":
            app.add_js_file(script, defer="defer")


def setup(app: Sphinx) -> None:
    app.add_directive("one-arrow", OneArrow)
    app.connect("doctree-read", keep_pictures, priority=600)  # After the captions
    app.connect("html-page-context", add_scripts, priority=650)  # After the stepper's
