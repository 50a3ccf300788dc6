"""Very many steps of a few balls: once the word has fallen apart, its waves only need moving."""

import numpy as np

from ... import limits
from ...automata import words
from ...errors import MealyError
from ..wave_arguments import bijective_carrier
from ..wave_orbits import balls_of, moved_as_waves
from .job import Job


def attempt(job: Job, seconds: float) -> Job | None:
    """The finished job, if the word is seen to fall apart within about this time."""
    if not 0 < job.balls <= limits.SCATTERED_BALLS:
        return None
    budget = min(int(seconds / 5e-6), 10**6) // job.balls
    if budget <= 4:
        return None
    try:
        carrier = bijective_carrier(job.automaton, "moving waves")
        moved = moved_as_waves(carrier, balls_of(job.cells), job.steps, budget)
    except MealyError:  # The kernels give the error for a step that never ends, with its time.
        return None
    if not moved:
        return None
    places, letters = zip(*moved, strict=True)
    words.check_length(places[-1] + 1)
    return job.after_moving(job.steps, np.array(places), np.array(letters))
