"""Many time steps: the public call."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import overload

import numpy as np
from numpy.typing import NDArray

from .. import limits
from .._support.jobs.progress import Progress, reporting
from ..automata import words
from ..automata.arguments import AutomatonLike, iterable_in_time
from ..automata.boxball import Automaton
from ..automata.words import Alphabet, ArrayWord, Cells, Letter, Scalar, Word
from ..errors import LimitError, MealyError, checked_int, located
from ._engine.job import Job
from ._engine.planner import evolved
from .time_reversal import go_back


@overload
def evolve(  # type: ignore[overload-overlap]
    automaton: AutomatonLike,
    word: str,
    steps: int = 1,
    *,
    periodic: bool = False,
    progress: Progress = False,
) -> str: ...
@overload
def evolve(
    automaton: AutomatonLike,
    word: ArrayWord[Scalar],
    steps: int = 1,
    *,
    periodic: bool = False,
    progress: Progress = False,
) -> NDArray[Scalar]: ...
@overload
def evolve(  # type: ignore[overload-overlap]
    automaton: AutomatonLike,
    word: tuple[Letter, ...],
    steps: int = 1,
    *,
    periodic: bool = False,
    progress: Progress = False,
) -> tuple[Letter, ...]: ...
@overload
def evolve(
    automaton: AutomatonLike,
    word: Sequence[Letter] | Iterator[Letter],
    steps: int = 1,
    *,
    periodic: bool = False,
    progress: Progress = False,
) -> list[Letter]: ...
def evolve(
    automaton: AutomatonLike,
    word: Word,
    steps: int = 1,
    *,
    periodic: bool = False,
    progress: Progress = False,
) -> Word:
    r"""The word after some time steps, as the same kind of value.

    In one step the automaton starts in q0 and reads the word followed by endless zeros:
    :math:`\psi_{q_0}(\boldsymbol{s}\,0^{\mathbb{N}})`. Trailing zeros are dropped.

    Parameters
    ----------
    automaton
        Any automaton that writes the letters that it reads.
    word
        A string, a sequence of ints or an array. It is never changed. A two-dimensional array is a
        batch, with one word in each row.
    steps
        The number of time steps. A bijective automaton also takes a negative number.
    periodic
        Evolve on a ring, with a carrier that ends in the state in which it began.
        The length is kept. BBS and BBS-C(k) with one colour and boxes for one ball then take any
        number of steps, and so does any other automaton if the ring is soon seen to repeat.
    progress
        True shows it on standard error during a long call; a function gets (done, total).

    Returns
    -------
    str, list, tuple or array
        The rows of a batch are padded with zeros to the longest.

    Raises
    ------
    EvolutionError
        If non-zero letters are emitted forever, or if on a ring no state returns to itself,
        or several do and give different words. Going back, if a ball would leave the half-line.

    Notes
    -----
    A planner picks the :doc:`method </reference/performance>`, and tells its choice to the logger
    ``mealydoc`` at the level INFO.

    Examples
    --------
    >>> md.evolve(md.bbs_c(2), "1100")
    '0011'
    >>> md.evolve(md.bbs_v(2), [1, 1], steps=2)
    [0, 0, 0, 1, 1]
    >>> md.evolve(md.bbs_c(2), "100001", periodic=True)
    '011000'
    >>> md.evolve(md.bbs(), "100011", periodic=True)
    '011100'
    >>> md.evolve(md.bbs_c(2), "000011", steps=-2)
    '11'
    >>> md.evolve(md.bbs(), "1100100", steps=10**18, periodic=True)
    '0011010'
    """
    automaton = iterable_in_time(automaton, "time evolution")
    steps = checked_int(steps, "steps", None) if periodic else checked_steps(steps)
    word, letters = words.settled(word), automaton.letters
    try:
        if isinstance(word, np.ndarray) and word.ndim == 2:
            table = advance(automaton, _read_rows(word, letters), steps, periodic, progress)
            flat = words.write(table.ravel(), word.flat[:1], letters)
            return np.asarray(flat).reshape(table.shape)
        cells = advance(automaton, words.read(word, letters), steps, periodic, progress)
        return words.write(cells, word, letters)
    except MemoryError:
        raise LimitError(f"there is not enough memory for the word after {steps:,} steps") from None


def checked_steps(steps: int) -> int:
    """A number of steps, forward or back, if it is within the limit."""
    checked_int(abs(number := checked_int(steps, "steps", None)), "steps", 0, limits.STEPS)
    return number


def advance(
    automaton: Automaton, cells: Cells, steps: int, periodic: bool, progress: Progress = False
) -> Cells:
    """:func:`evolve` on the checked letters of a word or a batch. The result is a new array."""
    cells = cells if periodic else words.trimmed(cells)
    if steps >= 0:
        with reporting(progress, "steps") as report:
            return evolved(Job(automaton, cells, steps, periodic, report))
    forward = partial(advance, periodic=periodic, progress=progress)
    if periodic or cells.ndim == 1:
        return go_back(automaton, cells, -steps, periodic, forward)
    table = np.zeros_like(cells)  # Going back, no word grows.
    for number, row in enumerate(cells):
        with located(f"row {number}"):
            earlier = advance(automaton, row, steps, periodic)
        table[number, : len(earlier)] = earlier
    return words.trimmed(table)


def _read_rows(table: Cells, alphabet: Alphabet) -> Cells:
    table = np.asarray(table)  # The rows of an np.matrix would have two dimensions.
    try:
        return words.read(table.ravel(), alphabet).reshape(table.shape)
    except MealyError:
        for number, row in enumerate(table):
            with located(f"row {number}"):
                words.read(row, alphabet)
        raise
