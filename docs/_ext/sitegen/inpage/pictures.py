"""Pictures and animations as records. This module is also Matplotlib's backend in the browser."""

import base64
from typing import Any

from matplotlib.animation import Animation
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import mealydoc as md
from mealydoc._support.display import Pictured
from mealydoc.plot.pictures import figure_of

from ..rendering import figures
from . import outputs

FigureCanvas = FigureCanvasAgg


def show(*, block: bool | None = None) -> None:
    """What ``plt.show`` does."""
    outputs.current.show_figures()


def figure_in(value: object) -> Figure | None:
    """The figure that shows ``value``, if there is one."""
    if isinstance(value, Pictured):
        try:
            return figure_of(value)
        except md.LimitError:  # Too large to draw, so it is shown as text.
            return None
    if isinstance(value, Animation):
        return value._fig
    return value if isinstance(value, Figure) else None


def record(figure: Figure, values: list[object]) -> dict[str, Any]:
    """The figure, in motion if one of ``values`` animates it."""
    animation = next((v for v in values if isinstance(v, Animation) and v._fig is figure), None)
    if animation:
        images, width, height = figures.frames(animation)
    else:
        *images, width, height = figures.png(figure)
    return {
        "images": [base64.b64encode(image).decode() for image in images],
        "interval": animation and animation._interval,
        "width": width,
        "height": height,
        "alt": figures.alt_text(figure) or "A figure without a title",
        "links": figures.explorer_links(figure),
    }
