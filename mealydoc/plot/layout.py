"""Where the parts of a state diagram go, in points. Matplotlib, TikZ and the explorer draw it.

An automaton with weights is set on a line, lightest state first, with arcs above and below.
Any other, and any that would be crowded so, is laid out by Graphviz.
"""

import itertools
import math
import unicodedata
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .. import limits
from .._graphviz import captured
from ..automaton import Mealy, finite
from ..errors import whole
from ..properties.conservation import weights
from ..tables import one_line

Point = tuple[float, float]
Box = tuple[float, float, float, float]
Labels = dict[tuple[int, int], list[str]]

FONT = 11.0
LINE = 13.5
RADIUS = 15.0
HEAD = 7.0
START = 42.0
_SPACING = 84.0


@dataclass(frozen=True)
class Arrow:
    """All transitions from one state to another: cubic Bézier pieces, then a head to ``tip``."""

    source: int
    target: int
    lines: list[str]
    curve: list[Point]
    tip: Point
    label: Point

    def label_box(self) -> Box:
        (x, y), (width, height) = self.label, text_size(self.lines)
        return x - width / 2, y - height / 2, x + width / 2, y + height / 2

    def samples(self) -> NDArray[np.float64]:
        t = np.linspace(0, 1, 60)[:, None]
        basis = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
        pieces = [basis @ self.curve[i : i + 4] for i in range(0, len(self.curve) - 1, 3)]
        return np.vstack([*pieces, self.tip])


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
        return (x, y - LINE / 2) if x == self.centres[0][0] else (x + 8, y + LINE / 2 + 2)

    def bounds(self) -> Box:
        corners = [np.array(self.start_label()) + np.array([[-14, -8], [14, 8]])]
        for centre, half in zip(self.centres, self.half_widths, strict=True):
            corners.append(np.array(centre) + np.array([[-half, -RADIUS], [half, RADIUS]]))
        for arrow in self.arrows:
            corners += [arrow.samples(), np.reshape(arrow.label_box(), (2, 2))]
        points = np.vstack(corners)
        return (*(points.min(axis=0) - 4).tolist(), *(points.max(axis=0) + 4).tolist())


def text_size(lines: list[str]) -> Point:
    """A safe estimate of the width and height of a label."""

    def width(character: str) -> float:
        if unicodedata.east_asian_width(character) in "WF" or character in "mwMW@%#&+=<>~^":
            return 1.0
        return 0.36 if character in " /|,.():;ilj" else 0.78 if character.isupper() else 0.65

    return FONT * max(sum(map(width, line)) for line in lines), LINE * len(lines)


def short(name: str) -> str:
    """A name as a label shows it: on one line, and cut if it is very long."""
    return one_line(name if len(name) <= 60 else name[:59] + "…")


def has_default_names(automaton: Mealy) -> bool:
    """Whether the states are q0, q1, ..., which are set as mathematics."""
    return all(name == f"q{state}" for state, name in enumerate(automaton.state_names))


def layout(automaton: Mealy) -> Layout:
    """The layout of the state diagram."""
    m = finite(automaton, "a state diagram").n_states
    whole(m, "the number of states to draw", 1, limits.DRAWN_STATES)
    whole(m * automaton.n_letters, "the number of transitions to draw", 1, limits.DRAWN_EDGES)
    labels: Labels = defaultdict(list)
    for source, read, written, target in automaton.edges():
        names = automaton.letters[read], automaton.output_letters[written]
        labels[source, target].append("/".join(map(short, names)))
    halves = [max(RADIUS, text_size([short(name)])[0] / 2 + 4) for name in automaton.state_names]
    found = weights(automaton) if automaton.has_one_alphabet else None
    order = sorted(range(m), key=found.states.__getitem__) if found else None
    if order and max(halves) == RADIUS:
        for spacing in _SPACING, 1.2 * _SPACING:
            if not _is_crowded(line := _on_a_line(order, labels, spacing)):
                return line
    return _by_graphviz(order, halves, labels)


def _polar(centre: Point, distance: float, degrees: float) -> Point:
    angle = math.radians(degrees)
    return centre[0] + distance * math.cos(angle), centre[1] + distance * math.sin(angle)


