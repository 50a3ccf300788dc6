"""What all drawings share: their axes, text that scales with the picture, and arrowheads."""

import math
from typing import Any
from weakref import WeakKeyDictionary

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.text import Text

from ..errors import MealyError, short_repr
from ..formats.layout.geometry import FONT, HEAD, Box, Point
from .style import Style, Tones, tones_for

#: Axes to draw in, an empty figure to fill and resize, or None for a new pyplot figure.
Target = Axes | Figure | None

_TONES: WeakKeyDictionary[Axes, Tones] = WeakKeyDictionary()


class ScaledText(Text):
    """Text whose size is in data units, so that labels keep their places in axes of any size."""

    def __init__(self, x: float, y: float, text: str, size: float, **options: Any) -> None:
        super().__init__(x, y, text, fontsize=size, **options)
        self.data_size = size

    def draw(self, renderer: RendererBase) -> None:
        (left, _), (right, _) = self.get_transform().transform([(0, 0), (self.data_size, 0)])
        stale = self.stale
        self.set_fontsize(max(abs(right - left) / renderer.points_to_pixels(1.0), 1.0))
        self.stale = stale
        super().draw(renderer)


def new_figure(size: tuple[float, float]) -> Figure:
    """A pyplot figure, so that ``plt.show`` and notebooks find it."""
    from matplotlib import pyplot

    return pyplot.figure(figsize=size, layout="constrained")


def axes_for(target: Target, size: tuple[float, float], description: str, style: Style) -> Axes:
    """The axes to draw in. Their label describes the picture, and serves as alternative text."""
    if not isinstance(target, Target):
        raise MealyError(f"ax must be matplotlib axes, not {short_repr(target)}")
    if not isinstance(target, Axes):
        figure = target or new_figure(size)
        figure.set_size_inches(size)
        figure.set_layout_engine("constrained")
        target = figure.add_subplot()
    target.set_label(description)
    _TONES[target] = tones_for(style, target.get_facecolor())
    return target


def tones_of(ax: Axes) -> Tones:
    """The tones in which :func:`axes_for` was asked to draw there."""
    return _TONES[ax]


def sheet(target: Target, bounds: Box, description: str, style: Style) -> Axes:
    """Bare axes for a drawing measured in points."""
    left, bottom, right, top = bounds
    scale = min(1.15 / 72, 60 / max(right - left, top - bottom))
    size = max(scale * (right - left) + 0.1, 3.8), scale * (top - bottom) + 0.35  # Room for a title
    ax = axes_for(target, size, description, style)
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    return ax


def write(ax: Axes, at: Point, text: str, *, size: float = FONT, **options: Any) -> Text:
    """Centred text on a sheet. It stays text, dollar signs and all, unless ``parse_math``."""
    defaults: dict[str, Any] = {
        "ha": "center",
        "va": "center",
        "color": tones_of(ax).ink,
        "parse_math": False,
        "usetex": False,
    }
    label = ScaledText(*at, text, size, clip_on=False, in_layout=False, **(defaults | options))
    ax.add_artist(label)
    return label


def arrow(ax: Axes, curve: list[Point], tip: Point, colour: str = "", width: float = 1.0) -> None:
    """A line or a chain of cubic curves, with a head that ends at ``tip``."""
    colour = colour or tones_of(ax).ink
    (x, y), (tip_x, tip_y) = curve[-1], tip
    length = math.dist(curve[-1], tip) or 1.0
    dx, dy = (tip_x - x) / length * HEAD, (tip_y - y) / length * HEAD
    base_x, base_y = tip_x - dx, tip_y - dy
    codes = [Path.MOVETO, *[Path.CURVE4] * (len(curve) - 1), Path.LINETO]
    line = Path([*curve, (base_x, base_y)], codes)
    ax.add_patch(PathPatch(line, fill=False, edgecolor=colour, linewidth=width, clip_on=False))
    wings = [(base_x + side * dy, base_y - side * dx) for side in (-0.36, 0.36)]
    ax.add_patch(Polygon([tip, *wings], color=colour, linewidth=width - 1, clip_on=False))
