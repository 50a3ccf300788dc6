"""The smallest tables that serve a job. They depend on the word as much as on the automaton."""

from dataclasses import replace

import numpy as np

from ..._support.jit import expect, lean_kernel
from ...automata.boxball import BoxBall, entries_of
from ...automata.mealy import Mealy
from ...automata.words import Cells
from ..one_step import check_unbounded_ring
from .job import Job
from .machine import ENTRIES, machine_for, machine_of

#: With no more states, or steps, a table gains too little from a close fit.
FEW = 6
#: One row of a batch in so many may be left for later, if it needs twice the carrier of the rest.
AWKWARD = 32
#: Entries of a table for one colour. Without a table, only the definition serves it.
LARGEST = 1 << 25


def fitted(job: Job) -> Job:
    """The job with its machine.

    A box-ball carrier that a word cannot fill acts as a smaller one. It needs no more room than
    the longest soliton has balls, and that number is conserved.
    """
    rule = job.automaton
    if isinstance(rule, Mealy):
        job = replace(job, machine=(machine := machine_for(rule)))
        is_brief = job.steps <= FEW and not job.periodic
        if is_brief or machine.states <= FEW:
            return job
        if not machine.rule:
            return job
        rule = machine.rule
    if (rule.capacity or rule.box) < rule.box:  # One box can fill it, and it need not drain.
        return _with_table(job, rule)
    needs, balls = np.zeros((2, job.rows), np.int64)
    # Large blocks are ten times as quick to measure, but ask for a larger table.
    takes_larger_table = rule.colours == 1 or job.machine is not None
    if rule.box > FEW:
        block = 1
    elif job.steps <= FEW and takes_larger_table:
        block = 64
    else:
        block = 2
    expect(2e-7 * job.cells.size, _measure)
    _measure(job.cells.ravel(), rule.box, (0,) * block, job.periodic, needs, balls)
    # A carrier drains on a ring up to half full. With colours, it must be less than that.
    room = rule.box * job.width
    most = room // 2 if rule.colours == 1 else (room - 1) // 2
    full = (balls > most) & job.periodic
    if full.all():
        return _on_full_rings(job, rule, int(balls[0]))
    ranked = np.sort(needs[~full])
    need = int(ranked[ranked <= 2 * ranked[-1 - len(ranked) // AWKWARD]][-1])
    small = _at_most(rule, max(need, rule.box))
    outgrown = (needs > need) & (small.capacity != rule.capacity)
    awkward = np.flatnonzero(full | outgrown)
    if len(awkward):
        cells = job.cells.copy()
        cells[awkward] = 0
        job = job.after(0, cells, awkward.tolist())
    affordable = min(ENTRIES, 1000 + int(balls.sum()) * job.steps // 16)
    job = _with_table(job, small, LARGEST if rule.colours == 1 else affordable)
    return replace(job, automaton=rule, drains=True)


def _with_table(job: Job, rule: BoxBall, most: int = LARGEST) -> Job:
    return replace(job, machine=machine_of(rule)) if entries_of(rule) <= most else job


def _on_full_rings(job: Job, rule: BoxBall, balls: int) -> Job:
    """With one colour, a bounded carrier treats empty room as it treats balls."""
    if rule.colours == 1 and rule.capacity:
        return _with_table(job, _at_most(rule, rule.box * job.width))
    if rule.colours == 1 and not job.is_batch:
        check_unbounded_ring(balls, rule.box * job.width)
    return job


def _at_most(rule: BoxBall, most: int) -> BoxBall:
    return BoxBall(min(rule.capacity or most, most), rule.colours, rule.box)


@lean_kernel
def _measure(
    cells: Cells, box: int, block: tuple[int, ...], ring: bool, needs: Cells, balls: Cells
) -> None:
    """For each row a bound on what a carrier and the box under it hold, and the number of balls.

    Colours count as one, and each block of cells as one large box. Both can only raise the load.
    The size of a block is the length of a tuple, so that the compiler knows it.
    """
    width, size = len(cells) // len(needs), len(block)
    for row in range(len(needs)):
        line = cells[row * width :][:width]
        # The level is the balls so far less the empty room. The load is its rise since the lowest.
        level = lowest = highest = most = 0
        for number in range(width // size):
            here = 0
            for place in range(size):
                here += min(line[number * size + place], box)
            most, highest = max(most, level - lowest + here), max(highest, level + here)
            level -= box * size - here
            lowest, level = min(lowest, level), level + here
        rest = 0
        for letter in line[width - width % size :]:
            rest += min(letter, box)
        needs[row] = max(most, level - lowest + rest + highest * ring)
        balls[row] = (level + box * (width - width % size)) // 2 + rest
