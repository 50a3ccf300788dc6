"""The waves that go into a word and the waves that come out. This goes beyond the paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..automata.arguments import AutomatonLike
from ..automata.tables import Table
from ..automata.words import Word
from .elasticity import VERDICTS, Elasticity, Judged
from .wave import Wave, listed, spelled, wave_at, wave_of
from .wave_arguments import MAX_STEPS, UNDECIDED, both_ways, check_budget, table_and_balls
from .wave_orbits import (
    Balls,
    Carrier,
    Orbit,
    by_speed,
    earlier,
    fall_apart,
    free_motion,
    mirrored,
    settling_time,
)


@dataclass(frozen=True)
class Scattering(Judged):
    """The far past and the far future of a word.

    The result itself is true whatever its verdict, and warns in an ``if`` unless it is elastic.
    Test ``elastic`` or ``verdict``.

    Parameters
    ----------
    incoming, outgoing
        One :class:`Wave` for each speed, slowest first; empty if that side is undecided.
    elastic
        Whether both have the same number of balls at each speed. None if undecided.
    start, end
        Up to time ``start`` and from time ``end`` the word is its waves, moving freely.
        The waves' shapes and positions are those at these times. None if undecided.
    phase_shifts
        For each wave of an elastic word, how many boxes the collision moved its centre.

    Examples
    --------
    >>> result = md.scatter(md.bbs_v(2), "1000011")
    >>> result.elastic, [str(shift) for shift in result.phase_shifts]
    (True, ['-2', '4'])
    >>> result.start, result.end
    (0, 5)
    """

    incoming: tuple[Wave, ...]
    outgoing: tuple[Wave, ...]
    elastic: bool | None
    start: int | None
    end: int | None
    phase_shifts: tuple[Fraction, ...]

    @property
    def verdict(self) -> Elasticity:
        """``elastic``, ``inelastic`` or ``undecided``.

        Examples
        --------
        >>> md.scatter(md.bbs_v(2), "1000011", max_steps=2).verdict
        'undecided'
        """
        return VERDICTS[self.elastic]

    def table(self) -> Table:
        """One row for each wave on each side.

        Examples
        --------
        >>> md.scatter(md.bbs_c(2), "110001").table()
        side  word  balls  period  speed  phase shift
        in    1     1      1       1
        in    11    2      1       2
        out   1     1      1       1      -2
        out   11    2      1       2      2
        """
        shifts = dict(zip(self.outgoing, self.phase_shifts, strict=False))
        rows = (
            (side, w.word, w.balls, w.period, w.speed, shifts.get(w) if side == "out" else None)
            for side, waves in (("in", self.incoming), ("out", self.outgoing))
            for w in waves
        )
        return Table(["side", "word", "balls", "period", "speed", "phase shift"], rows)

    def __str__(self) -> str:
        if self.elastic is None:
            return UNDECIDED
        if self.elastic:
            return f"elastic: {listed(self.incoming)}, before and after"
        return f"inelastic: first {listed(self.incoming)}; then {listed(self.outgoing)}"

    def _repr_html_(self) -> str:
        verdict = self if self.elastic is None else self.verdict
        return f"<p>{verdict}</p>{self.table()._repr_html_()}"


def scatter(automaton: AutomatonLike, word: Word, max_steps: int = MAX_STEPS) -> Scattering:
    """The exact incoming and outgoing waves of a word, and whether they match.

    The line is infinite both ways, and the past is found with the :func:`inverse`. The
    automaton must be bijective and locally interacting, keep the number of balls, and start
    in a vacuum state, as all two-letter :func:`candidates` do. Balls are counted by the letters'
    :func:`weights`, and the waves' words show their colours.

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
    Scattering

    Raises
    ------
    MealyError
        If the automaton cannot scatter. The message names the property that it lacks.

    Notes
    -----
    Nothing is estimated. The word is evolved until it consists of parts that each repeat,
    none faster than the next, that do not touch during a common period; such parts never meet
    again. Free flight is skipped, so distance costs nothing. If ``max_steps`` other steps are not
    enough, the result is undecided.

    Examples
    --------
    >>> print(md.scatter(md.bbs_v(2), "111101"))
    elastic: 5 balls at speed 6/5, before and after
    >>> print(*str(md.scatter("MA-[4,2,6642,23]", "111101")).split("; "), sep="\\n")
    inelastic: first 3 balls at speed 3/2 and 2 balls at speed 3
    then 3 balls at speed 3/2 and 2 balls at speed 2
    """
    budget = check_budget(max_steps)
    mealy, balls = table_and_balls(automaton, word, "scattering")
    forward, backward = both_ways(mealy)
    future = fall_apart(forward, balls, budget)
    past = fall_apart(backward, mirrored(balls), budget)
    incoming: list[Wave] = []
    outgoing: list[Wave] = []
    start = end = None
    if past is not None:
        start = -settling_time(backward, past)
        incoming = [wave_of(mirrored(free_motion(g, -start)), g, forward) for g in by_speed(past)]
    if future is not None:
        end = settling_time(forward, future)
        outgoing = [wave_at(group, end, forward) for group in by_speed(future)]
    elastic, shifts = None, []
    if past is not None and future is not None:
        elastic = _spectrum(past, forward) == _spectrum(future, forward)
        if elastic:
            # In the mirror a centre at x + v t is one at -1 - x + v t.
            pairs = zip(by_speed(past), by_speed(future), strict=True)
            shifts = [
                _offset(after, forward) + 1 + _offset(before, forward) for before, after in pairs
            ]
    return Scattering(tuple(incoming), tuple(outgoing), elastic, start, end, tuple(shifts))


def rewind(automaton: AutomatonLike, word: Word, steps: int) -> str:
    """The word some steps earlier, for the automata of :func:`scatter`.

    The past lies further left, so the result is moved by whole periods of the vacuum until its
    first ball is as far left as it can be.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    word
        A string, a sequence of letters or an array.
    steps
        How far to go back.

    Returns
    -------
    str

    Raises
    ------
    MealyError
        If the automaton cannot scatter. The message names the property that it lacks.

    Examples
    --------
    >>> md.rewind(md.bbs_c(2), "11001", steps=3)
    '11000001'
    """
    steps = check_budget(steps, "steps")
    mealy, balls = table_and_balls(automaton, word, "going back in time")
    forward, backward = both_ways(mealy)
    return spelled(earlier(backward, balls, steps), forward)[0] if balls else ""


def is_elastic(forward: Carrier, backward: Carrier, balls: Balls, budget: int) -> bool | None:
    """The verdict of :func:`scatter` alone."""
    future, past = fall_apart(forward, balls, budget), fall_apart(backward, mirrored(balls), budget)
    if future is None or past is None:
        return None
    return _spectrum(past, forward) == _spectrum(future, forward)


def _spectrum(orbits: Sequence[Orbit], carrier: Carrier) -> list[tuple[Fraction, int]]:
    """The balls at each speed, ascending."""
    return [(group[0].speed, carrier.weight(free_motion(group, 0))) for group in by_speed(orbits)]


def _offset(group: Sequence[Orbit], carrier: Carrier) -> Fraction:
    """The x for which its centre averages to x + speed * t."""
    moment = sum(orbit.mean_moment(carrier.weights) for orbit in group)
    return Fraction(moment) / carrier.weight(free_motion(group, 0))
