"""The table of verdicts, and the list of open cases, for the atlas and the chapter."""

from collections import Counter
from pathlib import Path

import mealydoc as md

from ..checks.stored_searches import STATES
from ..rendering.markup import raw, save, table
from .atlas_entries import has_one_speed


def write(docs: Path, proofs: list[md.Proof]) -> None:
    def kind(proof: md.Proof) -> str:
        if proof.verdict == "elastic":
            return "by certificate" if proof.certificate else "by theorem"
        return "inelastic" if proof.witness else "open"

    kinds = "inelastic", "by certificate", "by theorem", "open"
    tally = Counter((proof.automaton.n_states, kind(proof)) for proof in proofs)
    single = Counter(proof.automaton.n_states for proof in proofs if has_one_speed(proof))
    rows = (
        [m, *(f"{n:,}" for n in (sum(row), *row, single[m]))]
        for m in STATES
        for row in [[tally[m, k] for k in kinds]]
    )
    heads = [
        "states",
        "candidates",
        "inelastic",
        "elastic by certificate",
        "elastic by theorem",
        "open",
        "of the elastic, with one speed",
    ]
    save(docs / "_generated/verdicts.md", raw(table(md.Table(heads, rows))))
    links = (
        "{{doc}}`{} </atlas/{}-{}-{}-{}>`".format(proof.automaton, *proof.automaton.code)
        for proof in proofs
        if kind(proof) == "open"
    )
    save(docs / "_generated/open.md", ", ".join(links) + ".\n")
