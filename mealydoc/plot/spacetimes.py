"""Spacetime diagrams."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D, AffineDeltaTransform, offset_copy

from .. import limits
from ..automata.recognition import title
from ..automata.words import Cells
from ..dynamics.spacetime import Spacetime
from ..errors import MealyError, checked_int, short_repr
from ..formats.links import explorer_link
from .canvas import Target, axes_for, tones_of
from .colouring import Colouring, colouring
from .style import Style

#: Up to this many rows and columns, balls are drawn as discs.
DISCS = 110
#: A larger image shows evenly spaced rows, and lets neighbouring columns share a pixel.
PIXELS, SHARED_COLUMNS = (600, 1000), 400
#: The least strength of a pixel that holds a ball
FAINTEST = 0.25


def draw_spacetime(
    history: Spacetime, ax: Target = None, *, legend: bool = True, style: Style = "colour"
) -> Axes:
    """Draw a spacetime, time running down, with the solitons told apart by colour.

    In the linearized systems the colour is the size of a ball's soliton. In other automata that
    :func:`scatter` accepts it is the speed of a free wave, and grey marks a collision. Rings,
    and pictures with too many balls to sort, are coloured by letter.

    Parameters
    ----------
    history
        The result of :func:`spacetime`.
    ax
        The axes to draw in; by default a new figure. An empty figure is filled and resized.
    legend
        Say below the picture what the colours mean.
    style
        ``"colour"``, ``"bw"`` for black and white, or a list of colours.

    Returns
    -------
    Axes
        The axes that were drawn in.

    Raises
    ------
    LimitError
        If it is too large to draw.

    Examples
    --------
    >>> history = md.spacetime(md.bbs_v(2), "1001100000111110", steps=11)
    >>> ax = md.draw_spacetime(history)
    """
    if not isinstance(history, Spacetime):
        raise MealyError(f"expected the result of spacetime(...), not {short_repr(history)}")
    checked_int(history.cells.size, "the number of cells to draw", 0, limits.DRAWN_CELLS)
    height, width = history.cells.shape
    discs = max(height, width) <= DISCS
    cell = min(0.24, 4.9 / max(width, 1), 7 / height)
    size = (max(cell * width + 0.7, 3.6), cell * height + 1.25) if discs else (6.3, 4.4)
    ax = axes_for(ax, size, describe(history), style)
    ax.set_url(explorer_link(history))
    numbers, key = colouring(history, history.cells[:: -(-height // PIXELS[0])])
    frame(ax, height, width, history.start)
    if discs:
        draw_discs(ax, (numbers, key), history.start)
    elif width:
        tones, top = tones_of(ax), history.start - 0.5
        image = _image(numbers, [tones.paper, *(tones.pixel(kind) for kind, _ in key)])
        extent = -0.5, width - 0.5, top + height, top
        ax.imshow(image, extent=extent, origin="upper", aspect="auto", interpolation="antialiased")
    if legend:
        draw_key(ax, key, discs)
    return ax


def describe(history: Spacetime) -> str:
    """A sentence for readers who cannot see the picture."""
    height, width = history.cells.shape
    start = f"the word {history[0].rstrip('0') or 0}" if width <= 60 else f"{width:,} boxes"
    where = " on a ring" if history.periodic else ""
    return (
        f"Spacetime of {start} under {title(history.automaton)}{where}, "
        f"for t = {history.start} to {history.start + height - 1}"
    )


def frame(ax: Axes, height: int, width: int, start: int = 0) -> None:
    """Boxes across, time down."""
    ax.set(
        xlim=(-0.7, width - 0.3),
        ylim=(start + height - 0.3, start - 0.7),
        xlabel="box",
        ylabel="time",
    )
    ax.spines[:].set_visible(False)
    ax.tick_params(length=2, color=tones_of(ax).faint)
    for axis in ax.xaxis, ax.yaxis:
        axis.set_major_locator(
            MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True, min_n_ticks=1)
        )


def draw_discs(ax: Axes, coloured: Colouring, start: int = 0) -> list[PathCollection]:
    """A mark for each ball and a dot for each empty box."""
    numbers, key = coloured
    tones = tones_of(ax)
    drawn = []
    marks = [(tones.faint, tones.faint, "o"), *(tones.mark(kind) for kind, _ in key)]
    for number in np.unique(numbers).tolist():
        face, edge, marker = marks[number]
        path = MarkerStyle(marker).get_path().transformed(MarkerStyle(marker).get_transform())
        ball_size = 0.88 if face == edge else 0.78
        size = ball_size if number else 0.2
        collection = PathCollection(
            [path.transformed(Affine2D().scale(size / max(path.get_extents().size)))],
            offsets=np.argwhere(numbers == number)[:, ::-1] + [0, start],
            offset_transform=ax.transData,
            facecolors=face,
            edgecolors=edge,
            linewidths=0.0 if face == edge else 0.6,
        )
        in_cells = AffineDeltaTransform(ax.transData)  # type: ignore[arg-type]
        collection.set_transform(Affine2D().scale(1, -1) + in_cells)
        ax.add_collection(collection, autolim=False)
        drawn.append(collection)
    ax.set_aspect("equal")
    return drawn


def draw_key(ax: Axes, key: list[tuple[int, str]], discs: bool = True) -> None:
    """The meaning of the colours, below the axes."""
    captions = [caption for _, caption in key]
    if not 1 <= len(captions) <= 12 or not captions[0]:
        return
    tones = tones_of(ax)
    looks = (tones.mark(kind) if discs else (tones.pixel(kind), "none", "s") for kind, _ in key)
    marks = [Line2D([], [], ls="", marker=m, mfc=face, mec=edge) for face, edge, m in looks]
    below = offset_copy(ax.transAxes, ax.get_figure(root=True), y=-30, units="points")
    drawn = ax.legend(
        marks,
        captions,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below,
        ncols=len(key) if len(key) <= 4 else 3,
        frameon=False,
        handletextpad=0,
        columnspacing=0.8,
        borderpad=0,
    )
    for text in drawn.get_texts():
        text.set_parse_math(False)


def _image(numbers: Cells, colours: list[str]) -> Cells:
    """Pixels for the cells. Where cells share one, the fullest pixel gets the full colour."""
    table = np.array([to_rgb(colour) for colour in colours], np.float32)
    width = numbers.shape[1]
    starts = np.arange(0, width, 1 if width <= PIXELS[1] else -(-width // SHARED_COLUMNS))
    ink = np.array([np.add.reduceat(table[row] - table[0], starts) for row in numbers])
    balls = np.add.reduceat(numbers != 0, starts, axis=1, dtype=np.int32)[..., None]
    strength = np.maximum(balls / max(balls.max(), 1), FAINTEST)
    image = (table[0] + ink * strength / np.maximum(balls, 1)).clip(0, 1)
    # Repeated rows keep their edges when the image is smoothed.
    return np.repeat(image, -(-PIXELS[0] // len(image)), axis=0)
