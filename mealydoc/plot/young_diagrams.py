"""Rigged configurations as Young diagrams, and words with their matching arcs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Arc, Rectangle

from ..automata import words
from ..automata.words import Word
from ..errors import checked_int
from ..formats.layout.geometry import text_size
from ..linearization.bbs_c import matching_arcs
from ..linearization.rigged_configurations import as_rigged
from .boxes import CELL, MOST_CELLS, row_of_boxes
from .canvas import Target, sheet, tones_of, write
from .colouring import size_colours
from .style import Style


def draw_rigged_configuration(
    rows: Iterable[Sequence[int]], ax: Target = None, *, style: Style = "colour"
) -> Axes:
    """Draw a Young diagram with each rigging beside its row, in the colour of its soliton.

    Parameters
    ----------
    rows
        Pairs (length, rigging).
    ax
        The axes to draw in; by default a new figure. An empty figure is filled and resized.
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
    >>> rows = md.rigged_configuration("0001110000110010")
    >>> ax = md.draw_rigged_configuration(rows)
    """
    rigged = as_rigged(rows)
    checked_int(sum(rigged.shape), "the number of cells to draw", 0, MOST_CELLS)
    colours = size_colours(rigged.shape)
    labels = [str(rigging).replace("-", "−") for _, rigging in rigged]
    right = CELL * max(rigged.shape, default=0) + text_size(labels or [""]).width + 12
    description = "Young diagram with the rows (length, rigging) " + str(list(rigged)[:12])
    ax = sheet(ax, (-3, -CELL * len(rigged) - 3, right, 3), description, style)
    tones = tones_of(ax)
    for level, (length, label) in enumerate(zip(rigged.shape, labels, strict=True), 1):
        for column in range(length):
            corner, face = (CELL * column, -CELL * level), tones.pixel(colours[length])
            ax.add_patch(
                Rectangle(corner, CELL, CELL, facecolor=face, edgecolor=tones.paper, lw=1.5)
            )
        write(ax, (CELL * length + 5, -CELL * (level - 0.5)), label, ha="left")
    return ax


def draw_arcs(word: Word, ax: Target = None, *, style: Style = "colour") -> Axes:
    """Draw a word with its :func:`matching_arcs`, coloured by the depth of what they enclose.

    Parameters
    ----------
    word
        A word over 0 and 1.
    ax
        The axes to draw in; by default a new figure. An empty figure is filled and resized.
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
    >>> ax = md.draw_arcs("1110010011")
    """
    cells = words.read(word)
    checked_int(len(cells), "the number of cells to draw", 0, MOST_CELLS)
    arcs = matching_arcs(cells)
    depth: dict[tuple[int, int], int] = {}
    for left, right in sorted(arcs, key=lambda arc: arc[1]):
        depth[left, right] = 1 + max((d for arc, d in depth.items() if arc[0] > left), default=0)
    count = max([len(cells), *(right + 1 for _, right in arcs)])
    bounds = -CELL, -CELL, CELL * count, CELL / 2 + 14 * max(depth.values(), default=0) + 6
    description = f"The word {words.text(cells)} with its {len(arcs)} matching arcs"
    ax = sheet(ax, bounds, description, style)
    tones = tones_of(ax)
    balls = {left for left, _ in arcs}
    row_of_boxes(ax, [tones.ink if place in balls else None for place in range(count)])
    for (left, right), level in depth.items():
        centre, colour = (CELL * (left + right) / 2, CELL / 2), tones.colour(level - 1)
        ax.add_patch(
            Arc(centre, CELL * (right - left), 28 * level, theta2=180, color=colour, lw=1.8)
        )
    return ax
