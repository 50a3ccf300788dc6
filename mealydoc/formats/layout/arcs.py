"""States on a line, with arcs above and below: the lowest arcs that keep clear of each other."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from .geometry import HEAD, RADIUS, START, Arrow, Labels, Layout, Point, text_size

SPACING = 84.0
#: The angles at which an arc may leave a state, and the places along it for its label
SLOPES = 22, 44, 66, 84
LABEL_PLACES = 0.5, 0.38, 0.62, 0.28, 0.72
#: A label is this far from other arrows, so that it is clear which one it belongs to.
CLEARANCE = 5.0

Span = tuple[int, int]


def on_a_line(order: list[int], labels: Labels) -> Layout | None:
    """The layout with the states in this order, or None if it would be crowded."""
    place = {state: index for index, state in enumerate(order)}
    centres = [(SPACING * place[state], 0.0) for state in range(len(order))]
    spans = {pair: (place[pair[0]], place[pair[1]]) for pair in labels}
    pairs = sorted(labels, key=lambda pair: abs(spans[pair][0] - spans[pair][1]))
    sides = _sides([spans[pair] for pair in pairs])
    start, taken = _start(centres[0], place[0], len(order))
    arrows: list[Arrow] = []
    for pair in pairs:
        span = spans[pair]
        if pair[0] == pair[1]:
            options = _loops(pair[0], labels[pair], centres, _facings(span[0], len(order), sides))
        else:
            both = (
                _arcs(pair, labels[pair], centres, side) for side in (sides[span], -sides[span])
            )
            options = itertools.chain(*both)
        others = [(taken, False)] + [(a, _cross(span, spans[a.source, a.target])) for a in arrows]
        if (arrow := _first_clear(options, others)) is None:
            return None
        arrows.append(arrow)
    return Layout(centres, [RADIUS] * len(order), arrows, start)


def _polar(centre: Point, distance: float, degrees: float) -> Point:
    angle = math.radians(degrees)
    return centre[0] + distance * math.cos(angle), centre[1] + distance * math.sin(angle)


def _start(centre: Point, place: int, count: int) -> tuple[Point, Arrow]:
    """Where the start arrow begins, and an arrow that stands for it in the search."""
    angle = 180 if place == 0 else 0 if place == count - 1 else 270
    start, tip = _polar(centre, RADIUS + START, angle), _polar(centre, RADIUS, angle)
    label = Layout([centre], [RADIUS], [], start).start_label()
    return start, Arrow(-1, 0, ["start"], [start, start, tip, tip], tip, label)


def _cross(one: Span, other: Span) -> bool:
    """Whether two arcs on one side must cross."""
    (a, b), (c, d) = sorted((sorted(one), sorted(other)))
    return a < c < b < d


def _sides(spans: list[Span]) -> dict[Span, int]:
    """Arcs go above when they point right, unless fewer arcs cross them below."""
    sides: dict[Span, int] = {}
    for span in spans:
        if span[0] != span[1]:
            usual = 1 if span[0] < span[1] else -1
            crossed = [side for other, side in sides.items() if _cross(span, other)]
            free = span[::-1] not in spans and crossed.count(usual) > crossed.count(-usual)
            sides[span] = -usual if free else usual
    return sides


def _facings(place: int, count: int, sides: dict[Span, int]) -> list[int]:
    """The directions for a loop, away from the long arcs first."""

    def traffic(facing: int) -> int:
        side = {90: 1, 270: -1}.get(facing)
        long = (sorted(span) for span, its in sides.items() if its == side)
        return sum(low <= place <= high and high - low > 1 for low, high in long)

    return sorted([90, 270, *[0] * (place == count - 1), *[180] * (place == 0)], key=traffic)


def _curve(a: Point, b: Point, leave: float, enter: float, reach: float) -> list[Point]:
    ends = (a, RADIUS, leave), (a, reach, leave), (b, reach, enter), (b, RADIUS + HEAD, enter)
    return [_polar(*end) for end in ends]


def _loops(
    state: int, lines: list[str], centres: list[Point], facings: list[int]
) -> Iterator[Arrow]:
    at, (width, height) = centres[state], text_size(lines)
    for facing in facings:
        curve = _curve(at, at, facing + 24, facing - 24, RADIUS + 34)
        label = _polar(at, RADIUS + 27 + (height if facing % 180 else width) / 2, facing)
        yield Arrow(state, state, lines, curve, _polar(at, RADIUS, facing - 24), label)


def _arcs(pair: Span, lines: list[str], centres: list[Point], side: int) -> Iterator[Arrow]:
    a, b = (centres[state] for state in pair)
    distance, (width, height) = abs(b[0] - a[0]), text_size(lines)
    for top in range(14 if distance == SPACING else 34, 130, 7):
        for slope in SLOPES:
            sine, cosine = math.sin(math.radians(slope)), math.cos(math.radians(slope))
            reach = (top / sine - (RADIUS + HEAD / 2) / 4) / 0.75
            if reach * cosine > 0.44 * distance or reach < 1.5 * (RADIUS + HEAD):
                continue
            leave, enter = (side * angle for angle in (slope, 180 - slope)[:: 1 if a < b else -1])
            curve, tip = _curve(a, b, leave, enter, reach), _polar(b, RADIUS, enter)
            points = Arrow(*pair, lines, curve, tip, a).samples
            for along in LABEL_PLACES:
                x = a[0] + along * (b[0] - a[0])
                under = side * points[abs(points[:, 0] - x) < width / 2 + 2, 1]
                yield Arrow(*pair, lines, curve, tip, (x, side * (under.max() + 1.5 + height / 2)))


def _first_clear(options: Iterator[Arrow], others: list[tuple[Arrow, bool]]) -> Arrow | None:
    for new in options:
        culprit = next((other for other in others if _clash(new, *other)), None)
        if culprit is None:
            return new
        others.sort(key=lambda other: other is not culprit)  # It will most likely clash again.
    return None


def _clash(new: Arrow, old: Arrow, may_cross: bool) -> bool:
    if new.hits_label_of(old, CLEARANCE) or old.hits_label_of(new, CLEARANCE):
        return True
    ends = itertools.product((new.curve[0], new.tip), (old.curve[0], old.tip))
    if any(math.dist(*pair) < 4 for pair in ends):
        return True
    gaps = np.subtract.outer(new.samples @ [1, 1j], old.samples @ [1, 1j])
    return not may_cross and bool(abs(gaps).min() < 3.5)
