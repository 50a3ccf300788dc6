"""A coloured carrier that needs no table, since it works on the balls that it holds."""

import math
from typing import Any

import numpy as np

from ..._support.jit import lean_kernel
from ...automata import words
from ...automata.boxball import ENDLESS, BoxBall, carry_colours
from ...automata.words import Cells
from ..one_step import coloured_lap
from .job import BUDGET, CHUNK, Job

_carry = lean_kernel(carry_colours)


def cost(job: Job, slowness: float = 1) -> float:
    rule = job.automaton
    if not isinstance(rule, BoxBall) or rule.colours == 1:
        return math.inf
    if job.is_batch and not job.drains:
        return math.inf
    if not job.drains:
        return job.steps * (rule.colours + 2) * (2e-5 + 1e-8 * job.width * max(slowness / 2, 1))
    each = 6e-9 + 3e-8 * job.balls / (job.rows * job.length + 1)  # A crowd is harder to predict.
    return 4e-5 + 2e-9 * job.cells.size + slowness * each * job.steps * (job.balls + job.rows)


def kernels(job: Job) -> tuple[object, ...]:
    return (_steps if job.drains else _carry,)


def run(job: Job) -> Job:
    rule = job.automaton
    assert isinstance(rule, BoxBall)
    if not job.drains:
        return job.after(1, coloured_lap(rule, job.cells, job.time + 1, _carry))
    # A step moves no ball further than there are balls, so small numbers mostly serve for places.
    kind = np.int32 if job.width < 2**29 else np.int64
    steps = min(
        job.stretch, (np.iinfo(kind).max - 2 * job.width) // min(job.balls + 1, job.width + 1)
    )
    firsts, places, colours = _balls_by_row(job, kind)
    ring = job.width if job.periodic else 0
    stride = BUDGET // (4 * job.balls + 4) + 1
    for done in range(0, steps if job.balls else 0, stride):
        count = min(stride, steps - done)
        _steps(firsts, places, colours, colours.copy(), rule.capacity or ENDLESS, ring, count)
        job.tell(done + count)
        words.check_length(0 if ring else job.rows * (job.offset + int(places.max())))
    if ring:
        places %= ring
    return job.after_moving(steps, places, colours, firsts)


def _balls_by_row(job: Job, kind: type[np.integer[Any]]) -> tuple[Cells, Cells, Cells]:
    """The number of each row's first ball, and the places and colours of all balls."""
    cells, done = job.cells.ravel(), 0
    firsts, places = np.zeros(job.rows + 1, np.int64), np.empty(job.balls, kind)
    colours = np.empty(job.balls, cells.dtype)
    for start in range(0, len(cells), CHUNK):
        found = start + np.flatnonzero(cells[start : start + CHUNK] != 0)
        part = slice(done, done := done + len(found))
        rows, places[part] = np.divmod(found, job.width)
        colours[part] = cells[found]
        counts = np.bincount(rows - start // job.width)
        firsts[start // job.width + 1 :][: len(counts)] += counts
    return firsts.cumsum(), places, colours


def every_row(job: Job) -> Cells:
    rule = job.automaton
    ring = job.width if job.periodic else 0
    assert isinstance(rule, BoxBall)
    if not job.drains:
        return run(job).cells[None]
    places = np.flatnonzero(job.cells).astype(np.int64)
    colours, table = job.cells[places], np.zeros((job.steps, job.reach(job.steps)), job.cells.dtype)
    for row in table:
        _step(places, colours, colours.copy(), rule.capacity or ENDLESS, ring)
        row[places % (ring or ENDLESS)] = colours
    return table


@lean_kernel
def _steps(
    firsts: Cells, places: Cells, colours: Cells, queue: Cells, room: int, ring: int, steps: int
) -> None:
    """Step the balls of each row, which begin at ``firsts``."""
    for row in range(len(firsts) - 1):
        start, end = firsts[row], firsts[row + 1]
        for _ in range(steps):
            _step(places[start:end], colours[start:end], queue, room, ring)


@lean_kernel
def _lap(ball: int, ring: int) -> int:
    """How much further back than its place this ball counts."""
    return ring if ball < 0 else 0


@lean_kernel
def _step(places: Cells, colours: Cells, queue: Cells, room: int, ring: int) -> None:
    """Move the balls in place. Those in the carrier are ``queue[head:tail]``, by falling colour.

    On a ring it starts at a ball where it is surely empty. The balls from there to the last have
    negative numbers, and count as one lap further back.
    """
    first = head = tail = place = 0
    for ball in range(len(places) if ring else 0):
        first = ball if places[ball] - 2 * ball > places[first] - 2 * first else first
    made = first - len(places)
    for ball in range(first - len(places), first + 1):
        ahead = places[ball] - _lap(ball, ring) if ball < first else ENDLESS
        while head < tail and place < ahead:
            places[made], colours[made] = place + _lap(made, ring), queue[head]
            made, head, place = made + 1, head + 1, place + 1
        if ball == first:
            break
        colour, low, smaller = colours[ball], head, tail
        while smaller - low > 16:  # A long queue is first halved.
            middle = (low + smaller) // 2
            low, smaller = (low, middle) if queue[middle] < colour else (middle + 1, smaller)
        while smaller > head and queue[smaller - 1] < colour:
            smaller -= 1
        if smaller < tail or tail - head == room:
            put = queue[smaller if smaller < tail else head]
            places[made], colours[made] = ahead + _lap(made, ring), put
            made += 1
            if smaller == tail:
                head += 1
        queue[smaller], tail, place = colour, max(tail, smaller + 1), ahead + 1
