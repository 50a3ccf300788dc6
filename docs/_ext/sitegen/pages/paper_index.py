"""The index of the paper: each item of the ledger, with its picture and its links.

A chapter explains an item in the box, the caption or the numbered heading that names it. That place
gets a label such as ``definition-3-8``, so an item without one is a broken reference.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

import mealydoc as md

from ..rendering.markup import has_class, save

PAGE, SLIPS = "paper/items", "paper/slips"
_NO_CHAPTERS = PAGE, SLIPS, "paper/verification"
_NAMED = re.compile(r"([A-Z][a-z]+?)s? (\d[\d.]*\b)(?: and (\d[\d.]*\b))?")
_COUNTED = {"Section 4.1": "one state", "Section 4.2": "two states", "Section 4.3": "three states"}
#: The ledger checks a figure before the theorem in whose proof it stands.
_FOLLOWS = {"Figure 9": "Theorem 6.5"}
#: The paper's last section has no chapter.
_ELSEWHERE = {"Section 7": "/beyond/solitons"}


def named(title: str) -> list[str]:
    """The items before a title's colon: "Figures 5 and 6" names Figure 5 and Figure 6."""
    found = _NAMED.findall(title.partition(":")[0])
    return [f"{kind} {number}" for kind, *numbers in found for number in numbers if number]


def label(item: str) -> str:
    return nodes.make_id(item)


def explanation(item: str, text: str) -> str:
    """A link to where the item is explained."""
    if item in _ELSEWHERE:
        return f"{{doc}}`{text} <{_ELSEWHERE[item]}>`"
    return f"{{ref}}`{text} <{label(item)}>`"


def amendment(item: str) -> str:
    return f"{{ref}}`the amendment <slip-{label(item)}>`"


def functions(claims: list[md.Claim]) -> str:
    names = dict.fromkeys(name for claim in claims for name in claim.names)
    return ", ".join(f"{{py:obj}}`{name} <mealydoc.{name}>`" for name in names)


def write(docs: Path, sections: dict[str, dict[str, list[md.Outcome]]]) -> None:
    """The outcomes come by section, and then by item."""
    scripts = {path: path.read_text("utf-8") for path in sorted(docs.parent.glob("gallery/*/*.py"))}
    page = []
    for section, entries in sections.items():
        page.append(f"## {section}\n")
        for entry, outcomes in _as_printed(entries):
            for item in named(entry):
                if item != section:
                    page.append(f"### {item}\n")
                page.append(_entry(item, [outcome.claim for outcome in outcomes], scripts))
    save(docs / "_generated/items.md", "\n".join(page))


def _as_printed(entries: dict[str, list[md.Outcome]]) -> list[tuple[str, list[md.Outcome]]]:
    order = list(entries)
    for entry in entries.keys() & _FOLLOWS:
        order.remove(entry)
        order.insert(order.index(_FOLLOWS[entry]) + 1, entry)
    return [(entry, entries[entry]) for entry in order]


def _entry(item: str, claims: list[md.Claim], scripts: dict[Path, str]) -> str:
    """An item's scripts are those of its claims, and any whose title ends with its name."""
    says = "" if item.startswith("Figure") else " ".join(claim.says for claim in claims)
    counted = f"**Automata with {_COUNTED[item]}.** " if item in _COUNTED else ""
    shown_in = ", ".join(
        f"{{doc}}`{path.name} </gallery/{path.parent.name}/{path.stem}>`"
        for path, source in scripts.items()
        if f"({item})\n==" in source or any(claim.script == path.stem for claim in claims)
    )
    links = [
        explanation(item, "Explanation"),
        f'<a href="verification.html#item-{label(claims[0].item)}">Claim</a>',
    ]
    if any(claim.amended for claim in claims):
        links.append(amendment(item))
    links += [f"Script: {shown_in}", f"Functions: {functions(claims)}"]
    text = counted + re.sub(r"([*_\[<$])", r"\\\1", says)
    return f"{text}\n\n:::{{container}} item-links\n{' · '.join(links)}\n:::\n"


def label_places(app: Sphinx, tree: nodes.document) -> None:
    page, domain = app.env.docname, app.env.get_domain("std")
    if page == PAGE:  # As in the ledger, so that ``figure-5`` is only the chapter's figure
        for entry in tree.next_node(nodes.section).findall(nodes.section, include_self=False):
            entry["ids"] = [f"item-{label(entry[0].astext())}"]
    for name, item, node in _places(page, tree):
        if name not in node["ids"]:
            node["ids"].append(name)
        domain.labels[name], domain.anonlabels[name] = (page, name, item), (page, name)


def _places(page: str, tree: nodes.document) -> Iterator[tuple[str, str, nodes.Element]]:
    """The label, the item and the node of each place. The captions label the figures."""
    for title in tree.findall(nodes.title):
        text, node = title.astext(), title.parent
        if page == SLIPS:
            yield from ((f"slip-{label(item)}", item, node) for item in named(text))
        elif _is_chapter(page) and "paper" in node["classes"]:
            yield from ((label(item), item, node) for item in named(text))
        elif _is_chapter(page) and re.match(r"\d\.\d ", text):
            item = f"Section {text.split()[0]}"
            yield label(item), item, node


def _is_chapter(page: str) -> bool:
    return page.startswith("paper/") and page not in _NO_CHAPTERS


def add_pictures(app: Sphinx, tree: nodes.document, page: str) -> None:
    """Repeat each picture whose caption in a chapter begins with the item's name."""
    if page != PAGE or app.config.preview:
        return
    pictures: dict[str, nodes.figure] = {}
    for chapter in filter(_is_chapter, sorted(app.env.found_docs)):
        for caption in app.env.get_doctree(chapter).findall(nodes.caption):
            if found := _NAMED.match(caption.astext()):
                pictures.setdefault(found[0], caption.parent)
    for links in list(tree.findall(lambda node: has_class(node, "item-links"))):
        item = links.parent[0].astext()
        if item in pictures:
            parts = (part.deepcopy() for part in pictures[item])
            figure = nodes.figure("", *parts, ids=[f"picture-{label(item)}"])
            links.parent.insert(links.parent.index(links), figure)
        elif item.startswith("Figure"):
            raise ExtensionError(f"no chapter draws {item}")
