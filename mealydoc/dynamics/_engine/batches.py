"""A batch in parts: blocks of rows, which bound the memory, and the rows that were dropped."""

import contextlib
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..._support.jobs.progress import part
from ...automata.boxball import states_for
from ...automata.words import Cells, check_length, trimmed
from ...errors import EvolutionError, located
from .job import Job

#: The memory that a method may need for a row, beside its cells and its carrier's last balls
ROW_BYTES = 64
#: The memory of a block, counted in the same way
BLOCK_BYTES = 1 << 22

Evolve = Callable[[Job], Cells]


def block_rows(job: Job) -> int:
    """The rows that go at once: all, unless what each needs beside its cells outweighs those."""
    beside = ROW_BYTES + (0 if job.periodic else states_for(job.automaton, 0))
    return job.rows if 4 * beside <= job.width else max(BLOCK_BYTES // (job.width + beside), 1)


def in_blocks(job: Job, evolved: Evolve) -> Cells:
    """The result of a batch, from those of its blocks."""
    size, blocks = block_rows(job), []
    for start in range(0, job.rows, size):
        cells = job.cells[start : start + size]
        report = part(job.report, start * job.steps, len(cells) * job.steps, job.rows * job.steps)
        block = replace(job, cells=cells, report=report, first_row=job.first_row + start)
        blocks.append(np.ascontiguousarray(evolved(block)))  # A view would keep its padding.
        check_length(job.rows * blocks[-1].shape[1])
    table = np.zeros((job.rows, max(block.shape[1] for block in blocks)), job.cells.dtype)
    for number, block_cells in enumerate(blocks):
        table[number * size :][:size, : block_cells.shape[1]] = block_cells
    return table


def with_dropped_rows(job: Job, done: Job, evolved: Evolve) -> Cells:
    """Do the dropped rows of a batch: as a smaller batch, or one by one if that does not help."""
    numbers, table = sorted(done.dropped), done.cells
    table[numbers] = 0
    if len(numbers) < job.rows:
        # An error is met again below, where the row has its true number.
        with contextlib.suppress(EvolutionError):
            rows = evolved(Job(job.automaton, job.cells[numbers], job.steps, job.periodic))
            table = _widened(table, rows.shape[1])
            table[numbers, : rows.shape[1]] = rows
            numbers = []
    for count, number in enumerate(numbers):
        report = part(job.report, count * job.steps, job.steps, len(numbers) * job.steps)
        cells = job.cells[number] if job.periodic else trimmed(job.cells[number])
        with located(f"row {job.first_row + number}"):
            row = evolved(Job(job.automaton, cells, job.steps, job.periodic, report))
        table = _widened(table, len(row))
        table[number, : len(row)] = row
    return done.after(0, table).cells


def _widened(table: Cells, width: int) -> Cells:
    if width <= table.shape[1]:
        return table
    check_length(len(table) * width)
    return np.pad(table, ((0, 0), (0, width - table.shape[1])))
