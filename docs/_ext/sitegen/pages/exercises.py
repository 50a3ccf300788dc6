"""Exercises with folded solutions.

The directives hold the text. A cell cannot stand inside a directive, so one that is tagged
``exercise`` or ``solution`` follows it, and is moved into its box afterwards.
"""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from ..rendering.markup import has_class

LOGGER = logging.getLogger(__name__)


class Exercise(SphinxDirective):
    """``{exercise} TITLE``. Its anchor is made from the title."""

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        (name,) = self.arguments
        text = f"Exercise {self.env.new_serialno('exercise') + 1}. {name}"
        title = nodes.paragraph(text, text, classes=["exercise-title"])
        box = nodes.container("", title, classes=["exercise"], ids=[nodes.make_id(f"try {name}")])
        box += self.parse_content_to_nodes()
        self.set_source_info(box)
        return [box]


class Solution(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        return [nodes.container("", *self.parse_content_to_nodes(), classes=["solution-text"])]


def assemble(app: Sphinx, tree: nodes.document) -> None:
    for box in list(tree.findall(lambda node: has_class(node, "exercise"))):
        box += _taken_after(box, "tag_exercise")
        text = _taken_after(box, "solution-text")
        cells = _taken_after(box, "tag_solution")
        if not text or not cells:
            LOGGER.error("an exercise needs a solution, and a cell that checks it", location=box)
        box += nodes.raw("", '<details class="solution"><summary>Solution</summary>', format="html")
        box += [*text, *cells, nodes.raw("", "</details>", format="html")]
    for kind in "tag_exercise", "solution-text", "tag_solution":
        for part in tree.findall(nodes.container):
            if kind in part["classes"] and not has_class(part.parent, "exercise"):
                LOGGER.error("this part of an exercise does not follow one", location=part)


def _taken_after(box: nodes.container, kind: str) -> list[nodes.Node]:
    """Remove the nodes of this kind that directly follow the box, and return them."""
    siblings, following = box.parent, box.parent.index(box) + 1
    taken = []
    while following < len(siblings) and has_class(siblings[following], kind):
        taken.append(siblings.pop(following))
    return taken
