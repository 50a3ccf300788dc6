"""Very many steps on a ring that is seen to repeat."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ... import limits
from ..._support import jit
from ...automata.words import Cells
from ...errors import LimitError, short_repr
from . import sweeps
from .job import Job

#: Cells that an attempt visits at most
VISITED = 1 << 27


class Cycle(NamedTuple):
    """From time ``start`` on, when it is ``cells``, the ring repeats with this least period."""

    start: int
    cells: Cells
    period: int


def attempt(every_row: Callable[[Job], Iterator[Cells]], job: Job, seconds: float) -> Job | None:
    """The job with less than a period left, if the ring repeats within about this time."""
    if job.time:
        return None
    visit = 3e-9 if jit.is_compiled(sweeps.take_steps) else 2e-7
    visits = VISITED if job.steps > limits.STEPS else min(VISITED, int(seconds / visit))
    patience = min(job.steps, limits.RETURN_STEPS, visits // (job.width + 32))
    if patience > 16 and (cycle := cycle_in(job.cells, every_row(replace(job, steps=patience)))):
        return job.after(job.steps - (job.steps - cycle.start) % cycle.period, cycle.cells.copy())
    if job.steps > limits.STEPS:
        raise LimitError(
            f"{short_repr(job.steps)} steps are past the limit of "
            f"{limits.STEPS:,}. On a ring, more "
            "need a period, or BBS or BBS-C(k) with one colour and boxes for one ball. "
            f"This one has not repeated in {patience:,} steps"
        )
    return None


def cycle_in(first: Cells, later: Iterator[Cells]) -> Cycle | None:
    """Wait for the first word to be back, or the latest of some that lie ever further apart."""
    marked, mark, time = first, 0, 0
    for rows in later:
        for start, word in (0, first), (mark, marked):
            if (returns := (rows == word).all(axis=1)).any():
                return Cycle(start, word, time + int(np.argmax(returns)) + 1 - start)
        if (time := time + len(rows)) >= 2 * mark:
            marked, mark = rows[-1].copy(), time
    return None
