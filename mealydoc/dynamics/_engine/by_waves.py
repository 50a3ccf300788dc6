"""Very many steps of a few balls: once the word has fallen apart, its waves only need moving."""

import numpy as np

from ... import limits
from ...automata import words
from ...automata.properties.minimal_transitive_bijective import is_bijective
from ...errors import MealyError
from ..wave_orbits import Carrier, fall_apart, free_motion
from .job import Job


def attempt(job: Job, seconds: float) -> Job | None:
    """The finished job, if the word is seen to fall apart within about this time."""
    if not 0 < job.balls <= limits.SCATTERED_BALLS:
        return None
    budget = min(int(seconds / 5e-6), 10**6) // job.balls
    try:
        possible = budget > 4 and is_bijective(job.automaton)
        orbits = possible and fall_apart(Carrier(job.automaton), words.balls_in(job.cells), budget)
    except MealyError:  # The kernels give the error for a step that never ends, with its time.
        return None
    if not orbits or orbits[0].start > job.steps:
        return None
    places, letters = zip(*free_motion(orbits, job.steps), strict=True)
    words.check_length(places[-1] + 1)
    return job.after_moving(job.steps, np.array(places), np.array(letters))
