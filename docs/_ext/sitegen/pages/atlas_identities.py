"""The entries of the atlas that are built from named systems.

Each is built here as its description says, and found by comparing minimal automata.
"""

from functools import cache

import mealydoc as md
from mealydoc.proofs.constructions import IDENTITY, lanes, shifted, through_walls

#: What the words of the descriptions mean
KEY = (
    "*Through walls:* take each ball as a wall between runs of balls and empty boxes, evolve that "
    "word, and take its walls again. *With a shift:* move the word one box right after each step. "
    "*On every second box:* the other boxes rest."
)
#: The entry that only moves a word, and so commutes with nearly all others
SHIFT = "a shift by two boxes"


@cache
def identities() -> dict[md.Mealy, str]:
    shift = shifted(IDENTITY)
    built = {f"BBS-C({k}) through walls": through_walls(md.bbs_c(k)) for k in range(2, 7)}
    for system in md.bbs_c(2), md.bbs_s(2), md.bbs_v(2):
        built[f"{md.known_name(system)} with a shift"] = shifted(system)
        built[f"{md.known_name(system)} on every second box"] = lanes(IDENTITY, system)
    built[SHIFT] = shifted(shift)
    built["a shift on every second box"] = lanes(IDENTITY, shift)
    built["a shift on every third box"] = lanes(IDENTITY, IDENTITY, shift)
    return {md.canonical(automaton): words for words, automaton in built.items()}


def check_all_found(found: set[str | None]) -> None:
    if missing := set(identities().values()) - found:
        raise ValueError(f"no entry of the atlas is {' or '.join(sorted(missing))}")
