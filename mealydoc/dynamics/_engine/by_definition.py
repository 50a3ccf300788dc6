"""The plain definition. It needs nothing loaded, so it is the quickest way through a small job."""

import sys
from collections import deque
from collections.abc import Iterator

import numpy as np

from ...automata.boxball import BoxBall, states_for
from ...automata.words import Cells
from ..one_step import ring_step, step
from .job import COUNTABLE, Job

#: Seconds that it may take without a look at the other methods
PLANNING, LOADING = 1e-4, 0.02


def cost(job: Job) -> float:
    states = states_for(job.automaton, job.width)
    if job.periodic:  # Colours without a table need a min-plus matrix, and its powers.
        n = job.automaton.colours if isinstance(job.automaton, BoxBall) else 1
        matrix = 2e-9 * n**4 + 1e-5 * (n - 1) * (job.width / 30 + 3)
        return job.rows * job.steps * (7e-8 * (job.width + 8) * (states + 1) + matrix)
    cell = 4e-7 if isinstance(job.automaton, BoxBall) else 7e-8  # A rule is slower than a table.
    return cell * job.rows * job.steps * (job.width + 8 + (job.steps + 1) * states // 2)


def is_quickest(job: Job) -> bool:
    """Whether it is done before a plan would be made, or the other methods would have loaded."""
    patience = PLANNING if f"{__package__}.by_table" in sys.modules else LOADING
    return job.steps <= COUNTABLE and cost(job) <= patience


def run(job: Job) -> Job:
    if job.is_batch:
        return job.after(job.steps, np.zeros_like(job.cells), range(job.rows))
    (letters,) = deque(_words(job), maxlen=1)
    return job.after(job.steps, np.array(letters, job.cells.dtype))


def every_row(job: Job) -> Cells:
    rows = list(_words(job))
    width = max(map(len, rows))
    return np.array([row + [0] * (width - len(row)) for row in rows], job.cells.dtype)


def _words(job: Job) -> Iterator[list[int]]:
    letters = job.cells.tolist()
    for time in range(job.time + 1, job.time + job.steps + 1):
        yield (letters := (ring_step if job.periodic else step)(job.automaton, letters, time))
