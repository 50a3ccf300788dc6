"""Steps in :mod:`.lanes`, for carriers that forget where they started.

All states are moved over the last rows. In a lane where they merge, the last state is certain, and
the lane is *settled*. That state is where the next lane starts, or the lane itself if it is a ring.
"""

from typing import NamedTuple

import numpy as np

from ..._support.jit import lean_kernel
from ...automata.words import Cells
from .lanes import LANES, WORDS, Program, vectors

#: The rows that the states first get to merge. The number doubles whenever it is too small.
LOOK_BACK = 16
#: How many neighbouring lanes may be unsettled. Each costs a sweep.
UNSETTLED = 32


class Room(NamedTuple):
    """The last state from q0, that from another, the lanes where they differ, and no lanes."""

    end: Cells
    other: Cells
    unsettled: Cells
    none: Cells


def room_for(program: Program) -> Room:
    return Room(*vectors(2, program.states.shape[1]), *vectors(2))


@lean_kernel
def rings(program: Program, room: Room, rows: Cells, steps: int, lost: Cells, drains: bool) -> None:
    """Each lane is a ring. Those that do not settle are added to ``lost``, unless q0 will do."""
    back = min(LOOK_BACK, len(rows))
    for _ in range(steps):
        back = _merge(program, room, rows, back, lost)
        for word in range(0 if drains else WORDS):
            lost[word] |= room.unsettled[word]
        program.write(rows.ctypes, len(rows), room.end.ctypes)


@lean_kernel
def chain(program: Program, room: Room, rows: Cells, seam: int, true: Cells, passing: Cells) -> int:
    """The lanes are one word. Returns the steps done, in which one of the ``true`` lanes settled.

    For each step, ``passing`` gets the state before the cell ``seam``, and that after the last.
    """
    back, lane, row = min(LOOK_BACK, len(rows)), seam // len(rows), seam % len(rows)
    for time in range(len(passing)):
        back = _merge(program, room, rows, back, room.none)
        if not _any_beside(true, room.unsettled):
            return time
        if _any_beside(room.unsettled, room.none) and not _passed_along(program, room, rows):
            return time
        passing[time, 1] = _state_in(room.end, LANES - 1)
        _hand_on(room.end, room.end)
        program.write(rows.ctypes, row, room.end.ctypes)
        passing[time, 0] = _state_in(room.end, lane)
        program.write(rows[row:].ctypes, len(rows) - row, room.end.ctypes)
    return len(passing)


@lean_kernel
def _merge(program: Program, room: Room, rows: Cells, back: int, lost: Cells) -> int:
    """Look back until all lanes but the ``lost`` settle, or to the first row. Returns how far."""
    while True:
        last = rows[max(len(rows) - back, 0) :]
        for number in range(len(program.states)):
            state = room.other if number else room.end
            for bit in range(len(state)):
                for word in range(WORDS):
                    state[bit, word] = program.states[number, bit]
            program.read(last.ctypes, len(last), state.ctypes)
            for word in range(WORDS):
                differing = room.unsettled[word] if number else np.uint64(0)
                for bit in range(len(state)):
                    differing |= state[bit, word] ^ room.end[bit, word]
                room.unsettled[word] = differing
        if back >= len(rows) or not _any_beside(room.unsettled, lost):
            return back
        back *= 2


@lean_kernel
def _passed_along(program: Program, room: Room, rows: Cells) -> bool:
    """Correct the last states, one more lane with each sweep; whether that comes to an end."""
    for _ in range(UNSETTLED):
        _hand_on(room.end, room.other)
        program.read(rows.ctypes, len(rows), room.other.ctypes)
        changed = False
        for bit in range(len(room.end)):
            for word in range(WORDS):
                changed |= room.end[bit, word] != room.other[bit, word]
                room.end[bit, word] = room.other[bit, word]
        if not changed:
            return True
    return False


@lean_kernel
def _hand_on(ends: Cells, starts: Cells) -> None:
    """Each lane starts in the last state of the one before, and the first in q0."""
    for bit in range(len(ends)):
        for word in range(WORDS - 1, -1, -1):
            below = ends[bit, word - 1] >> np.uint64(63) if word else np.uint64(0)
            starts[bit, word] = ends[bit, word] << np.uint64(1) | below


@lean_kernel
def _state_in(state: Cells, lane: int) -> int:
    code, mask = 0, np.uint64(1) << np.uint64(lane % 64)
    for bit in range(len(state)):
        code *= 2
        if state[bit, lane // 64] & mask:
            code += 1
    return code


@lean_kernel
def _any_beside(some: Cells, others: Cells) -> bool:
    beside = np.uint64(0)
    for word in range(WORDS):
        beside |= some[word] & ~others[word]
    return bool(beside)
