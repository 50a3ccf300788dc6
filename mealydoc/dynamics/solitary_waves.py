"""Solitary waves and the decomposition of a word into them (Definitions 3.10 and 3.11)."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from dataclasses import dataclass

from .. import limits
from ..automata.arguments import AutomatonLike, resolved
from ..automata.boxball import states_for
from ..automata.tables import Table, table_of
from ..automata.words import Word
from ..errors import MealyError, checked_int, counted, several
from .wave import Wave, listed, wave_at
from .wave_arguments import (
    MAX_STEPS,
    UNDECIDED,
    bijective_carrier,
    check_budget,
    table_and_balls,
    words_up_to,
)
from .wave_orbits import Carrier, balls_of, by_speed, fall_apart, orbit_of, settling_time


@dataclass(frozen=True)
class Decomposition:
    """The waves into which a word falls, slowest first, and the time from which it has.

    Both are None if the budget ran out.

    Examples
    --------
    >>> print(md.decompose(md.bbs_v(2), "1001100000111110", max_steps=3))
    undecided: the budget of steps ran out; raise max_steps
    """

    waves: tuple[Wave, ...] | None
    time: int | None

    @property
    def decided(self) -> bool:
        """Whether the waves were found.

        Examples
        --------
        >>> md.decompose(md.bbs_s(2), "111").decided
        True
        """
        return self.waves is not None

    def table(self) -> Table:
        """One row for each wave.

        Examples
        --------
        >>> md.decompose(md.bbs_c(2), "110001").table()
        word  balls  period  speed
        1     1      1       1
        11    2      1       2
        """
        return wave_table(self)

    def __str__(self) -> str:
        if self.waves is None:
            return UNDECIDED
        return f"{counted(len(self.waves), 'wave')} from t={self.time}: {listed(self.waves)}"


def solitary_wave(automaton: AutomatonLike, word: Word, max_period: int = 1000) -> Wave | None:
    """The wave that ``word`` is (Definition 3.10), or None if it has no period up to the bound.

    Only a shift by whole periods of the vacuum counts, since only then does the motion repeat.
    A word of zeros is no wave.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    word
        A string, a sequence of letters or an array.
    max_period
        The most steps that are tried.

    Returns
    -------
    Wave or None

    Raises
    ------
    MealyError
        If the automaton does not start in a vacuum state.

    Examples
    --------
    >>> wave = md.solitary_wave(md.bbs_c(2), "111")
    >>> wave.period, wave.speed
    (1, Fraction(2, 1))
    >>> md.solitary_wave(md.bbs_c(2), "11001") is None
    True
    """
    bound = checked_int(max_period, "max_period", 1, limits.SCATTER_STEPS)
    mealy, balls = table_and_balls(automaton, word, "a solitary wave")
    carrier = Carrier(mealy)
    orbit = orbit_of(carrier, balls, 0, bound) if balls else None
    return None if orbit is None else wave_at([orbit], 0, carrier)


def solitary_waves(automaton: AutomatonLike, max_length: int = 6) -> list[Wave]:
    """The elementary waves with a shape of at most this length, one shape for each.

    A wave is elementary if it is not two waves that travel together without touching.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    max_length
        The length of the longest word that is tried.

    Returns
    -------
    list of Wave

    Raises
    ------
    MealyError
        If the automaton is not bijective, or does not start in a vacuum state.

    Examples
    --------
    >>> [(wave.word, str(wave.speed)) for wave in md.solitary_waves(md.bbs_v(2), 3)]
    [('1', '2'), ('11', '3/2'), ('111', '4/3')]
    >>> [wave.word for wave in md.solitary_waves(md.bbs())]
    ['1', '11', '111', '1111', '11111', '111111']
    """
    automaton = resolved(automaton, "a list of waves")
    length = checked_int(max_length, "max_length", 1)
    carrier = bijective_carrier(
        table_and_balls(automaton, "", "a list of waves")[0], "a list of waves"
    )
    found: dict[str, Wave | None] = {}
    for letters in words_up_to(length, len(carrier.letters), carrier.period):
        orbits = fall_apart(carrier, balls_of(letters), 20 * length + 100)
        if orbits and len(orbits) == 1:
            wave = wave_at(orbits, 0, carrier)
            if orbits[0].at(0) == balls_of(letters) and wave.word not in found:
                found |= {wave_at(orbits, t, carrier).word: None for t in range(wave.period)}
                found[wave.word] = wave
    return [wave for wave in found.values() if wave]


def decompose(automaton: AutomatonLike, word: Word, max_steps: int = MAX_STEPS) -> Decomposition:
    """Evolve a word until it is solitary waves of rising speed (Definition 3.11).

    The waves are at least m - 1 boxes apart, for m states, and are shown never to meet
    again. Parts of equal speed make one wave. Free flight costs no steps. If
    ``max_steps`` others do not show the waves, the result is undecided.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    word
        A string, a sequence of letters or an array.
    max_steps
        The budget of time steps.

    Returns
    -------
    Decomposition
        The waves and the time from which they are apart, or that the budget ran out.

    Raises
    ------
    MealyError
        If the automaton is not bijective, or does not start in a vacuum state.

    Examples
    --------
    >>> print(md.decompose(md.bbs_v(2), "1001100000111110"))
    3 waves from t=16: 5 balls at speed 6/5, 2 balls at speed 3/2 and 1 ball at speed 2
    >>> print(md.decompose(md.bbs(), "1110001"))
    2 waves from t=4: 1 ball at speed 1 and 3 balls at speed 3
    """
    automaton = resolved(automaton, "a decomposition")
    budget = check_budget(max_steps)
    mealy, balls = table_and_balls(automaton, word, "a decomposition")
    carrier = bijective_carrier(mealy, "a decomposition")
    orbits = fall_apart(carrier, balls, budget)
    if orbits is None:
        return Decomposition(None, None)
    groups = by_speed(orbits)
    gap = states_for(automaton, carrier.weight(balls)) - 1
    for time in itertools.count(settling_time(carrier, orbits)):
        pairs = itertools.pairwise(groups)
        if all(ahead[0].at(time)[0][0] - rear[-1].at(time)[-1][0] > gap for rear, ahead in pairs):
            break
    return Decomposition(tuple(wave_at(group, time, carrier) for group in groups), time)


def wave_table(waves: Iterable[Wave] | Wave | Decomposition) -> Table:
    """Waves as a table.

    Parameters
    ----------
    waves
        Some waves, or a :class:`Decomposition`.

    Returns
    -------
    Table
        One row for each.

    Examples
    --------
    >>> md.wave_table(md.solitary_waves(md.bbs_s(2), 2))
    word  balls  period  speed
    1     1      1       2
    11    2      1       1
    """
    if isinstance(waves, Decomposition) and waves.waves is None:
        raise MealyError(f"there are no waves to list, since the result is {UNDECIDED}")
    found = several(waves.waves if isinstance(waves, Decomposition) else waves, Wave)
    return table_of(Wave, found)
