"""A solved system: its angle variables give any time at once. On a ring that is only BBS-C(k)."""

import math
from functools import lru_cache

import numpy as np

from ... import limits
from ...automata.boxball import Automaton, BoxBall, states_for
from ...automata.recognition import family
from ...automata.words import Cells, check_length
from .._kkr.layers import layer_sizes
from .._kkr.nested_systems import OneColour, nested_system
from .._kkr.ring_angles import ring_after
from ..one_step import check_unbounded_ring
from .job import Job

#: The memory for a ball. If that is too much, the method must be so many times as quick as others.
BYTES, RELUCTANCE = 250, 20

_system = lru_cache(maxsize=8)(nested_system)


def cost(job: Job) -> float:
    # Fewer steps are quicker one by one, or done before a large automaton would be recognized.
    if job.is_batch or job.steps < (50 if job.periodic else 1000) + states_for(job.automaton, 0):
        return math.inf
    if not (system := (_on_rings if job.periodic else _system)(job.automaton)):
        return math.inf
    if isinstance(system, OneColour):
        seconds = 1e-4 + 2e-8 * job.width + 1.4e-6 * job.balls
    else:
        seconds = 1e-4 + 1e-9 * job.width + 2e-6 * (system.colours + 1) * math.pow(job.balls, 1.25)
    return seconds * RELUCTANCE if job.is_too_much(BYTES * job.balls) else seconds


def check_reach(job: Job) -> None:
    """Refuse at once if a soliton of BBS-S(k) will carry the word past the limit."""
    is_far = job.steps * states_for(job.automaton, 0) > limits.WORD_CELLS
    if job.periodic or job.is_batch:
        return
    if not job.balls or not is_far:
        return
    if (member := family(job.automaton)) and member.letter == "S":
        # The layers are the columns of the solitons' diagram, whose shortest row is the fastest.
        layers = layer_sizes(np.flatnonzero(job.cells).tolist(), member.k)
        size = layers.count(layers[0])
        flight = job.steps * member.k * min(member.capacity, size) // size
        check_length(flight - 2 * member.k * job.width)  # Collisions shift it by less than that.


def run(job: Job) -> Job:
    if job.periodic and (capacity := capacity_on(job.automaton, job.cells)):
        return job.after(job.steps, ring_after(job.cells, job.steps, capacity))
    system = _system(job.automaton)
    assert system
    balls = np.array(system.cells_at(job.cells, job.steps), np.int64).reshape(-1, 2)
    return job.after_moving(job.steps, *balls.T)


def capacity_on(automaton: Automaton, cells: Cells) -> int | None:
    """The k for which the automaton is BBS-C(k) on this ring, if there is one."""
    if not (system := _on_rings(automaton)):
        return None
    if isinstance(automaton, BoxBall) and automaton.capacity is None:
        check_unbounded_ring(int(np.count_nonzero(cells)), len(cells))
    return system.capacity


def _on_rings(automaton: Automaton) -> OneColour | None:
    """On a ring every state counts, also those that the start state never reaches."""
    system = _system(automaton) if len(automaton.letters) == 2 else None
    if not isinstance(system, OneColour):
        return None
    return system if states_for(automaton, system.capacity) == system.capacity + 1 else None
