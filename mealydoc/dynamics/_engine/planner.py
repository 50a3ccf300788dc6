"""The one place that chooses a method.

A method is a module with two functions. ``cost(job)`` estimates the seconds for the whole job, and
is infinite if the method cannot do it. ``run(job)`` takes some steps and returns the rest of the
job; taking none means giving up. Some also have ``every_row(job)``, the words after each step. One
with ``kernels(job)`` also says what it costs if those stay plain, by ``cost(job, slowness)``. A
shortcut has ``attempt``, which may leave out many steps, or find nothing.
"""

import contextlib
import logging
import math
from collections.abc import Iterator
from dataclasses import replace
from types import ModuleType

import numpy as np

from ... import limits
from ..._support import jit
from ...automata.words import Cells, trimmed
from ...errors import EvolutionError
from . import batches, by_angles, by_definition
from .job import COUNTABLE, Job

#: What an attempt at a shortcut may cost, as a share of the best method.
GAMBLE = 0.05
#: The least seconds for which an attempt on a row of a batch is worth beginning
ROW_GAMBLE = 1e-3
#: How much slower a kernel runs as plain Python, at least. Too high a number compiles too early.
UNCOMPILED = 60
#: The most seconds that one job earns towards compiling
EARNINGS = 12
#: Cells in a block of :func:`every_row`
BLOCK = 1 << 22

log = logging.getLogger("mealydoc")


def evolved(job: Job) -> Cells:
    """A new array with the cells after all the steps."""
    is_empty_ring = job.periodic and not job.width
    if is_empty_ring or not job.steps or not job.rows:
        return job.after(job.steps, job.cells).cells.copy()
    if job.is_batch and job.rows > batches.block_rows(job):
        return batches.in_blocks(job, evolved)
    if by_definition.is_quickest(job):
        log.info("%s: by definition, since it is small", job)
        done = by_definition.run(job)
    else:
        done = _planned(job)
    if done.dropped:
        return batches.with_dropped_rows(job, done, evolved)
    return np.pad(done.cells, (done.offset, 0)) if done.offset and done.width else done.cells


def every_row(job: Job) -> Iterator[Cells]:
    """The words after each step, as tables of growing length."""
    method = by_definition
    while job.steps:
        fitting_in_block = BLOCK // (job.width + 1) + 1
        steps = min(job.round, job.time + 64, fitting_in_block)
        if method is by_definition and not _is_small(replace(job, steps=steps)):
            job, method = _best_for_every_row(job)
        rows = method.every_row(replace(job, steps=steps))
        yield rows
        last = rows[-1] if job.periodic else trimmed(rows[-1])
        job = replace(job, cells=last, steps=job.steps - len(rows), time=job.time + len(rows))


def _is_small(job: Job) -> bool:
    return not job.width or by_definition.is_quickest(job)


def _best_for_every_row(job: Job) -> tuple[Job, ModuleType]:
    """The job with its fitted tables, and the quickest method that keeps each row."""
    from .fitting import fitted

    if not job.machine:
        job = fitted(job)
    options = costs(job, every_row=True)
    able = [method for method in options if hasattr(method, "every_row")]
    return job, min(able, key=options.__getitem__)


def costs(job: Job, every_row: bool = False) -> dict[ModuleType, float]:
    """The seconds that each method would take if it can do the job, with loading and compiling."""
    from . import by_balls, by_load, by_space, by_table, by_time

    job = _countable(job)
    found = {by_definition: by_definition.cost(job)}
    found |= {method: _with_kernels(method, job) for method in (by_table, by_balls, by_load)}
    if not every_row:
        found[by_angles] = by_angles.cost(job)
    if not every_row and jit.is_enabled() and np.little_endian:
        found[by_time] = by_time.cost(job)
        if jit.price(*by_space.kernels(job)) < min(found.values()):  # Its estimate takes time.
            found[by_space] = _with_kernels(by_space, job)
    if job.is_batch:  # The definition takes a batch apart, and each row then gets its own plan.
        one = replace(job, cells=job.cells[0])
        each = min(costs(one).values()) if job.steps <= limits.STEPS else 0
        found[by_definition] = job.rows * (1e-4 + each)
    return {method: seconds for method, seconds in found.items() if seconds < math.inf}


def _with_kernels(method: ModuleType, job: Job) -> float:
    """The method's seconds in the quicker of its two forms."""
    plain: float = method.cost(job, UNCOMPILED)
    if not jit.is_enabled():
        return plain
    compiled: float = method.cost(job) + jit.price(*method.kernels(job))
    return min(plain, compiled)


