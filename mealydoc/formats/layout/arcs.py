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
    spans = {(source, target): (place[source], place[target]) for source, target in labels}
    pairs = sorted(labels, key=lambda pair: _length(spans[pair]))
    sides = _sides([spans[pair] for pair in pairs])
    start, taken = _start(centres[0], place[0], len(order))
    arrows: list[Arrow] = []
    for pair in pairs:
        source, target = pair
        span = spans[pair]
        if source == target:
            facings = _facings(place[source], len(order), sides)
            options = _loops(source, labels[pair], centres, facings)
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


def _length(span: Span) -> int:
    leaves, enters = span
    return abs(enters - leaves)


def _polar(centre: Point, distance: float, degrees: float) -> Point:
    angle = math.radians(degrees)
    x, y = centre
    return x + distance * math.cos(angle), y + distance * math.sin(angle)


def _start(centre: Point, place: int, count: int) -> tuple[Point, Arrow]:
    """Where the start arrow begins, and an arrow that stands for it in the search."""
    if place == 0:
        angle = 180
    elif place == count - 1:
        angle = 0
    else:
        angle = 270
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
        leaves, enters = span
        if leaves != enters:
            usual = 1 if leaves < enters else -1
            crossed = [side for other, side in sides.items() if _cross(span, other)]
            free = (enters, leaves) not in spans and crossed.count(usual) > crossed.count(-usual)
            sides[span] = -usual if free else usual
    return sides


def _facings(place: int, count: int, sides: dict[Span, int]) -> list[int]:
    """The directions for a loop, away from the long arcs first."""

    def traffic(facing: int) -> int:
        side = {90: 1, 270: -1}.get(facing)
        long = (sorted(span) for span, its in sides.items() if its == side)
        return sum(low <= place <= high and high - low > 1 for low, high in long)

    facings = [90, 270]
    if place == count - 1:
        facings.append(0)
    if place == 0:
        facings.append(180)
    return sorted(facings, key=traffic)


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
            leave, enter = side * slope, side * (180 - slope)
            if a > b:
                leave, enter = enter, leave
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
