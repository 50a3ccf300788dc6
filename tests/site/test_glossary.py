"""Which words of a page become links to the glossary."""

from pathlib import Path

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from sitegen.pages.glossary import HOMES, PAGE, Term, link_first_uses, terms_on

TERMS = {
    name: Term(name.removesuffix("s"), "")
    for name in ("wave", "waves", "elastic", "soliton", "soliton automaton", "ring")
} | {name + end: Term(name, "") for name in HOMES for end in ("", "s")}
DOCS = Path(__file__).parents[2] / "docs"


def links(tree, page="index"):
    before = tree.astext()
    link_first_uses(tree, terms_on(page, TERMS), "glossary.html", set())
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


@pytest.mark.parametrize(
    ("page", "text", "linked"),
    [
        ("index", "The site is built. Its hands are free, and waves pile up.", ["waves"]),
        ("reference/architecture", "The packages are in eight layers.", []),
        ("reference/performance", "It is about level, at the top level.", []),
        ("beyond/census", "Both are built level by level.", []),
        ("beyond/staircases", "It slides a window one level down.", []),
        ("beyond/insertion", "On this site, do it by\nhand. By hand, on the other hand.", []),
        ("beyond/insertion", "The right-hand side is level with a hand-made one at hand.", []),
        ("beyond/insertion", "Do it by hand: two hands go along the sites.", ["hands", "sites"]),
        ("beyond/theorems", "The first layer has a pile.", ["layer", "pile"]),
        ("beyond/family", "The first level, on any site.", ["level"]),
        ("guide/tour", "Most waves fade, but not a soliton.", ["soliton"]),
        ("beyond/rings", "Slides bring them back.", ["Slides"]),
        (PAGE, "A hand takes a layer.", ["hand", "layer"]),
    ],
)
def test_everyday_uses_get_no_link(page, text, linked):
    assert links(publish_doctree(text), page) == linked


@pytest.mark.parametrize("name", HOMES)
def test_a_term_with_homes_has_an_entry_and_they_exist(name):
    assert name in (DOCS / f"{PAGE}.md").read_text(encoding="utf-8").splitlines()
    assert [page for page in HOMES[name] if not (DOCS / f"{page}.md").exists()] == []
