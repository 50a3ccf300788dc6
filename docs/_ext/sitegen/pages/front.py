"""The front page's picture and the figures that it quotes."""

from html import escape
from pathlib import Path

import mealydoc as md

from ..rendering.markup import raw, save
from .atlas_entries import VERDICTS, Entry, has_one_speed
from .collisions import HISTORIES, panel, svg


def write(docs: Path) -> None:
    cards = []
    for number, (caption, history) in enumerate(HISTORIES.items()):
        name = md.known_name(history.automaton)
        save(docs / f"_generated/static/collision-{number}.svg", svg([panel(history)]))
        alt = f"Under {name}, fast solitons pass through slow ones and keep their shapes"
        cards.append(
            f'<a href="{escape(md.explorer_link(history))}">'
            f'<img class="picture" src="_static/collision-{number}.svg" alt="{alt}">'
            f"<strong>{name}</strong><span>{caption}</span></a>"
        )
    save(docs / "_generated/hero.md", raw(f'<div class="hero">{"".join(cards)}</div>'))


def figures(
    claims: list[md.Outcome], entries: list[Entry], proofs: list[md.Proof]
) -> dict[str, str]:
    three, larger = md.census(3), [p.verdict for p in proofs if p.automaton.n_states > 3]
    numbers = {
        "three_total": three.total,
        "larger_candidates": len(larger),
        **{f"larger_{verdict}": larger.count(verdict) for verdict in VERDICTS},
        "larger_one_speed": sum(has_one_speed(p) for p in proofs if p.automaton.n_states > 3),
        "atlas_size": len(entries),
        "items": len({o.claim.item for o in claims if not o.claim.item.startswith(("Sec", "Fig"))}),
        "claims": len(claims),
        "amended": sum(outcome.claim.amended for outcome in claims),
    }
    return {name: f"{number:,}" for name, number in numbers.items()}
