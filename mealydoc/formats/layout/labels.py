"""Moves each label that is crossed, or has drifted off, to a free place beside its arrow."""

import dataclasses
import itertools
from collections.abc import Iterator

import numpy as np

from .geometry import RADIUS, Arrow, Layout, text_size

#: A label is at most this far from its arrow, and at least this far from the others.
NEAR, CLEAR = 6.0, 3.0


def tidied(diagram: Layout) -> tuple[Layout, bool]:
    """The layout with its labels moved, and whether each found a free place."""
    arrows, is_tidy = list(diagram.arrows), True
    turn = np.exp(2j * np.pi * np.arange(24) / 24)
    outlines = [
        np.column_stack([x + half * scale * turn.real, y + RADIUS * scale * turn.imag])
        for (x, y), half in zip(diagram.centres, diagram.half_widths, strict=True)
        for scale in (0.5, 1.0)
    ]
    outlines.append(np.linspace(diagram.start, diagram.start_tip(), 8))
    for number, arrow in enumerate(arrows):
        others = arrows[:number] + arrows[number + 1 :]
        lines = np.vstack([*outlines, *(other.samples[::2] for other in others)])
        options = (_placed(option, others, lines) for option in _turned(arrow, diagram, others))
        first = next(options)
        clear = ((placed, free) for placed, free in itertools.chain([first], options) if free)
        arrows[number], is_clear = next(clear, first)
        is_tidy &= is_clear
    return dataclasses.replace(diagram, arrows=arrows), is_tidy


def _turned(arrow: Arrow, diagram: Layout, others: list[Arrow]) -> Iterator[Arrow]:
    """The arrow, and if it is a loop at a round state, the same in every free direction."""
    yield arrow
    if arrow.source != arrow.target or diagram.half_widths[arrow.source] != RADIUS:
        return
    centre = complex(*diagram.centres[arrow.source])
    taken = np.vstack([diagram.start_tip(), *(other.samples for other in others)]) @ [1, 1j]
    for turn in np.exp(2j * np.pi * np.arange(1, 24) / 24):
        moved = (
            centre + turn * (complex(*p) - centre) for p in (*arrow.curve, arrow.tip, arrow.label)
        )
        *curve, tip, label = ((z.real, z.imag) for z in moved)
        loop = dataclasses.replace(arrow, curve=curve, tip=tip, label=label)
        apart = abs(np.subtract.outer(loop.samples @ [1, 1j], taken)).min() > 2
        if apart and not any(loop.hits_label_of(other) for other in others):
            yield loop


def _placed(arrow: Arrow, others: list[Arrow], lines: np.ndarray) -> tuple[Arrow, bool]:
    """The arrow with its label in the best place, and whether that is clear."""
    size = np.array(text_size(arrow.lines))
    places = np.vstack([arrow.label, _beside(arrow, size)])
    own = _gaps(places, size, arrow.samples).min(axis=1)
    room = _gaps(places, size, lines).min(axis=1)
    for other in others:
        apart = _gaps(places, size + text_size(other.lines), np.array([other.label]))
        room = np.minimum(room, apart[:, 0] + CLEAR - 1)
    # A label that is nearer to its own arrow than to any other leaves no doubt.
    if 0 < own[0] <= NEAR and room[0] >= max(CLEAR, own[0]):
        return arrow, True
    score = np.where((own > 0) & (own <= NEAR), np.minimum(room, own + 2 * CLEAR) - own, -99)
    best = int(np.argmax(score.round()))
    return dataclasses.replace(arrow, label=tuple(places[best].tolist())), bool(room[best] >= CLEAR)


def _beside(arrow: Arrow, size: np.ndarray) -> np.ndarray:
    """Places on all sides of the arrow, those near its middle first."""
    along = np.array([50, 42, 58, 34, 66, 26, 74, 18, 82]) * len(arrow.samples) // 100
    sides = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])
    return np.reshape(arrow.samples[along, None] + sides * (size / 2 + 2.5), (-1, 2))


def _gaps(places: np.ndarray, size: np.ndarray, points: np.ndarray) -> np.ndarray:
    """From a box of this size at each place to each point; negative inside the box."""
    return np.asarray((abs(places[:, None] - points) - size / 2).max(axis=2))
