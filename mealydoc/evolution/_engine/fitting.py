"""The smallest tables that serve a job. They depend on the word as much as on the automaton."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..._support.jit import lean_kernel
from ...automaton import Mealy
from ...boxball import BoxBall, entries_of
from ...words import Cells
from ..definition import check_unbounded_ring
from .job import Job
from .machine import ENTRIES, carrier, tabled
from .symbols import Packing

#: With no more states, or steps on the half-line, a table gains too little from being fitted.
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
        job = replace(job, machine=(machine := tabled(rule)))
        if machine.states <= FEW or (job.steps <= FEW and not job.periodic) or not machine.rule:
            return job
        rule = machine.rule
    if (rule.capacity or rule.box) < rule.box:  # One box can fill it, and it need not drain.
        return _with_table(job, rule)
    needs, balls = np.zeros((2, job.rows), np.int64)
    packing, effects = _effects(rule.box)
    # Colours count as one, which can only raise the load.
    symbols = packing.packed(job.cells if rule.colours == 1 else (job.cells > 0).view(np.uint8))
    _measure(symbols.ravel(), effects, job.periodic, needs, balls)
    # A carrier drains on a ring up to half full. With colours, it must be less than that.
    full = (2 * balls + (rule.colours > 1) > rule.box * job.width) & job.periodic
    if full.all():
        return _on_full_rings(job, rule, int(balls[0]))
    ranked = np.sort(needs[~full])
    need = int(ranked[ranked <= 2 * ranked[-1 - len(ranked) // AWKWARD]][-1])
    small = _at_most(rule, max(need, rule.box))
    awkward = np.flatnonzero(full | (needs > need) & (small.capacity != rule.capacity))
    if len(awkward):
        (cells := job.cells.copy())[awkward] = 0
        job = job.after(0, cells, awkward.tolist())
    affordable = min(ENTRIES, 1000 + int(balls.sum()) * job.steps // 16)
    job = _with_table(job, small, LARGEST if rule.colours == 1 else affordable)
    return replace(job, automaton=rule, drains=True)


def _with_table(job: Job, rule: BoxBall, most: int = LARGEST) -> Job:
    return replace(job, machine=carrier(rule)) if entries_of(rule) <= most else job


def _on_full_rings(job: Job, rule: BoxBall, balls: int) -> Job:
    """With one colour, a bounded carrier treats empty room as it treats balls."""
    if rule.colours == 1 and rule.capacity:
        return _with_table(job, _at_most(rule, rule.box * job.width))
    if rule.colours == 1 and not job.is_batch:
        check_unbounded_ring(balls, rule.box * job.width)
    return job


def _at_most(rule: BoxBall, most: int) -> BoxBall:
    return BoxBall(min(rule.capacity or most, most), rule.colours, rule.box)


@lru_cache(maxsize=8)
def _effects(box: int) -> tuple[Packing, Cells]:
    """What each symbol does to an unbounded carrier with the load x.

    It has some balls. It leaves the load ``max(x + gain, left)``, and meanwhile the carrier and
    the box under it hold at most ``max(x + rise, peak)``. The columns are in this order.
    """
    packing = Packing(box + 1)
    balls = gain = left = rise = peak = np.zeros_like(packing.digits[0])
    for letter in packing.digits:
        here, change = np.maximum(letter, 0), np.where(letter < 0, 0, 2 * letter - box)
        rise, peak = np.maximum(rise, gain + here), np.maximum(peak, left + here)
        balls, gain, left = balls + here, gain + change, np.maximum(left + change, here)
    return packing, np.column_stack([balls, gain, left, rise, peak]).astype(float)


@lean_kernel
def _measure(symbols: Cells, effects: Cells, ring: bool, needs: Cells, balls: Cells) -> None:
    """For each row the most that a carrier and the box under it hold, and the number of balls.

    Floats are exact at these sizes. The compiler would make a maximum of integers a branch that is
    hard to predict.
    """
    width = len(symbols) // len(needs)
    for row in range(len(needs)):
        load = most = total = 0.0
        for lap in range(1 + ring):
            for x in symbols[row * width : (row + 1) * width]:
                if lap and not load:  # From here on, the second lap is the first.
                    break
                total += 0.0 if lap else effects[x, 0]
                most = max(most, max(load + effects[x, 3], effects[x, 4]))
                load = max(load + effects[x, 1], effects[x, 2])
        needs[row], balls[row] = int(most), int(total)
