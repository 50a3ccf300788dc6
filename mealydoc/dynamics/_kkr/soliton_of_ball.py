"""Which soliton each ball belongs to, even in the middle of a collision."""

import numpy as np

from ...automata.words import Cells
from .runs import blocks_of


def by_matching(cells: Cells) -> Cells:
    """For each cell the size of its ball's soliton in BBS-C(k); 0 for an empty box.

    This is Takahashi and Satsuma's rule: a run no longer than the next pairs off with its start.
    """
    sizes, blocks = np.zeros(len(cells), np.int64), blocks_of(cells)
    stack: list[list[int]] = []  # Alternately balls and empty boxes, ever shorter
    following = [start for start, _ in blocks[1:]] + [2 * len(cells) + 1]
    for (start, length), end in zip(blocks, following, strict=False):
        for run in list(range(start, start + length)), list(range(start + length, end)):
            _push_run(stack, run, cells, sizes)
    return sizes


def by_pairs(cells: Cells) -> Cells:
    """The same for BBS-S(2): a run is pairs, and perhaps a single ball."""
    sizes = np.zeros(len(cells), np.int64)
    for start, length in blocks_of(cells):
        sizes[start : start + length] = [2] * (length - length % 2) + [1] * (length % 2)
    return sizes


def by_neighbours(cells: Cells) -> Cells:
    """The same for BBS-V(2).

    Two neighbouring entries of mu whose sum is a local maximum are a soliton, and are deleted.
    """
    sizes = np.zeros(len(cells), np.int64)
    stack: list[range] = []  # The balls of each entry, with rising sums of neighbours
    start = 0
    for end in np.flatnonzero(np.append(cells, [0, 0, 0]) == 0).tolist():
        while len(stack) > 1 and len(stack[-2]) >= end - start:
            if balls := [*stack.pop(), *stack.pop()]:
                sizes[balls] = len(balls)
        stack.append(range(start, end))
        start = end + 1
    return sizes


def _push_run(stack: list[list[int]], run: list[int], cells: Cells, sizes: Cells) -> None:
    def is_ball(place: int) -> bool:
        return place < len(cells) and bool(cells[place])

    while run:
        if stack and is_ball(stack[-1][0]) == is_ball(run[0]):
            run = stack.pop() + run
        elif stack and len(stack[-1]) <= len(run):
            before = stack.pop()
            sizes[before if is_ball(before[0]) else run[: len(before)]] = len(before)
            run = run[len(before) :]
        else:
            if stack or is_ball(run[0]):  # Zeros on the far left are endless, and never pair off.
                stack.append(run)
            return
