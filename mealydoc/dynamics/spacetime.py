"""Spacetime: a word and its successors, one row a time step."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import limits
from .._support.display import Pictured
from ..automata import words
from ..automata.arguments import AutomatonLike, iterable_in_time
from ..automata.boxball import Automaton
from ..automata.words import Word
from ..errors import LimitError, MealyError, checked_int
from ._engine.job import Job
from ._engine.planner import every_row, evolved
from .time_evolution import advance, checked_steps


@dataclass(frozen=True, eq=False, repr=False)
class Spacetime(Pictured):
    """The rows t = 0, 1, ... of a time evolution, padded with zeros to one width.

    It prints as the paper does, converts with ``np.asarray``, and gives its rows as strings.

    Examples
    --------
    >>> import numpy as np
    >>> history = md.spacetime(md.bbs_c(2), "11", steps=2)
    >>> len(history), history[1], np.asarray(history).shape
    (3, '001100', (3, 6))
    """

    automaton: Automaton
    cells: NDArray[np.integer]
    periodic: bool = False
    #: The time of the first row
    start: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "cells", np.asarray(self.cells).view())
        self.cells.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An array comes out of a pickle or a deep copy writable."""
        vars(self).update(state)
        self.__post_init__()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[np.integer]:
        return np.array(self.cells, dtype, copy=copy)

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, time: int) -> str:
        return words.text(self.cells[checked_int(time, "the time", None)], self.automaton.letters)

    def __iter__(self) -> Iterator[str]:
        return (self[time] for time in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Spacetime)
            and (self.automaton, self.periodic, self.start)
            == (other.automaton, other.periodic, other.start)
            and np.array_equal(self.cells, other.cells)
        )

    def __str__(self) -> str:
        digits = len(str(self.start or len(self) - 1))
        return "\n".join(f"t={time:>{digits}}: {row}" for time, row in enumerate(self, self.start))

    def __repr__(self) -> str:
        if self.cells.size + len(self) <= 20_000:
            return str(self)
        return "<Spacetime: {:,} rows of {:,} cells>".format(*self.cells.shape)


def spacetime(
    automaton: AutomatonLike,
    word: Word,
    steps: int = 10,
    *,
    periodic: bool = False,
    width: int | None = None,
) -> Spacetime:
    """The word at times 0 to ``steps``, as :func:`evolve` gives it.

    With negative ``steps`` the rows run from that time to 0, and ``start`` holds it.
    The rows are as wide as the given word or the farthest ball, and at least ``width``.
    A spacetime past the :doc:`limit </reference/limits>` is refused before it is allocated.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    word
        A string, a sequence of letters or an array.
    steps
        The number of time steps.
    periodic
        Evolve on a ring.
    width
        The least number of columns, on the half-line.

    Returns
    -------
    Spacetime

    Raises
    ------
    EvolutionError
        As for :func:`evolve`.

    Examples
    --------
    >>> print(md.spacetime(md.bbs_c(2), "11001", steps=3))
    t=0: 1100100000
    t=1: 0011010000
    t=2: 0000101100
    t=3: 0000010011
    """
    automaton = iterable_in_time(automaton, "time evolution")
    steps = checked_steps(steps)
    cells = words.read(word, automaton.letters)
    if periodic and width is not None:
        raise MealyError("width does not apply on a ring, whose length is that of the word")
    width = max(len(cells), 0 if width is None else checked_int(width, "width"))
    start, steps = min(steps, 0), abs(steps)
    _check_size(steps, width)
    if start:
        cells = advance(automaton, cells, start, periodic)
    job = Job(automaton, cells, steps, periodic)
    table = np.zeros((steps + 1, width if periodic else _width_ahead(job, width)), cells.dtype)
    table[0, : len(cells)], time = cells, 1
    for rows in every_row(job):
        rows = rows if periodic else words.trimmed(rows)
        if rows.shape[1] > table.shape[1]:  # Under some automata a word shrinks again.
            _check_size(steps, rows.shape[1])
            table = np.pad(table, ((0, 0), (0, rows.shape[1] - table.shape[1])))
        table[time : time + len(rows), : rows.shape[1]] = rows
        time += len(rows)
    return Spacetime(automaton, table, periodic, start)


def _width_ahead(job: Job, width: int) -> int:
    """Look ahead in growing strides, so that a refusal comes early and costs one row of memory."""
    ahead, done = words.trimmed(job.cells), 0
    while done < job.steps:
        stride = min(job.steps - done, 4 * done + 256)
        ahead = evolved(Job(job.automaton, ahead, stride, periodic=False, time=done))
        done, width = done + stride, max(width, len(ahead))
        _check_size(job.steps, width)
    return width


def _check_size(steps: int, width: int) -> None:
    if (steps + 1) * max(width, 8) > limits.SPACETIME_CELLS:
        raise LimitError.advising(
            f"a spacetime of {steps + 1:,} rows and at least {width:,} columns is past the limit "
            f"of {limits.SPACETIME_CELLS:,} cells",
            "evolve gives the last row alone",
            "--last gives the last row alone",
        )
