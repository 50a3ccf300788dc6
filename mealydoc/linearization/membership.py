"""Which soliton each ball belongs to, even in the middle of a collision."""

import numpy as np

from ..words import Cells
from .blocks import blocks_of
from .vacancy import box_pairs


def soliton_sizes(family: str, cells: Cells) -> Cells:
    """For each cell the size of its ball's soliton in BBS-C, -S or -V; 0 for an empty box."""
    sizes = np.zeros(len(cells), np.int64)
    blocks = blocks_of(cells)
    if family == "S":
        for start, length in blocks:
            sizes[start : start + length] = [2] * (length - length % 2) + [1] * (length % 2)
    elif family == "V":
        ends = np.flatnonzero(np.append(cells, [0, 0]) == 0)
        lengths = np.diff(ends, prepend=-1) - 1
        for pair in box_pairs(lengths.tolist()):
            for box in pair.boxes:
                sizes[ends[box] - lengths[box] : ends[box]] = pair.size
    else:
        # Takahashi and Satsuma's rule: a run no longer than the next pairs off with its start.
        stack: list[list[int]] = []  # Alternately balls and empty boxes, ever shorter
        following = [start for start, _ in blocks[1:]] + [2 * len(cells) + 1]
        for (start, length), end in zip(blocks, following, strict=False):
            for run in list(range(start, start + length)), list(range(start + length, end)):
                _push_run(stack, run, cells, sizes)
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