def _on_a_line(order: list[int], labels: Labels, spacing: float) -> Layout:
    place = {state: index for index, state in enumerate(order)}
    centres = [(spacing * place[state], 0.0) for state in range(len(order))]
    # For each side, the stretches of the line that are in use and how high they reach
    used: dict[int, list[tuple[int, int, float]]] = {1: [], -1: []}
    spans = [(place[a], place[b]) for a, b in labels]
    start = _polar(centres[0], RADIUS + START * 0.75, 180)
    if place[0]:
        start = (centres[0][0], -RADIUS - START / 2)
        used[-1].append((place[0], place[0], RADIUS + START / 2 + LINE))
    arrows = []
    for source, target in sorted(labels, key=lambda e: abs(place[e[0]] - place[e[1]])):
        lines, here, there = labels[source, target], place[source], place[target]
        (width, height), a, b = text_size(lines), centres[source], centres[target]
        if source == target:
            above = sum(i <= here <= j and j - i > 1 for i, j in spans)
            below = sum(j <= here <= i and i - j > 1 for i, j in spans)
            side = 1 if above <= below or (source == 0 and here) else -1
            sideways = above and below and here == len(order) - 1
            facing = 0 if sideways else 90 * side
            leave, enter, reach = facing + 24, facing - 24, RADIUS + 34
            label = _polar(a, RADIUS + 27 + (width if sideways else height) / 2, facing)
            if not sideways:
                used[side].append((here, here, RADIUS + 27 + height))
        else:
            side, span = (1 if there > here else -1), abs(there - here)
            low, high = sorted((here, there))
            inner = [top for i, j, top in used[side] if i < high and j > low]
            top = max(inner, default=14 * span - 4) + 7
            slope = min(22 + 22 * (span - 1), 58)
            leave, enter = (slope, 180 - slope) if side > 0 else (180 + slope, -slope)
            reach = (top / math.sin(math.radians(slope)) - (RADIUS + HEAD / 2) / 4) / 0.75
            reach = min(reach, 0.42 * span * spacing / math.cos(math.radians(slope)))
            top = (0.75 * reach + (RADIUS + HEAD / 2) / 4) * math.sin(math.radians(slope))
            label = ((a[0] + b[0]) / 2, side * (top + 2 + height / 2))
            used[side].append((low, high, top + 2 + height))
        curve = [_polar(a, RADIUS, leave), _polar(a, reach, leave), _polar(b, reach, enter)]
        curve.append(_polar(b, RADIUS + HEAD, enter))
        arrows.append(Arrow(source, target, lines, curve, _polar(b, RADIUS, enter), label))
    return Layout(centres, [RADIUS] * len(order), arrows, start)


def _is_crowded(diagram: Layout) -> bool:
    """Whether a label touches an arrow or a label, or an arrow runs into a loop or another."""
    for one, other in itertools.product(diagram.arrows, repeat=2):
        left, bottom, right, top = one.label_box()
        x, y = other.samples().T
        if np.any((left < x) & (x < right) & (bottom < y) & (y < top)):
            return True
        if one is not other:
            box = other.label_box()
            if left < box[2] and box[0] < right and bottom < box[3] and box[1] < top:
                return True
            if math.dist(one.tip, other.tip) < 3 or math.dist(one.tip, other.curve[0]) < 2:
                return True
            gaps = np.linalg.norm(one.samples()[:, None] - other.samples(), axis=2)
            if one.source == one.target and gaps.min() < 2:
                return True
    return False


def _by_graphviz(order: list[int] | None, halves: list[float], labels: Labels) -> Layout:
    """Graphviz sees empty boxes of the right size, never the users' text."""
    import pygraphviz

    def point(text: str) -> Point:
        x, y = text.removeprefix("e,").split(",")
        return float(x), float(y)

    with captured():
        graph = pygraphviz.AGraph(directed=True, strict=False, rankdir="LR", ranksep=0.3)
        graph.node_attr.update(label="", fixedsize="true", height=2 * RADIUS / 72)
        graph.edge_attr.update(arrowsize=HEAD / 10)
        graph.add_node("start", width=0.3, height=0.3)
        for state, half in enumerate(halves):
            graph.add_node(state, width=2 * half / 72)
        graph.add_edge("start", 0, weight=50)
        for lighter, heavier in itertools.pairwise(order or []):
            graph.add_edge(lighter, heavier, key="order", style="invis", weight=5)
        # An arrow against the order is laid out reversed, so that it cannot upset the order.
        flipped = {(a, b) for a, b in labels if order and order.index(a) > order.index(b)}
        ends = {pair: pair[::-1] if pair in flipped else pair for pair in labels}
        for pair, lines in labels.items():
            width, height = (math.ceil(extent) + 6 for extent in text_size(lines))
            size = f'border="0" fixedsize="true" width="{width}" height="{height}"'
            label = f"<<table {size}><tr><td></td></tr></table>>"
            direction = "back" if pair in flipped else "forward"
            graph.add_edge(*ends[pair], key=str(pair), label=label, dir=direction)
        graph.layout("dot")
        arrows = []
        for pair, lines in labels.items():
            edge = graph.get_edge(*ends[pair], str(pair)).attr
            tip, *curve = map(point, edge["pos"].removeprefix("s,").split(";")[0].split())
            curve = curve[::-1] if pair in flipped else curve
            arrows.append(Arrow(*pair, lines, curve, tip, point(edge["lp"])))
        centres = [point(graph.get_node(state).attr["pos"]) for state in range(len(halves))]
        start = point(graph.get_node("start").attr["pos"])
        graph.close()
    return Layout(centres, halves, arrows, start)
