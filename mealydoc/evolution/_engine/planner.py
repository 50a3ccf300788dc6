"""The one place that chooses a method.

A method is a module with two functions. ``cost(job)`` estimates the seconds for the whole job, and
is infinite if the method cannot do it. ``run(job)`` takes some steps and returns the rest of the
job; taking none means giving up. Some also have ``every_row(job)``, the words after each step. A
shortcut has ``attempt``, which may leave out many steps, or find nothing.
"""

import contextlib
import logging
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from types import ModuleType

import numpy as np

from ... import limits
from ...errors import EvolutionError, located
from ...jobs.progress import part
from ...words import Cells, check_length, trimmed
from . import by_angles, by_definition, by_period, by_waves
from .job import Job

#: What an attempt at a shortcut may cost, as a share of the best method.
GAMBLE = 0.05
#: How much slower a kernel runs as plain Python.
UNCOMPILED = 150
#: Cells in a block of :func:`every_row`
BLOCK = 1 << 22

log = logging.getLogger("mealydoc")


def evolved(job: Job) -> Cells:
    """A new array with the cells after all the steps."""
    if not job.steps or (job.periodic and not job.width) or not job.rows:
        return job.after(job.steps, job.cells).cells.copy()
    if by_definition.is_quickest(job):
        log.info("%s: by definition, since it is small", job)
        done = by_definition.run(job)
    else:
        done = _planned(job)
    if done.dropped:
        return _with_dropped_rows(job, done)
    return np.pad(done.cells, (done.offset, 0)) if done.offset and done.width else done.cells


def every_row(job: Job) -> Iterator[Cells]:
    """The words after each step, as tables of growing length."""
    method = by_definition
    while job.steps:
        some = replace(job, steps=min(job.round, job.time + 64, BLOCK // (job.width + 1) + 1))
        if method is by_definition and job.width and not by_definition.is_quickest(some):
            from .fitting import fitted

            options = costs(job := job if job.machine else fitted(job))
            method = min((m for m in options if hasattr(m, "every_row")), key=options.__getitem__)
        yield (rows := method.every_row(replace(job, steps=some.steps)))
        last = rows[-1] if job.periodic else trimmed(rows[-1])
        job = replace(job, cells=last, steps=job.steps - len(rows), time=job.time + len(rows))


def costs(job: Job) -> dict[ModuleType, float]:
    """The seconds that each method would take, if it can do the job."""
    from ..._support import jit
    from . import by_balls, by_load, by_table

    slowness = 1 if jit.is_enabled() else UNCOMPILED
    found = {method: slowness * method.cost(job) for method in (by_table, by_balls, by_load)}
    found |= {method: method.cost(job) for method in (by_definition, by_angles)}
    if jit.is_enabled() and np.little_endian:
        from . import by_space, by_time

        found |= {method: method.cost(job) for method in (by_space, by_time)}
    if job.is_batch:  # The definition takes a batch apart, and each row then gets its own plan.
        one = replace(job, cells=job.cells[0])
        each = min(costs(one).values()) if job.steps <= limits.STEPS else 0
        found[by_definition] = job.rows * (1e-4 + each)
    return {method: seconds for method, seconds in found.items() if seconds < math.inf}


def _planned(job: Job) -> Job:
    from ..._support import jit
    from .fitting import fitted

    job = fitted(job)
    # The time until which each method rests. One that gives up rests for longer and longer.
    resting: dict[ModuleType, int] = {}
    while job.steps and (job.width or (job.machine and job.machine.tail[0])):
        options = {m: s for m, s in costs(job).items() if resting.get(m, 0) <= job.time}
        method, *others = sorted(options, key=options.__getitem__)
        shortcut = by_period if job.periodic else by_waves
        if method is not by_angles and not job.is_batch and resting.get(shortcut, 0) <= job.time:
            resting[shortcut] = 4 * job.time + 16
            attempt = partial(by_period.attempt, every_row) if job.periodic else by_waves.attempt
            if later := attempt(job, GAMBLE * options[method]):
                log.info("%s: %s", job, _name(shortcut))
                job = later
                continue
        estimates = (f"{_name(m)} {options[m]:.2g} s" for m in (method, *others))
        log.info("%s: %s", job, ", ".join(estimates))
        jit.expect(options[method])
        later = method.run(job)
        if later.time == job.time:
            log.info("%s gives up at time %d", _name(method), job.time)
            resting[method] = 4 * job.time + 16
        elif job.machine:
            job.machine.spent += options[method] * (later.time - job.time) / job.steps
        (job := later).tell(0)
    return job


def _with_dropped_rows(job: Job, done: Job) -> Cells:
    """Do the dropped rows of a batch: as a smaller batch, or one by one if that does not help."""
    numbers, results = sorted(done.dropped), []
    if len(numbers) < job.rows:
        # An error is met again below, where the row has its true number.
        with contextlib.suppress(EvolutionError):
            results = list(evolved(Job(job.automaton, job.cells[numbers], job.steps, job.periodic)))
    for count, number in enumerate(numbers[len(results) :]):
        report = part(job.report, count * job.steps, job.steps, len(numbers) * job.steps)
        cells = job.cells[number] if job.periodic else trimmed(job.cells[number])
        with located(f"row {number}"):
            results.append(evolved(Job(job.automaton, cells, job.steps, job.periodic, report)))
        check_length(job.rows * len(results[-1]))
    table = done.cells
    table[numbers] = 0
    if (missing := max(map(len, results)) - done.width) > 0:
        table = np.pad(table, ((0, 0), (0, missing)))
    for number, cells in zip(numbers, results, strict=True):
        table[number, : len(cells)] = cells
    return done.after(0, table).cells


def _name(method: ModuleType) -> str:
    return method.__name__.rpartition(".")[2].replace("_", " ")
