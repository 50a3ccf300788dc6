"""When a ring returns: by a formula for one colour, and by a search otherwise."""

from __future__ import annotations

from .. import limits
from ..automata import words
from ..automata.arguments import AutomatonLike, iterable_in_time
from ..automata.words import Word
from ..dynamics._engine.by_angles import capacity_on
from ..dynamics._engine.by_period import cycle_in
from ..dynamics._engine.job import Job
from ..dynamics._engine.planner import every_row
from ..dynamics._kkr import ring_angles
from ..errors import EvolutionError, LimitError, checked_int


def ring_period(automaton: AutomatonLike, word: Word, *, max_steps: int = 1_000_000) -> int:
    """The least number of steps after which a ring is the same word again.

    Parameters
    ----------
    automaton
        For BBS-C(k) and BBS with one colour a formula gives the period, however large. Any other
        automaton is stepped.
    word
        The cells of the ring.
    max_steps
        The bound on that search.

    Returns
    -------
    int

    Raises
    ------
    EvolutionError
        If a step is undefined or ambiguous, or if the word never returns.
    LimitError
        If it has not returned after ``max_steps``.

    Examples
    --------
    >>> md.ring_period(md.bbs(), "10010100000111001")
    255
    >>> md.ring_period(md.bbs_v(2), "1100100")
    14
    """
    automaton = iterable_in_time(automaton, "a period")
    max_steps = checked_int(max_steps, "max_steps", 1, limits.STEPS)
    cells = words.read(word, automaton.letters)
    if capacity := capacity_on(automaton, cells):
        return ring_angles.period(cells, capacity)
    cycle = cycle_in(cells, every_row(Job(automaton, cells, max_steps, periodic=True)))
    if cycle is None:
        raise LimitError(f"the ring has not returned after {max_steps:,} steps; raise max_steps")
    if cycle.start:
        raise EvolutionError("the word never returns: it runs into a cycle of other words")
    return cycle.period
