"""A coloured carrier that needs no table, since it works on the balls that it holds."""

import math

import numpy as np

from ... import words
from ..._support.jit import lean_kernel
from ...boxball import ENDLESS, BoxBall, carry_colours, load_of
from ...words import Cells
from ..definition import coloured_lap
from .job import BUDGET, Job

_carry = lean_kernel(carry_colours)


def cost(job: Job) -> float:
    rule = job.automaton
    if not isinstance(rule, BoxBall) or rule.colours == 1 or (job.is_batch and not job.drains):
        return math.inf
    if not job.drains:
        return job.steps * (rule.colours + 2) * (2e-5 + 1e-8 * job.width)
    each = 6e-9 + 3e-8 * job.balls / (job.rows * job.length + 1)  # A crowd is harder to predict.
    return 4e-5 + 2e-9 * job.cells.size + each * job.steps * (job.balls + job.rows)


def run(job: Job) -> Job:
    rule = job.automaton
    assert isinstance(rule, BoxBall)
    if not job.drains:
        return job.after(1, coloured_lap(rule, job.cells, job.time + 1, _carry))
    found = np.flatnonzero(job.cells != 0)
    rows, places = np.divmod(found.astype(np.int64), job.width)
    colours, ring = job.cells.ravel()[found], job.width * job.periodic
    firsts, stride = np.searchsorted(rows, range(job.rows + 1)), BUDGET // (4 * len(rows) + 4) + 1
    scratch = np.empty_like(places), np.empty_like(colours), np.empty_like(colours)
    for done in range(0, job.stretch if len(rows) else 0, stride):
        steps = min(stride, job.stretch - done)
        _steps(firsts, places, colours, scratch, rule.capacity or ENDLESS, ring, steps)
        job.tell(done + steps)
        words.check_length(0 if ring else job.rows * (job.offset + int(places.max())))
    return job.after_moving(job.stretch, places % (ring or ENDLESS), colours, rows)


def every_row(job: Job) -> Cells:
    rule = job.automaton
    assert isinstance(rule, BoxBall)
    table = np.tile(job.window(0, job.reach(job.steps)), (job.steps + 1, 1))
    empty = np.array(load_of(rule, 0), np.int64)
    for time in range(1, job.steps + 1):
        if not job.drains:
            table[time] = coloured_lap(rule, table[time - 1], job.time + time, _carry)
            continue
        load = empty.copy()
        for _ in range(1 + job.periodic):
            _carry(table[time - 1], load, table[time])
    return table[1:]


@lean_kernel
def _steps(
    firsts: Cells,
    places: Cells,
    colours: Cells,
    scratch: tuple[Cells, Cells, Cells],
    room: int,
    ring: int,
    steps: int,
) -> None:
    """Step the balls of each row, which begin at ``firsts``, by way of a copy."""
    for row in range(len(firsts) - 1):
        own, hues = places[firsts[row] : firsts[row + 1]], colours[firsts[row] : firsts[row + 1]]
        old_places, old_colours, queue = scratch
        for _ in range(steps):
            # On a ring it starts at a ball where it is surely empty, and positions count on.
            first = 0
            for ball in range(len(own) if ring else 0):
                first = ball if own[ball] - 2 * ball > own[first] - 2 * first else first
            for ball in range(len(own)):
                turned = ball - first + (len(own) if ball < first else 0)
                old_places[turned] = own[ball] + (ring if ball < first else 0)
                old_colours[turned] = hues[ball]
            _step(old_places, old_colours, own, hues, queue, room)


@lean_kernel
def _step(
    places: Cells, colours: Cells, new_places: Cells, new_colours: Cells, queue: Cells, room: int
) -> None:
    """The carrier's balls are ``queue[head:tail]``, by falling colour."""
    made = head = tail = place = 0
    for ball in range(len(new_places) + 1):
        ended = ball == len(new_places)
        while head < tail and (ended or place < places[ball]):
            new_places[made], new_colours[made] = place, queue[head]
            made, head, place = made + 1, head + 1, place + 1
        if ended:
            break
        colour, smaller = colours[ball], tail
        while smaller > head and queue[smaller - 1] < colour:
            smaller -= 1
        if smaller < tail or tail - head == room:
            put = smaller if smaller < tail else head
            new_places[made], new_colours[made], made = places[ball], queue[put], made + 1
            head += smaller == tail
        queue[smaller], tail, place = colour, max(tail, smaller + 1), places[ball] + 1
