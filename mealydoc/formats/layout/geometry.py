"""The parts of a state diagram, in points. Matplotlib, TikZ and the explorer draw them."""

import math
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...automata.mealy import Mealy
from ...automata.tables import one_line

Point = tuple[float, float]
Box = tuple[float, float, float, float]
Labels = dict[tuple[int, int], list[str]]

FONT = 11.0
LINE = 13.5
RADIUS = 15.0
HEAD = 7.0
START = 32.0

_T = np.linspace(0, 1, 90)[:, None]
_BEZIER = np.hstack([(1 - _T) ** 3, 3 * _T * (1 - _T) ** 2, 3 * _T**2 * (1 - _T), _T**3])


class Size(NamedTuple):
    width: float
    height: float


@dataclass(frozen=True)
class Arrow:
    """All transitions from one state to another: cubic Bézier pieces, then a head to ``tip``."""

    source: int
    target: int
    lines: list[str]
    curve: list[Point]
    tip: Point
    label: Point

    @cached_property
    def label_box(self) -> Box:
        (x, y), (width, height) = self.label, text_size(self.lines)
        return x - width / 2, y - height / 2, x + width / 2, y + height / 2

    @cached_property
    def samples(self) -> NDArray[np.float64]:
        pieces = [_BEZIER @ self.curve[i : i + 4] for i in range(0, len(self.curve) - 1, 3)]
        return np.vstack([*pieces, self.tip])

    def hits_label_of(self, other: "Arrow", margin: float = 0.0) -> bool:
        """Whether this arrow's curve or label touches the other's label."""
        left, bottom, right, top = other.label_box
        x, y = self.samples.T
        across = (left - margin < x) & (x < right + margin)
        if np.any(across & (bottom - margin < y) & (y < top + margin)):
            return True
        if self is other:
            return False
        own_left, own_bottom, own_right, own_top = self.label_box
        overlap_across = left < own_right and own_left < right
        overlap_upward = bottom < own_top and own_bottom < top
        return overlap_across and overlap_upward


@dataclass(frozen=True)
class Layout:
    """The centres and half-widths of the states, the arrows, and where the start arrow begins."""

    centres: list[Point]
    half_widths: list[float]
    arrows: list[Arrow]
    start: Point

    def start_tip(self) -> Point:
        (x, y), (cx, cy) = self.start, self.centres[0]
        scale = math.hypot((x - cx) / self.half_widths[0], (y - cy) / RADIUS)
        return cx + (x - cx) / scale, cy + (y - cy) / scale

    def start_label(self) -> Point:
        x, y = self.start
        centre_x, _ = self.centres[0]
        offset = x - centre_x
        return (x, y - LINE / 2) if abs(offset) < 1 else (x - math.copysign(8, offset), y + 9)

    def bounds(self) -> Box:
        corners = [np.array(self.start_label()) + np.array([[-14, -8], [14, 8]])]
        for centre, half in zip(self.centres, self.half_widths, strict=True):
            corners.append(np.array(centre) + np.array([[-half, -RADIUS], [half, RADIUS]]))
        for arrow in self.arrows:
            corners += [arrow.samples, np.reshape(arrow.label_box, (2, 2))]
        points = np.vstack(corners)
        return (*(points.min(axis=0) - 4).tolist(), *(points.max(axis=0) + 4).tolist())


def text_size(lines: list[str]) -> Size:
    """A safe estimate of the width and height of a label."""

    def width(character: str) -> float:
        if unicodedata.east_asian_width(character) in "WF" or character in "mwMW@%#&+=<>~^":
            return 1.0
        if character in " /|,.():;ilj":
            return 0.36
        return 0.78 if character.isupper() else 0.65

    return Size(FONT * max(sum(map(width, line)) for line in lines), LINE * len(lines))


def short(name: str) -> str:
    """A name as a label shows it: on one line, and cut if it is very long."""
    return one_line(name if len(name) <= 60 else name[:59] + "…")


def has_default_names(automaton: Mealy) -> bool:
    """Whether the states are q0, q1, ..., which are set as mathematics."""
    return all(name == f"q{state}" for state, name in enumerate(automaton.state_names))
