"""Few balls on the half-line: the carrier jumps over the vacuum between them."""

import math

import numpy as np

from ..._support.jit import lean_kernel
from ...automata import words
from ...automata.words import Cells
from .job import BUDGET, Job
from .machine import FOREVER

#: The memory for a ball
BYTES = 72


def cost(job: Job, slowness: float = 1) -> float:
    if job.periodic or job.is_batch:
        return math.inf
    if not job.machine or job.machine.tail.min() == FOREVER:
        return math.inf
    if job.is_too_much(BYTES * job.balls):
        return math.inf
    flight = int(job.machine.tail[job.machine.phi[0, 1:]].max(initial=0))  # Of a lone ball
    carried = min(job.balls * flight, job.length)
    return (
        4e-5 + 1e-9 * job.width + slowness * job.steps * (1e-8 * (job.balls + 2) + 2e-9 * carried)
    )


def kernels(job: Job) -> tuple[object, ...]:
    return (_steps,)


def run(job: Job) -> Job:
    """Step on, but not after the automaton has made the balls twice as many."""
    assert job.machine
    tables = job.machine.phi, job.machine.psi, job.machine.period
    (places,) = job.cells.nonzero()
    done, count, room = 0, len(places), 2 * len(places) + job.growth + 64
    balls, stride = np.empty((2, room, 2), np.int64), BUDGET // (room * (job.growth + 1)) + 1
    balls[0, :count, 0], balls[0, :count, 1] = places, job.cells[places]
    for stop in range(stride, job.stretch + stride, stride):
        done, count = _steps(*tables, balls, count, done, min(stop, job.stretch))
        job.tell(done)
        words.check_length(job.offset + int(balls[done % 2, count - 1, 0]) if count else 0)
        if done < stop:
            break
    return job.after_moving(done, *balls[done % 2, :count].T)


@lean_kernel
def _steps(
    phi: Cells, psi: Cells, period: Cells, balls: Cells, count: int, start: int, stop: int
) -> tuple[int, int]:
    """At time t, ``balls[t % 2, :count]`` has the non-zero cells, as pairs (position, letter).

    Returns the time reached, which is early if the balls have no more room, and their count.
    """
    for time in range(start, stop):
        old, new = time % 2, 1 - time % 2
        state = place = read = made = 0
        while read < count or not period[state]:
            if period[state]:  # Jump as near to the next ball as whole periods go.
                gap = balls[old, read, 0] - place
                place += gap if period[state] == 1 else gap - gap % period[state]
            letter = 0
            if read < count and balls[old, read, 0] == place:
                letter, read = balls[old, read, 1], read + 1
            if psi[state, letter]:
                if made == balls.shape[1]:
                    return time, count
                balls[new, made, 0], balls[new, made, 1] = place, psi[state, letter]
                made += 1
            state, place = phi[state, letter], place + 1
        count = made
    return stop, count
