"""Links each term of the glossary at its first use on a page.

Only running text gets links. A paragraph that has the term in italics defines it, so it gets none
for that term, and neither does the rest of its page. A term that is also an everyday word is
linked only on the pages that use it as a term, or not at all.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from docutils import nodes
from sphinx.application import Sphinx

PAGE = "reference/glossary"
#: Terms that are everyday words too, so that a link might mislead
EVERYDAY = {"code", "letter", "state", "time step", "weight", "word"}
_ON_SITES = {"beyond/counter", "beyond/insertion", "beyond/staircases", "beyond/theorems"}
#: Everyday words that are terms only on these pages, and in the glossary
HOMES = {
    "hand": _ON_SITES,
    "layer": _ON_SITES,
    "level": {"beyond/family", "beyond/insertion"},
    "pile": _ON_SITES,
    "site": _ON_SITES,
    "slide": {"beyond/rings"},
}
#: Terms that a page uses as everyday words
LOOSE = {"guide/tour": ["wave"]}
#: Phrases in which a term means something else, on any page
OTHER_SENSES = [
    "at hand",
    "by hand",
    "double ring",
    "level with",
    "on the one hand",
    "on the other hand",
    "this site",
]
_NO_PROSE = nodes.field_list | nodes.thead | nodes.citation | nodes.reference
_NO_PROSE_CLASSES = {"sd-card", "toctree-wrapper", "sphx-glr-download", "live-refusal"}


class Term(NamedTuple):
    """The anchor of an entry's first name, and its first sentence."""

    anchor: str
    summary: str


def link_terms(app: Sphinx, tree: nodes.document, page: str) -> None:
    if PAGE not in app.env.found_docs:
        return
    terms, address = terms_on(page, _terms(app)), app.builder.get_relative_uri(page, PAGE)
    if page != PAGE:
        link_first_uses(tree, terms, address, set())
        return
    for entry in tree.findall(nodes.definition_list_item):
        link_first_uses(entry, terms, address, {_term(entry)})


@cache
def _terms(app: Sphinx) -> dict[str, Term]:
    return read_terms(app.env.get_doctree(PAGE))


def terms_on(page: str, terms: dict[str, Term]) -> dict[str, Term]:
    """Those of the terms that are no everyday words on this page."""
    away = [name for name, homes in HOMES.items() if page not in {*homes, PAGE}]
    away += LOOSE.get(page, [])
    everyday = {*away, *map(_plural, away)}
    return {name: term for name, term in terms.items() if name not in everyday}


def read_terms(glossary: nodes.Element) -> dict[str, Term]:
    """The entry for each name and its plural, in lower case."""
    terms = {}
    for entry in glossary.findall(nodes.definition_list_item):
        for name in (_plain(term.astext()) for term in entry.findall(nodes.term)):
            if name not in EVERYDAY:
                terms[name] = terms[_plural(name)] = _term(entry)
    return terms


def _term(entry: nodes.definition_list_item) -> Term:
    text = " ".join(entry[-1].astext().split())
    return Term(entry[0]["ids"][0], re.split(r"(?<=\.) ", text)[0])


def _plain(text: str) -> str:
    return " ".join(text.lower().split())


def _plural(name: str) -> str:
    for end, plural in ("maton", "mata"), ("y", "ies"), ("x", "xes"), ("s", "ses"):
        if name.endswith(end):
            return name.removesuffix(end) + plural
    return name + "s"


def link_first_uses(
    tree: nodes.Element, terms: dict[str, Term], address: str, seen: set[Term]
) -> None:
    """Link the terms that are not yet ``seen`` to the glossary at ``address``."""
    names = "|".join(re.escape(name) for name in sorted([*terms, *OTHER_SENSES], key=len)[::-1])
    pattern = re.compile(rf"(?<![\w-])({names})(?![\w-])".replace(r"\ ", r"\s+"), re.IGNORECASE)

    def linked(text: str) -> Iterator[nodes.Node]:
        for position, piece in enumerate(pattern.split(text)):
            if position % 2 and (term := terms.get(_plain(piece))) and term not in seen:
                seen.add(term)
                target = {"refuri": f"{address}#{term.anchor}", "reftitle": term.summary}
                yield nodes.reference("", piece, internal=True, classes=["term"], **target)
            elif piece:
                yield nodes.Text(piece)

    for paragraph in list(tree.findall(_is_prose)):
        italics = (_plain(node.astext()) for node in paragraph.findall(nodes.emphasis))
        seen.update(terms[name] for name in italics if name in terms)
        paragraph[:] = [
            new
            for old in _joined(paragraph.children)
            for new in (linked(old) if isinstance(old, nodes.Text) else [old])
        ]


def _is_prose(node: nodes.Node) -> bool:
    """Raw HTML in a paragraph may open a link, and links do not nest."""
    if not isinstance(node, nodes.paragraph | nodes.caption) or node.next_node(nodes.raw):
        return False
    while node is not None:
        if isinstance(node, _NO_PROSE) or _NO_PROSE_CLASSES.intersection(node["classes"]):
            return False
        node = node.parent
    return True


def _joined(children: list[nodes.Node]) -> list[nodes.Node]:
    """Markdown makes a node of each line, and a term may run over two."""
    joined: list[nodes.Node] = []
    for child in children:
        if joined and isinstance(child, nodes.Text) and isinstance(joined[-1], nodes.Text):
            child = nodes.Text(joined.pop() + child)
        joined.append(child)
    return joined
