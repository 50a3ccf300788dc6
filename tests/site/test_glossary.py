"""Which words of a page become links to the glossary."""

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from sitegen.pages.glossary import Term, link_first_uses

TERMS = {
    name: Term(name.removesuffix("s"), "")
    for name in ("wave", "waves", "elastic", "soliton", "soliton automaton", "ring")
}


def links(tree):
    before = tree.astext()
    link_first_uses(tree, TERMS, "glossary.html", set())
    assert tree.astext() == before
    return [link.astext() for link in tree.findall(nodes.reference) if "term" in link["classes"]]


@pytest.mark.parametrize(
    ("text", "linked"),
    [
        ("Waves meet a wave.\n\nAn elastic wave.", ["Waves", "elastic"]),
        ("A soliton automaton has a soliton.", ["soliton automaton", "soliton"]),
        ("Inelastic, non-elastic, wavelet, wave_table, a double ring", []),
        (
            "A wave\n======\n\n``wave`` :math:`wave` `wave <a.html>`_ ::\n\n  wave\n\nWaves",
            ["Waves"],
        ),
        ("Waves are words. A *wave* repeats.\n\nA wave is elastic.", ["elastic"]),
        ("Waves come later.\n\nA *wave* repeats.", ["Waves"]),
    ],
)
def test_first_uses(text, linked):
    assert links(publish_doctree(text)) == linked


def test_a_term_may_run_over_two_lines():
    paragraph = nodes.paragraph("", "", *map(nodes.Text, ["A soliton", "\n", "automaton."]))
    assert links(paragraph) == ["soliton\nautomaton"]
