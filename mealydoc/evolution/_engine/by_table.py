"""One table look-up for up to eight cells. It serves every automaton that has a table."""

import math

import numpy as np

from ...automaton import Mealy
from ...boxball import state_name
from ...words import Cells
from ..definition import ring_error, unloading
from . import sweeps
from .job import BUDGET, Job
from .machine import ENTRIES, Machine
from .symbols import symbols_of


def cost(job: Job) -> float:
    if not (machine := job.machine):
        return math.inf
    symbols = job.length / (group := _group(job, machine))
    looking = symbols + 150 if symbols > sweeps.WHOLE else 4 * symbols
    step = 5e-10 * (looking + 8 * len(_starts(job, machine)))
    return 8e-5 + job.rows * (1e-8 + (2e-10 + 4e-10 * (group > 1)) * job.length + step * job.steps)


def run(job: Job) -> Job:
    steps = min(job.round, 64 + int(1e-8 * BUDGET * job.steps / cost(job)))
    return job.after(steps, *_stepped(job, steps, keep=False))


def every_row(job: Job) -> Cells:
    return _stepped(job, job.steps, keep=True)[0]


def _group(job: Job, machine: Machine) -> int:
    """The most cells in a symbol whose table is small. The job must earn table and packing back."""
    entries = min(ENTRIES, 2048 + (job.cells.size * job.steps + 1e9 * machine.spent) / 500)
    groups = (g for g in (8, 4, 2) if 1 < machine.letters**g <= min(entries / machine.states, 256))
    group = next(groups, 1)
    passes = job.steps * max(len(_starts(job, machine)), 1)
    return group if group * passes >= (8 if job.width > 64 else 64) else 1


def _starts(job: Job, machine: Machine) -> list[int]:
    """The states to try on a ring."""
    return [] if not job.periodic else [0] if job.drains else machine.extremes


def _stepped(job: Job, steps: int, keep: bool) -> tuple[Cells, list[int]]:
    """The cells after the steps, or after each; and the rows of a batch that have no result."""
    machine = job.machine
    assert machine
    symbols, width = symbols_of(machine, _group(job, machine)), job.reach(steps)
    cells = job.window(0, width if job.periodic else width + -width % symbols.group)
    joined = machine.resets and not job.periodic  # Then the padded rows are one long word.
    first, done = symbols.packed(cells), np.zeros(1 if joined else job.rows, np.int32)
    second = np.empty((steps, len(first)) if keep else first.shape, first.dtype)
    tables = sweeps.tables_for(symbols, _starts(job, machine))
    count = sweeps.take_steps(tables, first.ravel(), second.ravel(), steps, done)
    if done[0] < steps and not job.is_batch:
        states, time = tables.front[: min(count, 2)] // symbols.count, job.time + int(done[0]) + 1
        if job.periodic:
            raise ring_error(time, [state_name(job.automaton, int(q)) for q in sorted(states)])
        assert isinstance(job.automaton, Mealy)
        unloading(job.automaton, int(states[0]), time)  # The definition words the error.
    last = second if keep or steps % 2 else first
    return symbols.unpacked(last, cells.shape[-1]), np.flatnonzero(done < steps).tolist()
