"""Slicing by time: lane j of :mod:`.lanes` has the carrier of step j.

It runs one cell behind the lane before, and reads what that has just written. No carrier has to
forget anything, but none can close a ring.
"""

import math

import numpy as np

from . import lanes
from .job import Job
from .lanes import LANES
from .machine import FOREVER


def cost(job: Job) -> float:
    machine = job.machine
    if (
        job.periodic
        or job.is_batch
        or not machine
        or not machine.period[0]
        or FOREVER in machine.tail
    ):
        return math.inf
    compiling, row = lanes.costs(machine)
    passes = -(-job.round // LANES) * job.steps / job.round
    return compiling + 1e-4 + passes * (3e-5 + (3e-9 + row) * (job.length + LANES))


def run(job: Job) -> Job:
    assert job.machine
    program, steps = lanes.compiled(job.machine), min(job.round, 8 * LANES)
    vacuum = [0]
    while following := int(job.machine.phi[vacuum[-1], 0]):
        vacuum.append(following)
    # Lane j reads j zeros before the word, which must bring it round to q0.
    starts = program.codes[vacuum][-np.arange(LANES) % len(vacuum)].T != 0
    line = job.padded(steps, more=steps)
    for time in range(0, steps, LANES):
        last = min(LANES, steps - time) - 1
        state = lanes.vector(np.vstack([starts, np.arange(LANES) == last]))
        length = job.width + (time + last + 1) * job.growth + last
        program.relay(line.ctypes.data, length, state.ctypes.data)
        line = line[last:]
    return job.after(steps, line)
