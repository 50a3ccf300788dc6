"""The table of verdicts, for the chapter on solitons."""

from pathlib import Path

import mealydoc as md

from ..checks.stored_searches import STATES
from ..rendering.markup import raw, save, table
from .atlas_entries import has_one_speed

#: The heading of each column, and which verdicts it counts
COLUMNS = {
    "candidates": lambda proof: True,
    "inelastic": lambda proof: proof.witness,
    "elastic by certificate": lambda proof: proof.certificate,
    "elastic by theorem": lambda proof: proof.theorem,
    "of the elastic, with one speed": has_one_speed,
}


def write(docs: Path, proofs: list[md.Proof]) -> None:
    rows = []
    for states in STATES:
        of_size = [proof for proof in proofs if proof.automaton.n_states == states]
        counts = (len(list(filter(is_counted, of_size))) for is_counted in COLUMNS.values())
        rows.append([states, *(f"{count:,}" for count in counts)])
    save(docs / "_generated/verdicts.md", raw(table(md.Table(["states", *COLUMNS], rows))))