def _countable(job: Job) -> Job:
    return job if job.steps <= COUNTABLE else replace(job, steps=COUNTABLE)


class _Rests:
    """Keeps a method that has given up from being chosen again at once."""

    def __init__(self) -> None:
        self.until: dict[ModuleType, int] = {}

    def begin(self, method: ModuleType, job: Job) -> None:
        """The later the time, the longer the rest."""
        self.until[method] = 4 * job.time + 16

    def is_ready(self, method: ModuleType, job: Job) -> bool:
        return self.until.get(method, 0) <= job.time


def _planned(job: Job) -> Job:
    """Let the best method run, and choose again, until no steps are left."""
    from . import by_period, by_waves
    from .fitting import fitted

    by_angles.check_reach(job)
    job = fitted(job)
    shortcut = by_period if job.periodic else by_waves
    rests = _Rests()
    earned = 0.0
    while not _is_over(job):
        options = {m: seconds for m, seconds in costs(job).items() if rests.is_ready(m, job)}
        method = min(options, key=options.__getitem__)
        seconds = options[method]

        if method is not by_angles and rests.is_ready(shortcut, job):
            rests.begin(shortcut, job)
            if later := _attempt(shortcut, job, GAMBLE * seconds):
                log.info("%s: %s", job, _name(shortcut))
                job = later
                continue

        log.info("%s: %s", job, _estimates(options))
        later = _run(method, job, seconds)
        if later.time == job.time:
            log.info("%s gives up at time %d", _name(method), job.time)
            rests.begin(method, job)
        else:
            share = (later.time - job.time) / job.steps
            earned += share * _earnings(method, job, seconds)
            if job.machine:
                job.machine.spent += share * seconds
        job = later
        job.tell(0)
    jit.earn(min(earned, EARNINGS))  # Only now, so that it counts for the next job.
    return job


def _earnings(method: ModuleType, job: Job, seconds: float) -> float:
    """The seconds that the whole job, done by this method, counts towards compiling."""
    from . import by_table, by_time

    if method is by_time:  # It needs no numba, and counts as the plain work that it spares.
        return by_table.cost(_countable(job), UNCOMPILED)
    if hasattr(method, "kernels"):  # Kernels keep their own account.
        return 0.0
    return seconds


def _estimates(options: dict[ModuleType, float]) -> str:
    """For the log, with the quickest method first."""
    ranked = sorted(options, key=options.__getitem__)
    return ", ".join(f"{_name(method)} {options[method]:.2g} s" for method in ranked)


def _is_over(job: Job) -> bool:
    """Whether no steps are left, or the word is empty and stays so."""
    makes_balls = job.machine is not None and job.machine.tail[0] != 0
    return not job.steps or not (job.width or makes_balls)


def _run(method: ModuleType, job: Job, seconds: float) -> Job:
    """Compile its kernels if that pays. Without a plain form, it gives up if they do not load."""
    jit.warn_without(seconds)
    if hasattr(method, "kernels"):
        plain = method.cost(_countable(job), UNCOMPILED)
        if not jit.expect(plain, *method.kernels(job)) and plain == math.inf:
            return job
    later: Job = method.run(job)
    return later


def _attempt(shortcut: ModuleType, job: Job, seconds: float) -> Job | None:
    """What is left after the shortcut, if it finds anything within these seconds."""
    if job.is_batch:
        return _attempt_on_rows(shortcut, job, seconds / job.rows) if job.periodic else None
    arguments = (every_row, job) if job.periodic else (job,)
    later: Job | None = shortcut.attempt(*arguments, seconds)
    return later


def _attempt_on_rows(shortcut: ModuleType, job: Job, seconds: float) -> Job | None:
    """Finish the rings of a batch that are seen to repeat, and drop the others."""
    if seconds < ROW_GAMBLE or job.steps > limits.STEPS:
        return None
    table, left = np.zeros_like(job.cells), set(range(job.rows))
    for number in sorted(left - job.dropped):
        row = replace(job, cells=job.cells[number], dropped=frozenset())
        with contextlib.suppress(EvolutionError):  # It is met again, with the row's number.
            if later := _attempt(shortcut, row, seconds):
                table[number] = evolved(Job(job.automaton, later.cells, later.steps, True))
                left.remove(number)
    return job.after(job.steps, table, left) if len(left) < job.rows else None


def _name(method: ModuleType) -> str:
    return method.__name__.rpartition(".")[2].replace("_", " ")
