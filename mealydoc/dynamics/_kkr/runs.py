"""Words over 0 and 1 as their runs of balls, which keeps far-apart balls cheap."""

import numpy as np

from ...automata import words
from ...automata.words import Word
from ...errors import MealyError, short_repr

#: Runs of balls as ascending pairs (first position, length).
Blocks = list[tuple[int, int]]


def blocks_of(word: Word) -> Blocks:
    """The maximal runs of ones."""
    edges = np.flatnonzero(np.diff(words.read(word), prepend=np.uint8(0), append=np.uint8(0)))
    return list(zip(edges[::2].tolist(), (edges[1::2] - edges[::2]).tolist(), strict=True))


def positions_of(blocks: Blocks) -> list[int]:
    """The position of every ball."""
    return [place for start, length in blocks for place in range(start, start + length)]


def spelled(blocks: Blocks, length: int = 0) -> str:
    """The word with these runs, at least ``length`` long."""
    if blocks and blocks[0][0] < 0:
        raise MealyError(
            f"a ball would lie at position {short_repr(blocks[0][0])}, left of the word"
        )
    ends = [0, *map(sum, blocks)]
    words.check_length(max(length, ends[-1]))
    runs = (
        "0" * (start - end) + "1" * size for end, (start, size) in zip(ends, blocks, strict=False)
    )
    return "".join(runs).ljust(length, "0")
