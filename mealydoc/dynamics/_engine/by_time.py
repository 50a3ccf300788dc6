"""Slicing by time: lane j of :mod:`.lanes` has the carrier of step j.

It runs one cell behind the lane before, and reads what that has just written.
"""

import math

import numpy as np

from ..._support import jit
from ...automata.words import Cells
from . import lanes
from .job import Job
from .lanes import LANES
from .machine import FOREVER, Machine


def cost(job: Job) -> float:
    machine = job.machine
    if job.is_batch or not machine:
        return math.inf
    if not machine.period[0] or FOREVER in machine.tail:
        return math.inf
    if job.periodic and not job.drains:
        return math.inf
    compiling, row = lanes.costs(machine)
    cells = job.length + (_run_up(job) + 30_000 if job.periodic else 6_000)
    passes = -(-job.round // LANES) * job.steps / job.round
    return compiling + 1e-4 + passes * (3e-9 + row / 2) * cells


def run(job: Job) -> Job:
    assert job.machine
    if not jit.loads("llvmlite.binding"):
        return job
    if job.periodic:
        return _around(job, job.machine, min(job.steps, LANES))
    steps = min(job.round, 8 * LANES)
    line = job.window(0, job.reach(steps) + steps)
    for time in range(0, steps, LANES):
        count = min(LANES, steps - time)
        length = job.reach(time + count) + count - 1
        _relay(job.machine, line[:length], _carriers(job.machine, count))
        line = line[count - 1 :]
    return job.after(steps, line)


def _around(job: Job, machine: Machine, steps: int) -> Job:
    """The ring's step is unique, so it is enough that the carriers return after a lap."""
    carriers, used = _carriers(machine, steps), lanes.vector(np.arange(LANES) < steps)
    _relay(machine, job.window(-_run_up(job), 0), carriers)
    before = carriers.copy()
    _relay(machine, ring := job.cells.copy(), carriers)
    return job if ((before ^ carriers) & used).any() else job.after(steps, np.roll(ring, 1 - steps))


def _run_up(job: Job) -> int:
    """The cells in which the carriers should find their states. Each waits for the one before."""
    assert job.machine
    return 10 * min(job.steps, LANES) * int(job.machine.tail.max()) + job.width // 16


def _carriers(machine: Machine, count: int) -> Cells:
    """Lane j reads j zeros before the word, which must bring it round to q0."""
    program, vacuum = lanes.compiled(machine), [0]
    while len(vacuum) < machine.period[0]:
        vacuum.append(machine.phi[vacuum[-1], 0])
    states = program.codes[vacuum][-np.arange(LANES) % len(vacuum)].T != 0
    written = np.zeros((program.planes, LANES), bool)
    return lanes.vector(np.vstack([states, written, np.arange(LANES) == count - 1]))


def _relay(machine: Machine, cells: Cells, carriers: Cells) -> None:
    lanes.compiled(machine).relay(cells.ctypes.data, len(cells), carriers.ctypes.data)
