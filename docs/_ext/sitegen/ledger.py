"""The verification page's ledger. A claim that fails stops the build."""

import itertools
from html import escape
from pathlib import Path

from sphinx.errors import ExtensionError

import mealydoc as md

from .markup import raw, save


def write(docs: Path) -> list[md.Outcome]:
    outcomes = md.verify()
    if failed := [f"{o.claim.item}: {o.computed}" for o in outcomes if not o.holds]:
        raise ExtensionError("claims of the paper fail:\n" + "\n".join(failed))
    sections = {script.stem: script.parent.name for script in docs.parent.glob("gallery/*/*.py")}
    page = []
    for section, group in itertools.groupby(
        zip(_sections(outcomes), outcomes, strict=True), key=lambda pair: pair[0]
    ):
        page.append(f"## Section {section}\n")
        page += [_entry(outcome, sections[outcome.claim.script]) for _, outcome in group]
    save(docs / "_generated/ledger.md", "\n".join(page))
    return outcomes


def _sections(outcomes: list[md.Outcome]) -> list[str]:
    """A figure belongs to the section of the item before it."""
    numbers = ["1"]
    for outcome in outcomes:
        kind, number = outcome.claim.item.split()[:2]
        numbers.append(numbers[-1] if kind.startswith("Figure") else number[0])
    return numbers[1:]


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
    code = ", ".join(f"{{py:obj}}`{name} <mealydoc.{name}>`" for name in claim.names)
    verdict, style = ("holds as amended", "amended") if claim.amended else ("holds", "holds")
    script = f"{{doc}}`script </gallery/{folder}/{claim.script}>`"
    slip = " · {doc}`the amendment </paper/slips>`" * claim.amended
    return (
        f"::::{{admonition}} {claim.item}: {verdict}\n:class: claim {style}\n\n{claim.says}\n\n"
        f"{found}\n{how}\n\n{code} · {script}{slip}\n::::\n"
    )
