"""The site's theorems on elasticity, each with the test of its condition.

They serve automata that have no certificate, mostly for having endlessly many speeds.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..automata.isomorphism import is_isomorphic
from ..automata.mealy import Mealy, act
from ..automata.named_systems import bbs_v
from ..automata.properties.minimal_transitive_bijective import inverse
from ..automata.recognition import box_ball, family
from ..automata.words import text
from .constructions import IDENTITY, lanes, shifted


class Theorem(NamedTuple):
    """Its name, the label of its section on the site, and its condition in words and as a test."""

    name: str
    label: str
    says: str
    applies: Callable[[Mealy], bool]


def theorem_for(candidate: Mealy) -> Theorem | None:
    """The first theorem whose condition the candidate meets."""
    return next((theorem for theorem in THEOREMS if theorem.applies(candidate)), None)


def last_ball_is_steady(automaton: Mealy) -> bool:
    """Whether the last ball written lies at one distance from the last read, in every state."""
    m = automaton.n_states
    endings = (text(act(automaton, state, [1] + [0] * m)[1]) for state in range(m))
    return len({ending.rfind("1") for ending in endings}) == 1


def with_odd_balls(k: int) -> Mealy:
    """Pairs of balls follow BBS-V(k) and move one box more; odd balls move two boxes."""
    transition = [[0, 1], [2, 3], [0, 1]]
    output = [[0, 0], [0, 0], [1, 1]]
    for q in range(3, k + 2):  # The loaded carrier copies a block.
        transition.append([q + 1, q])
        output.append([0, 1])
    transition.append([2, k + 2])  # It has reached the block that gets the pair.
    output.append([1, 1])
    return Mealy(transition, output)


def _is_one_of(*codes: tuple[int, int, int, int]) -> Callable[[Mealy], bool]:
    return lambda a: any(is_isomorphic(a, Mealy.from_code(*code)) for code in codes)


def _is_stretched(a: Mealy) -> bool:
    if a.n_states < 6 or a.n_states % 2:
        return False
    half = bbs_v(a.n_states // 2 - 1)
    return is_isomorphic(a, shifted(half)) or is_isomorphic(a, lanes(IDENTITY, half))


THEOREMS = (
    Theorem(
        "capacity",
        "theorem-capacity",
        "the KKR bijection linearizes it",
        lambda a: bool(box_ball(a)),
    ),
    Theorem("layers", "theorem-layers", "it conserves its layers", lambda a: bool(family(a))),
    Theorem(
        "steady end ball",
        "theorem-steady",
        "its first or its last ball always moves the same distance",
        lambda a: last_ball_is_steady(a) or last_ball_is_steady(inverse(a)),
    ),
    Theorem(
        "pairs",
        "theorem-pairs",
        "its pairs follow BBS-V(k), and its odd balls move two boxes",
        lambda a: a.n_states > 4 and is_isomorphic(a, with_odd_balls(a.n_states - 3)),
    ),
    Theorem(
        "odd runs",
        "theorem-runs",
        "its even runs follow BBS-V(2), and its odd runs move two boxes",
        _is_one_of((5, 2, 594988, 55)),
    ),
    Theorem(
        "walls",
        "theorem-walls",
        "the walls between its balls and empty boxes follow MA-[5,2,594988,55]",
        _is_one_of((5, 2, 607452, 31)),
    ),
    Theorem(
        "copies",
        "theorem-copies",
        "it is BBS-V(k) with a shift, or on every second box",
        _is_stretched,
    ),
    Theorem(
        "halved gaps",
        "theorem-halved",
        "halving each of its gaps gives BBS-V(2)",
        _is_one_of((7, 2, 18812644374, 463)),
    ),
    Theorem(
        "groups",
        "theorem-groups",
        "each of its groups has two fast balls, and a step keeps the number of groups",
        _is_one_of((7, 2, 18652877718, 847)),
    ),
    Theorem(
        "staircases",
        "theorem-staircases",
        "its words spell staircases through the spacetime of BBS-V(2)",
        _is_one_of((5, 2, 574464, 79), (6, 2, 85861865, 175), (7, 2, 18821138034, 319)),
    ),
    Theorem(
        "counter",
        "theorem-counter",
        "removing a ball from each group gives another history of the same automaton",
        _is_one_of((5, 2, 574444, 79)),
    ),
)

#: The name and the label of the theorem that the inverse of an elastic automaton is elastic
INVERSE, INVERSE_LABEL = "inverse", "theorem-inverse"
