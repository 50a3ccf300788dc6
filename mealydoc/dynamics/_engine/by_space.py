"""Slicing by space: each lane of :mod:`.lanes` has a part of the word, or a row of a batch.

It serves carriers that forget where they started, as :mod:`.merging` explains.

A ring is cut into pieces, which run on all cores for many steps. Each begins with a *halo*, a copy
of the cells before it, in which its carriers find their states. At the *seam* after the halo these
must equal the states that leave the piece before. The half-line is a ring with so many zeros that
no carrier brings anything round.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..._support.system import cores, pool
from ...automata.words import Cells
from . import lanes, merging
from .job import BUDGET, Job
from .lanes import LANES, Program
from .machine import FOREVER, Machine
from .sweeps import follow, tables_for
from .symbols import symbols_of

#: The rows of a piece, which stays in the processor's cache.
PIECE_ROWS = 4096
#: Seconds for a piece in one round, so that Ctrl-C gets through.
PATIENCE = 0.1


class _Plan(NamedTuple):
    """A round: the cost of a step, its steps and pieces, and the rows of a piece with its halo."""

    seconds: float
    steps: int
    pieces: int
    rows: int


def cost(job: Job, slowness: float = 1) -> float:
    if slowness > 1:  # Its kernels call machine code, and have no plain form.
        return math.inf
    machine = job.machine
    if not machine or not job.width:
        return math.inf
    compiling = lanes.costs(machine)[0]
    if compiling == math.inf:
        return math.inf
    if not job.periodic:
        zeros_lead_to_q0 = FOREVER not in machine.tail and not machine.period[1:].any()
        if not zeros_lead_to_q0:
            return math.inf
    if job.rows * job.length * job.steps < 1e6:  # Not worth a plan
        return compiling + 1e-3 * job.rows
    return compiling + _plan(job, machine).seconds * job.steps * job.length / job.reach(job.round)


def kernels(job: Job) -> tuple[object, ...]:
    return (merging.rings if job.is_batch else merging.chain), follow


def run(job: Job) -> Job:
    assert job.machine
    program, plan = lanes.compiled(job.machine), _plan(job, job.machine)
    if job.is_batch:
        return _batch(job, program, plan)
    steps, result = _ring(job, program, plan)
    if steps < plan.steps < 8 * steps:  # The halos were good for that many.
        steps, result = _ring(job, program, plan := plan._replace(steps=steps))
    return job.after(steps, result) if steps == plan.steps else job


def _plan(job: Job, machine: Machine) -> _Plan:
    """The quickest way to cut the job: a word stays whole, or has pieces for all cores."""
    memory, row, length = _memory(job, machine), lanes.costs(machine)[1], job.reach(job.round)
    # A wrong state in the halo spreads no faster than the fastest soliton, which a crowd speeds up.
    density = np.mean(job.cells.flat[:: job.cells.size // 4096 + 1] != 0)
    speed = 2 + int(machine.tail.max(initial=0) * (1 + 1 / max(abs(1 - 2 * density), 0.1)))

    def cut_into(pieces: int) -> _Plan:
        steps, rows, used = job.round, length, min(job.rows, LANES)
        if not job.is_batch:
            own, used = length // pieces, LANES
            # A longer round needs a longer halo, but pays for the cutting less often.
            best = math.sqrt(LANES * (4e-4 + 1e-9 * own) / (row * speed))
            steps = min(steps, max(int(best), (memory * LANES - own) // speed, 1))
            halo = steps * speed + memory if job.periodic or pieces > 1 else 0
            rows = max((own + halo + lanes.MAX_STATES) // LANES + 2, min(memory, own // 2))
        step = row * (rows + 40 + len(machine.extremes) * memory)
        steps = min(steps, 256 + int(PATIENCE / step))
        cutting = (3e-4 if pieces == 1 else 8e-4) + 1e-9 * used * rows
        return _Plan(-(-pieces // cores()) * (step + cutting / steps), steps, pieces, rows)

    if job.is_batch:
        return cut_into(-(-job.rows // LANES))
    return min(cut_into(1), cut_into(cores() * -(-length // (LANES * PIECE_ROWS * cores()))))


def _memory(job: Job, machine: Machine) -> int:
    """About how many cells the slowest lane needs to forget, from a few places of the word."""
    tables = tables_for(symbols_of(machine, 1), machine.extremes, BUDGET)
    cells, most = job.cells.reshape(-1), merging.LOOK_BACK // 2
    for place in range(0, len(cells) // 2 + 1, len(cells) // 16 + 1):
        most = max(most, follow(tables, cells[place:][: min(job.width, PIECE_ROWS)].copy())[1])
    return 2 * most


def _ring(job: Job, program: Program, plan: _Plan) -> tuple[int, Cells]:
    """The steps that are certain, and the ring if that is all of them."""
    margin = 0 if job.periodic else lanes.MAX_STATES
    result = np.empty(job.reach(plan.steps) + margin, np.uint8)
    seams = np.empty((plan.pieces, plan.steps, 2), np.int64)

    def piece(number: int) -> int:
        start, end = (len(result) * n // plan.pieces for n in (number, number + 1))
        halo = LANES * plan.rows - (end - start)
        rows = _sliced(job.window(start - halo, end).reshape(LANES, -1), program.planes)
        guessed = halo if job.periodic else 0
        true = lanes.vector(np.arange(LANES) * plan.rows >= guessed)
        steps = merging.chain(program, merging.room_for(program), rows, halo, true, seams[number])
        result[start:end] = _joined(rows, LANES).ravel()[halo:]
        return steps

    done = min(_on_all_cores(job, piece, plan))
    entering, leaving = seams[:, :done, 0], seams[:, :done, 1]
    wrong = (entering != np.roll(leaving, 1, axis=0)).any(axis=0)
    return int(np.argmax(wrong)) if wrong.any() else done, result


def _batch(job: Job, program: Program, plan: _Plan) -> Job:
    """A ring in each lane. Those whose carriers do not forget are dropped, unless that is many."""
    cells = job.cells if job.periodic else job.window(0, job.reach(plan.steps) + lanes.MAX_STATES)
    result = np.empty(cells.shape, np.uint8)

    def piece(number: int) -> Cells:
        block = cells[number * LANES :][:LANES]
        rows, lost = _sliced(block, program.planes), lanes.vector(np.arange(LANES) >= len(block))
        merging.rings(program, merging.room_for(program), rows, plan.steps, lost, job.drains)
        result[number * LANES :][:LANES] = _joined(rows, len(block))
        return np.unpackbits(lost.view(np.uint8), count=len(block), bitorder="little")

    dropped = np.flatnonzero(np.concatenate(_on_all_cores(job, piece, plan))).tolist()
    return job.after(plan.steps, result, dropped) if 2 * len(dropped) < job.rows else job


def _on_all_cores(job: Job, piece: Callable[[int], Any], plan: _Plan) -> list[Any]:
    results: dict[int, Any] = {}
    with pool(min(cores(), plan.pieces)) as spread:
        for number, result in spread(piece, range(plan.pieces)):
            job.tell(plan.steps * len(results) // plan.pieces)
            results[number] = result
    return [results[number] for number in range(plan.pieces)]


def _sliced(cells: Cells, planes: int) -> Cells:
    """The rows of bits for a table with the cells of a lane in each line."""
    rows = lanes.vectors(cells.shape[1], planes)
    for plane in range(planes):
        packed = np.zeros((LANES // 8, cells.shape[1]), np.uint8)
        for bit in reversed(range(8)):
            part = cells[bit::8]
            packed += packed
            packed[: len(part)] |= part if planes == 1 else part >> plane & 1
        rows.view(np.uint8)[:, plane] = packed.T
    return rows


def _joined(rows: Cells, count: int) -> Cells:
    """The inverse of :func:`_sliced`."""
    cells = np.zeros((count, len(rows)), np.uint8)
    for plane in reversed(range(rows.shape[1])):
        packed = np.ascontiguousarray(rows.view(np.uint8)[:, plane].T)
        if plane < rows.shape[1] - 1:
            cells += cells
        for bit in range(8):
            cells[bit::8] |= packed[: len(cells[bit::8])] >> bit & 1
    return cells
