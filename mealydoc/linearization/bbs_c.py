"""Action-angle variables for BBS-C(k): the Kerov-Kirillov-Reshetikhin bijection."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..automata import words
from ..automata.words import Word
from ..dynamics._kkr.one_colour_bijection import blocks_with, riggings_of
from ..dynamics._kkr.runs import blocks_of, spelled
from .rigged_configurations import RiggedConfiguration, as_rigged, rigged_from, width_of


def rigged_configuration(word: Word) -> RiggedConfiguration:
    """The image of a word under the KKR bijection: action-angle variables for BBS-C(k).

    A word that is not of highest weight, having more ones than zeros in some prefix, gets
    negative riggings.

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    RiggedConfiguration
        A row for each soliton.

    Notes
    -----
    Repeated deletion of all pairs ``01``, on runs of balls: linear time, and a final sort.

    Examples
    --------
    >>> list(md.rigged_configuration("0011001"))
    [(2, 0), (1, 3)]
    >>> list(md.rigged_configuration("11"))
    [(2, -2)]
    """
    cells = words.read(word)
    return rigged_from(riggings_of(blocks_of(cells)), len(cells))


def from_rigged_configuration(rows: Iterable[Sequence[int]], length: int | None = None) -> str:
    """The word with this rigged configuration: the inverse of :func:`rigged_configuration`.

    A row of length l needs a rigging of at least -l. The word is padded to ``length``, by
    default that of the word from which ``rows`` came.

    Parameters
    ----------
    rows
        Pairs (length, rigging).
    length
        The word is padded to this; by default to the length of the word from which ``rows``
        came.

    Returns
    -------
    str

    Raises
    ------
    MealyError
        If a ball would lie left of position 0.

    Examples
    --------
    >>> md.from_rigged_configuration([(2, 0), (1, 3)])
    '0011001'
    >>> md.from_rigged_configuration(md.rigged_configuration("110100"))
    '110100'
    """
    rigged = as_rigged(rows)
    return spelled(blocks_with(rigged.by_length()), width_of([rigged], length))


def matching_arcs(word: Word) -> list[tuple[int, int]]:
    """Each ball with the empty box that closes it, like a bracket; boxes may lie past the word.

    The unbounded system moves every ball along its arc. The number of arcs that enclose
    nested arcs to depth j is column j + 1 of the rigged configuration.

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    list of pairs
        Positions (ball, box), by ball.

    Examples
    --------
    >>> md.matching_arcs("11010")
    [(0, 5), (1, 2), (3, 4)]
    """
    letters = words.read_letters(word)
    arcs, open_balls = [], []
    for place, letter in enumerate(letters):
        if letter:
            open_balls.append(place)
        elif open_balls:
            arcs.append((open_balls.pop(), place))
    arcs += [(ball, place) for place, ball in enumerate(reversed(open_balls), len(letters))]
    return sorted(arcs)
