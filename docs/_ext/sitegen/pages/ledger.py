"""The verification page's ledger. A claim that fails stops the build."""

import itertools
from collections.abc import Iterable
from html import escape
from pathlib import Path

from sphinx.errors import ExtensionError

import mealydoc as md

from ..rendering.markup import raw, save
from . import paper_index

WAYS = "exactly", "exhaustively", "on a seeded sample", "by witnesses"
_OPENS = {"Figure 2": "3"}


def write(docs: Path) -> list[md.Outcome]:
    outcomes = md.verify()
    if failed := [f"{o.claim.item}: {o.computed}" for o in outcomes if not o.holds]:
        raise ExtensionError("claims of the paper fail:\n" + "\n".join(failed))
    folders = {script.stem: script.parent.name for script in docs.parent.glob("gallery/*/*.py")}
    sections = _by_section(outcomes)
    page = [_overview(outcomes)]
    for section, entries in sections.items():
        page.append(f"## {section}\n")
        page += [_folded(item, found, folders) for item, found in entries.items()]
    save(docs / "_generated/ledger.md", "\n".join(page))
    paper_index.write(docs, sections)
    return outcomes


def _by_section(outcomes: list[md.Outcome]) -> dict[str, dict[str, list[md.Outcome]]]:
    """A figure belongs to the section of the item before it, unless it opens a section."""
    sections: dict[str, dict[str, list[md.Outcome]]] = {}
    number = "1"
    for item, found in _by_item(outcomes).items():
        number = _OPENS.get(item, number) if item.startswith("Figure") else item.split()[1][0]
        sections.setdefault(f"Section {number}", {})[item] = found
    return sections


def _by_item(outcomes: Iterable[md.Outcome]) -> dict[str, list[md.Outcome]]:
    found: dict[str, list[md.Outcome]] = {}
    for outcome in outcomes:
        found.setdefault(outcome.claim.item, []).append(outcome)
    return found


def _anchor(item: str) -> str:
    return f"item-{paper_index.label(item)}"


def _badge(outcomes: list[md.Outcome]) -> str:
    amended = any(outcome.claim.amended for outcome in outcomes)
    style, text = ("amended", "holds as amended") if amended else ("holds", "holds")
    return f'<span class="badge {style}">{text}</span>'


def _overview(outcomes: list[md.Outcome]) -> str:
    def row(item: str, found: list[md.Outcome]) -> str:
        ways = [way for way in WAYS if any(way in outcome.claim.how for outcome in found)]
        if not ways:
            raise ExtensionError(f"the claims of {item} are checked in none of the ways {WAYS}")
        link = f'<a href="#{_anchor(item)}">{item}</a>'
        cells = link, len(found), _badge(found), ", ".join(ways)
        return f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"

    heads = "".join(f"<th>{head}</th>" for head in ("item", "claims", "result", "checked"))
    rows = "".join(itertools.starmap(row, _by_item(outcomes).items()))
    return raw(f'<div class="table-wrapper computed"><table><tr>{heads}</tr>{rows}</table></div>')


def _folded(item: str, outcomes: list[md.Outcome], folders: dict[str, str]) -> str:
    head = f'<details class="claim" id="{_anchor(item)}"><summary>{item}</summary>'
    places = " · ".join(
        paper_index.explanation(one, f"{one} explained") for one in paper_index.named(item)
    )
    entries = "\n".join(_entry(outcome, folders[outcome.claim.script]) for outcome in outcomes)
    return f"{raw(head)}\n{places}\n\n{entries}\n{raw('</details>')}"


def _entry(outcome: md.Outcome, folder: str) -> str:
    claim = outcome.claim
    if outcome.printed:
        values = {"From the paper": outcome.printed, "Computed": outcome.computed}
        blocks = (f"<div>{head}<pre>{escape(text)}</pre></div>" for head, text in values.items())
        found = raw(f'<div class="compared">{"".join(blocks)}</div>')
        how = f"The two agree; checked {claim.how}."
    elif "\n" in outcome.computed:
        found, how = raw(f"<pre>{escape(outcome.computed)}</pre>"), f"Checked {claim.how}."
    else:
        found, how = "", f"It {outcome.computed}; checked {claim.how}."
    code = paper_index.functions([claim])
    script = f"{{doc}}`script </gallery/{folder}/{claim.script}>`"
    slip = f" · {paper_index.amendment(claim.item)}" if claim.amended else ""
    return f"**{claim.says}**\n\n{found}\n{how} {code} · {script}{slip}\n"
