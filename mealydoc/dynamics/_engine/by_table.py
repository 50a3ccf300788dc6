"""One table look-up for up to eight cells. It serves every automaton that has a table."""

import math
from typing import NoReturn

import numpy as np

from ..._support import jit
from ...automata.boxball import state_name
from ...automata.mealy import Mealy
from ...automata.words import Cells
from ..one_step import ring_error, unloading
from . import sweeps
from .job import BUDGET, Job
from .machine import ENTRIES, Machine
from .symbols import Symbols, symbols_of


def cost(job: Job, slowness: float = 1) -> float:
    if not (machine := job.machine):
        return math.inf
    symbols = job.length / (group := _group(job, machine))
    looking = symbols + 150 if symbols > sweeps.WHOLE else 4 * symbols
    step = 5e-10 * (looking + 8 * len(_starts(job, machine)))
    if slowness > 1:  # Plain Python gains nothing from the parts.
        step = slowness * 1.5e-9 * (symbols + 30 + 8 * len(_starts(job, machine)))
    per_cell = 6e-10 if group > 1 else 2e-10
    return 8e-5 + job.rows * (1e-8 + per_cell * job.length + step * job.steps)


def kernels(job: Job) -> tuple[object, ...]:
    return (sweeps.take_steps,)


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
    if not job.periodic:
        return []
    return [0] if job.drains else machine.extremes


def _stepped(job: Job, steps: int, keep: bool) -> tuple[Cells, list[int]]:
    """The cells after the steps, or after each; and the rows of a batch that have no result."""
    machine = job.machine
    assert machine
    symbols, width = symbols_of(machine, _group(job, machine)), job.reach(steps)
    width += 0 if job.periodic else -width % symbols.group
    first = symbols.packed(job.window(0, width))
    second = np.empty((steps, len(first)) if keep else first.shape, first.dtype)
    budget = 4 * BUDGET if jit.is_compiled(sweeps.take_steps) else BUDGET // 32
    tables = sweeps.tables_for(symbols, _starts(job, machine), budget)
    # What a step of a row takes at worst. Each call of the kernel stays within the budget.
    work = first.shape[-1] * (1 + 2 * len(tables.starts)) + 1
    failed = []
    if job.is_batch:
        size = max(budget // work, 1)
        for start in range(0, job.rows, size):
            block = first[start : start + size], second[start : start + size]
            stride = max(size // len(block[0]), 1)
            failed += (start + _step_rows(job, tables, *block, steps, stride)).tolist()
    else:
        _step_word(job, symbols, tables, first, second, steps, max(budget // work, 1))
    last = second if keep or steps % 2 else first
    del first, second
    return symbols.unpacked(last, width), failed


def _step_rows(
    job: Job, tables: sweeps.Tables, old: Cells, new: Cells, steps: int, stride: int
) -> Cells:
    """Write to ``new`` and back, ``stride`` steps in a call. Returns the rows without a result."""
    assert job.machine
    joined = job.machine.resets and not job.periodic  # Then the padded rows are one long word.
    has_failed = np.zeros(1 if joined else len(old), bool)
    for time in range(0, steps, stride):
        count, done = min(stride, steps - time), np.zeros(len(has_failed), np.int32)
        sweeps.take_steps(tables, old.ravel(), new.ravel(), count, done)
        has_failed |= done < count
        old, new = (new, old) if count % 2 else (old, new)
    return np.flatnonzero(has_failed)


def _step_word(
    job: Job,
    symbols: Symbols,
    tables: sweeps.Tables,
    first: Cells,
    second: Cells,
    steps: int,
    stride: int,
) -> None:
    """Write to ``second`` and back, or on in it if it has a row for each step."""

    def word_at(time: int) -> Cells:
        if second.ndim == 2:
            return second[time - 1] if time else first
        return second if time % 2 else first

    time = 0
    while time < steps:
        count, done = min(stride, steps - time), np.zeros(1, np.int32)
        target = second[time : time + count].ravel() if second.ndim == 2 else word_at(time + 1)
        blamed = sweeps.take_steps(tables, word_at(time), target, count, done)
        time += int(done[0])
        if done[0] == count:
            continue
        if blamed == sweeps.TOO_LONG:
            states = sweeps.step_in_calls(tables, word_at(time), word_at(time + 1))
        else:
            states = tables.front[: min(blamed, 2)].tolist()
        time += 1
        if blamed != sweeps.TOO_LONG or len(states) != 1:
            _fail(job, [state // symbols.count for state in states], job.time + time)


def _fail(job: Job, states: list[int], time: int) -> NoReturn:
    if job.periodic:
        raise ring_error(time, [state_name(job.automaton, state) for state in sorted(states)])
    assert isinstance(job.automaton, Mealy)
    unloading(job.automaton, states[0], time)  # The definition words the error.
    raise AssertionError("the tables and the definition disagree")
