"""Action-angle variables for BBS-V(2): the KKR bijection for large boxes, applied to mu.

With boxes of unbounded size, two neighbours whose sum is a local maximum are a soliton of that
many balls, and deleting both leaves the other solitons as they were. :doc:`/beyond/linearization`
derives the riggings.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .. import words
from ..words import Word
from .blocks import Blocks, after_zeros
from .kkr import word_of
from .lattice import mu
from .rigged import RiggedConfiguration, as_rigged


class BoxPair(NamedTuple):
    """A soliton: its size, its rigging, and the two entries of mu that hold its balls."""

    size: int
    rigging: int
    boxes: tuple[int, int]


def vacancy_configuration(word: Word) -> RiggedConfiguration:
    """Action-angle variables for BBS-V(2): a row for each soliton, as long as it has balls.

    In the frame that moves one box a step (Proposition 6.4) every rigging gains 1 a step; at
    rest a row of length l gains l + 1. This is the KKR image of :func:`mu` in boxes of unbounded
    size. It goes beyond the paper.

    Notes
    -----
    One pass with a stack, in linear time, and a final sort.

    Examples
    --------
    >>> rows = md.vacancy_configuration("1001100000111110")
    >>> list(rows)
    [(5, 24), (2, 0), (1, -1)]
    """
    cells = words.read(word)
    return RiggedConfiguration((pair[:2] for pair in box_pairs(mu(cells))), len(cells))


def from_vacancy_configuration(rows: Iterable[Sequence[int]], length: int | None = None) -> str:
    """The inverse of :func:`vacancy_configuration`.

    ``length`` is as in :func:`from_rigged_configuration`. A step of BBS-V(2) is the flow with
    capacity 1, followed by a shift of one box to the right (Proposition 6.4).

    Examples
    --------
    >>> rows = md.vacancy_configuration("10011")
    >>> "000" + md.from_vacancy_configuration(rows.after(3, capacity=1))
    '00000101001'
    >>> md.evolve(md.bbs_v(2), "10011", steps=3)
    '00000101001'
    """
    return word_of(vacancy_blocks(rigged := as_rigged(rows)), rigged, length)


def box_pairs(row: Sequence[int]) -> Iterator[BoxPair]:
    """The solitons of a row of large boxes, as each is completed from the left."""
    stack: list[tuple[int, int]] = []  # (index, balls), with rising sums of neighbours
    columns: list[int] = []  # Of the Young diagram of the solitons found so far
    stacked = index = 0
    while index < len(row) or stacked:
        balls = row[index] if index < len(row) else 0
        while len(stack) > 1 and stack[-2][1] >= balls:
            (right, phase), (left, rest) = stack.pop(), stack.pop()
            if size := phase + rest:
                stacked -= size
                rigging = size * (index - 3) + phase - 2 * (stacked + sum(columns[:size]))
                yield BoxPair(size, rigging, (left, right))
                columns[:size] = [c + 1 for c in columns[:size]] + [1] * (size - len(columns))
        stack.append((index, balls))
        stacked, index = stacked + balls, index + 1


def vacancy_blocks(rigged: RiggedConfiguration) -> Blocks:
    """Insert the solitons, shortest first. Arrays hold Python ints, so any rigging is exact."""
    index, balls = np.zeros(0, object), np.zeros(0, object)  # The boxes that are not empty
    for size, listed in rigged.by_length().items():
        riggings = np.array(listed, object)
        before = np.concatenate([np.zeros(1, object), np.cumsum(balls)])
        passed = np.searchsorted(size * index + balls - 2 * before[1:], riggings, side="right")
        distance = riggings + 2 * before[passed] + size
        left, phase = distance // size + 2 * np.arange(len(listed)).astype(object), distance % size
        index = index + 2 * np.searchsorted(passed, np.arange(len(index)), side="right")
        places = np.repeat(passed, 2)
        index = np.insert(index, places, np.stack([left, left + 1], axis=1).ravel())
        balls = np.insert(balls, places, np.stack([size - phase, phase], axis=1).ravel())
        index, balls = index[balls != 0], balls[balls != 0]
    return after_zeros(zip(index.tolist(), balls.tolist(), strict=True))
