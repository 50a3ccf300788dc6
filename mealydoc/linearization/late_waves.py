"""Any time under an automaton that is not solved: wait until the word falls apart, then move it."""

import numpy as np

from .. import limits
from ..automata.boxball import Automaton
from ..automata.recognition import title
from ..automata.words import Cells
from ..dynamics.time_evolution import advance
from ..dynamics.wave_arguments import bijective_carrier
from ..dynamics.wave_orbits import (
    Balls,
    Carrier,
    NotSeenToFallApart,
    balls_of,
    mirrored,
    moved_as_waves,
)
from ..errors import LimitError, MealyError


def balls_at(automaton: Automaton, cells: Cells, t: int, budget: int) -> Balls:
    """The non-zero cells at time t. Within ``budget`` steps, any automaton and word will do."""
    if abs(t) > budget:
        moved = _by_waves(automaton, cells, t, budget)
        if moved is not None:
            return moved
    return balls_of(advance(automaton, cells, t, periodic=False))


def _by_waves(automaton: Automaton, cells: Cells, t: int, budget: int) -> Balls | None:
    """:func:`moved_as_waves` in either direction of time, with errors that say what else to do."""
    tried = f"{title(automaton)} is no named system, so its waves were to be moved, but"
    try:
        carrier = bijective_carrier(automaton, "that")
    except MealyError as error:
        raise MealyError(f"{tried} {error}; evolve takes every step") from None
    if np.count_nonzero(cells) > limits.SCATTERED_BALLS:
        most = f"{limits.SCATTERED_BALLS:,} balls"
        raise LimitError(f"{tried} the word is past the limit of {most}; evolve takes it")
    balls = balls_of(cells)
    if t < 0:
        carrier = Carrier(automaton, backward=True)
        balls = mirrored(balls)
    try:
        moved = moved_as_waves(carrier, balls, abs(t), budget)
    except NotSeenToFallApart as error:
        advice = "raise max_steps, or use evolve, which takes every step"
        raise LimitError(f"{tried} {error}; {advice}") from None
    return mirrored(moved) if moved and t < 0 else moved
