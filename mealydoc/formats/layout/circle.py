"""States on a circle: the plain layout, for where Graphviz is missing."""

import cmath
import itertools
import math

from .geometry import HEAD, RADIUS, START, Arrow, Labels, Layout, Point, Size, text_size


def on_a_circle(
    order: list[int] | None, halves: list[float], labels: Labels, room: float
) -> Layout:
    """The states clockwise from q0 on the left, with loops outside. More ``room`` spreads them."""
    count = len(halves)
    widest = max(text_size(lines).width for lines in labels.values())
    spacing = 2 * max(halves) + widest + 120 * room
    radius = spacing / (2 * math.sin(math.pi / max(count, 2)))
    ring = _with_short_arrows(order or list(range(count)), labels)
    outward = [
        -cmath.exp(-2j * math.pi * (ring.index(state) - ring.index(0)) / count)
        for state in range(count)
    ]

    def beyond(state: int, direction: complex, distance: float) -> complex:
        """The point at this distance outside the state's ellipse."""
        unit = direction / abs(direction)
        outline = 1 / math.hypot(unit.real / halves[state], unit.imag / RADIUS)
        return radius * outward[state] + (outline + distance) * unit

    arrows = []
    for (a, b), lines in labels.items():
        if a == b:
            side = 1j * cmath.exp(0.4j) if a == 0 else outward[a]  # The start arrow is outside q0.
            leave, enter, reach = side * cmath.exp(0.42j), side * cmath.exp(-0.42j), 34.0
        else:
            chord = radius * (outward[b] - outward[a])
            # Two opposite arrows bend apart, each to its left.
            angle = min(0.35, 45 / abs(chord)) if (b, a) in labels else 0.0
            bend = cmath.exp(1j * angle)
            leave, enter, reach = chord * bend, -chord / bend, (abs(chord) - 2 * max(halves)) / 3
        ends = (a, leave, 0), (a, leave, reach), (b, enter, reach), (b, enter, HEAD)
        curve = [beyond(*end) for end in ends]
        middle = (curve[0] + 3 * curve[1] + 3 * curve[2] + curve[3]) / 8
        label = _beside(middle, side if a == b else 1j * chord, text_size(lines))
        tip = _point(beyond(b, enter, 0))
        arrows.append(Arrow(a, b, lines, list(map(_point, curve)), tip, _point(label)))
    centres = [_point(radius * direction) for direction in outward]
    return Layout(centres, halves, arrows, _point(beyond(0, -1, START)))


def _with_short_arrows(ring: list[int], labels: Labels) -> list[int]:
    """The order after swapping states for as long as that shortens the arrows."""

    def length(ring: list[int]) -> int:
        place = {state: index for index, state in enumerate(ring)}
        spans = (abs(place[a] - place[b]) for a, b in labels)
        return sum(min(span, len(ring) - span) for span in spans)

    best, improved = length(ring), True
    while improved:
        improved = False
        for i, j in itertools.combinations(range(len(ring)), 2):
            other = ring.copy()
            other[i], other[j] = ring[j], ring[i]
            if (total := length(other)) < best:
                ring, best, improved = other, total, True
    return ring


def _beside(point: complex, direction: complex, size: Size) -> complex:
    """The centre of a box of this size that lies just clear of ``point``."""
    unit = direction / abs(direction)
    return point + unit * (2 + abs(unit.real) * size.width / 2 + abs(unit.imag) * size.height / 2)


def _point(z: complex) -> Point:
    return z.real, z.imag
