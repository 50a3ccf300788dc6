"""The site's theorems on elasticity, each with the test of its condition and the speeds it proves.

They serve automata that have no certificate, mostly for having endlessly many speeds.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from ..automata.isomorphism import is_isomorphic
from ..automata.mealy import Mealy, act
from ..automata.named_systems import bbs_v
from ..automata.properties.minimal_transitive_bijective import inverse
from ..automata.recognition import box_ball, family
from ..automata.words import text
from .constructions import IDENTITY, lanes, shifted
from .speeds import Series, Speeds


class Theorem(NamedTuple):
    """Its name, the label of its section on the site, and its condition in words and as a test.

    ``speeds`` gives the speeds of all the waves of a candidate that meets the condition.
    """

    name: str
    label: str
    says: str
    applies: Callable[[Mealy], bool]
    speeds: Callable[[Mealy], Speeds]


def theorem_for(candidate: Mealy) -> Theorem | None:
    """The first theorem whose condition the candidate meets."""
    return next((theorem for theorem in THEOREMS if theorem.applies(candidate)), None)


def theorem_named(name: str) -> Theorem:
    return next(theorem for theorem in THEOREMS if theorem.name == name)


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
    return _is_shifted(a) or is_isomorphic(a, lanes(IDENTITY, bbs_v(a.n_states // 2 - 1)))


def _is_shifted(a: Mealy) -> bool:
    return is_isomorphic(a, shifted(bbs_v(a.n_states // 2 - 1)))


def _speeds(*listed: int | Fraction, series: Series | None = None) -> Speeds:
    return Speeds(tuple(sorted(set(map(Fraction, listed)))), series)


def _lone_ball(a: Mealy) -> int:
    """The distance that it moves in a step."""
    return act(a, 0, [1] + [0] * a.n_states)[1].index(1)


def _speeds_of_layers(a: Mealy) -> Speeds:
    """A soliton of n balls moves min(capacity, n) / n large boxes in a step."""
    member = family(a)
    assert member
    letter, k, capacity = member
    if letter == "S":
        return _speeds(*(Fraction(k * min(capacity, n), n) for n in range(1, k + 1)))
    return _speeds(series=Series(capacity, (k - 1) * capacity, least=capacity))


def _speeds_of_copies(a: Mealy) -> Speeds:
    k = a.n_states // 2 - 1
    if _is_shifted(a):
        return _speeds(series=Series(2, k - 1))
    return _speeds(0, series=Series(2, 2 * (k - 1), "01"))


#: By the number of states. The path of each series' word has a row with one soliton, of size n.
_STAIRCASES = {
    5: _speeds(series=Series(1, 2)),
    6: _speeds(3, series=Series(3, -1, "10")),
    7: _speeds(3, series=Series(3, -1, before="10")),
}

THEOREMS = (
    Theorem(
        "capacity",
        "theorem-capacity",
        "the KKR bijection linearizes it",
        lambda a: bool(box_ball(a)),
        lambda a: _speeds(*range(1, a.n_states)),
    ),
    Theorem(
        "layers",
        "theorem-layers",
        "it conserves its layers",
        lambda a: bool(family(a)),
        _speeds_of_layers,
    ),
    Theorem(
        "steady end ball",
        "theorem-steady",
        "its first or its last ball always moves the same distance",
        lambda a: last_ball_is_steady(a) or last_ball_is_steady(inverse(a)),
        lambda a: _speeds(_lone_ball(a)),
    ),
    Theorem(
        "pairs",
        "theorem-pairs",
        "its pairs follow BBS-V(k), and its odd balls move two boxes",
        lambda a: a.n_states > 4 and is_isomorphic(a, with_odd_balls(a.n_states - 3)),
        lambda a: _speeds(2, series=Series(2, a.n_states - 4, "11")),
    ),
    Theorem(
        "odd runs",
        "theorem-runs",
        "its even runs follow BBS-V(2), and its odd runs move two boxes",
        _is_one_of((5, 2, 594988, 55)),
        lambda _: _speeds(2, series=Series(2, 1, "11")),
    ),
    Theorem(
        "walls",
        "theorem-walls",
        "the walls between its balls and empty boxes follow MA-[5,2,594988,55]",
        _is_one_of((5, 2, 607452, 31)),
        lambda _: _speeds(2, series=Series(2, 1, "10")),
    ),
    Theorem(
        "copies",
        "theorem-copies",
        "it is BBS-V(k) with a shift, or on every second box",
        _is_stretched,
        _speeds_of_copies,
    ),
    Theorem(
        "halved gaps",
        "theorem-halved",
        "halving each of its gaps gives BBS-V(2)",
        _is_one_of((7, 2, 18812644374, 463)),
        lambda _: _speeds(series=Series(2, 2)),
    ),
    Theorem(
        "groups",
        "theorem-groups",
        "each of its groups has two fast balls, and a step keeps the number of groups",
        _is_one_of((7, 2, 18652877718, 847)),
        lambda _: _speeds(2, 4),
    ),
    Theorem(
        "staircases",
        "theorem-staircases",
        "its words spell staircases through the spacetime of BBS-V(2)",
        _is_one_of((5, 2, 574464, 79), (6, 2, 85861865, 175), (7, 2, 18821138034, 319)),
        lambda a: _STAIRCASES[a.n_states],
    ),
    Theorem(
        "counter",
        "theorem-counter",
        "removing a ball from each group gives another history of the same automaton",
        _is_one_of((5, 2, 574444, 79)),
        lambda _: _speeds(series=Series(2, 1, exponential=True)),
    ),
)

#: The name and the label of the theorem that the inverse of an elastic automaton is elastic
INVERSE, INVERSE_LABEL = "inverse", "theorem-inverse"
