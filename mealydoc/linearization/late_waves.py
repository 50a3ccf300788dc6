"""Any time under an automaton that is not solved: wait until the word falls apart, then move it."""

import numpy as np

from .. import limits
from ..automata.boxball import Automaton
from ..automata.recognition import title
from ..automata.words import Cells, balls_in
from ..dynamics.time_evolution import advance
from ..dynamics.wave_arguments import bijective_carrier
from ..dynamics.wave_orbits import Balls, Carrier, fall_apart, free_motion, mirrored
from ..errors import LimitError, MealyError


def drifted(automaton: Automaton, cells: Cells, t: int, budget: int) -> Balls:
    """The non-zero cells at time t. Within ``budget`` steps, any automaton and word will do."""
    if abs(t) > budget:
        tried = f"{title(automaton)} is no named system, so its waves were to be moved, but"
        try:
            carrier = bijective_carrier(automaton, "that")
        except MealyError as error:
            raise MealyError(f"{tried} {error}; evolve takes every step") from None
        if np.count_nonzero(cells) > limits.SCATTERED_BALLS:
            most = f"{limits.SCATTERED_BALLS:,} balls"
            raise LimitError(f"{tried} the word is past the limit of {most}; evolve takes it")
        balls = balls_in(cells)
        if t < 0:
            carrier, balls = Carrier(automaton, backward=True), mirrored(balls)
        if (orbits := fall_apart(carrier, balls, budget)) is None:
            raise LimitError(
                f"{tried} the word was not seen to fall apart in {budget:,} steps; "
                "raise max_steps, or use evolve, which takes every step"
            )
        if all(orbit.start <= abs(t) for orbit in orbits):
            moved = free_motion(orbits, abs(t))
            return mirrored(moved) if t < 0 else moved
    return balls_in(advance(automaton, cells, t, periodic=False))
