"""Animations of one pass of the carrier, and of a time evolution."""

from __future__ import annotations

import itertools

from matplotlib.animation import FuncAnimation
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from .. import limits
from ..automata import words
from ..automata.arguments import AutomatonLike, iterable_in_time
from ..automata.mealy import Edge, act
from ..automata.named_systems import with_table
from ..automata.recognition import title
from ..automata.words import Word
from ..dynamics.spacetime import Spacetime, spacetime
from ..errors import checked_int
from ..formats.layout.geometry import FONT, short
from .canvas import axes_for, new_figure, sheet, tones_of, write
from .colouring import colouring
from .diagrams import draw_automaton
from .spacetimes import describe, draw_discs, draw_key, frame
from .style import Style

_CELL = 22.0
#: The most boxes in a row that is animated.
BOXES = 400


def animate_carrier(
    automaton: AutomatonLike, word: Word, *, interval: int = 700, style: Style = "colour"
) -> FuncAnimation:
    """Animate one time step: the carrier goes box by box, with its state and edge lit.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    word
        A string, a sequence of letters or an array.
    interval
        The milliseconds between frames.
    style
        ``"colour"``, ``"bw"`` for black and white, or a list of colours.

    Returns
    -------
    FuncAnimation
        Keep it in a variable while it plays. :func:`save` writes it as a GIF.

    Raises
    ------
    LimitError
        If it is too large to draw.

    Examples
    --------
    >>> animation = md.animate_carrier(md.bbs_v(2), "110")
    >>> md.save(animation, "carrier.gif")
    """
    automaton = iterable_in_time(automaton, "an animation")
    word = words.settled(word)
    checked_int(
        len(words.read(word, automaton.letters)), "the number of boxes to animate", 1, BOXES
    )
    before, after = spacetime(automaton, word, 1).cells.tolist()
    tables = (with_table(automaton, load) for load in itertools.count(1))
    for mealy in tables:
        _, written = act(mealy, 0, before)
        if written == after:
            break
    figure = new_figure((6.3, 3.3))
    above, below = figure.subplots(2, height_ratios=[3, 2])
    description = (
        f"The carrier of {title(automaton)} passes over {words.text(before, mealy.letters)}"
    )

    def show(place: int) -> list[Artist]:
        above.clear()
        below.clear()
        lit = None
        if place < len(before):
            state, _ = act(mealy, 0, before[:place])
            letter = before[place]
            lit = Edge(state, letter, after[place], mealy.transition[state][letter])
        draw_automaton(mealy, above, lit=lit, style=style)
        sheet(below, (-3 * _CELL, -2 * _CELL, _CELL * len(before), _CELL), description, style)
        tones = tones_of(below)
        for y, caption, row in (
            (0.0, "reads", before),
            (-1.25 * _CELL, "writes", after[: place + 1]),
        ):
            write(below, (-0.8 * _CELL, y), caption, ha="right", color=tones.grey)
            for box in range(len(before)):
                corner, face = (
                    (_CELL * (box - 0.5), y - _CELL / 2),
                    tones.glow if box == place else "none",
                )
                below.add_patch(
                    Rectangle(corner, _CELL, _CELL, facecolor=face, edgecolor=tones.grey)
                )
            for box, letter in enumerate(row):
                if mealy.letters != words.BINARY:
                    write(below, (_CELL * box, y), short(mealy.letters[letter]))
                elif letter:
                    if box == place:
                        colour = tones.colour(1)
                    elif y:
                        colour = tones.colour(0)
                    else:
                        colour = tones.ink
                    write(below, (_CELL * box, y), "●", size=FONT + 6, color=colour)
        return [above, below]

    show(0)
    return FuncAnimation(
        figure, show, len(before) + 1, interval=checked_int(interval, "interval", 1)
    )


def animate_evolution(
    automaton: AutomatonLike,
    word: Word,
    steps: int = 10,
    *,
    periodic: bool = False,
    interval: int = 300,
    style: Style = "colour",
) -> FuncAnimation:
    """Animate a time evolution: the present row, above the spacetime that it leaves behind.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    word
        A string, a sequence of letters or an array.
    steps
        The number of time steps.
    periodic
        Evolve on a ring.
    interval
        The milliseconds between frames.
    style
        ``"colour"``, ``"bw"`` for black and white, or a list of colours.

    Returns
    -------
    FuncAnimation
        Keep it in a variable while it plays. :func:`save` writes it as a GIF.

    Raises
    ------
    LimitError
        If it is too large to draw.

    Examples
    --------
    >>> animation = md.animate_evolution(md.bbs_c(2), "11001", steps=4)
    >>> md.save(animation, "collision.gif")
    """
    checked_int(steps, "the number of steps to animate", 0, limits.FRAMES - 1)
    return animated(spacetime(automaton, word, steps, periodic=periodic), None, interval, style)


def animated(
    history: Spacetime, figure: Figure | None, interval: int, style: Style
) -> FuncAnimation:
    """:func:`animate_evolution` for a spacetime, in an empty figure or a new one."""
    height, width = history.cells.shape
    checked_int(height, "the number of frames", 1, limits.FRAMES)
    checked_int(width, "the number of boxes to animate", 1, BOXES)
    numbers, key = colouring(history, history.cells)
    cell = min(0.24, 5.6 / width, 6 / height)
    size = max(cell * width + 0.7, 3.6), cell * (height + 2) + 1.4
    figure = figure or new_figure(size)
    figure.set_size_inches(size)
    now, past = figure.subplots(2, height_ratios=[1.4, height + 0.4], sharex=True)
    axes_for(now, size, "", style)
    axes_for(past, size, describe(history), style)
    frame(now, 1, width)
    now.set_axis_off()
    frame(past, height, width, history.start)
    draw_key(past, key)

    def show(time: int) -> list[Artist]:
        for old in (*now.collections, *past.collections):
            old.remove()
        now.set_title(f"t = {history.start + time}", loc="left")
        return [
            *draw_discs(now, (numbers[time : time + 1], key)),
            *draw_discs(past, (numbers[: time + 1], key), history.start),
        ]

    show(height - 1)
    return FuncAnimation(figure, show, height, interval=checked_int(interval, "interval", 1))
