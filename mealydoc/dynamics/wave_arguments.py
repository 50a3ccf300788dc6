"""What the searches for waves need first: a budget, a carrier, and a word as its balls."""

import itertools
from functools import lru_cache

import numpy as np

from .. import limits
from ..automata import words
from ..automata.arguments import AutomatonLike, iterable_in_time
from ..automata.boxball import Automaton
from ..automata.mealy import Mealy
from ..automata.minimization import behaviour
from ..automata.named_systems import representative_table
from ..automata.properties.local_interaction import local_interaction
from ..automata.properties.minimal_transitive_bijective import bijectivity, inverse
from ..automata.properties.particle_preservation import weights
from ..automata.recognition import box_ball
from ..automata.words import Word
from ..errors import MealyError, checked_int, short_repr
from .wave_orbits import Balls, Carrier, balls_of

#: The default budget of time steps.
MAX_STEPS = 10_000
UNDECIDED = "undecided: the budget of steps ran out; raise max_steps"


def check_budget(steps: int, name: str = "max_steps") -> int:
    """The budget of time steps, if it is within the limit."""
    return checked_int(steps, name, 0, limits.SCATTER_STEPS)


def table_and_balls(automaton: AutomatonLike, word: Word, purpose: str) -> tuple[Automaton, Balls]:
    """A minimal automaton that moves ``word`` as ``automaton`` does, and its balls."""
    automaton = iterable_in_time(automaton, purpose)
    cells = words.read(word, automaton.letters)
    checked_int(int(np.count_nonzero(cells)), "the number of balls", 0, limits.SCATTERED_BALLS)
    balls = balls_of(cells)
    # Of several possible weights, a box-ball rule knows the one that counts balls.
    rule = box_ball(automaton) if len(automaton.letters) > 2 else None
    if rule and rule.letters == automaton.letters:
        return rule, balls
    return behaviour(automaton) if isinstance(automaton, Mealy) else automaton, balls


def bijective_carrier(automaton: Automaton, purpose: str) -> Carrier:
    """The carrier of a bijective automaton."""
    if not (verdict := bijectivity(representative_table(automaton))):
        raise MealyError(f"{purpose} needs a bijective automaton, but {verdict.reason}")
    return Carrier(automaton)


def words_up_to(length: int, letters: int, phases: int) -> list[tuple[int, ...]]:
    """All words up to a length, shortest first, but for trailing zeros and shifts by ``phases``."""
    checked_int(letters ** min(length, 64), "the number of words", 0, limits.SURVEY_WORDS)
    return [
        word
        for size in range(1, length + 1)
        for word in itertools.product(range(letters), repeat=size)
        if word[-1] and any(word[:phases])
    ]


@lru_cache(maxsize=4)
def both_ways(automaton: Automaton) -> tuple[Carrier, Carrier]:
    """The carriers forward and backward in time, if a minimal automaton can scatter."""
    forward = bijective_carrier(automaton, "scattering")
    table = representative_table(automaton)
    if weights(table) is None:
        raise MealyError("scattering needs a particle-preserving automaton")
    if (least := min(forward.weights[1:])) <= 0:
        letter = short_repr(forward.letters[forward.weights.index(least, 1)])
        raise MealyError(
            f"scattering counts balls by weight, but the letter {letter} weighs {least}: "
            "it is no ball, so waves have no size to compare"
        )
    for which, name in (table, "automaton"), (inverse(table), "inverse"):
        witness = local_interaction(which).witness
        if isinstance(witness, tuple):  # Two words that fail
            one, other = map(short_repr, witness)
            raise MealyError(
                f"scattering needs a locally interacting {name}, "
                f"but zeros never wipe out the difference between {one} and {other}"
            )
    return forward, Carrier(automaton, backward=True)
