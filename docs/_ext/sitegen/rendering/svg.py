"""The atlas's pictures as plain SVG. Matplotlib would take over a minute for them all."""

import math
from html import escape

import numpy as np

import mealydoc as md
from mealydoc.formats.layout.geometry import FONT, HEAD, LINE, RADIUS, Box, Layout, Point
from mealydoc.plot.colouring import colouring
from mealydoc.plot.style import Tones

TONES = Tones()
#: A picture, and its width and height on the page
Picture = tuple[str, int, int]
#: Colours, each with its caption
Key = tuple[tuple[str, str], ...]


def _picture(parts: list[str], box: Box, scale: float) -> Picture:
    left, top, width, height = box
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:g} {top:g} {width:g} {height:g}" '
        f'font-family="sans-serif" font-size="{FONT:g}" text-anchor="middle" fill="{TONES.ink}">'
    )
    return "\n".join([head, *parts, "</svg>"]), round(scale * width), round(scale * height)


def _text(x: float, y: float, text: object, options: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y + 0.35 * FONT:.1f}" {options}>{escape(str(text))}</text>'


def dots(cells: np.ndarray, colour: str, across: float, down: float, size: float) -> str:
    """A round dot for each true cell, the first one step from the corner."""
    places = np.argwhere(cells).tolist()
    path = "".join(f"M{across * (x + 1):g} {down * (t + 1):g}h0" for t, x in places)
    return f'<path stroke="{colour}" stroke-width="{size:g}" stroke-linecap="round" d="{path}"/>'


def tile(history: md.Spacetime) -> tuple[str, Key]:
    """The balls alone, 4 wide to 3 high, and the key to their colours."""
    numbers, key = colouring(history, history.cells)
    width = 4 * (numbers.shape[1] + 1)
    down = round(0.75 * width / (len(numbers) + 1), 1)
    size = max(4, width / 42)
    balls = [dots(numbers == n, TONES.pixel(k), 4, down, size) for n, (k, _) in enumerate(key, 1)]
    picture, _, _ = _picture(balls, (0, 0, width, 0.75 * width), 1)
    return picture, tuple((TONES.pixel(kind), caption) for kind, caption in key if caption)


def spacetime(history: md.Spacetime) -> Picture:
    """With its axes and the key to its colours."""
    numbers, key = colouring(history, history.cells)
    height, width = numbers.shape
    cell = min(16, max(round(480 / width, 1), 4))
    parts = [dots(numbers == 0, TONES.faint, cell, cell, 0.2 * cell)]
    bottom, every = cell * (height + 0.5), 5 if cell > 7 else 10
    parts += [_text(-8, cell * (t + 1), t) for t in range(0, height, every)]
    parts += [_text(cell * (x + 1), bottom + 10, x) for x in range(0, width, 2 * every)]
    parts += [_text(-30, bottom / 2, "time"), _text(cell * width / 2, bottom + 24, "box")]
    for number, (kind, caption) in enumerate(key):
        parts.append(dots(numbers == number + 1, TONES.pixel(kind), cell, cell, 0.88 * cell))
        x, y = 6 + 88 * (number % 4), bottom + 42 + 15 * (number // 4)
        if caption:
            parts.append(f'<circle cx="{x}" cy="{y:g}" r="4" fill="{TONES.pixel(kind)}"/>')
            parts.append(_text(x + 8, y, caption, 'text-anchor="start"'))
    right = max(cell * (width + 1) + 8, 88 * min(len(key), 4))
    return _picture(parts, (-46, -6, right + 46, bottom + 45 + 15 * math.ceil(len(key) / 4)), 1.15)


def diagram(found: Layout) -> Picture:
    """The state diagram. The layout has y upward."""

    def at(point: Point) -> str:
        return f"{point[0]:.1f},{-point[1]:.1f}"

    def arrow(curve: list[Point], tip: Point, colour: str) -> str:
        back = complex(*curve[-1]) - complex(*tip)
        base, *wings = (
            complex(*tip) + back / abs(back) * HEAD * (1 + w) for w in (0, 0.36j, -0.36j)
        )
        bend = f"C{' '.join(map(at, curve[1:]))}" if len(curve) > 1 else ""
        head = " ".join([at(tip), *(at((wing.real, wing.imag)) for wing in wings)])
        return (
            f'<path d="M{at(curve[0])}{bend}L{at((base.real, base.imag))}" fill="none" '
            f'stroke="{colour}"/><polygon points="{head}" fill="{colour}"/>'
        )

    x, y = found.start_label()
    parts = [arrow([found.start], found.start_tip(), TONES.grey), _text(x, -y, "start")]
    for state, ((x, y), half) in enumerate(zip(found.centres, found.half_widths, strict=True)):
        size = f'cx="{x:.1f}" cy="{-y:.1f}" rx="{half:.1f}" ry="{RADIUS:g}"'
        parts += [
            f'<ellipse {size} fill="{TONES.tint}" stroke="{TONES.ink}"/>',
            _text(x, -y, f"q{state}"),
        ]
    for edge in found.arrows:
        parts.append(arrow(edge.curve, edge.tip, TONES.ink))
        x, top = edge.label[0], -edge.label[1] - LINE * (len(edge.lines) - 1) / 2
        parts += [_text(x, top + LINE * row, line) for row, line in enumerate(edge.lines)]
    left, bottom, right, top = found.bounds()
    return _picture(parts, (left, -top, right - left, top - bottom), 1.4)
