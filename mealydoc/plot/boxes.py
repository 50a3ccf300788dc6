"""A word as a row of boxes: with the carrier's moves as arcs, or with its parts bracketed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from ..automata import words
from ..automata.arguments import AutomatonLike, iterable_in_time
from ..automata.recognition import title
from ..automata.words import Word
from ..dynamics.spacetime import spacetime
from ..errors import MealyError, checked_int, short_repr
from ..formats.layout.geometry import FONT, LINE, short
from .canvas import Target, arrow, sheet, tones_of, write
from .style import Style

CELL = 18.0
MOST_CELLS = 1_000


def row_of_boxes(ax: Axes, faces: Sequence[str | None], y: float = 0.0) -> None:
    """A box for each entry, with a ball of that colour unless it is None."""
    for place, face in enumerate(faces):
        corner = CELL * (place - 0.5), y - CELL / 2
        ax.add_patch(Rectangle(corner, CELL, CELL, fill=False, edgecolor=tones_of(ax).grey, lw=0.6))
        if face:
            ax.add_patch(Circle((CELL * place, y), 0.36 * CELL, color=face, lw=0))


def draw_moves(
    automaton: AutomatonLike, word: Word, ax: Target = None, *, style: Style = "colour"
) -> Axes:
    """Draw one step: an arc from each ball that the carrier takes to the box where it lands.

    A carrier with several balls puts down the last that it took.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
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
    MealyError
        If the automaton has more than two letters, or makes or loses a ball in this step.

    Examples
    --------
    >>> ax = md.draw_moves(md.bbs_s(2), "101001")
    """
    automaton = iterable_in_time(automaton, "a picture of moves")
    if len(automaton.letters) != 2:
        raise MealyError(f"moves are drawn for two letters, not {len(automaton.letters)}")
    before, after = spacetime(automaton, word, 1).cells.tolist()
    checked_int(len(before), "the number of cells to draw", 0, MOST_CELLS)
    carried, moves = [], []
    for place, (read, written) in enumerate(zip(before, after, strict=True)):
        if read > written:
            carried.append(place)
        elif read < written and carried:
            moves.append((carried.pop(), place))
    if carried or sum(before) != sum(after):
        raise MealyError(f"{title(automaton)} makes or loses a ball in this step")
    heights = [7 + 7 * (end - start) ** 0.8 for start, end in moves]
    listed = ", ".join(f"from {start} to {end}" for start, end in sorted(moves)[:12]) or "nowhere"
    bounds = -3.2 * CELL, -3 * CELL, CELL * len(before), CELL / 2 + max(heights, default=0) + 4
    ax = sheet(ax, bounds, f"One step of {title(automaton)} moves balls {listed}", style)
    tones, moved = tones_of(ax), {place for move in moves for place in move}
    for y, caption, row in (0.0, "before", before), (-1.3 * CELL, "after", after):
        faces = (tones.colour(0) if place in moved else tones.grey for place in range(len(row)))
        row_of_boxes(ax, [face if ball else None for face, ball in zip(faces, row, strict=True)], y)
        write(ax, (-0.8 * CELL, y), caption, ha="right", color=tones.grey, size=FONT - 1)
    for place in range(0, len(before), 1 if len(before) <= 100 else 5):
        write(ax, (CELL * place, -2.3 * CELL), str(place), size=FONT - 3, color=tones.grey)
    for (start, end), height in zip(moves, heights, strict=True):
        left, right, top = CELL * start, CELL * end, CELL / 2 + 1.25 * height
        curve = [(left, CELL / 2), (left, top), (right, top + 2), (right, CELL / 2 + 7)]
        arrow(ax, curve, (right, CELL / 2), tones.colour(0), 1.4)
    return ax


def draw_word(
    parts: Iterable[tuple[Word, object]], ax: Target = None, *, style: Style = "colour"
) -> Axes:
    """Draw a word that is cut into parts, each with a bracket and a label.

    Parameters
    ----------
    parts
        Pairs of a word over 0 and 1 and its label. Labels that begin alike share a colour.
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
    >>> ax = md.draw_word([("0", ""), ("11", "pair"), ("00", ""), ("1", "single")])
    """
    try:
        pairs = [(word, str(label)) for word, label in parts]
    except (TypeError, ValueError):
        raise MealyError(f"expected pairs (word, label), not {short_repr(parts)}") from None
    pieces = [(words.read_letters(word), label) for word, label in pairs]
    count = checked_int(
        sum(len(cells) for cells, _ in pieces), "the number of cells to draw", 0, MOST_CELLS
    )
    depth = LINE * max((len(label.splitlines()) for _, label in pieces), default=0)
    text = " ".join(words.text(cells) for cells, _ in pieces)
    bounds = -CELL, -CELL - 2 - depth, CELL * count, CELL
    ax = sheet(ax, bounds, f"The word {text}, cut into labelled parts", style)
    tones, faces = tones_of(ax), list[str | None]()
    # In this order the parts b and c of BBS-S(2) get the colours that they have in a spacetime.
    kinds = sorted({label[:1] for cells, label in pieces if any(cells)}, reverse=True)
    for cells, label in pieces:
        colour = tones.colour(kinds.index(label[:1])) if any(cells) else tones.grey
        left, right = CELL * (len(faces) - 0.4), CELL * (len(faces) + len(cells) - 0.6)
        faces += [colour if ball else None for ball in cells]
        if label and cells:
            ax.plot([left, left, right, right], [-11.5, -15, -15, -11.5], color=colour, lw=1.2)
            lines = "\n".join(map(short, label.splitlines()))
            write(ax, ((left + right) / 2, -CELL), lines, va="top", color=colour)
    row_of_boxes(ax, faces)
    return ax
