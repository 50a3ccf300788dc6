"""Saving: picks a text format or a picture by the suffix."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, cast

from .._support.optional import needed_for
from .._support.system import PathLike, as_path, write_atomically
from ..automata.arguments import AutomatonLike
from ..automata.tables import Table
from ..dynamics.spacetime import Spacetime
from ..errors import FormatError, MealyWarning
from ..formats.registry import PICTURES, SUFFIXES, FormatName
from ..formats.writing import Results, Savable, dumps, savable, writers_for

if TYPE_CHECKING:
    from matplotlib.animation import Animation
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from .style import Style


def save(
    value: Savable | Results | AutomatonLike | Axes | Figure | Animation,
    path: PathLike,
    format: FormatName | None = None,
    *,
    style: Style = "colour",
) -> None:
    """Write an automaton, a spacetime, a table, a certificate or a drawing to a file.

    A failed write leaves an existing file whole.

    Parameters
    ----------
    value
        What is saved. A table may also be any result that :meth:`~mealydoc.Table.of` takes.
        A drawing is an animation, a figure, or the axes that a ``draw_`` function returns, for
        their figure.
    path
        The file. ``.png``, ``.svg`` and ``.pdf`` give a picture, and ``.gif`` animates a spacetime.
    format
        One of the :doc:`/reference/formats`, if the suffix should not decide.
    style
        For a picture: ``"colour"``, ``"bw"`` for black and white, or a list of colours.

    Raises
    ------
    FormatError
        If the value has no such format, or the file cannot be written.

    Examples
    --------
    >>> md.save(md.spacetime(md.bbs_c(2), "11", steps=1), "rows.txt")
    >>> print(md.load_word("rows.txt"))
    t=0: 1100
    t=1: 0011
    """
    suffix = as_path(path).suffix.lower()
    drawn = _formats_of_drawing(value)
    thing = value if drawn else savable(value)
    kinds = drawn or _formats_of_value(thing)
    suffixes = [s for s in SUFFIXES if SUFFIXES[s] in kinds and s != ".tsv"]
    kind = SUFFIXES.get(suffix) if format is None else str(format).lower()
    wrong_suffix = format is None and suffix not in suffixes
    if wrong_suffix or (drawn and kind not in drawn):
        what = "drawing" if drawn and "gif" not in drawn else type(thing).__name__
        raise FormatError(f"{path}: for a {what}, the suffix must be one of {' '.join(suffixes)}")
    if drawn and style != "colour":
        message = "a drawing keeps its style; give style to the function that draws it"
        warnings.warn(message, MealyWarning, stacklevel=2)
    if kind in kinds and kind in (*PICTURES, "gif"):
        with needed_for("a picture"):
            from .pictures import file_bytes

        write_atomically(path, file_bytes(thing, kind, style))
    else:
        text = dumps(savable(thing), cast(FormatName, kind))  # It refuses any other name.
        write_atomically(path, text.encode())


def _formats_of_value(value: object) -> list[str]:
    kinds = list(writers_for(value))
    if not isinstance(value, Table):
        kinds += PICTURES
    if isinstance(value, Spacetime):
        kinds.append("gif")
    return kinds


def _formats_of_drawing(value: object) -> list[str]:
    """Empty unless matplotlib made the value, which is told without importing it."""
    bases = {f"{kind.__module__}.{kind.__name__}" for kind in type(value).__mro__}
    if bases & {"matplotlib.axes._axes.Axes", "matplotlib.figure.FigureBase"}:
        return list(PICTURES)
    return ["gif"] if "matplotlib.animation.Animation" in bases else []
