"""Words over 0 and 1 as their runs of balls, which keeps far-apart balls cheap."""

from collections.abc import Iterable

import numpy as np

from .. import words
from ..words import Word

#: Runs of balls as ascending pairs (first position, length).
Blocks = list[tuple[int, int]]


def blocks_of(word: Word) -> Blocks:
    """The maximal runs of ones."""
    edges = np.flatnonzero(np.diff(words.read(word), prepend=np.uint8(0), append=np.uint8(0)))
    return list(zip(edges[::2].tolist(), (edges[1::2] - edges[::2]).tolist(), strict=True))


def positions_of(blocks: Blocks) -> list[int]:
    """The position of every ball."""
    return [place for start, length in blocks for place in range(start, start + length)]


def after_zeros(runs: Iterable[tuple[int, int]]) -> Blocks:
    """The blocks for ascending pairs (zeros on the left, balls)."""
    blocks, balls = [], 0
    for zeros, length in runs:
        blocks.append((zeros + balls, length))
        balls += length
    return blocks
