"""Steps in :mod:`.lanes`, for carriers that forget where they started.

All states are moved over the last rows. In a lane where they merge, the last state is certain, and
the lane is *settled*. That state is where the next lane starts, or the lane itself if it is a ring.
"""

import numpy as np

from ..._support.jit import kernel
from ...words import Cells
from .lanes import LANES, WORDS, Program

#: The rows that the states first get to merge. The number doubles whenever it is too small.
LOOK_BACK = 16
#: How many neighbouring lanes may be unsettled. Each costs a sweep.
UNSETTLED = 32


@kernel
def rings(program: Program, rows: Cells, steps: int, lost: Cells, drains: bool) -> None:
    """Each lane is a ring. Those that do not settle are added to ``lost``, unless q0 will do."""
    state, other, unsettled = _room(program)
    back = LOOK_BACK
    for _ in range(steps):
        back = _merge(program, rows, back, lost, state, other, unsettled)
        for word in range(0 if drains else WORDS):
            lost[word] |= unsettled[word]
        program.write(rows.ctypes, len(rows), state.ctypes)


@kernel
def chain(program: Program, rows: Cells, seam: int, true: Cells, passing: Cells) -> int:
    """The lanes are one word. Returns the steps done, in which one of the ``true`` lanes settled.

    For each step, ``passing`` gets the state before the cell ``seam``, and that after the last.
    """
    state, other, unsettled = _room(program)
    back, lane, row, none = LOOK_BACK, seam // len(rows), seam % len(rows), np.zeros_like(true)
    for time in range(len(passing)):
        back = _merge(program, rows, back, none, state, other, unsettled)
        if not _any_beside(true, unsettled):
            return time
        if _any_beside(unsettled, none) and not _passed_along(program, rows, state):
            return time
        passing[time, 1] = _state_in(state, LANES - 1)
        _hand_on(state)
        program.write(rows.ctypes, row, state.ctypes)
        passing[time, 0] = _state_in(state, lane)
        program.write(rows[row:].ctypes, len(rows) - row, state.ctypes)
    return len(passing)


@kernel
def _room(program: Program) -> tuple[Cells, Cells, Cells]:
    state = np.empty((program.states.shape[1], WORDS), np.uint64)
    return state, np.empty_like(state), np.empty(WORDS, np.uint64)


@kernel
def _merge(
    program: Program, rows: Cells, back: int, lost: Cells, end: Cells, other: Cells, differs: Cells
) -> int:
    """Look back until all lanes but the ``lost`` settle, or to the first row. Returns how far.

    ``end`` gets the last state from q0, and ``differs`` the lanes in which others give another.
    """
    while True:
        last = rows[max(len(rows) - back, 0) :]
        end[:], differs[:] = 0, 0
        program.read(last.ctypes, len(last), end.ctypes)
        for state in program.states[1:]:
            for bit in range(len(end)):
                other[bit] = state[bit]
            program.read(last.ctypes, len(last), other.ctypes)
            for bit in range(len(end)):
                for word in range(WORDS):
                    differs[word] |= other[bit, word] ^ end[bit, word]
        if back >= len(rows) or not _any_beside(differs, lost):
            return back
        back *= 2


@kernel
def _passed_along(program: Program, rows: Cells, end: Cells) -> bool:
    """Correct the last states, one more lane with each sweep; whether that comes to an end."""
    for _ in range(UNSETTLED):
        before = end.copy()
        _hand_on(end)
        program.read(rows.ctypes, len(rows), end.ctypes)
        if np.array_equal(before, end):
            return True
    return False


@kernel
def _hand_on(state: Cells) -> None:
    """Each lane takes the state of the one before, and the first takes q0."""
    for bit in range(len(state)):
        for word in range(WORDS - 1, -1, -1):
            below = state[bit, word - 1] >> np.uint64(63) if word else np.uint64(0)
            state[bit, word] = state[bit, word] << np.uint64(1) | below


@kernel
def _state_in(state: Cells, lane: int) -> int:
    code = 0
    for bit in range(len(state)):
        code = 2 * code + bool(state[bit, lane // 64] & np.uint64(1) << np.uint64(lane % 64))
    return code


@kernel
def _any_beside(some: Cells, others: Cells) -> bool:
    beside = np.uint64(0)
    for word in range(WORDS):
        beside |= some[word] & ~others[word]
    return bool(beside)
