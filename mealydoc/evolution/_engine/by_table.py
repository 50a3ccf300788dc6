"""One table look-up for up to eight cells. It serves every automaton that has a table."""

import math

import numpy as np

from ...automaton import Mealy
from ...words import Cells
from ..definition import ring_error, unloading
from . import sweeps
from .job import BUDGET, Job
from .machine import ENTRIES, FOREVER, Lookup
from .symbols import Packing


def cost(job: Job) -> float:
    if not (machine := job.machine):
        return math.inf
    symbols = job.length / _packing(job).group + 8
    if job.periodic:  # To find the first states, look-ups must wait for each other.
        symbols += min(3 * symbols, 200) + 8 * (1 if job.drains else len(machine.extremes))
    return 8e-5 + job.rows * (1e-7 + 8e-10 * job.length + 8e-10 * symbols * job.steps)


def run(job: Job) -> Job:
    steps = min(job.round, 64 + int(1e-8 * BUDGET * job.steps / cost(job)))
    return job.after(steps, *_stepped(job, steps, keep=False))


def every_row(job: Job) -> Cells:
    return _stepped(job, job.steps, keep=True)[0]


def _packing(job: Job) -> Packing:
    """The most cells in a symbol whose table is small. The job must earn table and packing back."""
    assert job.machine
    entries = min(ENTRIES, 2048 + (job.cells.size * job.steps + 1e9 * job.machine.spent) / 500)
    packing = Packing(job.machine.letters, entries / job.machine.states)
    return packing if packing.group > 2 or job.steps > 4 else Packing(job.machine.letters, 0)


def _stepped(job: Job, steps: int, keep: bool) -> tuple[Cells, list[int]]:
    """The cells after the steps, or after each; and the rows of a batch that have no result."""
    assert job.machine
    lookup = job.machine.lookup(_packing(job))
    cells = job.padded(steps, more=-(job.width + steps * job.growth) % lookup.packing.group)
    symbols = lookup.packing.packed(cells)
    kept = np.empty((steps * keep, symbols.shape[-1]), symbols.dtype)
    step = _around if job.periodic else _along
    failed = step(job, lookup, symbols.ravel(), kept.ravel(), steps)
    return lookup.packing.unpacked(kept if keep else symbols, cells.shape[-1]), failed


def _along(job: Job, lookup: Lookup, symbols: Cells, kept: Cells, steps: int) -> list[int]:
    assert job.machine
    carriers = np.zeros((job.rows, steps), np.uint32)
    sweeps.lines(lookup.tables, symbols, kept, steps, carriers.ravel())
    rows, times = np.nonzero(job.machine.tail[states := carriers // lookup.size] == FOREVER)
    if len(rows) and not job.is_batch:  # The definition words the error.
        assert isinstance(job.automaton, Mealy)
        unloading(job.automaton, int(states[0, times[0]]), job.time + int(times[0]) + 1)
    return rows.tolist()


def _around(job: Job, lookup: Lookup, symbols: Cells, kept: Cells, steps: int) -> list[int]:
    assert job.machine
    search = sweeps.search_in(lookup, symbols[: len(symbols) // job.rows])
    starts = np.array(job.machine.extremes, np.uint32) * lookup.size
    closing = starts[:1] if job.drains else starts
    # Many states take long to merge. If the carrier is often empty, the unknown state is quicker.
    if len(starts) > 8 and (job.drains or job.balls * job.machine.tail.max() < job.cells.size):
        starts = np.array([search.unknown], np.uint32)
    carriers, done = np.empty(sweeps.INTERLEAVED, np.uint32), np.zeros(job.rows, np.int64)
    sweeps.rings(search, symbols, kept, steps, starts, closing, carriers, done)
    if done[0] < steps and not job.is_batch:
        count = sweeps.closing_states(search, symbols, closing, carriers)
        names = [job.machine.name(row // lookup.size) for row in sorted(carriers[:count])]
        raise ring_error(job.time + done[0] + 1, names)
    return np.flatnonzero(done < steps).tolist()
