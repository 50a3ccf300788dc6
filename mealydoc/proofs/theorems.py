"""The site's theorems on elasticity, each with the test of its condition.

They serve automata that have no certificate, mostly for having endlessly many speeds.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..automata.isomorphism import is_isomorphic
from ..automata.mealy import Mealy, act
from ..automata.minimization import behaviour
from ..automata.named_systems import bbs_v
from ..automata.properties.minimal_transitive_bijective import inverse
from ..automata.recognition import box_ball, family
from ..automata.words import text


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
    loaded = [((q + 1, q), (0, 1)) for q in range(3, k + 2)] + [((2, k + 2), (1, 1))]
    return Mealy(*zip(((0, 1), (0, 0)), ((2, 3), (0, 0)), ((0, 1), (1, 1)), *loaded, strict=True))


def shifted(automaton: Mealy) -> Mealy:
    """A step, and then one box to the right: the state also holds the last output."""
    rows = [
        ([2 * q + s for q, s in zip(*row, strict=True)], [held] * 2)
        for row in zip(automaton.transition, automaton.output, strict=True)
        for held in (0, 1)
    ]
    return behaviour(Mealy(*zip(*rows, strict=True)))


def on_odd_boxes(automaton: Mealy) -> Mealy:
    """Even boxes rest and odd ones follow ``automaton``: the state also holds the parity."""
    rows = [
        row
        for q, (targets, written) in enumerate(
            zip(automaton.transition, automaton.output, strict=True)
        )
        for row in (([2 * q + 1] * 2, [0, 1]), ([2 * r for r in targets], written))
    ]
    return Mealy(*zip(*rows, strict=True))


def _is(k: int, output: int) -> Callable[[Mealy], bool]:
    return lambda a: is_isomorphic(a, Mealy.from_code(5, 2, k, output))


def _is_stretched(a: Mealy) -> bool:
    if a.n_states < 6 or a.n_states % 2:
        return False
    half = bbs_v(a.n_states // 2 - 1)
    return is_isomorphic(a, shifted(half)) or is_isomorphic(a, on_odd_boxes(half))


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
        _is(594988, 55),
    ),
    Theorem(
        "walls",
        "theorem-walls",
        "the walls between its balls and empty boxes follow MA-[5,2,594988,55]",
        _is(607452, 31),
    ),
    Theorem(
        "copies",
        "theorem-copies",
        "it is BBS-V(k) with a shift, or on every second box",
        _is_stretched,
    ),
)
