"""The operators T and U as vertices of a lattice (Figures 5 to 9)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from ..errors import MealyError, checked_int, short_repr
from ..formats.layout.geometry import FONT, text_size
from ..linearization.row_operators import auxiliary_variables, checked_row, row_t, row_u
from .canvas import Target, arrow, sheet, tones_of, write
from .style import Style

_HALF = 11.0
_ROW = 76.0
_COLUMNS = 60


def draw_lattice(
    operators: str,
    boxes: Sequence[Sequence[object]],
    loads: Sequence[Sequence[object]],
    ax: Target = None,
    *,
    style: Style = "colour",
) -> Axes:
    """Draw rows of vertices with any labels; a label between dollar signs is mathematics.

    Parameters
    ----------
    operators
        One letter for each row of vertices, from the top.
    boxes
        The labels of the vertical lines: above the first row, and below each row.
    loads
        The labels of the horizontal line of each row: left of the first vertex, and right of each.
    ax, style
        As for :func:`draw_automaton`.

    Returns
    -------
    Axes
        The axes that were drawn in.

    Raises
    ------
    MealyError
        If the numbers of labels do not fit.

    Examples
    --------
    >>> ax = md.draw_lattice("T", boxes=[["$j$"], ["$j'$"]], loads=[["$i$", "$i'$"]])
    """
    count = checked_int(
        len(boxes[0]) if len(boxes) else 0, "the number of vertices in a row", 1, _COLUMNS
    )
    shape = [len(row) for row in (*boxes, *loads)]
    if not operators or shape != [count] * (len(operators) + 1) + [count + 1] * len(operators):
        raise MealyError(
            f"{len(operators)} rows of {count} vertices need {len(operators) + 1} rows of {count} "
            f"box labels and {len(operators)} rows of {count + 1} load labels"
        )

    def width(labels: Iterable[object]) -> float:
        plain = str.maketrans("", "", "${}_^\\")
        return max(text_size([str(label).translate(plain)]).width for label in labels)

    pitch = max(52.0, width(label for row in boxes for label in row) + 14)
    last, bottom = pitch * (count - 1), -_ROW * (len(operators) - 1)
    left, right = (max(38 + width(row[end] for row in loads), pitch / 2) for end in (0, -1))
    description = f"Lattice with a row of {' above a row of '.join(operators)} vertices"
    ax = sheet(ax, (-left, bottom - 48, last + right, 48), description, style)
    tones = tones_of(ax)
    for level, row in enumerate(boxes):
        for column, label in enumerate(row):
            at = pitch * column, _ROW * (0.5 - level)
            write(ax, at, str(label), parse_math=True, color=tones.colour(0), size=FONT + 1)
    for level, (name, row) in enumerate(zip(operators, loads, strict=True)):
        y = -_ROW * level
        for column in range(count):
            x = pitch * column
            face = tones.tint if name == "T" else tones.glow
            corner = x - _HALF, y - _HALF
            ax.add_patch(
                Rectangle(corner, 2 * _HALF, 2 * _HALF, facecolor=face, edgecolor=tones.ink)
            )
            write(ax, (x, y), name, style="italic", size=FONT + 1)
            arrow(ax, [(x, y + _ROW / 2 - 9)], (x, y + _HALF))
            arrow(ax, [(x, y - _HALF)], (x, y - _ROW / 2 + 9))
            arrow(ax, [(x - pitch + _HALF if column else -30, y)], (x - _HALF, y))
        arrow(ax, [(last + _HALF, y)], (last + 30, y))
        inner = [((pitch * (column + 0.5), y + 10), "center") for column in range(count - 1)]
        places = [((-34.0, y), "right"), *inner, ((last + 34, y), "left")]
        for (at, ha), label in zip(places, row, strict=True):
            write(ax, at, str(label), parse_math=True, color=tones.colour(1), size=FONT + 1, ha=ha)
    return ax


def draw_row_operators(
    row: Iterable[int], operators: str = "T", ax: Target = None, *, style: Style = "colour"
) -> Axes:
    """Apply :func:`row_t` and :func:`row_u` in the given order, and draw every value.

    Parameters
    ----------
    row
        The numbers of balls in large boxes.
    operators
        A string of T and U, from the top.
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
    >>> ax = md.draw_row_operators([3, 1, 0, 2, 2], "TU")
    """
    if not operators or set(operators) - {"T", "U"}:
        raise MealyError(f"operators must be a string of T and U, not {short_repr(operators)}")
    rows = [checked_row(row)]
    for name in operators:
        rows.append((row_t if name == "T" else row_u)(rows[-1]))
    rows = [values + [0] * (len(rows[-1]) - len(values)) for values in rows]
    return draw_lattice(
        operators, rows, [auxiliary_variables(r) for r in rows[:-1]], ax, style=style
    )
